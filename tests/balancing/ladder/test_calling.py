from datetime import date

import pytest

from balancing.ladder import calling, control
from balancing.ladder.models import Bar, Call, SimulationTest
from foundation.problems import Refused
from registry.models import Agreement, Service
from settlement.activations.changing import stop_activation, withdraw_activation
from settlement.activations.queries import lines_of
from settlement.notices.models import Sanction
from tests.balancing.ladder.conftest import setting_up, watts
from tests.support import factories as make
from tests.support.market import FSP
from tests.support.months import heard
from tests.support.notices import at, notify


def taken(calls):
    return [(call.bid.reference, call.ordered_w[0] / 1e6, call.payment_cents) for call in calls]


def test_up_goes_to_the_cheapest_first_and_the_last_in_part(ladder):
    for name, price, by in (("Dear", 200, None), ("Older", 90, ladder.rival), ("Newer", 90, None), ("Cheap", 40, None)):
        ladder.bid(name, 2, [price], by=by)
    calls = ladder.activate(4.5)
    assert taken(calls) == [("Cheap", 2, 2000), ("Older", 2, 4500), ("Newer", 0.5, 1125)]

    made = calls[0].activation
    assert (made.kind, made.fsp, made.simulation) == ("mfrr-free", ladder.fsp.party, False)
    assert (made.requested_at, made.start, made.end) == (at("14:50"), at("15:00"), at("15:15"))
    assert lines_of(made.notices.get().pk).ean.tolist() == [int(calls[0].bid.points[0])]
    assert "Acknowledge the activation of bid Cheap" in heard("FSP", FSP)

    assert taken(ladder.activate(9)) == [("Dear", 2, 10_000)]
    with pytest.raises(Refused, match="No bid can be activated"):
        ladder.activate(1)


def test_down_goes_to_who_pays_most(ladder):
    ladder.bid("Up")
    for name, price in (("Asks", -20), ("Pays", 30)):
        ladder.bid(name, 2, [price], direction="down")
    assert taken(ladder.activate(3, direction="down")) == [("Pays", -2, -1500), ("Asks", -1, 500)]


@pytest.mark.parametrize(
    ("start", "early", "firm", "late"),
    [
        ("15:00", "14:14:59", "14:15", "15:00:01"),
        ("2025-03-30 03:00", "2025-03-30 01:14:59", "2025-03-30 01:15", "2025-03-30 03:00:01"),
        ("2025-10-26 02:00+01:00", "2025-10-26 02:14:59+02:00", "2025-10-26 02:15+02:00", "2025-10-26 02:00:01+01:00"),
    ],
)
def test_a_quarter_is_activated_from_when_it_is_firm_until_it_begins(ladder, start, early, firm, late):
    for name in "AB":
        ladder.bid(name, start=start)
    for now in (early, late):
        with pytest.raises(Refused, match="until it begins"):
            ladder.activate(2, start, now=now)
    assert [ladder.activate(2, start, now=now)[0].activation.start for now in (firm, start)] == [at(start)] * 2


def test_a_volume_is_asked_in_tenths(ladder):
    ladder.bid()
    for mw in (0, 0.15):
        with pytest.raises(Refused, match="in steps of"):
            ladder.activate(mw)
    assert taken(ladder.activate(0.1)) == [("A", 0.1, 200)]


def test_a_point_of_25_mw_in_a_congestion_zone_of_that_day_is_passed_over(ladder):
    def zone(day, *points):
        calling.set_congestion_zone(
            actor=ladder.tso, day=date(2025, 6, day), name="Port", head_points=list(points), now=at("12:00")
        )

    large, smaller, outside = ladder.point(25), ladder.point(24.999999), ladder.point(25)
    for name, points in (("Large", [large, ladder.point()]), ("Smaller", [smaller]), ("Outside", [outside])):
        ladder.bid(name, points=points)
    zone(17, large, smaller)
    zone(18, outside)
    assert ladder.passed_over() == {"Large": "A point of 25 MW or more lies in a congestion zone"}
    assert [call.bid.reference for call in ladder.activate(6)] == ["Smaller", "Outside"]
    zone(17)
    assert [call.bid.reference for call in ladder.activate(6)] == ["Large"]
    with pytest.raises(Refused, match="not a head point"):
        zone(17, make.ean(5))


def _suspend(fsp, since, until):
    Sanction.objects.create(fsp=fsp, found_at=at(since), suspended_from=at(since), suspended_until=at(until))


_ENDED = make.period(date(2025, 1, 1), date(2025, 6, 16))
_BAR = {"first_day": "2025-06-17", "last_day": "2025-07-16", "may_end_contract": False}


@pytest.mark.parametrize(
    ("happen", "why"),
    [
        (lambda fsp: Bar.objects.create(fsp=fsp, **_BAR), "barred"),
        (lambda fsp: SimulationTest.objects.filter(fsp=fsp).update(state="revoked"), "barred"),
        (lambda fsp: _suspend(fsp, "14:00", "16:00"), "suspended"),
        (lambda fsp: _suspend(fsp, "14:00", "14:55"), "suspended"),
        (lambda fsp: Agreement.objects.filter(fsp=fsp).update(period=_ENDED), "no contract"),
        (lambda fsp: Service.objects.filter(fsp=fsp).update(qualified_up_w=watts(2) - 1), "no longer allow"),
        (lambda fsp: Service.objects.filter(fsp=fsp).update(period=_ENDED), "no longer allow"),
    ],
)
def test_a_bid_that_lost_its_ground_does_not_hold_up_the_next(ladder, happen, why):
    ladder.bid("Cheap", prices=[10])
    ladder.bid("Next", by=ladder.rival)
    with setting_up():
        happen(ladder.fsp.party)
    assert why in ladder.passed_over()["Cheap"]
    assert taken(ladder.activate(4)) == [("Next", 2, 4000)]


def test_a_bid_is_activated_without_a_point_that_left_if_the_rest_can_do_it(ladder):
    stays, leaves = ladder.point(2), ladder.point(2)
    ladder.bid(points=[stays, leaves])
    with setting_up():
        Service.objects.filter(delivery_point__ean=leaves).update(period=_ENDED)
    [call] = ladder.activate(2)
    assert lines_of(call.activation.notices.get().pk).ean.tolist() == [int(stays)]


def test_prolonging_pays_each_quarters_price_up_to_the_longest_duration(ladder):
    ladder.bid(prices=[80, 100, 120, 140], longest=3)
    [call] = ladder.activate(1)
    for mw in (0, 2.1):
        with pytest.raises(Refused, match="in steps of"):
            ladder.prolong(call, "15:05", mw)
    with pytest.raises(Refused, match="until it begins"):
        ladder.prolong(call, "15:15:01")
    call = ladder.prolong(ladder.prolong(call, "15:15", 2), "15:20")

    assert (call.activation.ordered_w, call.activation.end) == ([watts(1), watts(2), watts(2)], at("15:45"))
    assert call.payment_cents == 2000 + 5000 + 6000
    with pytest.raises(Refused, match="no further quarter-hour"):
        ladder.prolong(call, "15:35")


def test_an_activation_is_not_prolonged_past_the_end_of_its_bid(ladder):
    ladder.bid(prices=[30, 30], longest=4, direction="down")
    call = ladder.prolong(*ladder.activate(2, direction="down"), "15:05")
    assert call.ordered_w == [-watts(2)] * 2
    with pytest.raises(Refused, match="no further quarter-hour"):
        ladder.prolong(call, "15:20")


def test_two_activations_of_a_bid_never_touch(ladder):
    ladder.bid(prices=[80] * 5, longest=2)
    ladder.activate(2, "15:30", now="14:50")
    for start, now in (("15:15", "14:50"), ("15:45", "15:20")):
        with pytest.raises(Refused, match="No bid can be activated"):
            ladder.activate(2, start, now=now)
    [call] = ladder.activate(2)
    with pytest.raises(Refused, match="before or after"):
        ladder.prolong(call, "15:05")


def test_what_is_stopped_or_withdrawn_is_not_paid(ladder):
    ladder.bid(prices=[80, 100, 120], longest=4)
    call = ladder.prolong(*ladder.activate(2), "14:55")
    stop_activation(actor=ladder.tso, activation=call.activation, end=at("15:15"), now=at("15:01"))
    assert call.payment_cents == 4000
    with pytest.raises(Refused, match="changed outside the ladder"):
        ladder.prolong(call, "15:05")
    withdraw_activation(actor=ladder.tso, activation=call.activation, reason="A slip", now=at("15:06"))
    assert (call.payment_cents, ladder.passed_over()) == (0, {})


@pytest.mark.parametrize("by_notice", [False, True])
@pytest.mark.parametrize(("now", "in_time"), [("14:53", True), ("14:53:01", False)])
def test_the_fsp_acknowledges_within_three_minutes_also_by_its_first_notice(ladder, now, in_time, by_notice):
    bid = ladder.bid()
    [call] = ladder.activate(2)
    assert not control.is_answered_in_time(control.with_answer(Call.objects).get())
    if by_notice:
        notify(ladder.fsp, call.activation, "first", {bid.points[0]: 2000}, now)
    else:
        calling.acknowledge(actor=ladder.fsp, call=call, now=at(now))
        with pytest.raises(Refused, match="already acknowledged"):
            calling.acknowledge(actor=ladder.fsp, call=call, now=at("14:59"))
    assert control.is_answered_in_time(control.with_answer(Call.objects).get()) is in_time
