from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied

from foundation.daily import catching_up_to
from foundation.outbox.models import Mail
from foundation.problems import Refused
from onboarding.requests import bulk, handling, life
from onboarding.requests.models import Comment, Request, State
from onboarding.requests.reconsidering import reconsider_at_point, reconsider_request
from onboarding.requests.reminders import remind_of_deadlines
from registry.access import COMMAND_LINE
from tests.support import factories
from tests.support.requests import MONDAY, NOW, fresh, noon, notices


def june(day):
    return date(2025, 6, day)


def test_the_term_counts_from_the_brussels_day_and_starts_anew_with_an_answer_given_in_time(desk):
    request = desk.sent(now=datetime(2025, 6, 15, 22, 30, tzinfo=UTC))
    assert (request.received_on, request.due_on) == (MONDAY, june(23))
    life.question_request(actor=desk.dso, request=request, text="Which cabin?", now=noon(june(17)))
    assert (request.state, request.due_on, notices(desk.fsp)[-1].text) == (State.QUESTIONED, june(20), "Which cabin?")
    with pytest.raises(Refused, match="Waiting for an answer"):
        life.approve_request(actor=desk.dso, request=request, now=NOW)
    with pytest.raises(Refused, match="has passed"):
        life.answer_request(actor=desk.fsp, request=request, text="C-12", now=noon(june(21)))
    life.answer_request(actor=desk.fsp, request=request, text="C-12", now=noon(june(20)))
    assert (request.state, request.due_on) == (State.PENDING, june(27))


def test_a_limit_or_refusal_needs_a_reason_and_a_request_is_decided_once(desk):
    request = desk.sent()
    stale = Request.objects.get(pk=request.pk)
    with pytest.raises(Refused):
        life.refuse_request(actor=desk.dso, request=request, reason=" ", now=NOW)
    with pytest.raises(Refused):
        life.approve_request(actor=desk.dso, request=request, values={"w": 1}, now=NOW)
    assert notices(COMMAND_LINE) == notices(desk.fsp) == []
    life.approve_request(actor=desk.dso, request=request, values={"w": 1}, reason="Red zone", now=NOW)
    assert (fresh(request).state, notices(desk.fsp)[0].text) == (State.LIMITED, "Reason: Red zone")
    with pytest.raises(Refused, match="Approved with limits"):
        life.withdraw_request(actor=desk.fsp, request=stale, now=NOW)


def test_only_the_parties_concerned_see_a_request_and_only_its_decider_decides(desk):
    draft, request = desk.draft(), desk.sent()
    flemish, walloon = (
        factories.actor("regulator", factories.party("regulator", region=r)) for r in ("Flanders", "Wallonia")
    )
    strangers = [*map(factories.actor, ["FSP", "DSO", "TSO", "FRP", "supplier", "BRP", "operator"]), walloon]
    assert set(Request.visible_to(desk.fsp)) == {draft, request}
    assert list(Request.visible_to(desk.dso)) == list(Request.visible_to(flemish)) == [request]
    assert not any(Request.visible_to(actor).exists() for actor in strangers)
    reader = factories.member("DSO", desk.dso.party, level="reader").actor
    for actor in (*strangers, flemish, reader, desk.fsp):
        with pytest.raises(PermissionDenied):
            life.approve_request(actor=actor, request=request, now=NOW)
    for actor in (*strangers, flemish, reader):
        with pytest.raises(PermissionDenied):
            handling.comment_on_request(actor=actor, request=request, text="Hello", internal=False, now=NOW)
    life.withdraw_request(actor=desk.fsp, request=draft, now=NOW)
    assert (list(Request.visible_to(desk.dso)), len(notices(desk.dso))) == ([request], 1)


def test_an_internal_comment_reaches_the_assignee_and_a_shared_one_the_other_party(desk):
    request, colleague = desk.sent(), factories.member("DSO", desk.dso.party, level="editor").user
    handling.assign_request(actor=desk.dso, request=request, assignee=colleague)
    for text, internal in (("Looks odd", True), ("Nearly done", False)):
        handling.comment_on_request(actor=desk.dso, request=request, text=text, internal=internal, now=NOW)
    assert [comment.text for comment in Comment.visible_to(desk.fsp)] == ["Nearly done"]
    assert [notice.text for notice in notices(desk.fsp)] == ["Nearly done"]
    assigned, commented = Mail.objects.filter(to=colleague.email).order_by("pk")
    assert (assigned.subject, commented.body[:9]) == ("1 request is assigned to you", "Looks odd")


def test_only_an_editor_of_the_deciding_party_and_role_can_be_assigned(desk):
    request, party = desk.sent(), desk.dso.party
    party.roles.append("FSP")
    party.save()
    for member in (factories.member("DSO", party, level="reader"), factories.member("FSP", party), desk.fsp_member):
        with pytest.raises(Refused, match="editor in this role"):
            handling.assign_request(actor=desk.dso, request=request, assignee=member.user)


def test_in_bulk_a_failure_stops_nothing_leaves_nothing_and_each_party_is_told_once(desk):
    rival = factories.member("FSP").actor
    first, second, unfit, broken = (desk.sent() for _ in range(4))
    rivals, elsewhere = desk.sent(rival), desk.sent(head=factories.head_point())
    desk.kind.troubles = {unfit.pk: Refused("No mandate."), broken.pk: KeyError("a secret")}
    numbers = [one.pk for one in (rivals, first, first, second, unfit, broken, elsewhere)]

    outcome = bulk.approve_requests(actor=desk.dso, numbers=numbers, now=NOW)

    assert outcome.done == [first, second, rivals]
    assert [(one.number, one.reason) for one in outcome.failed] == [
        (unfit.pk, "No mandate."),
        (broken.pk, "The hub met an error, and left this request as it was."),
        (elsewhere.pk, "Not found."),
    ]
    assert (fresh(unfit).state, fresh(desk.fsp.party).name) == (State.PENDING, f"Approved {second.pk}")
    [own], [rivals_own], [operators] = notices(desk.fsp), notices(rival), notices(COMMAND_LINE)
    assert (own.path, own.text.count("Approved: "), rivals_own.path) == ("/requests/", 2, f"/requests/{rivals.pk}/")
    assert operators.text.split("\n\n") == [f"Carried out {one.pk}" for one in outcome.done]


def test_a_step_in_bulk_keeps_to_its_limits_of_count_and_time(desk, monkeypatch):
    request = desk.sent()
    assert len(bulk.approve_requests(actor=desk.dso, numbers=range(-1000, 0), now=NOW).failed) == 1000
    with pytest.raises(Refused, match="between 1 and"):
        bulk.approve_requests(actor=desk.dso, numbers=range(1001), now=NOW)
    monkeypatch.setattr(bulk, "MAX_SECONDS", -1)
    [failure] = bulk.approve_requests(actor=desk.dso, numbers=[request.pk], now=NOW).failed
    assert ("no time left" in failure.reason, fresh(request).state) == (True, State.PENDING)


def test_granting_a_reconsideration_reopens_a_refusal_with_a_new_term(desk):
    original = desk.refused()
    asked = reconsider_request(actor=desk.fsp, request=original, text="There is room", now=NOW)
    with pytest.raises(Refused, match="already"):
        reconsider_request(actor=desk.fsp, request=original, text="Again", now=NOW)
    with pytest.raises(Refused, match="required"):
        life.approve_request(actor=desk.dso, request=asked, now=NOW)
    desk.kind.troubles = {original.pk: None}
    with pytest.raises(Refused, match=r"cannot be reopened\. The point is gone"):
        life.approve_request(actor=desk.dso, request=asked, reason="True", now=NOW)
    assert (fresh(original).state, fresh(asked).state) == (State.REJECTED, State.PENDING)

    desk.kind.troubles = {}
    life.approve_request(actor=desk.dso, request=asked, reason="True", now=noon(june(18)))

    fresh(original)
    assert (original.state, original.due_on, original.reason, original.decided_on) == (
        State.PENDING,
        june(25),
        "",
        None,
    )
    assert desk.kind.reopened == [original.pk]
    assert f"Request {original.pk} is open again" in notices(desk.fsp)[-1].text
    with pytest.raises(Refused, match="and only once"):
        reconsider_request(actor=desk.fsp, request=asked, text="More", now=NOW)


def test_a_decision_stays_when_it_is_kept_or_was_carried_out(desk):
    refused, limited = desk.refused(), desk.sent()
    with pytest.raises(Refused, match="Waiting for a decision"):
        reconsider_request(actor=desk.fsp, request=limited, text="Early", now=NOW)
    life.approve_request(actor=desk.dso, request=limited, values={"w": 1}, reason="Red", now=NOW)
    for original, answer in ((refused, life.refuse_request), (limited, life.approve_request)):
        asked = reconsider_request(actor=desk.fsp, request=original, text="Why?", now=NOW)
        answer(actor=desk.dso, request=asked, reason="Because", now=NOW)
        assert notices(desk.fsp)[-1].text == "Reason: Because"
    assert (fresh(refused).state, fresh(limited).state) == (State.REJECTED, State.LIMITED)
    with pytest.raises(PermissionDenied):
        reconsider_request(actor=factories.actor("FSP"), request=refused, text="Mine", now=NOW)


def test_other_decisions_are_reconsidered_only_at_the_fsps_own_present_or_former_points(desk):
    former = factories.service(fsp=desk.fsp.party, period=(date(2020, 1, 1), date(2021, 1, 1))).delivery_point
    only_drafted = desk.draft(head=factories.head_point())
    desk.sent()
    for head in (former.head_point, desk.head):
        asked = reconsider_at_point(actor=desk.fsp, ean=head.ean, text="The removal", now=NOW)
        assert (asked.decider, asked.state, asked.comments.get().text) == (head.dso, State.PENDING, "The removal")
    with pytest.raises(Refused, match="asked this already"):
        reconsider_at_point(actor=desk.fsp, ean=desk.head.ean, text="The removal", now=NOW)
    rivals_submeter = factories.service(factories.submeter(desk.head)).delivery_point
    for ean in (rivals_submeter.ean, only_drafted.ean, factories.ean(1)):
        with pytest.raises(Refused, match="no service and no request"):
            reconsider_at_point(actor=desk.fsp, ean=ean, text="Whose?", now=NOW)


def test_a_deadline_is_reminded_of_once_before_and_once_after_in_one_digest_a_day(desk):
    first, _second, _third = (desk.sent() for _ in range(3))
    with catching_up_to(june(24)):
        assert remind_of_deadlines(june(19)) == 0
    counts = {day: [remind_of_deadlines(june(day)), remind_of_deadlines(june(day))] for day in range(17, 26)}
    assert {day: count for day, count in counts.items() if any(count)} == {19: [3, 0], 24: [3, 0]}
    assert [one.title for one in notices(desk.dso)[3:]] == ["3 requests are due soon", "3 requests are overdue"]

    desk.sent()
    assert remind_of_deadlines(june(24)) == 0
    life.question_request(actor=desk.dso, request=first, text="?", now=noon(june(25)))
    assert [remind_of_deadlines(june(day)) for day in (25, 26, 30)] == [1, 1, 0]
    assert "answer by" in notices(desk.fsp)[-1].text
    assert remind_of_deadlines(date(2025, 7, 1)) == 1
    assert "no answer came" in notices(desk.dso)[-1].text
