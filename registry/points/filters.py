"""The register's filters, for pages and the API alike. Each looks only at rows that the actor may see."""

from typing import Any

import django_filters
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayFilter, EanField
from foundation.pages.parts import Text
from registry import labels
from registry.access import Actor
from registry.models import Service
from registry.points import queries
from registry.points.sight import spells_of
from registry.portal.filters import PartyFilter
from registry.terms import GRID_ROLES, Role

Rows = QuerySet[Any]


class EanFilter(django_filters.CharFilter):
    field_class = EanField


def choice(label: Text, choices: dict[str, Any], **options: Any) -> django_filters.ChoiceFilter:
    return django_filters.ChoiceFilter(label=label, choices=list(choices.items()), **options)


class PointFilters(django_filters.FilterSet):
    """For rows that have a head point, at `head`. Filters with the method `later` are applied together."""

    head = ""

    day = DayFilter(label=_("In force on"), method="later")
    dso = PartyFilter(_("Grid operator"), *GRID_ROLES, method="on_head")
    region = choice(_("Region"), labels.REGIONS, method="on_head")
    voltage = choice(_("Voltage"), labels.VOLTAGES, method="with_voltage")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # A page offers no choice where there is only oneself to choose.
        if isinstance(self.request, HttpRequest):
            self.filters.pop({Role.FSP: "fsp", Role.DSO: "dso", Role.CDSO: "dso"}.get(self.actor.role), None)

    @property
    def actor(self) -> Actor:
        actor: Actor = getattr(self.request, "auth", None) or self.request.actor
        return actor

    def later(self, rows: Rows, name: str, value: Any) -> Rows:
        return rows

    def on_head(self, rows: Rows, name: str, value: Any) -> Rows:
        return rows.filter(**{f"{self.head}__{name}".removeprefix("__"): value})

    def with_voltage(self, rows: Rows, name: str, value: str) -> Rows:
        return rows.alias(level=queries.value_of_many(self.actor, "voltage", self.head)).filter(level=value)

    def chosen(self, **lookups: str) -> dict[str, Any]:
        """The filters that are filled in, each under the lookup that is given for it."""
        values = self.form.cleaned_data
        return {lookup: values[name] for name, lookup in lookups.items() if values.get(name)}

    def services(self) -> Rows:
        chosen = self.chosen(fsp="fsp", product="product", day="period__contains")
        return Service.visible_to(self.actor).filter(**chosen)

    def supplied(self, rows: Rows, **more: Any) -> Rows:
        if not self.chosen(supplier="supplier"):
            return rows
        chosen = self.chosen(supplier="supplier", day="seen_period__contains")
        contracts = queries.supply_contracts(self.actor).filter(head_point=OuterRef(self.head or "pk"))
        return rows.filter(Exists(contracts.filter(**chosen, **more)))


class WithServiceFilters(PointFilters):
    product = choice(_("Product"), labels.PRODUCTS, method="later")
    fsp = PartyFilter(_("FSP"), Role.FSP, method="later")
    supplier = PartyFilter(_("Supplier"), Role.SUPPLIER, method="later")


class HeadPointFilters(WithServiceFilters):
    def filter_queryset(self, queryset: Rows) -> Rows:
        rows = self.supplied(super().filter_queryset(queryset))
        if self.chosen(fsp="fsp", product="product"):
            rows = rows.filter(Exists(self.services().filter(delivery_point__head_point=OuterRef("pk"))))
        if not (day := self.form.cleaned_data.get("day")):
            return rows
        if self.actor.role is Role.SUPPLIER:
            return rows.filter(
                pk__in=[one.contract.head_point_id for one in spells_of(self.actor) if day in one.period]
            )
        terms = queries.connection_terms(self.actor).filter(head_point=OuterRef("pk"), seen_period__contains=day)
        return rows.filter(Exists(terms))


class DeliveryPointFilters(WithServiceFilters):
    head = "head_point"

    def filter_queryset(self, queryset: Rows) -> Rows:
        rows = self.supplied(super().filter_queryset(queryset))
        if self.chosen(fsp="fsp", product="product", day="day"):
            return rows.filter(Exists(self.services().filter(delivery_point=OuterRef("pk"))))
        return rows


class SupplyFilters(PointFilters):
    head = "head_point"

    day = DayFilter("seen_period", "contains", label=_("In force on"))
    supplier = PartyFilter(_("Supplier"), Role.SUPPLIER)
    brp = PartyFilter(_("BRPsource"), Role.BRP)
