"""Zones on the pages of services and head points."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Facts, Link, Part, Section
from onboarding.zones import tables
from onboarding.zones.asks import Power
from onboarding.zones.contracts import may_keep
from onboarding.zones.holdings import NFS_PRODUCTS, reaches
from onboarding.zones.models import MultiYearContract, Zone
from onboarding.zones.qualifying import explain
from registry.models import HeadPoint
from registry.portal.extras import Extra
from registry.portal.views import DetailPage
from registry.terms import Product, Role


def _both(power: Power) -> str:
    return _("%(up)s up, %(down)s down") % {"up": formats.kw(power.up_w), "down": formats.kw(power.down_w)}


def _contracts(page: DetailPage[Any], head: HeadPoint) -> Iterator[Part]:
    rows = MultiYearContract.visible_to(page.actor).filter(head_point=head)
    if rows.exists():
        table = (
            tables.KeptContractTable if page.actor.may_write and may_keep(page.actor, head) else tables.ContractTable
        )
        yield page.listing(table, rows, title=_("Multi-year CRM contracts"), name="multi-year")


class OnService(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        if page.object.product == Product.CRM and may_keep(page.actor, page.object.delivery_point.head_point):
            yield Action(_("Record a multi-year contract"), reverse("add-multi-year-contract", args=[page.object.pk]))

    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        service, today = page.object, timezone.localdate()
        head = service.delivery_point.head_point
        if service.product == Product.CRM:
            yield from _contracts(page, head)
        # How the point fares after a service has ended is not for its FSP.
        if service.product not in NFS_PRODUCTS or not reaches(service.period, today):
            return
        found = explain(service.fsp, head, max(today, service.first_day or today))
        if not found or not found.sentences:
            return
        facts = [Fact(_("Zone"), tables.BADGES[found.colour]), Fact(_("Requested"), _both(found.requested))]
        facts.append(Fact(_("Qualified at every hour"), _both(found.power)))
        if found.outside_windows != found.power:
            facts.append(Fact(_("Outside the time windows"), _both(found.outside_windows)))
        more = Link(_("All grid limits"), reverse("grid-limits")) if page.actor.role is Role.FSP else None
        if zone := Zone.visible_to(page.actor).filter(operator=head.dso_id, name=head.zone).first():
            more = Link(_("Zone %s") % zone.name, reverse("zone", args=[zone.pk]))
        yield Section(_("Grid limits of the head point"), Facts(facts), intro=" ".join(found.sentences), more=more)


class OnHeadPoint(Extra):
    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        return _contracts(page, page.object)
