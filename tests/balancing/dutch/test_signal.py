from datetime import date
from random import Random

import pytest

from balancing.dutch.confirming import confirm_day
from balancing.dutch.dispatching import dispatch
from balancing.dutch.models import Adjustment, Confirmation, DispatchState, DutchQuarter, Setpoints
from balancing.dutch.qualifying import setpoints_of
from balancing.dutch.queries import market_quarters
from foundation.calendar import quarter_of, start_of
from foundation.problems import Refused
from foundation.steps import step_of
from tests.balancing.dutch.market import MW, NOON, SECOND, TUESDAY, at
from tests.support import factories as make

HOUR = range(NOON, NOON + 4)
POINT = make.ean(1)
POOL, ENERGY = "ean,first_day,brp", "ean,start,up_kwh,down_kwh"


def prices(direction="up"):
    return [row[f"{direction}_price"] for row in market_quarters(HOUR).values()]


def test_a_signal_in_pieces_gives_the_same_as_in_one(m):
    m.bid(m.a, 30, 40, HOUR[:1], object_name="x")
    m.bid(m.a, 20, 10, HOUR, direction="down", object_name="x")
    m.bid(m.b, 200, 90, HOUR[:2], ramp=35)
    m.bid(m.c, 9, 20, HOUR[1:])
    m.now, random, first = at("2025-06-17 14:00"), Random(1), NOON * 225
    steps = sorted({*random.sample(range(first, first + 700), 35), first + 224, first + 225})
    signal = {step: random.randint(-150, 40) * MW for step in steps}
    found = []
    for pieces in ([signal], [{step: watts} for step, watts in signal.items()]):
        for model in (DispatchState, DutchQuarter, Setpoints):
            model.objects.all().delete()
        for piece in pieces:
            dispatch(**m.by(m.tso), signal=piece)
        setpoints = [setpoints_of(one.party.pk, HOUR, way) for one in (m.a, m.b, m.c) for way in ("up", "down")]
        found.append((setpoints, market_quarters(HOUR)))
    assert found[0] == found[1]
    assert sum(map(any, found[0][0])) == 4


def test_a_value_holds_for_a_minute_and_then_the_bids_ramp_to_zero(m):
    m.bid(m.a, 15, ramp=100)
    m.now = at("2025-06-17 13:00")
    m.signal("2025-06-17 12:00", [-3])
    m.signal("2025-06-17 12:10", [-1])
    assert setpoints_of(m.a.party.pk, HOUR[:1], "up")[:151] == [1, 2, *[3] * 14, 2, 1, *[0] * 132, 1]


def test_the_signal_goes_only_forward_and_at_most_a_minute_ahead(m):
    m.now = at("2025-06-17 12:00")
    with pytest.raises(Refused, match="a minute ahead"):
        m.signal("2025-06-17 12:00", [1] * 17)
    m.signal("2025-06-17 12:00", [1] * 16)
    m.now = at("2025-06-19 12:00")
    with pytest.raises(Refused, match="already reached"):
        m.signal("2025-06-17 12:01", [1])
    first = step_of(at("2025-06-17 12:01:04"))
    with pytest.raises(Refused, match="at most a day"):
        dispatch(**m.by(m.tso), signal={first: 0, first + 22_500: 0})
    dispatch(**m.by(m.tso), signal={first: 0, first + 22_499: 0})
    assert DispatchState.objects.get().step == first + 22_499


@pytest.mark.parametrize(("direction", "sign", "expected"), [("up", -1, 70), ("down", 1, 50)])
def test_the_price_is_that_of_the_last_bid_called_at_any_step(m, direction, sign, expected):
    for name, price in enumerate((60, 50, 70, 60 - 30 * sign, 60 + 30 * sign)):
        m.bid(m.a, 10, price, reference=str(name), direction=direction)
    m.now = at("2025-06-17 13:00")
    m.signal("2025-06-17 12:00", [sign * mw for mw in (5, 40, 5)])
    assert prices(direction) == [expected]
    assert prices("down" if direction == "up" else "up") == [None]


@pytest.mark.parametrize(("still_short", "expected"), [(0, [400, 400, None]), (15, [400, 30, None])])
def test_a_bid_that_only_ramps_down_sets_no_price_and_without_another_the_last_one_holds(m, still_short, expected):
    m.bid(m.a, 15, 400, HOUR[:1])
    m.bid(m.b, 15, 30, HOUR[1:])
    m.now = at("2025-06-17 13:00")
    m.signal("2025-06-17 12:10", [-15] * 75 + [-still_short] * 10 + [0] * 250)
    assert prices() == expected
    assert setpoints_of(m.a.party.pk, HOUR[1:2], "up")[4:75:5] == list(range(14, -1, -1))
    assert market_quarters(HOUR[1:2])[NOON + 1]["up_price"] == expected[1]


def test_directly_activated_mfrr_sets_the_price_of_its_direction(m):
    m.bid(m.a, 15, 400)
    m.bid(m.a, 15, 7, direction="down")
    m.now = at("2025-06-17 13:00")
    m.signal("2025-06-17 12:00", [-5, 5])
    assert not m.upload(m.tso, "dutch-prices", "start,mfrr_up_price", "2025-06-17 12:00,0")
    assert not m.upload(m.tso, "dutch-prices", "start,day_ahead_price,mfrr_up_price", "2025-06-17 12:00,80,")
    assert (prices(), prices("down")) == ([0], [7])


def test_energy_is_reported_for_five_minutes_that_are_over_at_a_point_of_the_pool(m):
    assert not m.upload(m.a, "dutch-pool", POOL, f"{POINT},2025-06-17,{make.party('BRP').enterprise_number}")
    m.now = at("2025-06-17 12:05") - SECOND
    rows = ["17 12:00,1,0", "17 11:51,1,0", "16 23:55,1,0", "17 11:00,-1,0"]
    found = m.upload(m.a, "dutch-energy", ENERGY, *(f"{POINT},2025-06-{row}" for row in rows))
    assert sorted(found) == [(2, "start"), (3, "start"), (4, "ean"), (5, "up_kwh")]
    m.now += SECOND
    assert not m.upload(m.a, "dutch-energy", ENERGY, f"{POINT},2025-06-{rows[0]}")
    assert m.upload(m.b, "dutch-energy", ENERGY, f"{POINT},2025-06-{rows[0]}") == [(2, "ean")]
    assert m.upload(m.a, "dutch-pool", POOL, f"{POINT},2025-06-17,") == [(2, "first_day")]
    assert not m.upload(m.a, "dutch-pool", POOL, f"{POINT},2025-06-18,")


def test_a_day_is_confirmed_once_it_is_over_and_only_with_something_new(m):
    m.won()
    m.now = at("2025-06-18 00:00") - SECOND
    with pytest.raises(Refused, match="not over"):
        confirm_day(**m.by(m.tso), day=TUESDAY)
    m.now += SECOND
    confirm_day(**m.by(m.tso), day=TUESDAY)
    with pytest.raises(Refused, match="nothing new"):
        confirm_day(**m.by(m.tso), day=TUESDAY)
    assert Confirmation.objects.get().capacity_cents == 120_000


@pytest.mark.parametrize(
    "starts",
    [
        ("2025-03-30T01:45+01:00", "2025-03-30T03:00+02:00", "2025-03-30T23:45+02:00"),
        ("2025-10-26T02:00+02:00", "2025-10-26T02:00+01:00", "2025-10-26T23:45+01:00"),
    ],
)
def test_on_a_clock_change_day_energy_is_paid_and_adjusted_in_its_own_quarter(m, starts):
    day, quarters = date.fromisoformat(starts[0][:10]), [quarter_of(at(start)) for start in starts]
    m.now = at(f"{day} 00:00")
    for price, quarter in enumerate(quarters, 1):
        m.bid(m.a, 15, 100 * price, range(quarter, quarter + 1), ramp=100)
    m.now = at("2025-11-01 12:00")
    signal = [f"{start_of(quarter).isoformat()},-1" for quarter in quarters]
    assert not m.upload(m.tso, "dutch-signal", "time,imbalance_mw", *signal)
    assert not m.upload(m.a, "dutch-pool", POOL, f"{POINT},{day},{make.party('BRP').enterprise_number}")
    assert not m.upload(m.a, "dutch-energy", ENERGY, *(f"{POINT},{start},1," for start in starts))
    confirm_day(**m.by(m.tso), day=day)
    lines = Confirmation.objects.get().lines
    assert [(line["start"], line["amount_cents"]) for line in lines] == list(zip(quarters, (10, 20, 30), strict=True))
    assert sorted(Adjustment.objects.values_list("quarter", "energy_wh")) == [(quarter, 1000) for quarter in quarters]
