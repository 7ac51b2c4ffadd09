from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from flexhub.reports.levels.deadlines import Levels, complaints_per_year, judged_requests
from foundation.calendar import DAY
from foundation.problems import Refused
from onboarding.ccc.models import CccRequest
from onboarding.complaints.operations import answer_complaint, file_complaint
from onboarding.nrp.models import NrpResult
from onboarding.requests import life
from onboarding.requests.models import Purpose
from registry.portal.home import gather
from tests.support import factories as make
from tests.support.portal import client_for, rows, texts
from tests.support.requests import MONDAY, NOW, Desk, noon, notices

pytestmark = pytest.mark.django_db
DUE, LATE = date(2025, 6, 23), date(2025, 6, 24)


def request_at(desk, kind="start", state="pending", **fields):
    request = life.new_request(
        desk.fsp, kind, desk.head, state=state, **{"received_on": MONDAY, "due_on": DUE} | fields
    )
    request.save()
    return request


def test_each_deadline_is_met_on_its_last_day_and_missed_on_the_next():
    desk, expected = Desk(None), {}

    def case(on_the_day, after, *args, **fields):
        request = request_at(desk, *args, **fields)
        expected[request.pk] = (on_the_day, after)
        return request

    for kind in ("ccc", "nfs", "unified", "start", "change", "end", "group"):
        case("met", "met", kind, "approved", decided_on=DUE)
        case("missed", "missed", kind, "rejected", decided_on=LATE)
        case("running", "missed", kind)
    case("met", "met", "unified", "approved", due_on=None, decided_on=MONDAY)
    case("running", "running", "nfs", due_on=None)
    case(None, None, state="withdrawn", decided_on=DUE)
    case("missed", "missed", state="withdrawn", decided_on=LATE)
    case(None, None, state="draft", received_on=None)
    case(None, None, "submeter")
    screened = case("met", "met", "ccc", "rejected", due_on=date(2025, 7, 7), decided_on=DUE)
    CccRequest.objects.create(request=screened, screen_by=DUE, inadmissible=True)
    for outcome, day in (("running", DUE), ("missed", LATE)):
        life.question_request(actor=desk.dso, request=case(outcome, outcome), text="Which cabin?", now=noon(day))
    case("running", "missed", "suspicion", "questioned")
    case("missed", "missed", "suspicion", "rejected", decided_on=LATE)
    life.write(desk.fsp, case("met", "met", "suspicion", "rejected", decided_on=LATE), Purpose.ANSWER, "No", NOW)
    for outcomes, objection in ((("running", None), ""), (("met", "met"), "Too low")):
        result = {"standing": "provisional", "nrp_w": 1, "sent_on": MONDAY, "contest_by": DUE, "objection": objection}
        NrpResult.objects.create(request=case(*outcomes, "nrp", "approved", decided_on=MONDAY), **result)

    found = [dict(judged_requests(desk.dso, day).values_list("pk", "outcome")) for day in (DUE, LATE)]
    assert {pk: tuple(one.get(pk) for one in found) for pk in expected} == expected
    levels = Levels(desk.dso, 2025, LATE)
    total = levels.total()
    assert (total["met"], total["missed"], total["running"], str(total["percent"])) == (9, 16, 2, "36.0")
    assert all(row["met"] for row in levels.per_step())
    assert Levels(desk.dso, 2026, LATE).total()["percent"] is None
    assert Levels(make.actor("DSO"), 2025, LATE).per_operator() == []

    client = client_for(desk.dso_member)
    links = texts(client.get("/reports/service-levels/?year=2025"), "//*[@id='operators']//tbody/tr[1]//a/@href")
    [row] = rows(client.get(links[1]))
    assert (row[0], row[1], row[4]) == (str(screened.pk), "CCC or NFS found inadmissible", "23 Jun 2025")


def test_a_complaint_is_answered_once_by_the_operator_and_counts_in_its_year():
    desk, eve = Desk(None), date(2025, 12, 31)
    request = request_at(desk)

    def complain(day, by=desk.fsp, about=request, text="Too slow"):
        return file_complaint(actor=by, request=about, text=text, today=day)

    def answer(by=desk.dso):
        answer_complaint(actor=by, complaint=first, state="upheld", answer="We were short of staff", today=eve)

    with pytest.raises(Refused, match="not reached anyone"):
        complain(eve, about=request_at(desk, state="draft", received_on=None))
    with pytest.raises(Refused, match="required"):
        complain(eve, text=" ")
    with pytest.raises(PermissionDenied):
        complain(eve, by=make.actor("FSP"))
    first = complain(eve)
    assert notices(desk.dso)[-1].text == "Too slow"
    assert "Answer 1 complaint" in [todo.title for todo in gather(desk.dso, eve).todos]
    with pytest.raises(Refused, match="still waiting"):
        complain(eve)
    with pytest.raises(PermissionDenied):
        answer(make.actor("DSO"))
    answer()
    assert notices(desk.fsp)[-1].text == "Upheld\n\nWe were short of staff"
    with pytest.raises(Refused, match="answered already"):
        answer()
    complain(eve + DAY)
    counted = [(row["year"], row["filed"], row["upheld"], row["open"]) for row in complaints_per_year(desk.dso)]
    assert counted == [(2026, 1, 0, 1), (2025, 1, 1, 0)]
