from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.db.models import QuerySet, Value
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.listing import Listing
from foundation.pages.parts import Badge, Event, Fact, Facts, Figure, Link, Part, Section, Text
from registry import labels
from registry.agreements.standing import with_standing
from registry.audit.timeline import timeline
from registry.concordance.queries import line_of
from registry.models import Assignment, Group, Party, Service
from registry.points.columns import READERS, ean_link, standing
from registry.points.queries import head_point
from registry.points.views import RegisterPage
from registry.portal.columns import party_link
from registry.portal.views import ListPage, Page
from registry.services import queries, tables
from registry.services.exclusions import exclusion_parts, exclusions_of
from registry.services.filters import OnePoolFilters


def _pool_link(row: Service) -> Link:
    return Link(row.get_product_display(), reverse("pool", args=[row.fsp.enterprise_number, row.product]))


def _powers(totals: dict[str, int]) -> Iterator[Figure]:
    for label, way in ((_("Maximum up"), "up"), (_("Maximum down"), "down")):
        qualified = _("Qualified: %s") % formats.kw(totals[f"total_qualified_{way}_w"])
        yield Figure(label, formats.kw(totals[f"total_max_{way}_w"]), qualified)


class ServiceList(ListPage[Service]):
    model = Service
    roles = READERS
    table = tables.ServiceTable
    title = _("Services")
    intro = _("Each is one delivery point, one product and one FSP over a period.")

    def rows(self) -> QuerySet[Service]:
        return queries.services(self.actor, timezone.localdate())


class ServicePage(RegisterPage[Service]):
    model = Service
    parent = "services"

    def rows(self) -> QuerySet[Service]:
        return queries.services(self.actor, self.today).select_related("fsp", "delivery_point__head_point")

    def get_title(self) -> Text:
        named = {"product": self.object.get_product_display(), "ean": self.object.delivery_point.ean}
        return _("%(product)s at %(ean)s") % named

    def state(self) -> Badge:
        return standing(self.object.period, self.today)

    def figures(self) -> Iterator[Figure]:
        return _powers({f"total_{power}": getattr(self.object, power) for power in queries.POWERS})

    def facts(self) -> Iterator[Fact]:
        service: Any = self.object
        head: Any = head_point(self.actor, service.day, service.delivery_point.head_point_id)
        yield Fact(_("Delivery point"), ean_link("delivery-point", service.delivery_point.ean))
        yield Fact(_("Head point"), ean_link("head-point", head.ean))
        yield Fact(_("Grid user"), head.seen_grid_user)
        yield Fact(_("Grid operator"), party_link(head.dso))
        yield Fact(_("FSP"), party_link(service.fsp))
        yield Fact(_("Pool"), _pool_link(service))
        yield Fact(_("Group"), service.group and ean_link("group", service.group))
        yield Fact(_("Period"), formats.period(service.period))
        yield Fact(_("Direction"), service.get_direction_display())
        yield Fact(_("Baseline"), service.get_baseline_display())
        yield Fact(_("Days after a day off count apart"), _("Yes") if service.monday_category else _("No"))

    def sections(self) -> Iterator[Part]:
        service: Any = self.object
        yield from exclusion_parts(exclusions_of(self.actor, [service.delivery_point_id], service.period), self.today)
        behind = line_of(self.actor, service)
        day = formats.day(service.day)
        parties = {
            _("BRPfsp"): behind.brp_fsp,
            _("Supplier of the offtake"): behind.supplier,
            _("BRPsource of the offtake"): behind.brp_source,
            _("Supplier of the injection"): behind.injection_supplier,
            _("BRPsource of the injection"): behind.injection_brp_source,
        }
        facts = [Fact(label, party and party_link(party)) for label, party in parties.items()]
        yield Section(
            _("Regime and parties on %s") % day,
            Facts([Fact(_("Regime"), behind.regime), *facts]),
            intro=behind.explanation,
        )
        agreements = with_standing(queries.agreements_behind(self.actor, service, behind), service.day)
        yield self.listing(tables.AgreementTable, agreements, title=_("Agreements on %s") % day, name="agreements")
        if (assignments := Assignment.visible_to(self.actor).filter(service=service)).exists():
            yield self.listing(tables.AssignmentTable, assignments, title=_("Groups"), name="groups", per_page=10)

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object, self.object.assignments.all())


class PoolList(ListPage[Service]):
    model = Service
    roles = READERS
    table = tables.PoolTable
    title = _("Pools")
    intro = _("An FSP's services for one product on a day, as far as you may see them.")

    def rows(self) -> QuerySet[Any]:
        # Each pool's page opens with the same filters, and so with the same totals.
        asked = self.request.GET
        kept = {f"services-{name}": asked[name] for name in OnePoolFilters.base_filters if asked.get(name)}
        return queries.pools(super().rows()).annotate(query=Value(urlencode(kept)))


class PoolPage(Page):
    roles = READERS
    parent = "pools"

    @cached_property
    def fsp(self) -> Party:
        return get_object_or_404(Party.visible_to(self.actor), enterprise_number=self.kwargs["enterprise_number"])

    @cached_property
    def services(self) -> QuerySet[Service]:
        return queries.services(self.actor, timezone.localdate()).filter(fsp=self.fsp, product=self.kwargs["product"])

    def check(self) -> None:
        if not self.services.exists():
            raise Http404

    @cached_property
    def table(self) -> Listing:
        return self.listing(tables.PoolServiceTable, self.services, title=_("Services"), name="services")

    def get_title(self) -> Text:
        return _("%(product)s pool of %(fsp)s") % {"product": labels.PRODUCTS[self.kwargs["product"]], "fsp": self.fsp}

    def figures(self) -> Iterator[Figure]:
        if (chosen := self.table.filterset) and chosen.is_valid():
            totals = queries.totals_of(chosen.qs)
            day = _("On %s") % formats.day(chosen.form.cleaned_data["day"])
            yield Figure(_("Services"), formats.number(totals["services"]), day)
            yield from _powers(totals)

    def sections(self) -> Iterator[Part]:
        yield self.table


class GroupList(ListPage[Group]):
    model = Group
    roles = READERS
    table = tables.GroupTable
    title = _("Groups")
    intro = _(
        "Low-voltage services of one FSP and product that act under one EAN. Only members that you may see count."
    )

    def rows(self) -> QuerySet[Group]:
        return queries.groups_counted_at_once(self.actor, timezone.localdate())


class GroupPage(RegisterPage[Group]):
    model = Group
    parent = "groups"

    def state(self) -> Badge:
        return standing(self.object.period, self.today)

    def figures(self) -> Iterator[Figure]:
        members = queries.members(self.actor, self.today).filter(group=self.object)
        totals = queries.totals_of(Service.objects.filter(pk__in=members.values("service")))
        yield Figure(
            _("Members that you may see"), formats.number(totals["services"]), _("On %s") % formats.day(self.today)
        )
        yield from _powers(totals)

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("EAN"), formats.code(self.object.ean))
        yield Fact(_("FSP"), party_link(self.object.fsp))
        yield Fact(_("Product"), self.object.get_product_display())
        yield Fact(_("Period"), formats.period(self.object.period))

    def sections(self) -> Iterator[Part]:
        members = Assignment.visible_to(self.actor).filter(group=self.object)
        yield self.listing(tables.MemberTable, members, title=_("Members"), name="members")

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object)
