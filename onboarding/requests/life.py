"""The steps of every request: draft, send, question, answer, decide, withdraw."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from onboarding.requests import telling
from onboarding.requests.kinds import Decision, kind_of
from onboarding.requests.models import OPEN, Comment, Purpose, Request, RequestKind, State
from registry.access import Actor
from registry.audit.recording import change
from registry.models import HeadPoint, Party
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES, Role

MAX_TEXT_LENGTH = 4000


def grid_role(party: Party) -> Role:
    return next((role for role in GRID_ROLES if role in party.roles), Role.DSO)


def new_request(actor: Actor, kind: RequestKind, head_point: HeadPoint | None = None, **fields: Any) -> Request:
    """An unsaved draft. Unless `fields` say otherwise, the head point's grid operator decides it."""
    usual: dict[str, Any] = {"fsp": actor.party} if actor.role is Role.FSP else {}
    if head_point:
        usual |= {"ean": head_point.ean, "decider": head_point.dso, "decider_role": grid_role(head_point.dso)}
    return Request(kind=kind, asker=actor.party, asker_role=actor.role, head_point=head_point, **usual | fields)


@contextmanager
def taking(
    actor: Actor, request: Request, action: str, *, allowed: bool, states: Collection[State], why: str = ""
) -> Iterator[None]:
    """One step, with the request locked and fresh. It is saved afterwards."""
    if not allowed or not actor.may_write:
        raise PermissionDenied
    with change(actor, action, why=why):
        # Always the head point first, so that two steps on one point cannot wait for each other.
        lock_head_points([request.head_point_id] if request.head_point_id else [])
        request.refresh_from_db(from_queryset=Request.objects.select_for_update(no_key=True))
        if request.state not in states:
            raise Refused(_("That cannot be done now: this request's state is “%s”.") % telling.state_label(request))
        yield
        request.save()


def required(text: str, field: str = "reason") -> str:
    if not text.strip():
        raise Refused(_("This field is required."), field=field)
    return text.strip()


def write(actor: Actor, request: Request, purpose: Purpose, text: str, now: datetime) -> Comment:
    assert actor.party
    if len(text) > MAX_TEXT_LENGTH:
        raise Refused(_("A text can have at most %d characters.") % MAX_TEXT_LENGTH, field="text")
    return Comment.objects.create(
        request=request,
        purpose=purpose,
        party=actor.party,
        role=actor.role,
        author=str(actor.user or ""),
        text=required(text, "text"),
        written_at=now,
    )


def send_request(*, actor: Actor, request: Request, now: datetime) -> None:
    action = gettext_noop("Sent the request")
    with taking(actor, request, action, allowed=request.is_asked_by(actor), states=[State.DRAFT]):
        request.received_on = timezone.localdate(now)
        await_decision(request, request.received_on)
        telling.tell_decider(request, lambda: _("New: %(request)s"), but=actor)


def await_decision(request: Request, today: date) -> None:
    kind = kind_of(request)
    kind.sent(request, today)
    if request.decider_id is None:
        raise Refused(_("This request names no party that could decide it."))
    request.state, request.due_on = State.PENDING, kind.due(request, today)


def question_request(*, actor: Actor, request: Request, text: str, now: datetime) -> None:
    """The term starts anew with the answer."""
    action = gettext_noop("Asked for more information")
    with taking(actor, request, action, allowed=request.is_decided_by(actor), states=[State.PENDING], why=text):
        write(actor, request, Purpose.QUESTION, text, now)
        request.state, request.due_on = State.QUESTIONED, kind_of(request).answer_due(request, timezone.localdate(now))
        telling.tell_others(request, lambda: _("A question about: %(request)s"), lambda: text)


def answer_request(*, actor: Actor, request: Request, text: str, now: datetime) -> None:
    action = gettext_noop("Answered the question")
    with taking(actor, request, action, allowed=request.is_answered_by(actor), states=[State.QUESTIONED], why=text):
        today = timezone.localdate(now)
        if request.is_overdue(today):
            raise Refused(_("The time to answer has passed."))
        write(actor, request, Purpose.ANSWER, text, now)
        await_decision(request, today)
        telling.tell_decider(request, lambda: _("Answered: %(request)s"), lambda: text, but=actor)


def approve_request(
    *, actor: Actor, request: Request, now: datetime, reason: str = "", values: Mapping[str, Any] | None = None
) -> None:
    action = gettext_noop("Approved the request")
    with taking(actor, request, action, allowed=request.is_decided_by(actor), states=[State.PENDING], why=reason):
        decision = Decision(actor, request, now, reason.strip(), values or {})
        request.reason = required(reason) if kind_of(request).approval_needs_reason else decision.reason
        # A kind whose rule sets a limit puts its own reason on the request.
        state = kind_of(request).approve(decision)
        conclude(request, state, required(request.reason) if state is State.LIMITED else request.reason, decision.today)


def refuse_request(*, actor: Actor, request: Request, reason: str, now: datetime) -> None:
    action = gettext_noop("Refused the request")
    with taking(actor, request, action, allowed=request.is_decided_by(actor), states=OPEN, why=reason):
        decision = Decision(actor, request, now, required(reason))
        kind_of(request).refuse(decision)
        conclude(request, State.REJECTED, decision.reason, decision.today)


def conclude(request: Request, state: State, reason: str, today: date) -> None:
    """`due_on` stays, to show whether the term was met."""
    request.state, request.reason, request.decided_on = state, reason, today
    telling.tell_decision(request)


def withdraw_request(*, actor: Actor, request: Request, now: datetime, reason: str = "") -> None:
    action, states = gettext_noop("Withdrew the request"), [State.DRAFT, *OPEN]
    with taking(actor, request, action, allowed=request.is_asked_by(actor), states=states, why=reason):
        kind_of(request).withdraw(Decision(actor, request, now, reason))
        request.state, request.reason, request.decided_on = State.WITHDRAWN, reason, timezone.localdate(now)
        if request.received_on:
            telling.tell_decider(request, lambda: _("Withdrawn: %(request)s"), lambda: reason, but=actor)
            telling.tell_others(request, lambda: _("Withdrawn: %(request)s"), lambda: reason, but=actor)
