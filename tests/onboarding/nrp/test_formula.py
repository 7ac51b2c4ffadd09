import random
from datetime import date

from onboarding.nrp.formula import largest_swing

A, B = date(2026, 1, 5), date(2026, 1, 6)


def power(days, **options):
    return largest_swing(days, **options).nrp_w


def test_the_swing_stays_within_a_day_and_above_the_margin():
    days = {A: [900, 700, 1000], B: [-50, 200, None]}
    assert (largest_swing(days).day, power(days)) == (A, 300)
    assert [power(days, margin_w=margin) for margin in (699, 700, 701, 1001)] == [300, 300, 299, 0]
    assert [power({B: days[B]}, margin_w=margin) for margin in (None, 0)] == [250, 200]


def test_for_injection_only_it_is_the_highest_injection():
    assert power({A: [900, -10], B: [-50, -40]}, injection_only=True, margin_w=500) == 50
    assert power({A: [900, 10]}, injection_only=True) == 0


def test_a_missing_value_is_not_a_zero():
    assert power({A: [None, 500, 400]}) == 100
    assert largest_swing({A: [None, None]}) is None


def test_it_is_the_largest_drop_between_any_two_quarters_of_a_day():
    chance = random.Random(8)
    for _attempt in range(50):
        days = {day: [chance.randint(-99, 99) for _quarter in range(8)] for day in (A, B)}
        margin = chance.randint(0, 99)
        drops = [high - max(low, margin) for net in days.values() for high in net for low in net]
        assert power(days, margin_w=margin) == max(0, *drops)
