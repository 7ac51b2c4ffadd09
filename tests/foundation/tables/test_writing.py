import io
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from foundation.problems import Refused
from foundation.tables import Column, cells, write_csv, write_xlsx, writing

EAN = "549999900000000019"
TEXTS = ["=1+1", "-x", "@a", "'s Gravenwezel", 'a,"b"\nc']


def as_csv(header, rows, **options):
    stream = io.StringIO()
    write_csv(stream, header, rows, **options)
    return stream.getvalue()


def as_xlsx(header, rows):
    stream = io.BytesIO()
    write_xlsx(stream, header, rows)
    return stream.getvalue()


def test_csv_guards_text_and_leaves_numbers():
    row = ["=1+1", "\t+1", -5, Decimal("-1.500"), Decimal("1E+3"), None, True, datetime(2025, 6, 17, 13, tzinfo=UTC)]
    assert as_csv(["=h"], [row]) == "'=h\n'=1+1,'+1,-5,-1.500,1000,,yes,2025-06-17T15:00:00+02:00\n"


def test_text_that_looks_guarded_already_keeps_its_apostrophe(read):
    assert read(as_csv(["name"], [["'=b"]]), Column("name", cells.TEXT))["name"] == ["'=b"]


def test_the_guard_can_be_left_off():
    assert as_csv(["a"], [["-1.500"]], guard_formulas=False) == "a\n-1.500\n"


def test_a_carriage_return_cannot_start_a_new_row():
    assert as_csv(["a"], [["x\r=1+1"]]) == 'a\n"x\r=1+1"\n'


def test_a_workbook_keeps_text_as_text_and_numbers_as_numbers():
    row = ["=1+1", "#N/A", EAN, int(EAN), "a\x07", -5, Decimal("-1.500"), date(2025, 6, 17)]
    found = load_workbook(io.BytesIO(as_xlsx(["a"], [row]))).active[2]
    assert [cell.data_type for cell in found] == list("sssssnnd")
    assert [cell.value for cell in found[:7]] == ["=1+1", "#N/A", EAN, EAN, "a", -5, -1.5]


@pytest.mark.parametrize("write", [as_csv, as_xlsx])
def test_what_is_written_reads_back(read, write):
    content = write(["ean", "name", "kw"], [[EAN, text, Decimal("-202.200")] for text in TEXTS])
    table = read(content, Column("ean", cells.EAN), Column("name", cells.TEXT), Column("kw", cells.KILO))
    assert (table["name"], set(table["ean"]), set(table["kw"])) == (TEXTS, {EAN}, {-202_200})


def test_more_rows_than_a_sheet_holds_are_refused(monkeypatch):
    monkeypatch.setattr(writing, "MAX_SHEET_ROWS", 2)
    assert as_xlsx(["a"], [[1]])
    with pytest.raises(Refused, match="at most 2 rows"):
        as_xlsx(["a"], [[1], [2]])
