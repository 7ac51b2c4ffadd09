"""The grid user's statement of exclusivity. It can be asked for with any start, so asking betrays no switch."""

from datetime import datetime
from typing import IO

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.documents.files import File, read_scan
from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.services.asking.models import Exclusivity, ServiceWish
from registry.access import Actor
from registry.audit.recording import change

MOST_STATEMENTS = 10


def statements_of(actor: Actor, request: Request) -> QuerySet[Exclusivity]:
    """The newest first."""
    return Exclusivity.visible_to(actor).filter(request=request).defer("content").order_by("-pk")


def as_file(statement: Exclusivity) -> File:
    return File(bytes(statement.content), statement.media_type)


def _must_be_a_start(request: Request) -> None:
    if request.kind != RequestKind.START:
        raise Refused(_("A statement of exclusivity goes only with the start of a service."))


def ask_exclusivity(*, actor: Actor, request: Request, now: datetime) -> None:
    with change(actor, gettext_noop("Asked for the statement of exclusivity")):
        text = _("Please attach the grid user's statement that it works with you alone on this delivery point.")
        life.question_request(actor=actor, request=request, text=text, now=now)
        _must_be_a_start(request)
        ServiceWish.objects.filter(request=request).update(exclusivity_asked=True)


@transaction.atomic
def attach_exclusivity(*, actor: Actor, request: Request, scan: IO[bytes], now: datetime) -> None:
    """The first one after the grid operator asked for it is also the answer."""
    action, states = gettext_noop("Attached the statement of exclusivity"), [State.DRAFT, *OPEN]
    with life.taking(actor, request, action, allowed=request.is_asked_by(actor), states=states):
        _must_be_a_start(request)
        if Exclusivity.objects.filter(request=request).count() >= MOST_STATEMENTS:
            raise Refused(_("A request holds at most %d statements.") % MOST_STATEMENTS, field="scan")
        file = read_scan(scan, field="scan")
        Exclusivity.objects.create(
            request=request,
            content=file.content,
            media_type=file.media_type,
            fingerprint=file.fingerprint,
            added_at=now,
        )
        was_asked = ServiceWish.objects.filter(request=request, exclusivity_asked=True).update(exclusivity_asked=False)
    if was_asked and request.state == State.QUESTIONED:
        life.answer_request(actor=actor, request=request, text=_("The statement is attached."), now=now)
