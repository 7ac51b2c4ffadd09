"""Simulation tests, control and bars, on volumes that a real run has settled."""

from datetime import date, timedelta

import pytest

from balancing.ladder import calling, control
from balancing.ladder.models import Bar, Call, SimulationTest
from foundation.calendar import format_quarter
from foundation.problems import Refused
from settlement.activations.changing import correct_activation, withdraw_activation
from tests.balancing.ladder.conftest import Ladder, quarter, setting_up, watts
from tests.support.market import FSP, TSO, Market
from tests.support.months import heard
from tests.support.notices import at, notify
from tests.support.revisions import addition, calculated, publish, remeter

pytestmark = pytest.mark.django_db
LATER = date(2025, 9, 1)


class Metered(Ladder):
    """With one supplied point of 10 MW."""

    def __init__(self, *, tested=True):
        market = Market()
        self.ean, self.meters = market.point(), addition()
        market.load()
        self.admit(tested=tested)

    def report(self, call, *mws, late=0):
        """Both notices, and meter values by which it delivered these volumes."""
        made = call.activation
        notify(self.fsp, made, "first", {self.ean: 2000}, made.requested_at + timedelta(minutes=1))
        notify(self.fsp, made, "final", {self.ean: 2000}, made.end + timedelta(minutes=3, seconds=late))
        self.meters.moves(self.ean, format_quarter(call.first_quarter), 9000, *(9000 - watts(mw) // 1000 for mw in mws))
        return call

    def deliver(self, day, *mws):
        """When 2 MW is ordered."""
        start = f"2025-{day} 15:00"
        self.bid(day, prices=[80] * len(mws), start=start, points=[self.ean], longest=4)
        [call] = self.activate(2, start)
        for _more in mws[1:]:
            call = self.prolong(call, start)
        return self.report(call, *mws)

    def open_test(self, start="00:00", end="2025-06-18 00:00", now="2025-06-16 09:00"):
        window = {"start": quarter(start), "end": quarter(end)}
        return control.open_test(actor=self.tso, fsp=self.fsp.party, now=at(now), **window)

    def activate_test(self, test, mw=2):
        calling.activate_test(actor=self.tso, test=test, start=quarter("15:00"), volume_w=watts(mw), now=at("14:50"))
        return Call.objects.get()


def breaches():
    return list(Call.objects.order_by("first_quarter").values_list("breach", flat=True))


def verdict(day=LATER):
    control.control_activations(day)
    return SimulationTest.objects.latest("pk").state


@pytest.mark.parametrize(
    ("start", "too_soon", "soonest", "latest", "too_late"),
    [
        ("2025-06-17 12:00", "06-18 11:45", "06-18 12:00", "06-19 12:00", "06-19 12:15"),
        ("2025-03-29 12:00", "03-30 12:45", "03-30 13:00", "03-31 13:00", "03-31 13:15"),
        ("2025-10-25 12:00", "10-26 10:45", "10-26 11:00", "10-27 11:00", "10-27 11:15"),
    ],
)
def test_a_tests_window_lasts_24_to_48_elapsed_hours(start, too_soon, soonest, latest, too_late):
    m = Metered(tested=False)
    for end in (too_soon, too_late):
        with pytest.raises(Refused, match="24 to 48 hours"):
            m.open_test(start, f"2025-{end}", start)
    with pytest.raises(Refused, match="in the past"):
        m.open_test(start, f"2025-{soonest}", f"{start}:01")
    first = m.open_test(start, f"2025-{soonest}", start)
    with pytest.raises(Refused, match="one under way"):
        m.open_test(start, f"2025-{latest}", start)
    control.revoke_test(actor=m.tso, test=first, reason="Too short", now=at(start))
    assert m.open_test(start, f"2025-{latest}", start).state == "open"


def test_an_fsp_bids_only_for_its_test_until_it_passes_and_that_is_not_paid():
    m = Metered(tested=False)
    own = {"points": [m.ean]}
    with pytest.raises(Refused, match="passed a simulation test"):
        m.bid(**own)
    test = m.open_test("15:00", "2025-06-18 15:00")
    for start in ("14:45", "2025-06-18 15:00"):
        with pytest.raises(Refused, match="within its window"):
            m.bid(start=start, **own)
    m.bid("Last", start="2025-06-18 14:45", **own)
    m.bid(prices=[80] * 20, longest=4, **own)
    with pytest.raises(Refused, match="No bid can be activated"):
        m.activate(2)
    for mw in (0.9, 2.1):
        with pytest.raises(Refused, match=r"Give 1\.0"):
            m.activate_test(test, mw)

    call = m.activate_test(test, 1)
    for more in (lambda: m.activate_test(test), lambda: m.prolong(call, "15:05")):
        with pytest.raises(Refused, match="has one activation"):
            more()
    m.report(call, 1)
    assert (call.activation.simulation, call.payment_cents, verdict()) == (True, 0, "open")

    m.meters.load()
    calculated()
    assert verdict() == "passed"
    assert heard("FSP", FSP)[-1].endswith("Passed")
    assert m.bid("Real", start="2025-06-20 15:00", **own).test is None
    m.bid(prices=[80] * 19, longest=4, now="17:00", **own)
    assert Call.objects.get().payment_cents == 0


@pytest.mark.parametrize(("mw", "late", "state"), [(0.5, 0, "passed"), (0.499, 0, "failed"), (2, 1, "failed")])
def test_a_test_fails_on_too_little_or_a_late_notice(mw, late, state):
    m = Metered(tested=False)
    test = m.open_test()
    m.bid(points=[m.ean])
    m.report(m.activate_test(test), mw, late=late)
    m.meters.load()
    calculated()
    assert verdict() == state


def test_a_test_fails_on_a_late_acknowledgement():
    m = Metered(tested=False)
    test = m.open_test()
    m.bid(points=[m.ean])
    m.activate_test(test)
    assert [control.checks_of(test, at(now))["on_time"] for now in ("14:53", "14:53:01")] == [None, False]
    assert verdict() == "failed"


def test_a_test_without_an_activation_fails_when_its_window_ends():
    Metered(tested=False).open_test()
    assert [verdict(date(2025, 6, day)) for day in (16, 17)] == ["open", "failed"]


def test_a_test_waits_for_meter_values():
    m = Metered(tested=False)
    test = m.open_test()
    m.bid(points=[m.ean])
    m.report(m.activate_test(test), 2)
    calculated()
    assert (verdict(), breaches()) == ("open", [None])


def test_control_is_on_the_volume_before_scaling_and_milder_in_the_first_quarter():
    m = Metered()
    for day, mws in enumerate([[2.5], [2.501], [0.5, 1.5], [0.499, 2], [2, 1.499]], 10):
        m.deliver(f"06-{day}", *mws)
    m.meters.load()
    calculated()
    assert control.control_activations(LATER) == 5
    assert breaches() == [False, True, False, True, True]
    [line] = control.control_lines(Call.objects.get(bid__reference="06-11"))
    assert [line[name] for name in ("least_w", "most_w", "volume_w")] == [watts(0.5), watts(2.5), watts(2.501)]
    assert (control.control_activations(LATER), Bar.objects.count()) == (0, 0)

    remeter(m.ean, "2025-06-11 15:00", 7000)
    calculated()
    control.control_activations(LATER)
    assert breaches() == [False, False, False, True, True]


@pytest.mark.parametrize(("third", "bars"), [("07-01", 1), ("07-02", 0)])
def test_three_published_breaches_within_30_days_bar_for_30_days(third, bars):
    m = Metered()
    for day in ("06-02", "06-20", third):
        m.deliver(day, 0)
    m.meters.load()
    publish(calculated())
    july = calculated("2025-07")
    control.control_activations(LATER)
    assert (breaches(), Bar.objects.count()) == ([True] * 3, 0)

    publish(july)
    assert [control.control_activations(LATER) for _again in range(2)] == [bars, 0]
    assert list(Bar.objects.values_list("first_day", "last_day")) == [(LATER, date(2025, 9, 30))] * bars
    assert sum("barred from the ladder" in title for title in heard("FSP", FSP)) == bars


@pytest.mark.parametrize(("first", "may_end"), [(date(2024, 9, 2), True), (date(2024, 9, 1), False)])
def test_after_three_bars_in_a_year_the_frp_may_end_the_contract(first, may_end):
    m = Metered()
    with setting_up():
        for day in (first, date(2025, 2, 1)):
            Bar.objects.create(fsp=m.fsp.party, first_day=day, last_day=day + timedelta(29), may_end_contract=False)
    for day in ("06-02", "06-03", "06-04"):
        m.deliver(day, 0)
    m.meters.load()
    publish(calculated())
    control.control_activations(LATER)
    assert Bar.objects.get(first_day=LATER).may_end_contract is may_end
    assert any("three bars in a year" in title for title in heard("FRP", TSO)) is may_end


def test_a_withdrawn_activation_is_no_strike_and_a_corrected_one_is_followed():
    m = Metered()
    wrong, corrected, _standing = (m.deliver(day, 0) for day in ("06-29", "06-30", "07-01"))
    m.meters.load()
    publish(calculated())
    control.control_activations(LATER)
    why = {"actor": m.tso, "reason": "A slip", "now": at("2025-08-01 12:00")}
    withdraw_activation(activation=wrong.activation, **why)
    publish(calculated("2025-07"))
    control.control_activations(LATER)
    assert not Bar.objects.exists()

    old = corrected.activation
    times = {"requested_at": old.requested_at, "start": old.start, "end": old.end}
    new = correct_activation(activation=old, kind=old.kind, ordered_w=[watts(1)], **times, **why)
    control.control_activations(LATER)
    call = control.with_answer(Call.objects).get(pk=corrected.pk)
    assert (call.activation, call.breach, call.payment_cents) == (new, None, 2000)
    assert control.is_answered_in_time(call)
