"""Seeded damage to a sound file. Most of it is slight, so that it gets past the first check to those behind it."""

import csv
import io
import random
import zipfile

import openpyxl

ODD_CELLS = [
    *("", " ", "0", "-0", "-1", "1e999", "1e-999", "NaN", "inf", "9" * 30, "2147483648", "2000000", "-2000000"),
    *("1,5", "1.234,5", "0.0000001", "²", "\u0663", "=1+1", "#DIV/0!", "%s %(a)s {0}", "a\0b", '"', "a\nb", "x" * 5000),
    *("0001-01-01", "9999-12-31", "1999-12-31", "2099-12-31", "2025-02-30", "31/12/9999", "24:00", "45000", "yes"),
    *("0001-01-01T00:00+14:00", "9999-12-31T23:45-12:00", "2025-03-30 02:30", "2025-10-26 02:30", "2025-06-17 15:07"),
    *("2000-01-01 00:00", "2099-12-31 23:45", "549999900000000019", "0123456749"),
]


def _cell(rng, rows):
    row = rng.choice(rows[1:])
    row[rng.randrange(len(row))] = rng.choice(ODD_CELLS)


def _borrowed_cell(rng, rows):
    row = rng.choice(rows[1:])
    row[rng.randrange(len(row))] = rng.choice(rng.choice(rows[1:]))


def _doubled_row(rng, rows):
    rows.append(list(rng.choice(rows[1:])))
    if rng.random() < 0.5:
        _borrowed_cell(rng, rows)


def _column(rng, rows):
    place, value = rng.randrange(len(rows[0])), rng.choice(ODD_CELLS)
    for row in rows[1:]:
        row[place : place + 1] = [value]


def _lost_column(rng, rows):
    place = rng.randrange(len(rows[0]))
    for row in rows:
        del row[place : place + 1]


def _heading(rng, rows):
    rows[0][rng.randrange(len(rows[0]))] = rng.choice([*rows[0], *ODD_CELLS])


def _no_rows(rng, rows):
    del rows[1:]


def spoiled(rng, content):
    """Cut short, or with a few bytes changed, added or lost."""
    if rng.random() < 0.3:
        return content[: rng.randrange(len(content) + 1)]
    for _ in range(rng.randint(1, 4)):
        place, length = rng.randrange(len(content) + 1), rng.randint(1, 4)
        new = rng.randbytes(length if rng.random() < 0.7 else rng.randrange(6))
        content = content[:place] + new + content[place + length :]
    return content


def zipped(parts):
    """Without the time of day, which would change the bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _damaged_workbook(rng, rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([cell.replace("\0", "") for cell in row])
    book.save(content)
    with zipfile.ZipFile(content) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if name != "docProps/core.xml"}
    if rng.random() < 0.5:
        return spoiled(rng, zipped(parts))
    name = rng.choice([name for name in parts if name.startswith("xl/")])
    return zipped(parts | {name: spoiled(rng, parts[name])})


def damaged(text, seed):
    """A CSV text, as bytes that depend only on the seed."""
    rng = random.Random(seed)
    separator = ";" if ";" in text.splitlines()[0] else ","
    rows = list(csv.reader(io.StringIO(text), delimiter=separator))
    way = rng.choices(["table", "bytes", "random", "utf-16", "zip", "workbook"], [60, 14, 4, 4, 12, 6])[0]
    if way == "table":
        changes = {_cell: 10, _borrowed_cell: 3, _doubled_row: 3, _column: 3, _lost_column: 2, _heading: 1, _no_rows: 1}
        rng.choices(list(changes), list(changes.values()))[0](rng, rows)
        written = io.StringIO()
        csv.writer(written, delimiter=separator).writerows(rows)
        return written.getvalue().encode()
    if way == "random":
        return rng.choice([b"", b"PK\3\4", b"PK\5\6", b"\xff\xfe"]) + rng.randbytes(rng.randrange(300))
    if way == "workbook":
        return _damaged_workbook(rng, rows)
    if way == "zip":
        return spoiled(rng, zipped({"table.csv": text}))
    return spoiled(rng, text.encode("utf-16" if way == "utf-16" else "utf-8"))
