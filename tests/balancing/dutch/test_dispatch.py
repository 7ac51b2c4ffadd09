from collections import Counter
from fractions import Fraction
from math import floor
from random import Random

import pytest

from balancing.dutch.dispatch import UNITS_PER_MW, Dispatcher, Unit
from tests.balancing.dutch.market import MW

NEVER = 10**6 * MW


def up(name, mw, price, ramp=100, provider=1, paired=""):
    return Unit(provider, name, True, mw, 100 * price, ramp, paired)


def down(*terms, **more):
    return up(*terms, **more)._replace(up=False)


def offered(*bids, limit=NEVER):
    dispatcher = Dispatcher(limit)
    dispatcher.offer(bids)
    return dispatcher


def in_mw(dispatcher, values):
    return [
        (unit, Fraction(value, UNITS_PER_MW)) for unit, value in zip(dispatcher.units, values.tolist(), strict=True)
    ]


def run(dispatcher, mw, steps=1):
    for _step in range(steps):
        dispatcher.step(int(mw * MW))
    return {unit.name: level for unit, level in in_mw(dispatcher, dispatcher.levels) if level}


def random_bids(random):
    """Few names, so that a bid often goes on into the next quarter-hour with other terms."""
    return [
        Unit(
            *(provider, name, is_up),
            mw=random.choice([1, 3, 7, 40, 150]),
            cents=500 * random.randint(-3, 9),
            ramp=random.randint(20, 100),
            paired=random.choice(["", "x", "x", "y"]),
        )
        for provider in (1, 2, 3)
        for name in "ab"
        for is_up in (True, False)
        if random.random() < 0.7
    ]


def random_steps(seed, limit):
    """Yields the dispatcher after each step, with the imbalance in MW and the levels before it."""
    random, dispatcher, mw = Random(seed), Dispatcher(limit), 0
    for _quarter in range(8):
        dispatcher.offer(random_bids(random))
        for _step in range(60):
            mw = random.randint(-300, 300) if random.random() < 0.06 else mw + random.randint(-4, 4)
            before = in_mw(dispatcher, dispatcher.levels)
            dispatcher.step(mw * MW)
            yield dispatcher, mw, before


@pytest.mark.parametrize("limit", [NEVER, 50 * MW])
@pytest.mark.parametrize("seed", range(5))
def test_no_setpoint_passes_its_bid_or_ramp_and_paired_bids_are_never_together(seed, limit):
    for dispatcher, _mw, before in random_steps(seed, limit):
        sums, active = Counter(), set()
        for (unit, level), (_unit, earlier) in zip(in_mw(dispatcher, dispatcher.levels), before, strict=True):
            assert 0 <= level <= unit.mw
            per_step = Fraction(unit.mw * unit.ramp, 100) * Fraction(4, 60)
            assert abs(level - earlier) <= per_step
            assert not unit.leaving or level == max(earlier - per_step, 0)
            sums[unit.provider, unit.up] += level
            if unit.paired and level:
                active.add((unit.provider, unit.paired, unit.up))
        assert len(active) == len({key[:2] for key in active})
        assert dispatcher.setpoints().tolist() == [
            [floor(sums[provider, is_up] + Fraction(1, 2)) for provider in dispatcher.providers.tolist()]
            for is_up in (True, False)
        ]


@pytest.mark.parametrize("seed", range(5))
def test_no_dearer_bid_is_called_while_a_cheaper_one_could_do_it(seed):
    for dispatcher, mw, before in random_steps(seed, NEVER):
        is_up, sign = mw < 0, 1 if mw < 0 else -1
        busy = {(unit.provider, unit.paired) for unit, level in before if level and unit.paired and unit.up != is_up}
        targets = in_mw(dispatcher, dispatcher.targets)
        free = [
            (unit, target)
            for unit, target in targets
            if unit.up == is_up and not unit.leaving and (unit.provider, unit.paired) not in busy
        ]
        assert all((unit, target) in free for unit, target in targets if target)
        called = [sign * unit.cents for unit, target in free if target]
        with_room = [sign * unit.cents for unit, target in free if target < unit.mw]
        assert not (called and with_room) or max(called) <= min(with_room)
        last = dispatcher.last_called()
        assert (last and sign * last.cents) == max(called, default=None)
        fading = sum(level for unit, level in in_mw(dispatcher, dispatcher.levels) if unit.leaving and unit.up == is_up)
        assert sum(target for _unit, target in free) == min(max(abs(mw) - fading, 0), sum(one.mw for one, _mw in free))


def test_up_goes_from_the_lowest_price_and_down_from_the_highest():
    dispatcher = offered(up("dear", 10, 90), up("cheap", 10, 40), down("pays", 10, 30), down("asks", 10, -5))
    assert run(dispatcher, -14, 15) == {"cheap": 10, "dear": 4}
    assert run(dispatcher, 13, 15) == {"pays": 10, "asks": 3}


def test_of_equal_prices_the_earlier_bid_goes_first():
    assert run(offered(down("first", 10, 40), down("second", 10, 40)), 6, 15) == {"first": 6}


@pytest.mark.parametrize(("ramp", "steps"), [(20, 75), (100, 15)])
def test_a_bid_reaches_its_size_just_as_its_ramp_allows(ramp, steps):
    dispatcher = offered(up("bid", 7, 40, ramp))
    assert run(dispatcher, -99, steps - 1)["bid"] < 7
    assert run(dispatcher, -99) == {"bid": 7}


@pytest.mark.parametrize(("watts_over", "targets"), [(0, [20, 0]), (1, [15, 5])])
def test_all_bids_are_called_in_proportion_only_past_the_incident_limit(watts_over, targets):
    dispatcher = offered(up("cheap", 30, 40), up("dear", 10, 90), limit=20 * MW - watts_over)
    run(dispatcher, -20)
    assert [target for _unit, target in in_mw(dispatcher, dispatcher.targets)] == targets


def test_after_an_incident_has_been_caught_up_the_price_decides_again():
    dispatcher = offered(up("cheap", 30, 40), up("dear", 10, 90), limit=10 * MW)
    assert run(dispatcher, -20, 8) == {"cheap": 15, "dear": 5}
    assert run(dispatcher, -20, 8) == {"cheap": 20}


@pytest.mark.parametrize(("provider", "name", "waits"), [(1, "x", True), (1, "y", False), (2, "x", False)])
def test_a_bid_waits_only_for_its_own_providers_bid_of_the_same_object(provider, name, waits):
    dispatcher = offered(up("up", 15, 40, paired="x"), down("down", 15, 10, provider=provider, paired=name))
    run(dispatcher, -15, 15)
    assert run(dispatcher, 15, 14) == ({"up": 1} if waits else {"up": 1, "down": 14})
    assert run(dispatcher, 15, 2) == {"down": 1 if waits else 15}


def test_a_bid_that_is_gone_ramps_to_zero_in_the_next_quarter_and_sets_no_price():
    dispatcher = offered(up("old", 15, 400), up("stays", 5, 10))
    run(dispatcher, -20, 15)
    dispatcher.offer([up("stays", 5, 20)])
    assert run(dispatcher, -20) == {"stays": 5, "old": 14}
    assert dispatcher.last_called().cents == 2000
    assert run(dispatcher, -20, 14) == {"stays": 5}


@pytest.mark.parametrize(("mw", "setpoint"), [("1.499", 1), ("1.5", 2)])
def test_a_provider_gets_the_rounded_sum_and_not_the_sum_of_rounded_bids(mw, setpoint):
    dispatcher = offered(up("a", 1, 40), up("b", 1, 40), up("c", 2, 40), limit=0)
    run(dispatcher, -Fraction(mw), 6)
    assert dispatcher.setpoints().tolist() == [[setpoint], [0]]
