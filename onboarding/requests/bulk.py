"""One step for many requests. Each has its own transaction, so one that fails does not stop the others."""

import logging
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import datetime
from time import monotonic

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Refused
from onboarding.requests import handling, life
from onboarding.requests.models import Request
from onboarding.requests.queries import DECIDERS
from onboarding.zones.studying import competing, decide_together
from registry.access import Actor
from registry.audit.recording import change
from registry.models import User
from registry.notifications.models import Notification
from registry.notifications.operations import holding_notices, send_together

MAX_REQUESTS = 1000
# The portal gives up on an answer after two minutes, and the result must not be lost with it.
MAX_SECONDS = 90
logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Failure:
    """`request` is None for a number that the actor cannot see."""

    number: int
    request: Request | None
    reason: str


@dataclass(frozen=True)
class Outcome:
    done: list[Request] = field(default_factory=list)
    failed: list[Failure] = field(default_factory=list)


def approve_requests(*, actor: Actor, numbers: Collection[int], now: datetime, reason: str = "") -> Outcome:
    """Those that compete for a zone's volume go together, or the oldest would take all of it."""
    actor.must_be(*DECIDERS)
    wanted, outcome = _wanted(numbers), Outcome()
    if len(rivals := competing(actor, wanted, timezone.localdate(now))) > 1:
        with change(actor, gettext_noop("Approved the request"), why=reason):
            decided, passed_over = decide_together(actor, rivals, now, reason)
        outcome = Outcome(decided, [Failure(one.pk, one, why) for one, why in passed_over.items()])
        wanted = sorted(set(wanted) - {one.pk for one in rivals})
    if wanted:
        rest = _each(actor, wanted, lambda one: life.approve_request(actor=actor, request=one, reason=reason, now=now))
        outcome = Outcome(outcome.done + rest.done, outcome.failed + rest.failed)
    return outcome


def refuse_requests(*, actor: Actor, numbers: Collection[int], reason: str, now: datetime) -> Outcome:
    actor.must_be(*DECIDERS)
    life.required(reason)
    return _each(actor, numbers, lambda one: life.refuse_request(actor=actor, request=one, reason=reason, now=now))


def assign_requests(*, actor: Actor, numbers: Collection[int], assignee: User | None) -> Outcome:
    actor.must_be(*DECIDERS)
    handling.check_assignee(actor, assignee)
    outcome = _each(
        actor, numbers, lambda one: handling.assign_request(actor=actor, request=one, assignee=assignee, quietly=True)
    )
    handling.tell_assignee(actor, assignee, outcome.done)
    return outcome


def _wanted(numbers: Collection[int]) -> list[int]:
    wanted = sorted(set(numbers))
    if not 0 < len(wanted) <= MAX_REQUESTS:
        raise Refused(_("Choose between 1 and %s requests.") % formats.number(MAX_REQUESTS), field="requests")
    return wanted


def _each(actor: Actor, numbers: Collection[int], step: Callable[[Request], None]) -> Outcome:
    """In the order of their numbers, so that of two that cannot both be had, the older one wins."""
    actor.must_be(*DECIDERS)
    wanted = _wanted(numbers)
    found = Request.visible_to(actor).in_bulk(wanted)
    outcome, stop_at = Outcome(), monotonic() + MAX_SECONDS
    notices: list[Notification] = []
    try:
        for number in wanted:
            request = found.get(number)
            if request is None:
                why_not = _("Not found.")
            elif not request.is_decided_by(actor):
                why_not = _("Another party decides this request.")
            elif monotonic() > stop_at:
                why_not = _("There was no time left for this request. Choose it again.")
            elif not (why_not := _attempt(step, request, notices)):
                outcome.done.append(request)
                continue
            outcome.failed.append(Failure(number, request, why_not))
    finally:
        send_together(notices, path=reverse("requests"))
    return outcome


def _attempt(step: Callable[[Request], None], request: Request, notices: list[Notification]) -> str:
    """Why it failed, if it did."""
    try:
        with holding_notices() as held:
            step(request)
    except Refused as refusal:
        needs_form = refusal.field and refusal.message == _("This field is required.")
        said = _("It needs a reason or other values. Decide it on its own page.") if needs_form else refusal.message
        return " ".join(map(str, [said, *refusal.problems]))
    except Exception:
        logger.exception("A step in bulk failed for request %d", request.pk)
        return _("The hub met an error, and left this request as it was.")
    notices += held
    return ""
