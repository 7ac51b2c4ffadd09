"""What a file leaves open is read in the usual way, and its sender is told."""

from datetime import date

import pytest

from foundation.tables import Column, cells

NAME, DAY, POWER = Column("name", cells.TEXT), Column("day", cells.DAY), Column("kw", cells.KILO)


def test_dates_that_read_either_way_are_read_day_first_and_that_is_said(read):
    table = read("name,day\na,6/3/2025\nb,7/1/2025\n", NAME, DAY)
    assert (table["day"], table.problems) == ([date(2025, 3, 6), date(2025, 1, 7)], [])
    (said,) = table.assumptions
    assert "06/03 is 6 March" in said


@pytest.mark.parametrize("days", ["6/3/2025 13/3/2025", "6/3/2025 6/13/2025", "3/3/2025", "6.3.2025", "2025-06-03"])
def test_nothing_is_assumed_of_dates_that_show_their_order(read, days):
    table = read("name,day\n" + "".join(f"a,{day}\n" for day in days.split()), NAME, DAY)
    assert (table.problems, table.assumptions) == ([], [])


@pytest.mark.parametrize(
    "content",
    ["name;kw\na;30.000\n", "name\tkw\na\t30.000\n", "name,kw\na,30.000\nb,500\n", [["name", "kw"], ["a", "30.000"]]],
)
def test_a_point_that_may_stand_between_thousands_is_read_as_a_decimal_one_and_that_is_said(read, content):
    table = read(content, NAME, POWER)
    assert table["kw"][0] == 30_000
    (said,) = table.assumptions
    assert "30.000 was read as thirty" in said


@pytest.mark.parametrize(
    "content",
    ["name,kw\na,30.000\n", "name;kw\na;30.000\nb;0.5\n", "name;kw\na;30,000\n", [["name", "kw"], ["a", 30.125]]],
)
def test_nothing_is_assumed_of_our_own_numbers_or_of_those_that_the_file_explains(read, content):
    table = read(content, NAME, POWER)
    assert (table["kw"][0] // 1000, table.assumptions) == (30, [])


def test_a_text_in_a_guessed_code_page_is_shown_as_it_was_read(read):
    table = read("name,kw\nplain,1\nSociété,2\nLiège,3\n".encode("cp1252"), NAME, POWER)
    (said,) = table.assumptions
    assert said.startswith("t, row 3, column name: The file is not in UTF-8, so this was read as 'Société'.")
    assert read("name,kw\nSociété,2\n", NAME, POWER).assumptions == []


@pytest.mark.parametrize("encoding", ["shift_jis", "gbk", "cp1251", "cp1250", "euc_kr"])
@pytest.mark.parametrize("name", ["田中", "東京電力", "Иван", "Łódź", "한국"])
def test_no_name_in_another_script_is_misread_in_silence(read, encoding, name):
    content = f"name,kw\n{name},1\n".encode(encoding, "replace")
    table = read(content, NAME, POWER)
    assert content.isascii() or table.problems or table.assumptions
