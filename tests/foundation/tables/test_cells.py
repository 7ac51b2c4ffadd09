from contextlib import suppress
from datetime import UTC, date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foundation.identifiers import with_check_digit
from foundation.power import MAX_WATTS, format_kw
from foundation.tables import Column, cells
from foundation.tables.numbers import NumberStyle
from foundation.tables.times import DateStyle


@pytest.fixture(scope="session")
def column(read):
    def column(cell, *texts, separator=","):
        lines = ["x" + separator + "value", *(f'x{separator}"{text}"' for text in texts)]
        return read("\n".join(lines), Column("x", cells.TEXT), Column("value", cell))

    return column


@pytest.mark.parametrize(
    ("separator", "texts", "watts"),
    [
        (",", ["202.200"], [202_200]),
        (";", ["202.200", "500"], [202_200, 500_000]),
        (";", ["202,200"], [202_200]),
        (",", ["202,200", "0,5"], [202_200, 500]),
        (",", ["1,234", "0.5"], [1_234_000, 500]),
        (";", ["20.000", "1.234,5"], [20_000_000, 1_234_500]),
        ("\t", ["20,000", "1,234.5"], [20_000_000, 1_234_500]),
        (";", ["1 234,5", "1\u00a0234", "1'234.5", "1.234.567"], [1_234_500, 1_234_000, 1_234_500, 1_234_567_000]),
        (",", ["\u22125", "(5)", "5-", "+5", "\uff15"], [-5000, -5000, -5000, 5000, 5000]),
        (",", ["2.022e2", "1E-3", ".5", "1.50000"], [202_200, 1, 500, 1500]),
        (",", ["0.30000000000000004", "0.0999999999999943"], [300, 100]),
        (",", ["2000000", "-2000000.000"], [MAX_WATTS, -MAX_WATTS]),
    ],
)
def test_power_is_read_exactly_by_the_marks_that_the_file_proves(column, separator, texts, watts):
    assert column(cells.KILO, *texts, separator=separator)["value"] == watts


@pytest.mark.parametrize(
    ("separator", "texts"),
    [
        (",", ["1,234"]),
        ("\t", ["1,234"]),
        (";", ["1.234", "0,5"]),
        (";", ["1,234", "0.5"]),
        (";", ["1.234", "1,234"]),
        (";", ["1.234", "0.5", "1.234,5"]),
    ],
)
def test_a_mark_that_could_mean_thousands_or_decimals_is_not_guessed(column, separator, texts):
    table = column(cells.KILO, *texts, separator=separator)
    assert table["value"][0] is None
    assert f"'{texts[0]}' is ambiguous" in table.problems[0]


def test_one_column_shows_how_another_writes_its_numbers(read):
    assert read("a;b\n20.000;1.234,5\n", Column("a", cells.KILO), Column("b", cells.KILO))["a"] == [20_000_000]


@settings(max_examples=30)
@given(st.lists(st.integers(-MAX_WATTS, MAX_WATTS), min_size=1), st.sampled_from(",;\t|"))
def test_our_own_form_of_power_always_reads(column, watts, separator):
    assert column(cells.KILO, *map(format_kw, watts), separator=separator)["value"] == watts


@pytest.mark.parametrize(
    "text",
    [
        *("2025-06-03", "2025/6/3", "20250603", "03/06/2025", "3-6-2025", "03.06.2025", "3/6/25", "45811"),
        *("3 June 2025", "3-jun-25", "June 3rd, 2025", "3 juni 2025", "mardi 3 juin 2025", "di 3 jun. 2025"),
        *("2025-06-03 00:00:00", "03/06/2025 0:00", "2025-06-02T22:00:00Z", "2025-06-03T00:00:00.000Z"),
    ],
)
def test_a_day_has_many_spellings(column, text):
    assert column(cells.DAY, text)["value"] == [date(2025, 6, 3)]


def test_month_names_are_not_taken_for_weekdays(column):
    assert column(cells.DAY, "Mar 3, 2025", "3 févr. 2025")["value"] == [date(2025, 3, 3), date(2025, 2, 3)]


def test_the_month_comes_first_only_where_the_file_proves_it(column):
    assert column(cells.DAY, "6/3/2025", "6/17/2025")["value"] == [date(2025, 6, 3), date(2025, 6, 17)]


def test_the_two_orders_are_never_mixed(column):
    table = column(cells.DAY, "6/3/2025", "6/17/2025", "17/6/2025")
    assert table["value"] == [date(2025, 3, 6), None, date(2025, 6, 17)]
    assert "has the month first" in table.problems[0]


@pytest.mark.parametrize(
    "text",
    [
        *("2025-06-17T15:00:00+02:00", "2025-06-17 13:00Z", "2025-06-17T18:30+0530", "2025-06-17 09:00:00 -04"),
        *("2025-06-17 15:00", "17/06/2025 15:00:00", "17 juni 2025 15u00", "6/17/2025 3:00 PM", "45825.625"),
        *("2025-06-17 15:00 CEST", "20250617T130000Z", "2025-06-17 13:00 UTC"),
    ],
)
def test_a_moment_is_in_brussels_unless_it_says_otherwise(column, text):
    [moment] = column(cells.MOMENT, text)["value"]
    assert (moment, moment.tzinfo) == (datetime(2025, 6, 17, 13, tzinfo=UTC), UTC)


def test_the_times_around_a_clock_change_are_read(column):
    texts = "2025-03-30 01:59", "2025-03-30 03:00", "2025-10-26 01:59", "2025-10-26 2B:00", "2025-10-26 03:00"
    moments = column(cells.MOMENT, *texts)["value"]
    assert [f"{moment:%d %H:%M}" for moment in moments] == ["30 00:59", "30 01:00", "25 23:59", "26 01:00", "26 02:00"]


CHOICE = cells.choice(["aFRR", "fsp-dso"], aliases={"R2": "aFRR"})


@pytest.mark.parametrize(
    ("cell", "texts", "values"),
    [
        (cells.YES_NO, ["Yes", "JA", "oui", "TRUE", "1", "1.0"], [True] * 6),
        (cells.YES_NO, ["no", "Nee", "non", "FALSE", "0"], [False] * 5),
        (cells.INTEGER, ["3", "3.0", "-1 200"], [3, 3, -1200]),
        (CHOICE, ["AFRR", "r2", "FSP DSO"], ["aFRR", "aFRR", "fsp-dso"]),
        (cells.EAN, ["5499 9990 0000 0000 19", "549,999,900,000,000,019"], ["549999900000000019"] * 2),
        (cells.ENTERPRISE_NUMBER, ["BE 0999.000.129", "999000129", "999000129.0"], ["0999000129"] * 3),
        (cells.text(3), [" abc\0 ", "a\u00a0b", "'s"], ["abc", "a b", "'s"]),
        (cells.parsed(str.split), [" a b "], [["a", "b"]]),
    ],
)
def test_other_cells_take_what_people_type(column, cell, texts, values):
    assert column(cell, *texts)["value"] == values


@pytest.mark.parametrize(
    ("cell", "text", "cause"),
    [
        (cells.KILO, "1.0001", "more than three decimals"),
        (cells.KILO, "2000000.001", "beyond the limit"),
        (cells.KILO, "1e999", "beyond the limit"),
        (cells.KILO, "NaN", "not a number"),
        (cells.KILO, "12 34", "not a number"),
        (cells.KILO, "1,23.4", "not a number"),
        (cells.INTEGER, "1.5", "not a whole number"),
        (cells.DAY, "31/06/2025", "not a date"),
        (cells.DAY, "06.17.2025", "not a date"),
        (cells.DAY, "3 jui 2025", "not a date"),
        (cells.DAY, "9999-12-31", "Leave an open end empty"),
        (cells.DAY, "2025-06-17 15:00", "has a time of day"),
        (cells.MOMENT, "2025-03-30 02:00", "does not exist in Brussels"),
        (cells.MOMENT, "2025-10-26 02:00", "occurs twice in Brussels"),
        (cells.MOMENT, "2025-06-17 15:00 CET", "not a time on 2025-06-17"),
        (cells.MOMENT, "2025-06-17 2A:00", "not a time on 2025-06-17"),
        (cells.EAN, "5,41449E+17", "Format the column as text"),
        (cells.EAN, "549999900000001000", "Format the column as text"),
        (cells.YES_NO, "maybe", "neither yes nor no"),
        (CHOICE, "mFRR", "not one of: aFRR, fsp-dso"),
        (cells.text(3), "abcd", "the limit is 3"),
        (cells.TEXT, "#REF!", "spreadsheet's error"),
    ],
)
def test_a_wrong_cell_is_a_problem_that_gives_the_cause(column, cell, text, cause):
    table = column(cell, text)
    assert (table.places, table["value"], table["ok"]) == ([(2, "value")], [None], [False])
    assert cause in table.problems[0]


@given(st.text("0123456789", min_size=17, max_size=17))
def test_an_ean_has_one_right_check_digit(body):
    accepted = []
    for digit in "0123456789":
        with suppress(ValueError):
            accepted.append(cells.EAN.parse(body + digit, None))
    assert accepted == [with_check_digit(body)]


PIECES = [*"0129-+/.,: eTZ()²\u0663", "2025", "12", "31", "24:00", "2B", "pm", "jun", "9999", "45825", "2025-10-26 "]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=9).map("".join).filter(str.strip))
def test_a_cell_gives_a_value_or_a_message_about_that_cell(text):
    for cell in (cells.KILO, cells.INTEGER, cells.DAY, cells.MOMENT, cells.EAN, cells.YES_NO, CHOICE):
        try:
            outcome = cell.parse(text, cells.Style(NumberStyle(), DateStyle()))
        except ValueError as error:
            outcome = str(error)
            assert outcome.endswith(".")  # a sentence of ours, not one of Python's messages
        assert outcome is not None
