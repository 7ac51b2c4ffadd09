import csv
import io
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foundation.problems import Problems
from foundation.tables import Column, cells, delimited, limits, read_table, reading, sheets

A, B = "549999900000000019", "549999900000000026"
COLUMNS = [
    Column("ean", cells.EAN),
    Column("grid_user", cells.TEXT, aliases=["customer"]),
    Column("max_kw", cells.KILO),
    Column("corrected_model", cells.YES_NO, required=False, default=False),
]
HEADER = "ean,grid_user,max_kw,corrected_model\n"
CLEAN = f"{HEADER}{A},Société Liège,202.200,yes\n{B},Café,-5,\n"
SEMICOLONS = CLEAN.replace(",", ";")

SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{name: CLEAN.encode(name) for name in ("cp1252", "cp850", "mac_roman")},
    "one stray byte": CLEAN.encode().replace("è".encode(), b"\xe8"),
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "semicolons": SEMICOLONS,
    "decimal comma": SEMICOLONS.replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "declared separator": "sep=~\n" + CLEAN.replace(",", "~"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "end-of-file mark": CLEAN + "\x1a",
    "title": "Points; of, June\n\nExported,2025-06-17\n" + CLEAN,
    "title with an EAN": f"EAN,{A},June\n" + CLEAN,
    "headings as words": CLEAN.replace(HEADER, " EAN ,Customer,Max (kW),Corrected Model\n"),
    "empty rows": CLEAN.replace("yes\n", "yes\n\n,,,\n  \n") + "\n\n",
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "repeated header": CLEAN.replace("yes\n", "yes\n\ufeff" + HEADER.upper()),
    "short row": CLEAN.replace("-5,", "-5"),
    "notes": CLEAN.replace("model\n", "model,notes\n").replace("yes", "yes,ask again"),
    "spaces and quotes": CLEAN.replace(",", ", ").replace("Café", '"Café"'),
    "EANs kept as text": CLEAN.replace(A, f'="{A}"').replace(B, f"'{B}"),
    "other order": "".join(",".join(reversed(line.split(","))) + "\n" for line in CLEAN.splitlines()),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_reads_the_same_however_it_was_saved(read, content):
    table = read(content, *COLUMNS)
    assert table.problems == []
    assert table.frame.drop(columns="row").to_numpy().tolist() == [
        [A, "Société Liège", 202_200, True, True],
        [B, "Café", -5000, False, True],
    ]


def test_every_problem_is_named_by_the_line_and_heading_that_the_user_sees(read):
    table = read(f'Title\n\nEAN,Customer,Max kW\n{A},"two\nlines",1\n\n12,,x\n{B},b,0.0001\n', *COLUMNS)
    assert table.places == [(7, "EAN"), (7, "Customer"), (7, "Max kW"), (8, "Max kW")]
    assert table.problems[2] == "t, row 7, column Max kW: 'x' is not a number."
    assert (table["row"], table["ok"]) == ([4, 7, 8], [True, False, False])
    assert (table["grid_user"], table["max_kw"]) == (["two\nlines", None, "b"], [1000, None, None])


def test_values_are_plain_python_objects(read):
    table = read("n,day\n1,2025-06-17\n", Column("n", cells.INTEGER), Column("day", cells.DAY))
    assert table.frame.dtypes.astype(str).tolist() == ["object", "object", "int64", "bool"]
    assert [type(table.frame[name][0]) for name in ("n", "day")] == [int, date]


def test_a_column_that_may_be_empty_still_needs_its_heading(read):
    columns = Column("ean", cells.EAN), Column("last_day", cells.DAY, may_be_empty=True)
    assert read(f"ean,last_day\n{A},\n", *columns)["last_day"] == [None]
    assert read(f"ean\n{A}\n", *columns).problems == ["t, row 1, column last_day: This column is missing."]


def test_a_header_alone_is_an_empty_table(read):
    table = read(HEADER, *COLUMNS)
    assert (table.readable, table.problems, len(table.frame)) == (True, [], 0)


@pytest.mark.parametrize("heading", ["corected_model", "correctedmodle", "Corrected", "corrected model flag"])
def test_a_misspelt_optional_heading_does_not_take_the_default(read, heading):
    table = read(CLEAN.replace("corrected_model", heading), *COLUMNS)
    assert table.places == [(1, heading)]
    assert "looks like 'corrected_model'" in table.problems[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "The file is empty"),
        ("a,b\n1,2\n", "No header was found. The columns are: ean, grid_user"),
        (f"ean,max_kw\n{A},1\n", "row 1, column grid_user: This column is missing"),
        (CLEAN.replace("corrected_model", "Customer"), "repeats the column 'grid_user'"),
        (f"{A},a,1,no\n{CLEAN}", "row 1: This row of data stands above the header"),
        (CLEAN.replace("Café", '"Café'), "row 3: A quotation mark"),
        (CLEAN.replace("Soc", '"Soc').replace("Café", '"Café"'), "row 2: A quotation mark"),
        (CLEAN.replace("Société Liège", "Электросеть").replace("é", "e").encode("cp1251"), "Save it as CSV UTF-8"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
        (b"\xd0\xcf\x11\xe0 and so on", "XLS file"),
        (b"PK\x03\x04 and so on", "not an XLSX workbook"),
        (CLEAN + "x" * (limits.MAX_LINE_BYTES + 1), "row 4: This line is longer"),
        (CLEAN.replace("model", "model" + ",x" * limits.MAX_COLUMNS), "1000 columns"),
    ],
    ids=lambda value: value[:30],
)
def test_a_file_that_cannot_be_understood_gives_the_cause_and_an_empty_frame(read, content, cause):
    table = read(content, *COLUMNS)
    assert [cause in problem for problem in table.problems] == [True]
    assert not table.readable
    assert table.frame.empty
    assert list(table.frame) == [*(column.name for column in COLUMNS), "row", "ok"]


def test_a_line_at_the_limit_is_read(read):
    assert read("name\n" + "x" * limits.MAX_LINE_BYTES, Column("name", cells.TEXT))["ok"] == [True]


@pytest.mark.parametrize(
    ("size", "cause"), [(limits.Size(50, 100), "larger than the limit"), (limits.Size(1000, 2), "limit of 2 rows")]
)
def test_a_file_past_the_size_limits_is_refused(read, monkeypatch, size, cause):
    monkeypatch.setattr(reading, "HELD_IN_MEMORY", size)
    assert cause in read(CLEAN, *COLUMNS).problems[0]


def test_a_file_that_is_not_there_is_a_problem(tmp_path):
    problems = Problems()
    assert not read_table(tmp_path / "gone.csv", COLUMNS, problems, name="gone.csv").readable
    assert [str(problem) for problem in problems] == ["gone.csv: There is no such file."]


@pytest.mark.parametrize("header", ["ean,max_kw", "ean,max_kw,"])
def test_a_decimal_comma_without_quotes_is_not_cut_off(read, header):
    table = read(f"{header}\n{A},12,5\n{B},7\n", COLUMNS[0], COLUMNS[2])
    assert table.places == [(2, "")]
    assert table["max_kw"] == [7000]


TEXTS = st.text('ab,;"\n é', max_size=5).map(str.strip)


@settings(max_examples=60)
@given(st.lists(st.lists(TEXTS, max_size=3), max_size=8), st.integers(1, 60), st.sampled_from(["\n", "\r\n"]))
def test_where_a_block_ends_changes_neither_cells_nor_row_numbers(read, rows, block_bytes, line_end):
    text, expected = io.StringIO(), []
    writer = csv.writer(text, lineterminator=line_end)
    writer.writerow("xyz")
    for row in rows:
        if any(row):
            expected.append([*[*row, "", ""][:3], text.getvalue().count("\n") + 1])
        writer.writerow(row)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "BLOCK_BYTES", block_bytes)
        patch.setattr(delimited, "MAX_BLOCK_CELLS", 9)
        table = read(text.getvalue(), *(Column(name, cells.TEXT, may_be_empty=True, default="") for name in "xyz"))
    assert table.problems == []
    assert table.frame.drop(columns="ok").to_numpy().tolist() == expected


def test_reading_stops_when_a_file_is_wrong_throughout(read, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_PROBLEMS", 3)
    table = read(HEADER + "1,2,3,4,5\n" * 10, *COLUMNS)
    assert (len(table.problems), table.readable) == (4, False)
    assert "too many problems" in table.problems[-1]


@settings(max_examples=150)
@given(st.lists(st.tuples(st.integers(0, 120), st.integers(0, 9), st.binary(max_size=4)), max_size=4))
def test_no_damage_to_a_file_crashes_the_reader(read, edits):
    content = CLEAN.encode()
    for place, length, new in edits:
        content = content[:place] + new + content[place + length :]
    table = read(content, *COLUMNS)
    assert table.problems or (table.readable and all(table["ok"]))
