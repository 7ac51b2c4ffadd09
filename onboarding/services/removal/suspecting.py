"""A suspicion: the grid operator asks and decides, and the FSP answers."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from foundation.calendar import DAY, add_working_days
from foundation.daily import actual_day
from foundation.pages import formats
from foundation.pages.parts import Fact, Notice, Tone
from foundation.problems import Refused
from onboarding.deadlines import ANSWER_WORKING_DAYS, SERVICE_WORKING_DAYS
from onboarding.requests import life, telling
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import OPEN, Purpose, Request, RequestKind, State
from onboarding.services import pool
from onboarding.services.facts import service_facts
from onboarding.services.lives import lock_running, must_operate, periods_of
from onboarding.services.models import Happening
from onboarding.services.removal.models import Suspicion
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Service
from registry.services.conflicts import lock_head_points


def raise_suspicion(*, actor: Actor, service: Service, text: str, now: datetime) -> Request:
    point, today = service.delivery_point, timezone.localdate(now)
    must_operate(actor, point.head_point)
    with change(actor, gettext_noop("Raised a suspicion"), why=text):
        lock_running(service, today + DAY)
        about: dict[str, Any] = {"fsp": service.fsp, "ean": point.ean, "product": service.product}
        if other := Request.objects.filter(kind=RequestKind.SUSPICION, state__in=OPEN, **about).first():
            raise Refused(_("A suspicion about this service is open already, as request %d.") % other.pk)
        request = life.new_request(actor, RequestKind.SUSPICION, point.head_point, decider_role=actor.role, **about)
        request.state, request.received_on = State.QUESTIONED, today
        request.due_on = SuspicionKind().answer_due(request, today)
        request.save()
        Suspicion.objects.create(request=request, delivery_point=point)
        life.write(actor, request, Purpose.QUESTION, text, now)
        telling.tell_others(
            request, lambda: _("Your answer is needed: %(request)s"), lambda: f"{text}\n\n{_warning(request)}"
        )
    return request


def _warning(request: Request) -> str:
    return _("Without a valid answer by %s, the service ends.") % formats.day(request.due_on)


def _end_service(request: Request, reason: str, today: date) -> None:
    """At the close of today, so that an activation of today still settles."""
    suspicion = Suspicion.objects.get(request=request)
    if pool.end(periods_of(suspicion), Happening.REMOVED, from_day=today + DAY, today=today, reason=reason):
        suspicion.last_day = today
        suspicion.save()


def end_unanswered(day: date) -> int:
    """The daily duty. After downtime the service ends when this is done, never in the past."""
    silent = Request.objects.filter(kind=RequestKind.SUSPICION, state=State.QUESTIONED, due_on__lt=day)
    today = actual_day(day)
    lock_head_points(list(silent.values_list("head_point", flat=True)))
    requests = list(silent.select_for_update(no_key=True).order_by("pk"))
    for request in requests:
        with change(COMMAND_LINE, gettext_noop("Ended the service for want of an answer")):
            reason = _("No answer came by %s.") % formats.day(request.due_on)
            _end_service(request, reason, today)
            life.conclude(request, State.REJECTED, reason, today)
            telling.tell_decider(request, lambda: _("%(state)s: %(request)s"), lambda: _("The FSP gave no answer."))
            request.save()
    return len(requests)


class SuspicionKind(Kind):
    name = RequestKind.SUSPICION
    working_days = SERVICE_WORKING_DAYS
    approve_label = gettext_lazy("Accept the answer")
    refuse_label = gettext_lazy("End the service")
    state_labels = {State.APPROVED: gettext_lazy("Answer accepted"), State.REJECTED: gettext_lazy("Service ended")}

    def answer_due(self, request: Request, day: date) -> date:
        return add_working_days(day, ANSWER_WORKING_DAYS)

    def approve(self, decision: Decision) -> State:
        return State.APPROVED

    def refuse(self, decision: Decision) -> None:
        request = decision.request
        if request.state == State.QUESTIONED and request.due_on and decision.today <= request.due_on:
            raise Refused(_("The FSP has until %s to answer.") % formats.day(request.due_on))
        _end_service(request, decision.reason, decision.today)

    def outcome(self, request: Request) -> str:
        if request.state == State.APPROVED:
            return _("The answer is accepted, and the service goes on.")
        if last_day := Suspicion.objects.get(request=request).last_day:
            text = _("The service's last day is %s. It can be started again once every condition is met.")
            return text % formats.day(last_day)
        return _("The service had ended already.")

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if request.state == State.QUESTIONED:
            is_ours = request.is_answered_by(actor) and not request.is_overdue(today)
            title = _("Answer the grid operator's suspicion") if is_ours else _("The FSP's answer is next")
            return Notice(title, _warning(request), Tone.WARNING if is_ours else Tone.BUSY)
        if request.state == State.PENDING and request.is_decided_by(actor):
            text = _("Accept it, ask for more, or end the service at the close of today.")
            return Notice(_("Judge the FSP's answer by %s") % formats.day(request.due_on), text, Tone.WARNING)
        return None

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        return service_facts(actor, request, request.received_on)

    def rows(self, request: Request) -> Iterable[Any]:
        return [Suspicion.objects.filter(request=request)]
