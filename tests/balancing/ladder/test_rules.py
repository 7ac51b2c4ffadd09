from datetime import date, timedelta
from decimal import Decimal

import pytest

from balancing.ladder import rules
from tests.balancing.ladder.conftest import quarter, watts
from tests.support.notices import at


@pytest.mark.parametrize(
    ("start", "opens", "firm"),
    [
        ("2025-06-17 15:00", "2025-06-16 14:00", "2025-06-17 14:15"),
        ("2025-06-17 00:00", "2025-06-16 14:00", "2025-06-16 23:15"),
        ("2025-06-17 23:45", "2025-06-16 14:00", "2025-06-17 23:00"),
        ("2025-03-30 03:00+02:00", "2025-03-29 14:00+01:00", "2025-03-30 01:15+01:00"),
        ("2025-03-31 00:00+02:00", "2025-03-30 14:00+02:00", "2025-03-30 23:15+02:00"),
        ("2025-10-26 02:15+02:00", "2025-10-25 14:00+02:00", "2025-10-26 01:30+02:00"),
        ("2025-10-26 02:15+01:00", "2025-10-25 14:00+02:00", "2025-10-26 02:30+02:00"),
        ("2025-10-26 23:45+01:00", "2025-10-25 14:00+02:00", "2025-10-26 23:00+01:00"),
        ("2025-10-27 00:00+01:00", "2025-10-26 14:00+01:00", "2025-10-26 23:15+01:00"),
    ],
)
def test_bids_open_at_two_the_day_before_and_are_firm_45_minutes_ahead(start, opens, firm):
    moments = [at(gate) - timedelta(seconds=early) for gate in (opens, firm) for early in (1, 0)]
    assert [rules.is_open(quarter(start), now) for now in moments] == [False, True, True, False]


@pytest.mark.parametrize(("mw", "taken"), [(0.9, False), (1, True), (1.05, False), (1.1, True), (1.100001, False)])
def test_a_volume_is_at_least_1_mw_in_tenths(mw, taken):
    assert rules.is_a_volume(watts(mw)) is taken


@pytest.mark.parametrize(("price", "up"), [("-0.01", False), ("0", True), ("4499.99", True), ("4500", False)])
def test_only_up_prices_are_bounded(price, up):
    assert rules.is_a_price(Decimal(price), up=True) is up
    assert rules.is_a_price(Decimal(price), up=False)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    ("ordered", "least_at_first", "least", "most"),
    [
        (1, 0, 0.5, 1.5),
        (4.9, 1.95, 4.4, 5.4),
        (5.1, 2.05, 4.59, 5.61),
        (9.9, 4.45, 8.91, 10.89),
        (10.1, 4.545, 9.09, 11.11),
        (49.9, 22.455, 44.91, 54.89),
        (50.1, 22.55, 45.1, 55.1),
    ],
)
def test_the_limits_of_control_hold_to_the_watt(ordered, least_at_first, least, most, way):
    for first, low in ((True, least_at_first), (False, least)):
        tried = [watts(low) - 1, watts(low), watts(most), watts(most) + 1]
        within = [rules.is_within(way * watts(ordered), way * one, first=first) for one in tried]
        assert within == [False, True, True, False]


@pytest.mark.parametrize(
    ("mws", "prices", "cents"),
    [([2, 1], ["80", "100"], 6500), ([-2], ["30"], -1500), ([-2], ["-30"], 1500), ([1, 1], ["0.02", "0.02"], 2)],
)
def test_payment_is_price_times_ordered_energy_rounded_by_the_quarter(mws, prices, cents):
    assert rules.payment(list(map(watts, mws)), list(map(Decimal, prices))) == cents


@pytest.mark.parametrize(("days", "place"), [([0, 1], None), ([0, 5, 29], 0), ([0, 5, 30], None), ([0, 5, 30, 34], 1)])
def test_three_days_within_a_rolling_thirty(days, place):
    assert rules.first_within([date(2025, 6, 1) + timedelta(day) for day in days], 3, 30) == place
