"""The way into the path from a head point's page, and from the home page."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db.models import Count, Min
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import Action, Item, Items, Part, Section
from onboarding.nfs.models import NfsRequest
from onboarding.path.models import Plan
from onboarding.path.planning import with_standing
from onboarding.path.steps import link
from onboarding.requests.models import State
from registry.access import Actor
from registry.points.operations import runs_the_grid
from registry.portal.extras import Extra
from registry.portal.home import Todo
from registry.portal.views import DetailPage
from registry.terms import GRID_ROLES, Region, Role, Voltage


class PathAtHeadPoint(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        if page.object.seen_voltage != Voltage.LV:
            yield Action(_("Where this point stands"), reverse("onboard-point", args=[page.object.ean]), icon="map")

    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        head = page.object
        if not (runs_the_grid(page.actor, head) and page.actor.may_write and head.voltage != Voltage.LV):
            return
        asks = (
            {"new-ccc": _("Ask for the CCC"), "new-nfs": _("Ask for the NFS")} if head.region != Region.BRUSSELS else {}
        )
        asks["new-submeter"] = _("Ask for a submeter")
        items = [Item(label, link(name, ean=head.ean)) for name, label in asks.items()]
        yield Section(_("Enter a request of the grid user"), Items(items))


def _to_screen(actor: Actor, today: date) -> Iterator[Todo]:
    ours = NfsRequest.objects.filter(request__state=State.PENDING, request__decider=actor.party)
    fresh = ours.filter(request__decider_role=actor.role, complete_on=None, screen_by__gte=today)
    found = fresh.aggregate(count=Count("pk"), due=Min("screen_by"))
    if count := found["count"]:
        title = ngettext("Check that %s NFS request is complete", "Check that %s NFS requests are complete", count)
        text = _("After this day, a request counts as complete.")
        yield Todo(title % formats.number(count), f"{link('requests')}?state=our-turn&kind=nfs", text, found["due"])


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    """What waits between decisions. The queue lists the requests themselves."""
    if actor.may_write and actor.role in GRID_ROLES:
        yield from _to_screen(actor, today)
    if actor.role is not Role.FSP or not actor.may_write:
        return
    idle = with_standing(Plan.visible_to(actor), today).filter(standing="open")
    if count := idle.count():
        title = ngettext("Go on with %s point above 1 kV", "Go on with %s points above 1 kV", count)
        yield Todo(title % formats.number(count), link("onboard-point", idle[0].ean) if count == 1 else link("onboard"))
    unpaid = NfsRequest.visible_to(actor).filter(request__state=State.PENDING, fee_eur__gt=0, paid_on=None)
    for nfs in unpaid.select_related("request").order_by("pk"):
        yield Todo(_("Pay the fee: %s") % nfs.request, link("request", nfs.request_id), formats.code(nfs.request.ean))
