"""The ways out of a gap, and requests to exclude a day."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from foundation.calendar import DAY
from foundation.problems import Refused
from onboarding.requests.models import Request
from registry.access import COMMAND_LINE
from settlement.models import ExcludedDay, ZeroCount
from settlement.months.exclusions.operations import REACH, ask_exclusion
from settlement.months.gaps.decisions import count_as_zero, exclude_days
from settlement.months.gaps.queries import baseline_days, by_point, missing_quarters
from settlement.runs.operations import confirm_run, publish_run
from settlement.runs.reports import gaps_of
from tests.support import factories as make
from tests.support.market import DSO, FSP, NOW, OTHER_DSO, RIVAL, TSO, Market, settle
from tests.support.months import acting, api, as_, heard
from tests.support.portal import csv_rows, rows, texts

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


@pytest.fixture
def market():
    """Monday the 16th is the first point's highest day."""
    market = Market()
    market.ranked = market.point(baseline="BL02")
    market.flat(market.ranked, "2025-06-05", "2025-06-17", 100)
    market.meter(market.ranked, "2025-06-16T15:00", 500)
    market.meter(market.ranked, START, 40)
    market.far = market.point(head={"dso": OTHER_DSO})
    market.moves(market.far, START, 50, 20)
    market.activate(START, 1000, [market.ranked, market.far])
    return market


def test_the_tso_mends_gaps_from_the_runs_page_and_each_party_hears_of_its_own(market):
    market.meter(market.ranked, "2025-06-16T15:00", None, None)
    market.meter(market.far, START, None)
    run = market.settle().run
    tso, url = as_("TSO", TSO), reverse("run", args=[run.pk])
    hearers = [("operator",), ("DSO", DSO), ("DSO", OTHER_DSO), ("FSP", FSP), ("TSO", TSO)]
    assert [heard(*who) for who in hearers] == [["Incomplete: June 2025, run 1"]] * 5
    assert heard("FSP", RIVAL) == []
    assert csv_rows(as_("DSO", DSO).get(reverse("missing-values", args=[run.pk]))) == [
        ["ean", "start", "net_kw"],
        [market.ranked, "2025-06-16T15:00:00+02:00", ""],
        [market.ranked, "2025-06-16T15:15:00+02:00", ""],
    ]
    ways = [texts(tso.get(reverse("run-gap", args=[run.pk, ean])), "//main//a") for ean in (market.ranked, market.far)]
    assert [("Exclude the days" in own, "Count for zero" in own) for own in ways] == [(True, True), (False, True)]
    assert [row[0] for row in rows(as_("FSP", FSP).get("/months/2025-06/"), "gaps")] == [market.ranked, market.far]

    for name, reason, point in (("exclude-gap-days", "Outage", market.ranked), ("count-as-zero", "Broken", market.far)):
        assert "needs is missing" in tso.get(url).text
        form = reverse(name, args=[run.pk])
        assert texts(tso.get(form, {"which": "all"}), "//input[@name='eans']/@value") == [point]
        assert tso.post(form, {"eans": point, "reason": reason}).status_code == 302
    assert [row[-1] for row in rows(tso.get(url), "points")] == ["Day excluded", "Counts for zero"]
    assert "No gap is open" in tso.get(url).text
    assert heard("DSO", DSO, "text")[1:] == [f"{market.ranked}, 16 Jun 2025\nReason: Outage"]
    assert heard("DSO", OTHER_DSO, "text")[1:] == [f"{market.far}, A1\nReason: Broken"]
    assert len(heard("FSP", FSP)) == 3
    assert "Calculate June 2025 again" in as_("operator").get("/").text
    assert settle().delivered() == [60, 0]
    assert "calculated again since" in tso.post(form, {"eans": market.ranked, "reason": "Late"}).text

    tso.post(reverse("undo-zero-count", args=[ZeroCount.objects.get().pk]), {"reason": "Data is coming"})
    assert heard("DSO", OTHER_DSO)[-1] == "A point no longer counts for zero"
    assert [gap["delivery_point"] for gap in settle().gaps] == [market.far]


def test_only_the_tso_decides_and_only_about_what_the_run_lacks(market):
    other = market.point()
    market.activate("2025-06-19T15:00", 5, [market.far, other])
    market.activate("2025-06-20T15:00", 5, [market.far])
    run = market.settle(chunk_size=1).run
    assert [(row["point"], row["activations"]) for row in by_point(run, COMMAND_LINE)] == [(market.far, 2), (other, 1)]
    for actor in (COMMAND_LINE, acting("DSO", OTHER_DSO), acting("FSP", FSP)):
        with pytest.raises(PermissionDenied):
            count_as_zero(actor=actor, run=run, eans=[market.far], reason="Mine")
    for step, ean, reason, words in (
        (count_as_zero, market.ranked, "Why not", "no gap at"),
        (count_as_zero, market.far, " ", "required"),
        (exclude_days, market.far, "Why not", "High X of Y"),
    ):
        with pytest.raises(Refused, match=words):
            step(actor=acting("TSO", TSO), run=run, eans=[ean], reason=reason)

    frp, body = api("FRP", TSO), {"run": run.pk, "eans": [market.far, other], "reason": "Storm"}
    assert frp.post("/api/v1/zero-counts/", body | {"activations": ["A2"]}, format="json").data == {"count": 2}
    assert [row["since"] for row in by_point(run, COMMAND_LINE)] == [0, 3]
    assert frp.post("/api/v1/zero-counts/", body, format="json").data == {"count": 1}
    assert "gap left" in frp.post("/api/v1/zero-counts/", body, format="json").text
    undo = f"/api/v1/zero-counts/{ZeroCount.objects.earliest('pk').pk}/undo/"
    assert frp.post(undo, {"reason": "Mistake", "with_alike": True}, format="json").data == {"count": 2}
    assert ZeroCount.objects.get().activation.reference == "A3"


def test_the_day_to_exclude_is_the_one_considered_also_when_its_hours_pass_midnight_and_the_clock_change():
    market = Market()
    point = market.point(baseline="BL02")
    market.flat(point, "2025-10-18", "2025-11-02", 100)
    market.meter(point, "2025-10-26T02:45+02:00", None, None)
    market.activate("2025-11-01T23:30", 5, [point])
    run = market.settle("2025-11").run
    assert baseline_days(run, gaps_of(run)) == {point: [date(2025, 10, 25)]}
    assert [row[1] for row in missing_quarters(gaps_of(run))] == ["2025-10-26T02:45:00+02:00"]
    exclude_days(actor=acting("TSO", TSO), run=run, eans=[point], reason="Outage")
    assert [row["since"] for row in by_point(run, COMMAND_LINE)] == [2]
    assert settle("2025-11").baseline() == [100]


def test_an_approved_request_changes_the_next_runs_baseline_and_warns_of_a_published_month(market):
    before = market.settle()
    confirm_run(actor=acting("TSO", TSO), run=before.run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=before.run, now=NOW)
    fsp, frp = as_("FSP", FSP), as_("FRP", TSO)
    page = fsp.get(reverse("ask-exclusion"), {"ean": market.ranked, "day": "2025-06-16"})
    assert texts(page, "//input[@name='eans'][@checked]/@value") == [market.ranked]
    asked = {"eans": market.ranked, "day": "2025-06-16", "ground": "maintenance", "explanation": "A test of the kiln"}
    fsp.post(reverse("ask-exclusion"), asked)
    request = Request.objects.get()
    assert (
        "still open" in fsp.post(reverse("ask-exclusion"), asked | {"day": "2025-06-13", "last_day": "2025-06-16"}).text
    )
    assert f"Decide: {request}" in frp.get("/").text
    assert "1 request is undecided" in as_("operator").get("/months/2025-06/").text
    assert "A test of the kiln" in frp.get(reverse("request", args=[request.pk])).text
    assert not ExcludedDay.objects.exists()

    frp.post(reverse("approve-requests"), {"requests": str(request.pk)})
    assert rows(fsp.get(reverse("request", args=[request.pk])), "days") == [[market.ranked, "16 Jun 2025", "Yes"]]
    assert heard("FSP", FSP)[-1].startswith("Approved: Exclusion of a day")
    assert heard("DSO", DSO) == ["A day is excluded from a point's baselines"]
    assert heard("operator")[-1] == "June 2025 may need a correction"
    assert (before.baseline(market.ranked), settle().baseline(market.ranked)) == ([200], [100])


def test_a_refused_or_withdrawn_request_excludes_nothing(market):
    market.load()
    fsp, frp = api("FSP", FSP), api("FRP", TSO)
    body = {"eans": [market.ranked], "days": ["2025-06-12", "2025-06-16"], "ground": "closure", "explanation": "Strike"}
    for client, step, state in ((fsp, "withdraw", "withdrawn"), (frp, "refuse", "rejected")):
        key = fsp.post("/api/v1/exclusion-requests/", body, format="json").data["id"]
        client.post(f"/api/v1/requests/{key}/{step}/", {"reason": "The site ran"})
        assert fsp.get(f"/api/v1/exclusion-requests/{key}/").data["state"] == state
    assert not ExcludedDay.objects.exists()


def test_an_fsp_asks_only_for_days_that_its_own_baselines_can_use(market):
    first, last = date(2025, 3, 1), date(2025, 3, 31)
    brief = market.point(baseline="BL02", first_day=str(first), last_day=str(last))
    rivals = market.point(baseline="BL02", fsp=RIVAL)
    market.load()

    def ask(ean, *days):
        ask_exclusion(actor=acting("FSP", FSP), eans=[ean], days=days, ground="closure", explanation="Shut", now=NOW)

    ask(brief, first - REACH, last)
    ask(market.ranked, NOW.date() + 366 * DAY)
    unusable = [
        (brief, first - REACH - DAY),
        (brief, last + DAY),
        *((ean, last) for ean in (rivals, market.far, make.ean(99))),
    ]
    for ean, day in unusable:
        with pytest.raises(Refused, match="You have no service whose"):
            ask(ean, day)
    with pytest.raises(Refused, match="last day that can be asked"):
        ask(market.ranked, NOW.date() + 367 * DAY)
    with pytest.raises(Refused, match="between 1 and 31 days"):
        ask(market.ranked, *(first + offset * DAY for offset in range(32)))
    assert Request.objects.count() == 2
