from typing import Any

import django_filters
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import KINDS
from settlement.calculation.measure import Basis
from settlement.runs.results import BASES

BUYERS = (Role.TSO, Role.FRP)
OVERSEERS = (*GRID_ROLES, Role.FRP, Role.REGULATOR)
STANDINGS = {
    "open": Badge(_("Not calculated"), Tone.BUSY),
    "provisional": Badge(_("Provisional"), Tone.NEUTRAL),
    "settled": Badge(_("Settled"), Tone.GOOD),
    "withdrawn": Badge(_("Withdrawn")),
}


class ActivationFilters(django_filters.FilterSet):
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=list(KINDS.items()))
    since = DayFilter("start", "date__gte", label=_("From"))
    until = DayFilter("start", "date__lte", label=_("Until"))
    breach = django_filters.ChoiceFilter(label=_("Allowed power"), choices=[("above", _("Above it"))], method="above")

    def above(self, activations: Any, _name: str, _value: str) -> Any:
        return activations.filter(breaches__gt=0)


class StateColumn(columns.ChoiceColumn):
    def render(self, record: Any) -> str:
        state = self.shown[record.standing]
        return format_html("{}<br>{}", state, Badge(_("Breach"), Tone.BAD)) if record.breaches else str(state)


class ActivationTable(Table):
    activation = columns.CodeColumn(
        _("Activation"), accessor="reference", search=True, linkify=("activation", [A("pk")])
    )
    fsp = PartyColumn(_("FSP"), search=True, roles=OVERSEERS)
    kind = columns.Column(_("Kind"))
    start = columns.MomentColumn(_("Start"))
    end = columns.MomentColumn(visible=False)
    points = columns.NumberColumn(_("Points"))
    ordered = columns.KwhColumn(_("Ordered"), roles=[Role.FSP, *BUYERS, Role.REGULATOR])
    delivered = columns.KwhColumn(_("Delivered"))
    state = StateColumn(_("State"), accessor="standing", shown=STANDINGS)
    breaches = columns.NumberColumn(visible=False)

    filterset_class = ActivationFilters
    search_hint = _("Activation")
    empty = Empty(_("No activations yet"), _("They appear here once they are ordered or recorded."), "bolt")

    class Meta:
        order_by = "-start"


class RegimeColumn(columns.Column):
    """From the reason for it."""

    def render(self, value: int) -> str:
        return str(REGIME_BY_REASON[Reason(value)] or "")

    def export(self, value: int) -> list[Any]:
        return [self.render(value)]


class BasisColumn(columns.ChoiceColumn):
    def export(self, value: int) -> list[Any]:
        return [Basis(value).name.lower()]


def _point_url(record: dict[str, Any]) -> str:
    return reverse("activation-point", args=[record["activation"], record["ean"]])


class PointTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="ean", search=True, linkify=_point_url)
    grid_user = columns.Column(_("Grid user"), search=True)
    regime = RegimeColumn(_("Regime"), accessor="reason")
    basis = BasisColumn(_("Basis"), shown=BASES)
    delivered = columns.KwhColumn(_("Delivered"))

    search_hint = _("EAN or grid user")

    class Meta:
        order_by = "delivery_point"


class QuarterTable(Table):
    start = columns.MomentColumn(_("Quarter"), orderable=False)
    baseline = columns.KwColumn(_("Baseline"), orderable=False)
    measured = columns.KwColumn(_("Measured"), orderable=False)
    difference = columns.KwColumn(_("Difference"), orderable=False)
    limited = columns.KwColumn(_("Within the limits"), orderable=False)
    delivered = columns.KwColumn(_("Delivered"), orderable=False)
