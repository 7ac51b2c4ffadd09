from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction

import pytest

from balancing.brps import rules
from balancing.brps.rules import Flow
from balancing.shared.units import MW

STEPS = [50, 100, 200, 300, 450, 600, 750, 900, 1050, 1200, 1500]
THOUSANDS = [93, 186, 372, 558, 837, 1116, 1395, 1674, 1953, 2232, 2790, 3000]


@pytest.mark.parametrize(("mw", "up_to", "above"), list(zip(STEPS, THOUSANDS, THOUSANDS[1:], strict=False)))
def test_the_guarantee_steps_up_one_watt_past_each_bound(mw, up_to, above):
    assert (rules.guarantee_cents(mw * MW), rules.guarantee_cents(mw * MW + 1)) == (up_to * 100_000, above * 100_000)


def test_a_guarantee_must_rise_on_the_third_day_over_a_fifth_higher():
    assert not rules.must_rise(100 * MW, [120 * MW] * 31)
    assert not rules.must_rise(100 * MW, [120 * MW + 1] * 2)
    assert rules.must_rise(100 * MW, [120 * MW + 1] * 3)


def test_a_position_may_be_two_fifths_higher_and_no_more():
    assert not rules.is_far_above(100 * MW, 140 * MW)
    assert rules.is_far_above(100 * MW, 140 * MW + 1)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("percent", "limit"), [(100, 80 * MW), (25, 20 * MW), (0, 0)])
def test_a_day_ahead_imbalance_may_reach_its_limit(sign, percent, limit):
    assert not rules.exceeds(sign * limit, 80 * MW, percent)
    assert rules.exceeds(sign * (limit + 1), 80 * MW, percent)


@pytest.mark.parametrize(
    ("sent", "exchanges", "seller_pays"),
    [
        ("seller buyer", "", Fraction(1, 2)),
        ("seller", "", 1),
        ("buyer", "", 0),
        ("seller buyer", "seller", 0),
        ("seller", "seller", 0),
        ("seller buyer", "buyer", 1),
        ("buyer", "buyer", 1),
        ("seller buyer", "seller buyer", 1),
        ("buyer", "seller buyer", 1),
    ],
)
def test_who_pays_for_a_mismatch(sent, exchanges, seller_pays):
    sides = {f"{side}_sent": side in sent for side in ("seller", "buyer")}
    sides |= {f"{side}_is_ccp": side in exchanges for side in ("seller", "buyer")}
    assert rules.mismatch_shares(**sides) == (seller_pays, 1 - seller_pays)


def test_losses_are_on_metered_offtake_and_on_allocations_that_are_a_net_offtake():
    assert rules.losses(1000, [3000, -500], Decimal("1.5")) == 60
    assert [rules.losses(watts, [], Decimal(1)) for watts in (49, 50)] == [0, 1]


@pytest.mark.parametrize(("watts", "cents"), [(199, 0), (200, 1), (599, 1), (600, 2), (MW, 2500)])
def test_an_amount_is_rounded_to_the_cent_with_halves_away_from_zero(watts, cents):
    for price, sign in ((Decimal(100), 1), (Decimal("-100.00"), -1)):
        assert rules.amounts(-watts, watts, price) == (sign * cents, cents)
        assert rules.amounts(watts, 0, price) == (-sign * cents, 0)


@pytest.mark.parametrize(
    ("day", "day_ahead", "intraday"),
    [
        ("2025-03-29", "2025-03-28T13:00Z", "2025-03-30T12:00Z"),
        ("2025-03-30", "2025-03-29T13:00Z", "2025-03-31T12:00Z"),
        ("2025-03-31", "2025-03-30T12:00Z", "2025-04-01T12:00Z"),
        ("2025-10-25", "2025-10-24T12:00Z", "2025-10-26T13:00Z"),
        ("2025-10-26", "2025-10-25T12:00Z", "2025-10-27T13:00Z"),
        ("2025-10-27", "2025-10-26T13:00Z", "2025-10-28T13:00Z"),
    ],
)
def test_gates_follow_the_clock_when_it_changes(day, day_ahead, intraday):
    gates = [rules.closes_at(date.fromisoformat(day), Flow.SELL, intraday=late) for late in (False, True)]
    assert gates == [datetime.fromisoformat(day_ahead), datetime.fromisoformat(intraday)]
