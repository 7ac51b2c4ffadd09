"""On time, late or missing, and what follows from three of those."""

from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction

from foundation.problems import Refused
from registry.notifications.models import Notification
from settlement.activations.changing import correct_activation, prolong_activation, stop_activation, withdraw_activation
from settlement.models import Notice
from settlement.notices import sanctions
from settlement.notices.models import Deadline, Sanction
from tests.support.market import FSP, RIVAL, TSO, Market
from tests.support.notices import acting, at, notify, order

pytestmark = pytest.mark.django_db
SECOND = timedelta(seconds=1)


@pytest.fixture
def point():
    market = Market()
    market.service(point := market.point(), product="DAID")
    market.point(fsp=RIVAL)
    market.load()
    return point


def states(activation, now):
    owed = activation.deadlines.annotate(state=Deadline.timing(at(now) if isinstance(now, str) else now))
    return list(owed.order_by("due_at").values_list("stage", "state"))


def test_each_deadline_holds_to_the_second_also_when_the_clock_changes(point):
    fsp = acting("FSP", FSP)
    for start, end, *due in [
        ("15:00", "16:00", "14:55", "15:03", "16:03"),
        ("2025-03-30 03:00", "2025-03-30 03:15", "2025-03-30 01:55", "2025-03-30 03:03", "2025-03-30 03:18"),
        (
            "2025-10-26T02:00+01:00",
            "2025-10-26T02:15+01:00",
            *(f"2025-10-26T{t}Z" for t in ("00:55", "01:03", "01:18")),
        ),
    ]:
        for delay, waiting, sent in ((0 * SECOND, "awaited", "on-time"), (SECOND, "missing", "late")):
            with transaction.atomic():
                activation = order(start, end, [], due[0], kind="daid")
                for place, stage in enumerate(("advance", "first", "final")):
                    now = at(due[place]) + delay
                    assert states(activation, now)[place] == (stage, waiting)
                    notify(fsp, activation, stage, {point: 5}, now)
                    assert states(activation, now)[place] == (stage, sent)
                transaction.set_rollback(True)


def test_it_shows_when_the_fsp_was_told_late_and_a_deadline_already_past_does_not_count(point):
    in_time, late = (order("15:00", "15:15", [5], now) for now in ("14:57:00", "14:57:01"))
    assert [one.deadlines.get(stage="first").told_late for one in (in_time, late)] == [False, True]
    afterwards = order("15:00", "15:15", [5], "15:04", requested_at=at("14:50"))
    assert states(afterwards, "16:00") == [("first", "excused"), ("final", "missing")]
    told = Notification.objects.filter(role="FSP").earliest("pk")
    assert (told.title, "15:03" in told.text) == (f"Activation {in_time} is ordered", True)


def test_prolonging_and_stopping_repeat_the_notices(point):
    fsp, activation = acting("FSP", FSP), order("15:00", "15:30", [5, 6], "14:50")
    change = {"actor": acting("TSO", TSO), "activation": activation}
    notify(fsp, activation, "first", {point: 5}, "15:01")
    with pytest.raises(Refused, match="once the activation has ended"):
        notify(fsp, activation, "final", {point: 5}, "15:29:59")
    with pytest.raises(Refused, match="is over"):
        prolong_activation(**change, end=at("16:30"), now=at("15:30:01"))
    with pytest.raises(PermissionDenied):
        prolong_activation(actor=fsp, activation=activation, end=at("16:30"), now=at("15:20"))
    prolong_activation(**change, end=at("16:30"), now=at("15:20"))
    assert states(activation, "15:34") == [("first", "on-time"), ("first", "missing"), ("final", "awaited")]
    notify(fsp, activation, "first", {point: 6}, "15:33")
    with pytest.raises(Refused, match="in the past"):
        stop_activation(**change, end=at("15:45"), now=at("15:45:01"))
    stop_activation(**change, end=at("16:00"), now=at("15:50"))
    assert activation.ordered_w == [5000, 6000, 6000, 6000]
    assert states(activation, "16:03:01") == [("first", "on-time"), ("first", "on-time"), ("final", "missing")]
    assert Notification.objects.filter(role="FSP").count() == 3


def miss_the_first_notice(point, day):
    activation = order(f"{day} 15:00", f"{day} 15:15", [5], f"{day} 14:50")
    notify(acting("FSP", FSP), activation, "final", {point: 5}, f"{day} 15:16")
    return activation


def test_three_within_thirty_days_put_the_fsp_out_of_one_auction(point):
    tso, fsp = acting("TSO", TSO), acting("FSP", FSP).party.pk
    for day in ("2025-06-01", "2025-06-02", "2025-07-01"):
        miss_the_first_notice(point, day)
    assert not Sanction.objects.exists()
    third = order("2025-07-01 18:00", "2025-07-01 18:15", [5], "2025-07-01 17:50")
    assert sanctions.review_strikes(at("2025-07-01 18:03")) == 0
    assert [sanctions.review_strikes_on(date(2025, 7, 1)) for _time in range(2)] == [1, 0]
    assert sanctions.out_of_auction("27", closes_at=at("2025-07-01 12:00")) == set()
    assert sanctions.out_of_auction("28", closes_at=at("2025-07-03 12:00")) == {fsp}
    assert Notification.objects.filter(path__startswith="/sanctions/").count() == 2

    withdraw_activation(actor=tso, activation=third, reason="Never ordered", now=at("2025-07-02 09:00"))
    assert sanctions.out_of_auction("28", closes_at=at("2025-07-03 12:00")) == set()
    miss_the_first_notice(point, "2025-07-02")
    miss_the_first_notice(point, "2025-07-03")
    sanctions.sit_out(actor=tso, sanction=sanctions.unserved().get(), auction="28")
    assert [sanctions.out_of_auction(name, closes_at=at("2025-07-20 12:00")) for name in ("28", "29")] == [{fsp}, set()]


def test_suspended_free_bids_cannot_be_activated_for_five_calendar_days(point):
    for day in (20, 21, 22):
        miss_the_first_notice(point, f"2025-10-{day}")
    suspend = {"actor": acting("TSO", TSO), "sanction": Sanction.objects.get()}
    assert [bool(sanctions.why_not_suspend(suspend["sanction"], at(f"2025-11-{day} 12:00"))) for day in (21, 22)] == [
        False,
        True,
    ]
    sanctions.suspend_free_bids(**suspend, now=at("2025-10-23 10:00"))
    with pytest.raises(Refused, match="already"):
        sanctions.suspend_free_bids(**suspend, now=at("2025-10-24 10:00"))
    times = ("2025-10-28 10:15", "2025-10-28 10:30", [5])
    with pytest.raises(Refused, match="suspended until"):
        order(*times, "2025-10-28 09:59:59")
    order(*times, "2025-10-28 10:00")
    order(*times, "2025-10-28 09:00", fsp=RIVAL)
    standard = order(*times, "2025-10-28 09:00", kind="mfrr-standard")
    terms = {name: getattr(standard, name) for name in ("requested_at", "start", "end", "ordered_w")}
    with pytest.raises(Refused, match="suspended until"):
        correct_activation(
            actor=suspend["actor"], activation=standard, kind="mfrr-free", reason="Kind", now=standard.start, **terms
        )
    sanctions.lift_sanction(**suspend, reason="Our link was down", now=at("2025-10-28 09:30"))
    assert order(*times, "2025-10-28 09:30").pk


def test_an_fsp_cannot_withdraw_or_correct_its_own_lateness_away(point):
    daid = order("15:00", "16:00", [], "15:00", kind="daid")
    own = {"actor": acting("FSP", FSP), "activation": daid, "reason": "Slip", "now": at("15:01")}
    correct_activation(**own, kind="daid", requested_at=at("15:00"), start=at("15:00"), end=at("15:30"))
    withdraw_activation(**own)
    assert states(daid, "17:00") == [("advance", "missing"), ("first", "excused"), ("final", "excused")]


def test_loaded_notices_count_as_on_time(point):
    live = order("15:00", "15:15", [5], "14:50", reference="Live")
    later = Market()
    later.add("notices", activation="Live", ean=point, notified_kw=5)
    for day in (1, 2, 3):
        later.activate(f"2025-06-0{day} 15:00", 5, [point])
    later.load()
    assert states(live, "2030-01-01 00:00") == [("first", "on-time"), ("final", "on-time")]
    assert (sanctions.review_strikes(at("2030-01-01 00:00")), Notice.objects.filter(loaded=True).count()) == (0, 4)
