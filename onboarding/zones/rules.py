"""The figures, dates and time windows of zones."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.dates import MONTHS, WEEKDAYS
from django.utils.translation import gettext as _

from foundation.calendar import DAY, Month, add_working_days, start_of
from foundation.pages import formats

NOTICE_WORKING_DAYS = 5
# Our choice: how long before it is due a new study becomes a to-do.
RESTUDY_REMINDER = 90 * DAY
# The flexibility that Flanders never limits at low voltage, by number of phases.
SMALL_POINT_W = {1: 5_000, 3: 10_000}
# In percent of the nominal voltage.
LOWEST_VOLTAGE, HIGHEST_VOLTAGE, VOLTAGE_SPREAD = Decimal(95), Decimal(103), Decimal("6.5")


def pivot_after(studied_on: date) -> date:
    return (Month.of(studied_on) + 1).first_day


def next_anniversary(pivot: date, day: date) -> date:
    """The first after this day. The pivot date itself is none."""
    year = day.year + (day >= pivot.replace(year=day.year))
    return pivot.replace(year=max(year, pivot.year + 1))


def restudy_due(pivot: date, studied_on: date) -> date:
    """A study from the pivot date on serves the first anniversary that it is not late for."""
    served = next_anniversary(pivot, studied_on - DAY)
    return served if studied_on < pivot else next_anniversary(pivot, served)


def warning_day(anniversary: date) -> date:
    return (Month.of(anniversary) - 1).first_day


def after_notice(told_on: date) -> date:
    """The first day on which a limit may hold: five whole working days lie between."""
    return add_working_days(told_on, NOTICE_WORKING_DAYS) + DAY


def announcement_day(anniversary: date) -> date:
    """The last day that gives enough notice."""
    day = anniversary
    while after_notice(day) > anniversary:
        day -= DAY
    return day


def voltage_flags(at_offtake: Decimal | None, at_injection: Decimal | None) -> list[str]:
    flags = []
    if at_offtake is not None and at_offtake < LOWEST_VOLTAGE:
        flags.append(_("The voltage at peak offtake is below %(limit)s%%.") % {"limit": LOWEST_VOLTAGE})
    if at_injection is not None and at_injection > HIGHEST_VOLTAGE:
        flags.append(_("The voltage at peak injection is above %(limit)s%%.") % {"limit": HIGHEST_VOLTAGE})
    if at_offtake is not None and at_injection is not None and abs(at_injection - at_offtake) >= VOLTAGE_SPREAD:
        flags.append(
            _("The two voltages differ by %(limit)s%% or more.") % {"limit": formats.number(VOLTAGE_SPREAD, 1)}
        )
    return flags


def _runs(numbers: frozenset[int]) -> list[tuple[int, int]]:
    firsts = sorted(number for number in numbers if number - 1 not in numbers)
    return list(zip(firsts, sorted(number for number in numbers if number + 1 not in numbers), strict=True))


ALL_MONTHS, ALL_WEEKDAYS, ALL_HOURS = frozenset(range(1, 13)), frozenset(range(1, 8)), frozenset(range(24))


@dataclass(frozen=True)
class Windows:
    """These clock hours in Brussels, on these weekdays (Monday is 1) of these months."""

    months: frozenset[int] = ALL_MONTHS
    weekdays: frozenset[int] = ALL_WEEKDAYS
    hours: frozenset[int] = ALL_HOURS

    def covers(self, other: "Windows") -> bool:
        return self.months >= other.months and self.weekdays >= other.weekdays and self.hours >= other.hours

    def holds_at(self, quarter: int) -> bool:
        clock = start_of(quarter)
        return clock.month in self.months and clock.isoweekday() in self.weekdays and clock.hour in self.hours

    def __str__(self) -> str:
        def named(numbers: frozenset[int], names: dict[int, str]) -> str:
            return ", ".join(names[a] if a == b else f"{names[a]}\N{EN DASH}{names[b]}" for a, b in _runs(numbers))

        parts = [
            self.months != ALL_MONTHS and named(self.months, {n: str(MONTHS[n]) for n in ALL_MONTHS}),
            self.weekdays != ALL_WEEKDAYS and named(self.weekdays, {n: str(WEEKDAYS[n - 1]) for n in ALL_WEEKDAYS}),
            self.hours != ALL_HOURS and ", ".join(f"{a:02}:00\N{EN DASH}{b + 1:02}:00" for a, b in _runs(self.hours)),
        ]
        return "; ".join(part for part in parts if part) or _("at all times")


ALWAYS = Windows()
