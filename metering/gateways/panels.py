"""What waits for someone in the set-up of four-second data."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Count, Min, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.pages import formats
from metering.gateways.certificates import running_out
from metering.gateways.endpoints import checks_due
from metering.gateways.models import Approval, Endpoint, Gateway, GatewayModel
from metering.gateways.operations import MODEL_DECIDERS
from metering.realtime.contacts import with_connection
from metering.realtime.models import Fallback
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES, Role


def todos(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role in MODEL_DECIDERS:
        waiting = GatewayModel.visible_to(actor).filter(state=Approval.PENDING)
        yield from _some(_("Decide on gateway models"), waiting, "gateway-models", state="pending")
    if actor.role in GRID_ROLES:
        own = Endpoint.objects.filter(state=Approval.PENDING, head_point__dso=actor.party)
        yield from _some(_("Check the designations of endpoints"), own, "endpoints", state="pending")
    if actor.role is Role.FSP and (endpoints := Endpoint.visible_to(actor)).exists():
        gateways = with_connection(Gateway.visible_to(actor), timezone.now())
        silent = gateways.filter(connection="disconnected")
        yield from _some(_("Bring gateways back"), silent, "gateways", connection="disconnected")
        ending = running_out(today).filter(gateway__fsp=actor.party)
        yield from _some(_("Renew certificates"), ending, "gateways", renew="true")
        title = _("Have the accuracy of your measuring devices checked")
        yield from _some(title, checks_due(endpoints, today), "endpoints", check="true")
        asked = Fallback.visible_to(actor).filter(answered_at=None).aggregate(count=Count("pk"), due=Min("due_on"))
        if asked["count"]:
            yield Todo(_("Send fallback files"), reverse("fallbacks"), _counted(asked["count"]), asked["due"])


def _some(title: str, rows: QuerySet, route: str, **query: str) -> Iterator[Todo]:
    if count := rows.count():
        yield Todo(title, reverse(route, query=query), _counted(count))


def _counted(count: int) -> str:
    return _("Waiting: %s") % formats.number(count)
