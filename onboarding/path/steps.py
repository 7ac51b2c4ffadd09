"""One step of the path, and how it follows an agreement or a request that is under way."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from foundation.pages.parts import Text
from onboarding.requests.models import Request, State
from registry.agreements.rules import UNDER_WAY
from registry.agreements.seats import Seat
from registry.models import Agreement, Party
from registry.terms import AgreementKind


class Status(StrEnum):
    DONE = "done"
    YOURS = "yours"
    WAITING = "waiting"
    BLOCKED = "blocked"
    LATER = "later"


@dataclass(frozen=True)
class Turn:
    """Where a step stands. `url` is where `button` leads, or for a step that is done, what shows it."""

    status: Status
    text: Text = ""
    button: Text = ""
    url: str = ""
    who: str = ""
    due: date | None = None
    request: int | None = None


@dataclass(frozen=True)
class Step:
    name: str
    title: Text
    turn: Turn


def link(name: str, *args: Any, **query: Any) -> str:
    return f"{reverse(name, args=args)}?{urlencode(query)}" if query else reverse(name, args=args)


def done(text: Text = "", request: Request | None = None) -> Turn:
    """With the request that shows it, if the FSP may see that."""
    if request is None or request.fsp_id is None:
        return Turn(Status.DONE, text)
    return Turn(Status.DONE, text, url=link("request", request.pk), request=request.pk)


def to_agree(fsp: Party, kind: AgreementKind, button: Text, **subject: Any) -> Turn:
    """For an agreement that is missing."""
    agreement = Agreement.objects.filter(fsp=fsp, kind=kind, state__in=UNDER_WAY, **subject).order_by("pk").last()
    if agreement is None:
        filled = {name: getattr(value, "enterprise_number", value) for name, value in subject.items()}
        return Turn(Status.YOURS, _("None is in force."), button, link("start-agreement", kind, **filled), fsp.name)
    url, due = link("agreement", agreement.pk), agreement.due_on
    if agreement.turn == Seat.FSP:
        return Turn(Status.YOURS, _("It waits for your signature."), _("Sign the agreement"), url, fsp.name, due)
    who = str(getattr(agreement, agreement.turn, None) or agreement.get_turn_display())
    return Turn(Status.WAITING, _("It is being drafted or signed."), _("Open the agreement"), url, who, due)


def to_ask(fsp: Party, last: Request | None, button: Text, url: str, text: Text = "") -> Turn:
    """For a result that is missing. `last` is the FSP's latest request for it."""
    if last is None or last.state not in (State.DRAFT, State.QUESTIONED, State.PENDING):
        if last and last.state == State.REJECTED:
            text = _("Request %(number)d was refused: %(reason)s") % {"number": last.pk, "reason": last.reason}
        return Turn(Status.YOURS, text, button, url, fsp.name)
    status, text, button = {
        State.DRAFT: (Status.YOURS, _("Your draft is not sent yet."), _("Finish the draft")),
        State.QUESTIONED: (Status.YOURS, _("The grid operator has a question."), _("Answer the question")),
        State.PENDING: (Status.WAITING, _("The request is with the grid operator."), _("Open the request")),
    }[State(last.state)]
    who = fsp if status is Status.YOURS else last.decider
    return Turn(status, text, button, link("request", last.pk), str(who), last.due_on, last.pk)
