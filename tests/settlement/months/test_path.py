"""A month from its end to its publication, as each role sees it."""

from datetime import date

import pytest
from django.db import transaction
from django.urls import reverse

from foundation.calendar import DAY, Month
from foundation.problems import Refused
from registry.access import COMMAND_LINE
from registry.audit.timeline import timeline
from registry.notifications.models import Notification
from settlement.files import publishing
from settlement.models import Run
from settlement.months.reminders import remind_of_publication
from settlement.months.standing import active_months, standing_of
from settlement.runs import steps
from settlement.runs.freshness import changed_since
from settlement.runs.operations import confirm_run, object_to_run, publish_run, start_run
from settlement.runs.reports import remarks
from settlement.runs.telling import month_path
from tests.support.market import DSO, FSP, NOW, OTHER_DSO, OTHER_SUPPLIER, SUPPLIER, TSO, Market, settle
from tests.support.months import acting, api, as_, heard
from tests.support.portal import rows, texts

pytestmark = pytest.mark.django_db

JUNE, START = Month(2025, 6), "2025-06-17T15:00"


@pytest.fixture
def market():
    market = Market()
    market.first = market.point()
    market.second = market.point(head={"dso": OTHER_DSO}, supplier=OTHER_SUPPLIER)
    market.moves(market.first, START, 5000, 1000)
    market.moves(market.second, START, 9000, 1000)
    market.activate(START, 20000, [market.first, market.second])
    return market


def marks(client):
    return {step["name"]: step["state"] for step in client.get("/api/v1/months/2025-06/").data["steps"]}


def test_a_month_passes_from_hand_to_hand_and_each_role_sees_its_own_steps(market):
    market.activate("2025-06-20T15:00", 5, [], activation="Unanswered")
    market.load()
    operator, tso, supplier, url = api("operator"), as_("TSO", TSO), api("supplier", SUPPLIER), month_path(JUNE)
    assert url == reverse("month", args=[JUNE])
    assert marks(operator) == {
        "meter_data": "late",
        "notices": "open",
        "exclusions": "done",
        "calculation": "open",
        "confirmation": "later",
        "publication": "late",
    }
    assert list(marks(supplier)) == ["calculation", "confirmation", "publication"]
    assert api("FSP", FSP).get("/api/v1/months/2025-06/").data["without_final_notice"] == ["Unanswered"]
    [owed] = api("DSO", DSO).get("/api/v1/months/2025-06/").data["owed"]
    assert (owed["dso"], owed["due_on"], owed["missing_quarters"]) == (DSO, "2025-07-15", 30 * 96 - 3)

    run = settle().run
    assert heard("TSO", TSO) == ["Totals to confirm: June 2025, run 1"]
    assert "Confirm the totals of June 2025" in texts(tso.get(url), "//main//a")
    page = tso.get(reverse("confirm-run", args=[run.pk]))
    assert [[row[:2] for row in rows(page, role)] for role in ("fsp", "supplier", "brp")] == [
        [["Fsp", "3.000"]],
        [["Other Supplier", "2.000"], ["Supplier", "1.000"]],
        [["Brp A", "3.000"]],
    ]

    tso.post(reverse("confirm-run", args=[run.pk]))
    tso.post(reverse("object-run", args=[run.pk]), {"reason": "Too much at the sawmill"})
    assert heard("operator") == [
        "Confirmed, and ready to publish: June 2025, run 1",
        "The TSO objects to June 2025, run 1",
    ]
    assert texts(tso.get(url), "//main//a[contains(., 'Confirmation')]/@href") == [reverse("run", args=[run.pk])]
    assert "confirm the totals first" in operator.post(f"/api/v1/runs/{run.pk}/publish/").text
    assert operator.get("/api/v1/months/2025-06/").data["your_turn"] == "Look into the objection to June 2025"
    assert "sawmill" in as_("operator").get(url).text

    tso.post(reverse("confirm-run", args=[run.pk]))
    operator.post(f"/api/v1/runs/{run.pk}/publish/")
    assert set(marks(supplier).values()) == {"done"}
    assert (
        run.files.get(receiver__enterprise_number=SUPPLIER, type="TOE02").name
        in as_("supplier", SUPPLIER).get(url).text
    )
    with pytest.raises(Refused, match="not yet published"):
        object_to_run(actor=acting("TSO", TSO), run=run, reason="Late", now=NOW)


def test_a_correction_needs_a_reason_that_only_the_whole_markets_overseers_read(market):
    run = market.settle().run
    confirm_run(actor=acting("TSO", TSO), run=run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    assert "Say why" in api("operator").post("/api/v1/runs/", {"month": "2025-06", "reason": " "}).text
    again = start_run(actor=COMMAND_LINE, month=JUNE, now=NOW, reason="The sawmill's meter")
    steps.calculate_here(again)
    pages = [month_path(JUNE), reverse("run", args=[again.pk])]
    facts = [as_("operator").get(reverse("run", args=[one.pk])).text for one in (run, again)]
    assert ["Due for publication" in text for text in facts] == [True, False]
    for role, number, reads in (("TSO", TSO, True), ("DSO", DSO, False)):
        portal, calls = as_(role, number), api(role, number)
        answers = [*map(portal.get, pages), calls.get("/api/v1/runs/"), *timeline(acting(role, number), again)]
        assert ["sawmill" in answer.text for answer in (*answers[:3], answers[-1])] == [reads] * 4
    states = [api(*who).get("/api/v1/months/").data["results"][0]["state"] for who in (["operator"], ["FSP", FSP])]
    assert states == ["to-confirm", "published"]


def test_a_month_is_not_published_if_its_mail_cannot_be_stored(market, monkeypatch):
    def full(run, *, now):
        raise OSError("The disk is full.")

    run = market.settle().run
    confirm_run(actor=acting("TSO", TSO), run=run, now=NOW)
    monkeypatch.setattr(publishing, "announce", full)
    with pytest.raises(OSError, match="disk"):
        publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    assert Run.objects.get().state == "confirmed"


def test_a_run_is_out_of_date_only_by_what_it_reads(market):
    idle = market.point()
    run = market.settle().run
    market.meter(idle, START, 1)
    market.meter(market.first, "2025-06-18T15:00", 1)
    market.activate("2025-07-01T00:00", 5, [idle])
    market.add("excluded_days", delivery_point=market.first, day="2025-07-01")
    market.load()
    assert changed_since(run) == []

    market.meter(market.first, START, 7)
    market.load()
    assert changed_since(run) == ["meter_data"]
    assert "out of date" in as_("TSO", TSO).get(reverse("confirm-run", args=[run.pk])).text
    assert "out of date" not in as_("DSO", OTHER_DSO).get(month_path(JUNE)).text

    market.add("notices", activation="A1", ean=idle, notified_kw=1)
    market.add("excluded_days", delivery_point=market.first, day="2025-05-30")
    market.add("zero_counts", activation="A1", delivery_point=market.second, reason="Broken")
    market.activate("2025-06-30T23:45", 5, [])
    market.load()
    assert api("operator").get(f"/api/v1/runs/{run.pk}/checks/").data["changed_since"] == [
        "meter_data",
        "activations",
        "notices",
        "excluded_days",
        "zero_counts",
    ]


def test_a_published_run_is_out_of_date_until_its_month_is_calculated_again(market):
    run = market.settle().run
    confirm_run(actor=acting("TSO", TSO), run=run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    operator = as_("operator")
    assert "out of date" not in operator.get(month_path(JUNE)).text

    market.meter(market.first, START, 7)
    market.load()
    assert "out of date" in operator.get(month_path(JUNE)).text
    assert "out of date" not in as_("supplier", SUPPLIER).get(month_path(JUNE)).text

    market.settle()
    for path in (month_path(JUNE), reverse("run", args=[run.pk])):
        assert "out of date" not in operator.get(path).text


def test_reminders_come_once_in_each_span_and_stop_with_publication(market):
    run, due = market.settle().run, date(2025, 8, 31)
    Notification.objects.all().delete()
    with transaction.atomic():
        sent = [remind_of_publication(due + offset * DAY) for offset in (-15, -14, -4, -3, 0, 1, 2)]
        assert sent == [0, 1, 0, 1, 0, 1, 0]
        assert heard("TSO", TSO) == heard("operator")
        assert heard("operator")[1:] == [
            "June 2025 is due for publication by 31 Aug 2025",
            "June 2025 was due for publication on 31 Aug 2025",
        ]
        transaction.set_rollback(True)
    confirm_run(actor=acting("TSO", TSO), run=run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    assert remind_of_publication(due) == 0


def test_a_month_can_be_calculated_from_the_day_after_it_and_a_failure_is_told(market):
    market.activate("2025-06-30T23:45", 5, [])
    market.activate("2025-10-31T23:45", [5, 5], [])
    market.load()
    assert active_months() == {JUNE, Month(2025, 10), Month(2025, 11)}
    assert [standing_of(JUNE, JUNE.last_day + days * DAY).phase for days in (0, 1)] == ["not-ended", "to-calculate"]
    steps.fail(start_run(actor=COMMAND_LINE, month=JUNE, now=NOW).pk, "The disk is full.", now=NOW)
    assert heard("operator") == ["Failed: June 2025, run 1"]


def test_a_run_names_the_points_that_may_not_have_a_transfer_of_energy_and_still_counts_them():
    market = Market()
    heads = [{"mid_meter": "no"}, {"energy_sharing": "yes"}, {}, {"mid_meter": "no", "energy_sharing": "yes"}]
    plain, sharing, _fit, passed = points = [market.point(head=head) for head in heads]
    market.add("pass_through", head_point=passed)
    for point in points:
        market.moves(point, START, 5, 4)
    market.activate(START, 9, points)
    outcome = market.settle()
    assert outcome.delivered() == [1] * 4
    assert list(remarks(outcome.run)) == [
        f"Points settled under CSM or CM without a MID-compliant meter: 1, namely {plain}.",
        f"Points settled under CSM or CM that take part in energy sharing: 1, namely {sharing}.",
    ]
