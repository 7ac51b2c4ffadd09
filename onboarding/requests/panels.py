"""The requests that wait for the actor, on the home page."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Count, Min, Q
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import Figure, Part
from onboarding.requests import queries
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.requests.showing import request_url
from registry.access import Actor
from registry.portal.home import Todo

# With more than this, there is one line for each kind.
LISTED_SINGLY = 5


def panels(actor: Actor, today: date) -> Iterator[Todo | Part]:
    if actor.role not in Request.grants(actor):
        return
    visible = Request.visible_to(actor)
    counts = visible.filter(state__in=OPEN).aggregate(all=Count("pk"), late=Count("pk", filter=queries.overdue(today)))
    late = ngettext("%s is overdue", "%s are overdue", counts["late"]) % formats.number(counts["late"])
    note = late if counts["late"] else _("None is overdue")
    yield Figure(_("Open requests"), formats.number(counts["all"]), note, reverse("requests"))
    if not actor.may_write:
        return

    ours = visible.filter(queries.to_decide(actor, today) | queries.to_answer(actor, today) | Q(state=State.DRAFT))
    kinds = list(ours.values("kind").annotate(count=Count("pk"), due=Min("due_on")).order_by("kind"))
    if sum(each["count"] for each in kinds) <= LISTED_SINGLY:
        for request in ours.order_by("due_on", "pk"):
            text = request.ean and formats.code(request.ean)
            yield Todo(_task(request, today) % request, request_url(request), text, request.due_on)
        return
    for each in kinds:
        title = ngettext("%s request waits for you", "%s requests wait for you", each["count"])
        url = f"{reverse('requests')}?state=our-turn&kind={each['kind']}"
        yield Todo(title % formats.number(each["count"]), url, RequestKind(each["kind"]).label, each["due"])


def _task(request: Request, today: date) -> str:
    if request.state == State.DRAFT:
        return _("Finish and send: %s")
    return _("Answer: %s") if request.state == State.QUESTIONED and not request.is_overdue(today) else _("Decide: %s")
