from datetime import UTC, date, datetime

import pytest
from kombu.exceptions import OperationalError

from foundation.calendar import Month
from foundation.problems import Refused
from registry.access import COMMAND_LINE
from settlement import tasks
from settlement.models import Run, SettlementFile
from settlement.months.standing import standings
from settlement.revisions.duties import announce_yearly_checks
from settlement.revisions.panels import panels
from settlement.revisions.yearly.operations import close_check, dispatch, repeat_check, start_check
from settlement.revisions.yearly.queries import months_of
from settlement.runs import steps
from settlement.runs.queries import standing_runs
from tests.support.market import BRP_A, BRP_FSP, FSP, RIVAL, TSO, Market
from tests.support.months import acting, api, as_, heard
from tests.support.portal import csv_rows
from tests.support.revisions import addition, calculated, publish, remeter

pytestmark = pytest.mark.django_db
OPENS = datetime(2026, 5, 31, 22, tzinfo=UTC)
OPERATOR = {"actor": COMMAND_LINE, "now": OPENS}


@pytest.fixture
def point():
    market = Market()
    point = market.point()
    for start in ("2025-06-17T15:00", "2025-07-17T15:00", "2025-12-31T15:00"):
        market.moves(point, start, 100, 60, 60)
        market.activate(start, [500, 500], [point])
    market.load()
    for month in ("2025-06", "2025-07", "2025-12"):
        publish(calculated(month))
    return point


def results(check):
    for run in Run.objects.filter(state="running"):
        steps.calculate_here(run)
    return [one.result for one in months_of(check)]


def todos(day):
    return [str(todo.title) for todo in panels(COMMAND_LINE, day)]


def test_the_check_reports_to_each_party_and_publishes_only_what_the_operator_chooses(point):
    remeter(point, "2025-06-17T15:00", 50, 70)
    remeter(point, "2025-07-17T15:00", 56)
    assert (todos(date(2026, 5, 31)), todos(date(2026, 6, 1))) == ([], ["Start the yearly check of 2025"])
    assert [announce_yearly_checks(day) for day in (date(2026, 5, 31), date(2026, 6, 1), date(2026, 6, 2))] == [0, 1, 0]
    with pytest.raises(Refused, match="can be checked from"):
        start_check(actor=COMMAND_LINE, year=2025, now=datetime(2026, 5, 31, 21, 59, tzinfo=UTC))
    standing, told = list(standing_runs()), heard("TSO", TSO)
    files = set(SettlementFile.visible_to(acting("FSP", FSP)))

    check = start_check(year=2025, **OPERATOR)
    with pytest.raises(Refused, match="started already"):
        start_check(year=2025, **OPERATOR)
    with pytest.raises(Refused, match="Wait"):
        close_check(check=check, conclusion="Early", **OPERATOR)
    assert results(check) == ["differs", "differs", "same"]
    assert heard("operator").count("Yearly check of 2025: every run has ended") == 1
    june, july, _december = (one.run for one in months_of(check))
    fsp, page = as_("FSP", FSP), "/yearly-checks/2025/"
    assert (list(standing_runs()), heard("TSO", TSO)) == (standing, told)
    assert {one.phase for one in standings(OPENS.date())} == {"published"}
    assert [fsp.get(url).status_code for url in (page, f"/corrections/{july.pk}/")] == [404, 404]
    with pytest.raises(Refused, match="yearly check"):
        publish(july)
    with pytest.raises(Refused, match="no difference"):
        close_check(check=check, conclusion="All", publish=[Month(2025, 12)], **OPERATOR)

    as_("operator").post(f"{page}close/", {"conclusion": "The bakery again", "publish": ["2025-07"]})
    assert todos(OPENS.date()) == []
    assert heard("TSO", TSO)[len(told) :] == [
        "Totals to confirm: July 2025, run 2",
        "Yearly check of 2025: the report is ready",
    ]
    assert csv_rows(fsp.get(f"{page}?fsps-export=csv"))[1:] == [
        [FSP, "Fsp", "up", "60.00000", "61.00000", "1.00000", "6.00000"]
    ]
    assert "bakery" not in fsp.get(page).text

    def effects(role, number):
        found = api(role, number).get("/api/v1/yearly-checks/2025/effects/").data["results"]
        return [(one["figure"], one["difference_kwh"]) for one in found]

    assert effects("BRP", BRP_A) == [("source", "-1.00000")]
    assert (effects("BRP", BRP_FSP), effects("FSP", RIVAL)) == ([("fsp", "1.00000")], [])
    assert set(SettlementFile.visible_to(acting("FSP", FSP))) == files
    publish(july)
    with pytest.raises(Refused, match="yearly check"):
        publish(june)
    assert list(standing_runs()) == [standing[0], july, standing[2]]
    assert results(check) == ["differs", "published", "same"]
    with pytest.raises(Refused, match="closed"):
        repeat_check(check=check, everything=True, **OPERATOR)


def test_failed_incomplete_and_overtaken_months_are_tried_again_or_knowingly_left(point, monkeypatch):
    def down(step):
        raise OperationalError("No broker")

    check = start_check(year=2025, **OPERATOR)
    monkeypatch.setattr(tasks.perform_step, "delay", down)
    with pytest.raises(Refused, match="cannot be reached"):
        dispatch(check, now=OPENS)
    assert results(check) == ["failed"] * 3

    late = addition()
    late.activate("2025-07-20T10:00", 100, [point], activation="Unmetered")
    late.load()
    repeat_check(check=check, **OPERATOR)
    assert results(check) == ["same", "incomplete", "same"]
    publish(calculated("2025-06"))
    assert results(check) == ["overtaken", "incomplete", "same"]
    with pytest.raises(Refused, match="June 2025, July 2025"):
        close_check(check=check, conclusion="Done", **OPERATOR)
    repeat_check(check=check, **OPERATOR)
    assert results(check) == ["same", "incomplete", "same"]
    assert [one.run.number for one in months_of(check)] == [5, 4, 3]
    close_check(check=check, conclusion="Done", leave_unchecked=True, **OPERATOR)
    assert "Not checked: July 2025" in as_("FSP", FSP).get("/yearly-checks/2025/").text
