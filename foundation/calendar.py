"""Brussels days, months, working days and quarter-hours.

A quarter is numbered by its start, in 15-minute steps since 1970-01-01T00:00Z, so that elapsed time is plain
arithmetic whatever the clock does.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from typing import Self
from zoneinfo import ZoneInfo

import holidays

BRUSSELS = ZoneInfo("Europe/Brussels")
QUARTER = timedelta(minutes=15)
QUARTERS_PER_HOUR = 4
DAY = timedelta(days=1)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def quarter_of(moment: datetime) -> int:
    """The quarter that contains an aware moment."""
    return (moment - EPOCH) // QUARTER


def starts_a_quarter(moment: datetime) -> bool:
    return not (moment - EPOCH) % QUARTER


def start_of(quarter: int) -> datetime:
    """A quarter's start in Brussels time. Python compares two such values by clock time: compare quarters instead."""
    return (EPOCH + int(quarter) * QUARTER).astimezone(BRUSSELS)


def format_quarter(quarter: int) -> str:
    return start_of(quarter).isoformat()


def day_of(quarter: int) -> date:
    return start_of(quarter).date()


@lru_cache(maxsize=8192)
def first_quarter(day: date) -> int:
    return quarter_of(datetime.combine(day, time(), BRUSSELS))


def quarters_of(day: date) -> range:
    """The 92, 96 or 100 quarters of a day."""
    return range(first_quarter(day), first_quarter(day + DAY))


@lru_cache(maxsize=1 << 18)
def same_clock_time(quarter: int, days_earlier: int) -> int:
    """The quarter at the same clock time: the first if that occurs twice, an hour later if it does not occur."""
    clock = start_of(quarter).replace(tzinfo=None) - days_earlier * DAY
    # With fold=0, zoneinfo applies the offset from before the change, which gives both of those answers.
    return quarter_of(clock.replace(tzinfo=BRUSSELS, fold=0))


def days_from(first: date, last: date) -> Iterator[date]:
    """Every day from first to last, both included."""
    return (first + offset * DAY for offset in range((last - first).days + 1))


@cache
def _holidays(year: int) -> frozenset[date]:
    return frozenset(holidays.country_holidays("BE", years=year, observed=False))


def is_working_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _holidays(day.year)


def add_working_days(day: date, count: int) -> date:
    """The last day of a term of working days; counting starts the day after."""
    while count:
        day += DAY
        count -= is_working_day(day)
    return day


@dataclass(frozen=True, order=True)
class Month:
    year: int
    month: int

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year, day.month)

    @classmethod
    def parse(cls, text: str) -> Self:
        found = re.fullmatch(r"(2\d{3})-(0[1-9]|1[0-2])", text.strip(), re.ASCII)
        if not found:
            raise ValueError(f"'{text}' is not a month; write it like 2025-06")
        return cls(int(found[1]), int(found[2]))

    def __str__(self) -> str:
        return f"{self.year}-{self.month:02}"

    def __add__(self, months: int) -> "Month":
        year, month = divmod(self.year * 12 + self.month - 1 + months, 12)
        return Month(year, month + 1)

    def __sub__(self, months: int) -> "Month":
        return self + -months

    @property
    def first_day(self) -> date:
        return date(self.year, self.month, 1)

    @property
    def last_day(self) -> date:
        return (self + 1).first_day - DAY

    @property
    def quarters(self) -> range:
        return range(first_quarter(self.first_day), first_quarter((self + 1).first_day))
