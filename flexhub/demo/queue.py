"""Work on the requests that the other subjects made: assignments, comments and reconsiderations."""

from datetime import date, datetime

from onboarding.requests.handling import assign_request, comment_on_request
from onboarding.requests.life import refuse_request
from onboarding.requests.models import Request, RequestKind, State
from onboarding.requests.reconsidering import reconsider_request
from registry.access import Actor
from registry.accounts.queries import administrators
from registry.models import Party
from registry.terms import GRID_ROLES, Role


def _staff(party: Party | None, role: str) -> Actor:
    return administrators(party, role)[0].actor


def fill(*, today: date, now: datetime) -> None:
    requests = Request.objects.filter(decider_role__in=GRID_ROLES, asker_role=Role.FSP)
    requests = requests.exclude(kind=RequestKind.RECONSIDERATION)
    for request in requests.filter(state=State.PENDING).order_by("due_on", "pk")[:2]:
        dso = _staff(request.decider, request.decider_role)
        assign_request(actor=dso, request=request, assignee=dso.user)
        for text, internal in (("The cabin's file is with planning.", True), ("We are looking at it.", False)):
            comment_on_request(actor=dso, request=request, text=text, internal=internal, now=now)

    contested = requests.filter(state__in=[State.REJECTED, State.LIMITED]).order_by("pk")[:2]
    grounds = "Our records of this site differ from yours. Please look at it again."
    asked = [
        reconsider_request(actor=_staff(one.fsp, Role.FSP), request=one, text=grounds, now=now) for one in contested
    ]
    for request in asked[1:]:
        dso = _staff(request.decider, request.decider_role)
        refuse_request(actor=dso, request=request, reason="We checked the site's file, and it is right.", now=now)
