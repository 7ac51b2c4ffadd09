"""What a notice may hold, what the grid operator sees of it, and what stays once a month is published."""

from datetime import date

import pytest

from foundation.problems import Refused
from onboarding.services.limits.limiting import limit_point
from registry.access import COMMAND_LINE
from registry.models import DeliveryPoint, Service
from registry.notifications.models import Notification
from settlement.activations.changing import correct_activation, withdraw_activation
from settlement.activations.recording import record_activation
from settlement.models import Activation, ExcludedDay, Notice
from settlement.notices.digest import tell_grid_operators
from settlement.notices.models import Breach
from settlement.runs.operations import confirm_run, publish_run
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import DSO, FSP, NOW, OTHER_DSO, RIVAL, TSO, Market, outcome_of, settle
from tests.support.notices import acting, at, notify, order
from tests.support.portal import client_for, rows, texts
from tests.support.zones import Grid

pytestmark = pytest.mark.django_db


def problems(*arguments):
    with pytest.raises(Refused) as refusal:
        notify(acting("FSP", FSP), *arguments)
    return [(problem.row, problem.message) for problem in refusal.value.problems]


def test_a_point_outside_the_pool_or_in_a_forbidden_overlap_is_refused():
    market = Market()
    own, rivals = market.point(), market.point(fsp=RIVAL)
    market.load()
    first, same_kind = (order("15:00", "15:30", [5], "14:50") for _time in range(2))
    flex, downward = (order("15:15", "15:30", [kw], "14:50", kind="mfrr-flex") for kw in (5, -5))
    [(row, words), other] = problems(first, "first", {own: 1, rivals: 1, make.ean(999): 1}, "15:00")
    assert (row, "not in the FSP's mFRR pool" in words, other) == (2, True, (3, words))
    assert not Notice.objects.exists()
    assert not first.deadlines.exclude(met_at=None).exists()

    fsp = acting("FSP", FSP)
    assert [notify(fsp, first, "first", {own: 1}, "15:00").is_new for _time in range(2)] == [True, False]
    for clashing in (same_kind, downward):
        assert f"{own} is in both" in problems(clashing, "first", {own: 1}, "15:01")[0][1]
    notify(fsp, flex, "first", {own: 1}, "15:01")
    notify(fsp, same_kind, "final", {own: 1}, "15:30")
    assert f"{own} is in both" in problems(first, "final", {own: 1}, "15:31")[0][1]
    notify(fsp, first, "final", {own: 0}, "15:31")
    with pytest.raises(Refused, match="A later notice"):
        notify(fsp, first, "first", {own: 1}, "15:32")
    with pytest.raises(Refused, match="no activation"):
        notify(acting("FSP", RIVAL), flex, "final", {rivals: 1}, "15:32")


def test_an_fsp_cannot_find_a_rivals_activations_by_trying_their_ids():
    market = Market()
    market.point(product="DA/ID")
    market.point(fsp=RIVAL)
    market.load()
    assert order("15:00", "15:30", [5], "14:50", fsp=RIVAL).reference == f"{RIVAL}-250617-1"

    def refusal(reference):
        with pytest.raises(Refused) as refused:
            order("15:00", "15:30", [], "14:50", kind="daid", reference=reference)
        return refused.value.field, refused.value.message

    assert len({refusal(f"{RIVAL}-{rest}") for rest in ("250617-1", "250617-2", "250618-1", "250617-1-c-1")}) == 1
    for own in (f"{FSP}-250617-7", f"{RIVAL}-trade"):
        assert order("15:00", "15:30", [], "14:50", kind="daid", reference=own).reference == own
    assert order("16:00", "16:30", [5], "14:50", fsp=RIVAL, reference=f"{RIVAL}-250617-9")


def test_a_breach_is_kept_and_each_grid_operator_sees_only_its_own_points():
    market = Market()
    at_most, above, limited = (market.point(up=100, down=50) for _point in range(3))
    far = market.point(head={"dso": OTHER_DSO})
    near, wide = (market.add("groups", ean=make.ean(n), name="G", fsp=FSP, product="mFRR")["ean"] for n in (901, 902))
    members = [
        market.point(up=5, group=group, head={"voltage": "LV", "dso": dso})
        for group, dso in ((near, DSO), (near, DSO), (wide, DSO), (wide, OTHER_DSO))
    ]
    market.load()
    Service.objects.filter(delivery_point__ean=above).update(qualified_down_w=40_000)
    dso = acting("DSO", DSO)
    for ean, watts in ((limited, 20_000), (members[0], 1000)):
        limit = {"delivery_point": DeliveryPoint.objects.get(ean=ean), "start": at("15:15"), "end": at("15:30")}
        limit_point(actor=dso, **limit, up_w=watts, reason="Works", now=at("12:00"))
    activation = order("15:00", "15:30", [500], "14:50")
    lines = [(at_most, 100), (above, -40.001), (limited, 90, "15:00", "15:15"), (limited, 21, "15:15")]
    notice = notify(acting("FSP", FSP), activation, "first", [*lines, (far, 7), (near, 7), (wide, 10)], "15:00").notice

    def seen_by(number):
        found = api_for("DSO", acting("DSO", number).party).get(f"/api/v1/activation-notices/{notice.pk}/lines/")
        return [(line["ean"], line["notified_kw"], line["allowed_kw"]) for line in found.json()["results"]]

    assert seen_by(DSO) == [
        (at_most, "100.000", None),
        (above, "-40.001", "40.000"),
        (limited, "90.000", None),
        (limited, "21.000", "20.000"),
        (near, "7.000", "6.000"),
        (wide, None, None),
    ]
    assert seen_by(OTHER_DSO) == [(far, "7.000", None), (wide, None, None)]
    page = client_for(make.member("DSO", dso.party)).get(f"/activations/{activation.pk}/?lines-breach=above")
    assert (len(rows(page, "lines")), "3 points or groups are above" in page.text) == (3, True)

    assert [tell_grid_operators(date(2025, 6, day)) for day in (17, 18, 18)] == [0, 2, 0]
    assert Notification.objects.get(party=dso.party, path="/activations/").text.endswith(
        "6 points of yours, 3 above the allowed power"
    )


def test_a_red_zone_makes_a_breach_only_inside_its_time_windows():
    grid = Grid()
    grid.study(0, date(2026, 3, 2), hours=[18])
    grid.ask(head := grid.head(), 500, date(2026, 6, 1))
    grid.serve(head, 500, since=date(2026, 6, 1))
    times = {"start": at("2026-06-10 17:45"), "end": at("2026-06-10 18:15"), "now": at("2026-06-10 17:30")}
    frp = make.actor("FRP", grid.frp)
    activation = record_activation(actor=frp, fsp=grid.fsp, kind="mfrr-free", ordered_w=[500_000], **times)
    lines = [(head.ean, 500, "2026-06-10 17:45", "2026-06-10 18:00"), (head.ean, 1, "2026-06-10 18:00")]
    notify(make.actor("FSP", grid.fsp), activation, "first", lines, times["start"])
    assert list(Breach.objects.values_list("first_quarter", "allowed_w")) == [(activation.quarters[1], 0)]


def test_a_published_run_stays_as_it_is_through_a_late_notice_a_correction_and_a_withdrawal():
    market = Market()
    first, second = market.point(), market.point(head={"dso": OTHER_DSO})
    for point in (first, second):
        market.moves(point, "2025-06-17 15:00", 50, 40, 40)
    market.activate("2025-06-17 15:00", [8, 8], [first])
    published, tso = market.settle(), acting("TSO", TSO)
    confirm_run(actor=tso, run=published.run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=published.run, now=NOW)
    old, dso = Activation.objects.get(), client_for(make.member("DSO", acting("DSO", DSO).party))
    shown = rows(dso.get(f"/activations/{old.pk}/"), "quarters")

    notify(acting("FSP", FSP), old, "final", {second: 8}, NOW)
    assert Notification.objects.filter(role="operator", path__contains="month=2025-06").count() == 1
    terms = {"kind": old.kind, "requested_at": old.requested_at, "start": old.start, "end": at("15:15")}
    new = correct_activation(actor=tso, activation=old, **terms, ordered_w=[6000], reason="Typing error", now=NOW)
    assert (new.replaces, new.reference, old.ordered_w, bool(old.withdrawn_at)) == (old, "A1-c-1", [8000] * 2, True)
    again = settle(reason="Corrected")
    assert [(row["activation"], row["delivery_point"], row["delivered_kw"]) for row in again.volumes] == [
        ("A1-c-1", second, "6.000")
    ]
    withdraw_activation(actor=tso, activation=new, reason="Never ordered", now=NOW)
    assert settle(reason="Withdrawn").volumes == []
    assert outcome_of(published.run).volumes == published.volumes
    page = dso.get(f"/activations/{old.pk}/")
    assert (len(shown), rows(page, "quarters")) == (2, shown)
    assert "Loaded, and so on time" in texts(page, "//main")[0]


def test_an_fsp_sees_the_excluded_days_up_to_the_end_of_its_service_without_their_reason():
    market = Market()
    point = market.point(first_day="2025-06-01", last_day="2025-06-30")
    for day in ("2025-05-31", "2025-06-30", "2025-07-01"):
        market.add("excluded_days", delivery_point=point, day=day, reason="Strike")
    market.load()
    fsp = acting("FSP", FSP)
    seen = ExcludedDay.visible_to(fsp).order_by("day")
    assert [(one.day.day, one.reason_for(fsp)) for one in seen] == [(31, ""), (30, "")]
    assert not ExcludedDay.visible_to(acting("FSP", RIVAL)).exists()
