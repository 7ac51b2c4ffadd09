from datetime import UTC, date, datetime

import pytest
from openpyxl import Workbook

from foundation.tables import Column, cells, limits

EAN = "549999900000000019"
NAME, POWER = Column("name", cells.TEXT), Column("kw", cells.KILO, required=False, default=0)


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def test_a_workbooks_own_types_are_read(read):
    kinds = {"a": cells.TEXT, "b": cells.KILO, "c": cells.DAY, "d": cells.MOMENT, "e": cells.YES_NO}
    almost_three = datetime.fromisoformat("2025-06-17 14:59:59.999")
    table = read(
        [list(kinds), [1.234, 0.1 + 0.2, date(2025, 6, 3), almost_three, True]], *map(Column, kinds, kinds.values())
    )
    assert [table[name][0] for name in kinds] == [
        "1.234",
        300,
        date(2025, 6, 3),
        datetime(2025, 6, 17, 13, tzinfo=UTC),
        True,
    ]


def test_a_numeric_cell_is_never_taken_for_thousands(read):
    assert read([["name", "kw"], ["a", 1.234], ["b", "1.234,5"]], NAME, POWER)["kw"] == [1234, 1_234_500]


def test_rows_are_counted_as_the_sheet_shows_them(read):
    rows = [[], [], [None, "Two\nlines"], [None, "name", "kw"], [None, 'a\n"b"\tc', 1], [], [None, "d", "x"]]
    table = read(rows, NAME, POWER)
    assert (table["row"], table["name"], table.places) == ([5, 7], ['a\n"b"\tc', "d"], [(7, "kw")])


def test_an_ean_in_a_numeric_cell_is_said_to_be_damaged(read):
    table = read([["ean"], [EAN], [int(EAN)]], Column("ean", cells.EAN))
    assert table["ean"] == [EAN, None]
    assert "Format the column as text" in table.problems[0]


def test_an_error_or_a_formula_without_a_value_does_not_take_the_default(read):
    table = read([["name", "kw"], ["a", "#DIV/0!"], ["b", "=1+1"]], NAME, POWER)
    assert table.problems == [
        "t, row 2, column kw: '#DIV/0!' is not a number.",
        "t, row 3, column kw: '=1+1' is not a number.",
    ]


def test_the_table_is_found_among_empty_hidden_and_other_sheets(read):
    book = workbook(empty=[], notes=[["Read me"]], old=[["name"], ["old"]], data=[["name"], ["new"]])
    book["old"].sheet_state = "hidden"
    assert read(book, NAME)["name"] == ["new"]


def test_two_sheets_with_the_table_are_refused(read):
    table = read(workbook(May=[["name"], ["a"]], June=[["name"], ["b"]]), NAME)
    assert table.problems == ["t [June], row 1: More than one sheet holds this table. Keep one of them."]


def test_whole_lines_in_the_first_column_are_split(read):
    assert read([["name;kw;notes"], ["a;1,5;"]], NAME, POWER)["kw"] == [1500]


@pytest.mark.parametrize("place", ["ZZ100000", "XFD1048576"])
def test_a_far_off_cell_does_not_take_all_memory(read, place):
    book = workbook(data=[["name"], ["a"]])
    book["data"][place] = "x"
    assert "too large" in read(book, NAME).problems[0]


def test_a_workbook_that_unpacks_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MB)
    assert "limit of 1 MB" in read([["name"], *([f"{row}" + "x" * 30_000] for row in range(40))], NAME).problems[0]
