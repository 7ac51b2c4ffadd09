from datetime import date

import pytest
from django.urls import reverse

from foundation.problems import Refused
from registry.access import COMMAND_LINE
from settlement import tasks
from settlement.models import Run
from settlement.months.standing import Phase, standing_of
from settlement.months.turns import turn_of
from settlement.revisions.aside import set_run_aside
from settlement.runs.operations import confirm_run, publish_run
from tests.support.market import NOW, TSO, Market
from tests.support.months import acting, api, as_, heard
from tests.support.revisions import addition, calculated, publish

pytestmark = pytest.mark.django_db
START = "2025-06-17 15:00"


@pytest.fixture
def point():
    market = Market()
    market.moves(point := market.point(), START, 50, 40)
    market.activate(START, 100, [point])
    market.load()
    return point


def test_a_correction_that_is_set_aside_asks_nothing_more_and_is_never_published(point):
    first = calculated()
    with pytest.raises(Refused, match="Only a correction"):
        set_run_aside(actor=COMMAND_LINE, run=first, now=NOW)
    publish(first)
    with pytest.raises(Refused, match="Only a correction"):
        set_run_aside(actor=COMMAND_LINE, run=first, now=NOW)
    more = addition()
    more.activate("2025-06-18 15:00", 100, [point], activation="Late")
    more.load()
    assert calculated().state == "incomplete"
    more.moves(point, "2025-06-18 15:00", 50, 30)
    more.load()
    confirm_run(actor=acting("TSO", TSO), run=(unwanted := calculated()), now=NOW)

    operator, page, url = as_("operator"), f"/runs/{unwanted.pk}/", reverse("set-run-aside", args=[unwanted.pk])
    assert (url in operator.get(page).text, url in as_("TSO", TSO).get(page).text) == (True, False)
    operator.post(url)
    standing = standing_of(first.month, date(2030, 1, 1))
    assert (standing.run, standing.phase, turn_of(acting("operator"), standing)) == (first, Phase.PUBLISHED, None)
    assert heard("TSO", TSO)[-1] == "Set aside: June 2025, run 3"
    assert "This run is set aside" in operator.get(page).text
    with pytest.raises(Refused, match="set aside"):
        publish_run(actor=COMMAND_LINE, run=unwanted, now=NOW)
    assert publish(calculated()).state == "published"


def test_the_api_calculates_a_published_month_without_a_reason_and_the_portal_does_not(point, monkeypatch):
    monkeypatch.setattr(tasks, "dispatch", lambda run: None)
    publish(calculated())
    assert "Say why" in as_("operator").post(reverse("start-run"), {"month": "2025-06"}).text
    assert api("operator").post("/api/v1/runs/", {"month": "2025-06"}).status_code == 201
    assert Run.objects.count() == 2
