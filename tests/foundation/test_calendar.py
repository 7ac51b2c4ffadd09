from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from foundation import calendar
from foundation.calendar import Month


def quarter(text):
    return calendar.quarter_of(datetime.fromisoformat(text))


@pytest.mark.parametrize(
    ("day", "count"), [(date(2025, 3, 30), 92), (date(2025, 3, 31), 96), (date(2025, 10, 26), 100)]
)
def test_a_day_has_92_96_or_100_quarters(day, count):
    assert len(calendar.quarters_of(day)) == count


def test_the_weekdays_off_in_2025_are_the_ten_legal_holidays_less_one_on_a_saturday():
    days = calendar.days_from(date(2025, 1, 1), date(2025, 12, 31))
    off = [f"{day:%m-%d}" for day in days if day.weekday() < 5 and not calendar.is_working_day(day)]
    assert off == ["01-01", "04-21", "05-01", "05-29", "06-09", "07-21", "08-15", "11-11", "12-25"]


def test_a_term_in_working_days_starts_the_day_after_and_skips_christmas():
    assert calendar.add_working_days(date(2026, 12, 23), 5) == date(2026, 12, 31)
    assert calendar.add_working_days(date(2026, 12, 24), 5) == date(2027, 1, 4)


@pytest.mark.parametrize(
    ("moment", "earlier"),
    [
        ("2025-10-27T02:30+01:00", "2025-10-26T02:30:00+02:00"),
        ("2025-10-27T03:00+01:00", "2025-10-26T03:00:00+01:00"),
        ("2025-10-26T02:30+01:00", "2025-10-25T02:30:00+02:00"),
        ("2025-03-31T01:45+02:00", "2025-03-30T01:45:00+01:00"),
        ("2025-03-31T02:00+02:00", "2025-03-30T03:00:00+02:00"),
        ("2025-03-31T03:00+02:00", "2025-03-30T03:00:00+02:00"),
    ],
)
def test_the_same_clock_time_a_day_earlier(moment, earlier):
    assert calendar.format_quarter(calendar.same_clock_time(quarter(moment), 1)) == earlier


@given(st.integers(quarter("2020-01-01T00:00Z"), quarter("2035-01-01T00:00Z")))
def test_a_quarter_lies_in_its_own_day_and_month(number):
    day = calendar.day_of(number)
    assert calendar.quarter_of(calendar.start_of(number)) == number
    assert number in calendar.quarters_of(day)
    assert number in Month.of(day).quarters


def test_months_count_over_the_years_end():
    assert (str(Month.parse("2025-12") + 1), str(Month(2025, 1) - 1)) == ("2026-01", "2024-12")


@pytest.mark.parametrize("text", ["2025-13", "2025-00", "2025-6", "06-2025", "0001-01", ""])
def test_other_text_is_no_month(text):
    with pytest.raises(ValueError, match="not a month"):
        Month.parse(text)
