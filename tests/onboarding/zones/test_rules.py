from datetime import date
from decimal import Decimal

import pytest

from onboarding.zones import rules


@pytest.mark.parametrize(
    ("offtake", "injection", "flagged"),
    [
        ("95", None, []),
        ("94.99", None, ["below 95%"]),
        (None, "103", []),
        (None, "103.01", ["above 103%"]),
        ("96", "102.49", []),
        ("96", "102.5", ["6.5% or more"]),
        ("94", "104", ["below 95%", "above 103%", "6.5% or more"]),
    ],
)
def test_voltages_outside_the_criteria_are_flagged(offtake, injection, flagged):
    flags = rules.voltage_flags(offtake and Decimal(offtake), injection and Decimal(injection))
    assert all(words in flag for words, flag in zip(flagged, flags, strict=True))


def test_the_dates_of_a_red_zone_follow_from_its_study():
    pivot = date(2027, 1, 1)
    assert rules.pivot_after(date(2026, 12, 1)) == rules.pivot_after(date(2026, 12, 31)) == pivot
    days = [date(2026, 12, 15), pivot, date(2027, 12, 31), date(2028, 1, 1)]
    assert [rules.next_anniversary(pivot, day).year for day in days] == [2028, 2028, 2028, 2029]
    days = [date(2026, 12, 15), pivot, date(2028, 1, 1), date(2028, 1, 2)]
    assert [rules.restudy_due(pivot, day).year for day in days] == [2028, 2029, 2029, 2030]
    # The 24th and the 28th to the 31st lie between.
    assert rules.announcement_day(pivot) == date(2026, 12, 23)


def test_time_windows_read_as_runs():
    windows = rules.Windows(frozenset([1, 2, 12]), frozenset(range(1, 6)), frozenset([7, 22, 23]))
    said = "January-February, December; Monday-Friday; 07:00-08:00, 22:00-24:00"
    assert (str(windows).replace("\N{EN DASH}", "-"), str(rules.ALWAYS)) == (said, "at all times")
