from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Notice, Part, Text
from registry import labels
from registry.audit.timeline import timeline
from registry.models import ConnectionTerms, DeliveryPoint, HeadPoint, Service, SupplyContract
from registry.points import queries, tables
from registry.points.columns import READERS, ean_link, kva, standing
from registry.points.operations import runs_the_grid
from registry.points.sight import spells_of
from registry.portal.columns import party_link
from registry.portal.guards import M
from registry.portal.views import DetailPage, ListPage, Page
from registry.services.exclusions import exclusion_parts, exclusions_of
from registry.services.queries import services
from registry.services.tables import PointServiceTable
from registry.terms import Role

_OWN_DAYS = _("You see this for the days of your own services, and as it stood when they ended.")


class RegisterPage(DetailPage[M]):
    roles = READERS

    @cached_property
    def today(self) -> date:
        return timezone.localdate()


class HeadPointList(ListPage[HeadPoint]):
    model = HeadPoint
    roles = READERS
    table = tables.HeadPointTable
    title = _("Head points")

    def get_intro(self) -> Text:
        if self.actor.role is Role.FSP:
            return _("The connections behind which you have or had a service.")
        return _("The connections to the grid, with or without a service.")

    def rows(self) -> QuerySet[HeadPoint]:
        heads = queries.head_points(self.actor, today := timezone.localdate())
        by_name = self.request.GET.get("sort", "").removeprefix("-") == "grid_user"
        return queries.by_grid_user(heads, self.actor, today) if by_name else heads

    def actions(self) -> Iterator[Action]:
        yield Action(_("Delivery points"), reverse("delivery-points"))
        yield Action(_("Add a connection"), reverse("add-connection"), icon="plus")
        yield Action(_("Upload"), reverse("new-upload", args=["connections"]), icon="arrow-up-tray", primary=True)


class HeadPointPage(RegisterPage[HeadPoint]):
    model = HeadPoint
    parent = "head-points"

    def rows(self) -> QuerySet[HeadPoint]:
        return queries.head_points(self.actor, self.today).select_related("dso")

    @cached_property
    def terms(self) -> Any:
        return next(iter(queries.most_relevant_terms(self.actor, self.today, head=self.object.pk)), None)

    def get_intro(self) -> Text:
        return self.terms.seen_grid_user if self.terms else ""

    def state(self) -> Badge | None:
        return standing(self.terms.period, self.today) if self.terms and self.actor.role is not Role.FSP else None

    def next_step(self) -> Notice | None:
        return Notice(_OWN_DAYS) if self.actor.role is Role.FSP else None

    def actions(self) -> Iterator[Action]:
        if runs_the_grid(self.actor, self.object):
            ean = self.object.ean
            yield Action(_("Add a supply contract"), f"{reverse('add-supply-contract')}?head_point={ean}", icon="plus")
            yield Action(_("End"), reverse("end-connection", args=[ean]), danger=True)
            yield Action(_("Change"), reverse("change-connection", args=[ean]), primary=True)

    def facts(self) -> Iterator[Fact]:
        head: Any = self.object
        yield Fact(_("Address"), head.seen_address)
        yield Fact(_("Grid operator"), party_link(head.dso))
        yield Fact(_("Region"), head.get_region_display())
        yield Fact(_("Zone"), head.seen_zone)
        yield Fact(_("Voltage"), labels.VOLTAGES[head.seen_voltage])
        yield Fact(_("Energy"), head.get_energy_display())
        yield Fact(_("Injection EAN"), formats.code(head.seen_injection_ean))
        if terms := self.terms:
            yield Fact(_("Offtake capacity"), kva(terms.seen_offtake_va))
            yield Fact(_("Injection capacity"), kva(terms.seen_injection_va))
            yield Fact(_("Phases"), terms.seen_phases)
            yield Fact(_("Supply split"), labels.SPLITS[terms.seen_split])

    def sections(self) -> Iterator[Part]:
        actor, here = self.actor, {"head_point": self.object}
        behind = services(actor, self.today).filter(delivery_point__head_point=self.object)
        meters = DeliveryPoint.visible_to(actor).filter(**here).select_related("head_point")
        keys = list(meters.values_list("pk", flat=True))
        yield from exclusion_parts(exclusions_of(actor, keys), self.today)
        for table, rows, title, name in [
            (PointServiceTable, behind, _("Services"), "services"),
            (tables.PointSupplyTable, queries.supply_contracts(actor).filter(**here), _("Supply contracts"), "supply"),
            (tables.TermsTable, queries.connection_terms(actor).filter(**here), _("Connection terms"), "terms"),
        ]:
            yield self.listing(table, rows, title=title, name=name, per_page=10)
        if keys:
            yield self.listing(tables.MeterTable, meters, title=_("Delivery points"), name="points", per_page=10)

    def timeline(self) -> Iterator[Event]:
        head = self.object
        parts = [model.objects.filter(head_point=head) for model in (ConnectionTerms, SupplyContract, DeliveryPoint)]
        return timeline(self.actor, head, *parts, Service.objects.filter(delivery_point__head_point=head))


class DeliveryPointList(ListPage[DeliveryPoint]):
    model = DeliveryPoint
    roles = READERS
    parent = "head-points"
    table = tables.DeliveryPointTable
    title = _("Delivery points")
    intro = _("Where flexibility is metered: at the head meter, or at a submeter behind it.")


class DeliveryPointPage(RegisterPage[DeliveryPoint]):
    model = DeliveryPoint
    parent = "delivery-points"

    @cached_property
    def services(self) -> QuerySet[Service]:
        return services(self.actor, self.today).filter(delivery_point=self.object)

    def get_intro(self) -> Text:
        return tables.meter_kind(self.object.is_submeter)

    def state(self) -> Badge | None:
        latest = queries.by_relevance(self.services, self.today)
        service = latest.filter(period__contains=self.today).first() or latest.first()
        return standing(service.period, self.today) if service else None

    def facts(self) -> Iterator[Fact]:
        head: Any = queries.head_point(self.actor, self.today, self.object.head_point_id)
        yield Fact(_("Head point"), ean_link("head-point", head.ean))
        yield Fact(_("Grid user"), head.seen_grid_user)
        yield Fact(_("Address"), head.seen_address)
        yield Fact(_("Grid operator"), party_link(head.dso))

    def sections(self) -> Iterator[Part]:
        yield from exclusion_parts(exclusions_of(self.actor, [self.object.pk]), self.today)
        yield self.listing(PointServiceTable, self.services, title=_("Services"), name="services", per_page=10)

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object, self.object.services.all())


class SupplyList(ListPage[SupplyContract]):
    model = SupplyContract
    roles = READERS
    table = tables.SupplyTable
    title = _("Supply contracts")

    def get_intro(self) -> Text:
        if self.actor.role is Role.FSP:
            return _("Who supplies your points, on the days of your own services.")
        return _("Who supplies each head point, and which BRP covers it.")

    def rows(self) -> QuerySet[SupplyContract]:
        return queries.supply_contracts(self.actor)

    def actions(self) -> Iterator[Action]:
        yield Action(_("Add a supply contract"), reverse("add-supply-contract"), icon="plus")
        yield Action(_("Upload"), reverse("new-upload", args=["supply-contracts"]), icon="arrow-up-tray", primary=True)


class SupplyPage(RegisterPage[SupplyContract]):
    model = SupplyContract
    parent = "supply-contracts"

    def rows(self) -> QuerySet[SupplyContract]:
        return queries.supply_contracts(self.actor).select_related("head_point", "supplier", "brp")

    def get_title(self) -> Text:
        return _("Supply of %s") % self.object.head_point.ean

    def state(self) -> Badge | None:
        return None if self.actor.role is Role.FSP else standing(self.object.period, self.today)

    def next_step(self) -> Notice | None:
        return Notice(_OWN_DAYS) if self.actor.role is Role.FSP else None

    def actions(self) -> Iterator[Action]:
        if runs_the_grid(self.actor, self.object.head_point):
            yield Action(_("End"), reverse("end-supply-contract", args=[self.object.pk]), danger=True)
            yield Action(_("Correct"), reverse("change-supply-contract", args=[self.object.pk]), primary=True)

    def facts(self) -> Iterator[Fact]:
        contract: Any = self.object
        yield Fact(_("Head point"), ean_link("head-point", contract.head_point.ean))
        yield Fact(_("Direction"), contract.get_direction_display())
        yield Fact(_("Supplier"), party_link(contract.supplier))
        yield Fact(_("BRPsource"), party_link(contract.brp))
        yield Fact(_("Period"), formats.period(contract.seen_period))

    def sections(self) -> Iterator[Part]:
        all_here = queries.supply_contracts(self.actor).filter(head_point=self.object.head_point)
        yield self.listing(
            tables.PointSupplyTable, all_here, title=_("All contracts of this head point"), name="supply"
        )

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object)


class CustomerList(Page):
    roles = [Role.SUPPLIER]
    title = _("Customers under Pass-Through or CM")
    intro = _("Under these two regimes you get volumes per head point. For your other customers you only get totals.")

    def sections(self) -> Iterator[Part]:
        yield self.listing(tables.CustomerTable, spells_of(self.actor), title=self.title, name="")
