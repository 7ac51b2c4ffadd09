from typing import Any

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Empty
from registry import labels
from registry.agreements.models import Agreement
from registry.agreements.standing import STANDINGS
from registry.points import finding
from registry.points.columns import ACROSS_GRIDS, OVERSEERS, ean_column
from registry.portal.columns import PartyColumn
from registry.services import filters
from registry.terms import AgreementState

_NO_SERVICES = _("A service puts one delivery point in an FSP's pool for one product.")


def _point(service: str = "", **options: Any) -> columns.Column:
    linkify = ("service", [A(f"{service}pk")])
    return columns.EanColumn(_("Delivery point"), accessor=f"{service}delivery_point__ean", linkify=linkify, **options)


class PointServiceTable(Table):
    delivery_point = _point()
    head_point = columns.EanColumn(accessor="delivery_point__head_point__ean", visible=False)
    product = columns.Column(_("Product"))
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS)
    max_up_w = columns.KwColumn(_("Maximum up"))
    max_down_w = columns.KwColumn(_("Maximum down"))
    qualified_up_w = columns.KwColumn(visible=False)
    qualified_down_w = columns.KwColumn(visible=False)
    baseline = columns.Column(visible=False)
    group = columns.EanColumn(visible=False)
    period = columns.PeriodColumn(_("Period"))

    empty = Empty(_("No services"), _NO_SERVICES, "puzzle-piece")

    class Meta:
        order_by = ("-period", "delivery_point")


class ServiceTable(PointServiceTable):
    delivery_point = _point(search=True)
    head_point = columns.EanColumn(accessor="delivery_point__head_point__ean", search=True, visible=False)
    dso = PartyColumn(accessor="delivery_point__head_point__dso", roles=ACROSS_GRIDS, visible=False)

    filterset_class = filters.ServiceFilters
    search_hint = _("EAN")

    class Meta:
        order_by = "delivery_point"

    @classmethod
    def shortlist(cls, request: Any, text: str) -> Q:
        return finding.shortlist(request.actor, text, "delivery_point__head_point", names=False)


class PoolServiceTable(ServiceTable):
    product: Any = None
    fsp: Any = None
    qualified_up_w = columns.KwColumn(_("Qualified up"))
    qualified_down_w = columns.KwColumn(_("Qualified down"))

    filterset_class = filters.OnePoolFilters
    empty = Empty(_("No service is in force today"), _NO_SERVICES, "puzzle-piece")

    class Meta:
        order_by = "delivery_point"


def _pool_url(record: dict[str, Any]) -> str:
    url = reverse("pool", args=[record["fsp__enterprise_number"], record["product"]])
    return f"{url}?{record['query']}" if record["query"] else url


class PoolTable(Table):
    product = columns.ChoiceColumn(_("Product"), shown=labels.PRODUCTS, linkify=_pool_url)
    fsp = columns.Column(accessor="fsp__enterprise_number", roles=OVERSEERS, visible=False)
    fsp_name = columns.Column(_("FSP"), accessor="fsp__name", roles=OVERSEERS)
    services = columns.NumberColumn(_("Services"))
    max_up_w = columns.KwColumn(_("Maximum up"), accessor="total_max_up_w")
    max_down_w = columns.KwColumn(_("Maximum down"), accessor="total_max_down_w")
    qualified_up_w = columns.KwColumn(_("Qualified up"), accessor="total_qualified_up_w")
    qualified_down_w = columns.KwColumn(_("Qualified down"), accessor="total_qualified_down_w")

    filterset_class = filters.PoolFilters
    empty = Empty(_("No service is in force today"), _NO_SERVICES, "circle-stack")

    class Meta:
        order_by = ("fsp_name", "product")


class GroupTable(Table):
    ean = ean_column(_("EAN"), "group", search=True)
    name = columns.Column(_("Name"), search=True)
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS)
    product = columns.Column(_("Product"))
    members = columns.NumberColumn(_("Members today"))
    period = columns.PeriodColumn(_("Period"))

    filterset_class = filters.GroupFilters
    search_hint = _("EAN or name")
    empty = Empty(_("No groups"), _("Low-voltage services act together under a group's EAN."), "rectangle-group")

    class Meta:
        order_by = "ean"


class MemberTable(Table):
    delivery_point = _point("service__", search=True)
    dso = PartyColumn(_("Grid operator"), accessor="service__delivery_point__head_point__dso", roles=ACROSS_GRIDS)
    max_up_w = columns.KwColumn(_("Maximum up"), accessor="service__max_up_w")
    max_down_w = columns.KwColumn(_("Maximum down"), accessor="service__max_down_w")
    period = columns.PeriodColumn(_("Member"))

    filterset_class = filters.MemberFilters
    search_hint = _("EAN")
    empty = Empty(_("No members yet"), icon="rectangle-group")

    class Meta:
        order_by = "delivery_point"


class AssignmentTable(Table):
    group = ean_column(_("Group"), "group", "group__ean")
    name = columns.Column(_("Name"), accessor="group__name")
    period = columns.PeriodColumn(_("Member"))

    class Meta:
        order_by = "-period"


class AgreementTable(Table):
    kind = columns.Column(_("Agreement"), linkify=("agreement", [A("pk")]))
    state = columns.ChoiceColumn(_("State"), accessor="standing", shown=STANDINGS)
    period = columns.PeriodColumn(_("Period"))

    empty = Empty(_("No agreement that you may see covers this day"), icon="document-text")

    class Meta:
        order_by = "kind"

    def render_period(self, record: Agreement) -> str:
        return formats.period(record.period if record.state == AgreementState.SIGNED else None)
