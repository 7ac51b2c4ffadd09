"""The script that writes a workbook's sheets as tab-separated text, in a process with limited memory.

It imports nothing of FlexHub, so that it starts quickly.
"""

import csv
import json
import re
import resource
import sys
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_ERROR_CELL = re.compile(rb"""t=(["'])e\1(?=[^<>]*>)""")
_NOT_CALCULATED = re.compile(rb'<c (r="\w+")[^<>]*(?<!t="str")><f\b[^<>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_HALF_SECOND = timedelta(milliseconds=500)


def convert(
    workbook: str, folder: str, max_memory: int, max_bytes: int, max_sheets: int, stored_number: str
) -> dict[str, str]:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError):  # a lower limit applies already, or the system has none
        resource.setrlimit(resource.RLIMIT_AS, (max_memory, max_memory))
    book = CalamineWorkbook.from_path(_with_errors_as_text(Path(workbook), Path(folder, "workbook.xlsx")))
    names = [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]
    if len(names) > max_sheets:
        raise MemoryError
    files = {name: Path(folder, f"{place}.txt") for place, name in enumerate(names)}
    for name, file in files.items():
        max_bytes -= _write(book.get_sheet_by_name(name), file, max_bytes, stored_number)
    return {name: str(file) for name, file in files.items()}


def _with_errors_as_text(source: Path, target: Path) -> Path:
    """Calamine reads #DIV/0!, and a formula that was never calculated, as empty: that would take a default."""
    with zipfile.ZipFile(source) as original, zipfile.ZipFile(target, "w") as copy:
        for name in original.namelist():
            if name.lower().endswith((".xml", ".rels")):
                content = original.read(name)
                if "worksheets/" in name.lower():
                    content = _ERROR_CELL.sub(b't="str"', content)
                    if b"</f>" in content:
                        content = _NOT_CALCULATED.sub(rb'<c \1 t="str"><v>=\2</v></c>', content)
                copy.writestr(name, content)
    return target


def _write(sheet: CalamineSheet, file: Path, max_bytes: int, stored_number: str) -> int:
    written = 0
    with file.open("w", encoding="utf-8", newline="") as stream:
        if sheet.start is None:
            return 0
        # A CSV file that was opened with the wrong separator has its whole lines in the first column.
        whole_lines = sheet.width == 1 and any(
            str(row[0]).count(separator) > 1 for row in sheet.to_python(nrows=10) for separator in ",;"
        )
        writer = csv.writer(stream, delimiter="\t", lineterminator="\r\n")
        for row in sheet.iter_rows():
            cells = [cell if isinstance(cell, str) else _as_text(cell, stored_number) for cell in row]
            written += stream.write(cells[-1] + "\n") if whole_lines else writer.writerow(cells)
            if written > max_bytes:
                raise MemoryError
    return written


def _as_text(cell: object, stored_number: str) -> str:
    """Times are rounded to the second: a spreadsheet keeps them as inexact fractions of a day."""
    match cell:
        case float():
            if cell.is_integer() and abs(cell) < 1e15:
                return str(int(cell))
            text = f"{cell:.15g}"
            return text + stored_number if _LIKE_THOUSANDS.fullmatch(text) else text
        case datetime():
            return (min(cell, datetime.max - _HALF_SECOND) + _HALF_SECOND).isoformat(" ", "seconds")  # noqa: DTZ901
        case date():
            return "24:00:00" if cell <= date(1900, 1, 1) else cell.isoformat()  # day 1 is how 24:00 is stored
        case time():
            return _as_text(datetime.combine(date.min, cell) - datetime.min, stored_number)  # noqa: DTZ901
        case timedelta():
            minutes, seconds = divmod(round(cell.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


if __name__ == "__main__":
    json.dump(convert(**json.load(sys.stdin)), sys.stdout)
