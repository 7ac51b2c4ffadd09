"""The table's columns. An export has each value apart; the page puts some under others, to stay readable."""

from functools import cache
from typing import Any

from django.urls import reverse
from django.utils import translation
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.columns import Column, EanColumn, KwColumn, PeriodColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Link
from registry import labels
from registry.concordance.filters import ConcordanceFilters
from registry.concordance.queries import Line
from registry.models import Party
from registry.portal.columns import PartyColumn, party_link
from registry.regime.rules import Reason


class _WordyColumn(Column):
    css_class = "wordy"


class _Explanation(Column):
    def export(self, value: int) -> list[Any]:
        return [_in_english(Reason(value))]


@cache
def _in_english(reason: Reason) -> str:
    with translation.override("en"):
        return str(labels.REASONS[reason])


class _SideColumn(PartyColumn):
    """The offtake side's party, and under it the injection side's if that is another."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.link = None

    def render(self, value: Party, record: Line, bound_column: Any) -> str:
        other = getattr(record, f"injection_{bound_column.name}")
        return _stacked(party_link(value), other != value and _("Injection: %s") % other)


def _stacked(first: Any, second: Any) -> str:
    return format_html('{} <p class="help">{}</p>', first, second) if second else format_html("{}", first)


class ConcordanceTable(Table):
    delivery_point = EanColumn(_("Delivery point"), accessor="point_ean", search=True)
    head_point = EanColumn(accessor="head_ean", search=True, visible=False)
    address = Column(search=True, visible=False)
    grid_user = _WordyColumn(_("Grid user"), search=True, empty_values=())
    product = Column(_("Product"), order_by="product_code")
    regime = _WordyColumn(_("Regime"), empty_values=())
    reason = Column(visible=False, orderable=False)
    explanation = _Explanation(accessor="reason_code", visible=False)
    fsp = PartyColumn(_("FSP"))
    brp_fsp = PartyColumn(_("BRPfsp"), order_by="brp_fsp_name")
    supplier = _SideColumn(_("Supplier"), order_by="supplier_name")
    brp_source = _SideColumn(_("BRPsource"), order_by="brp_source_name")
    injection_supplier = PartyColumn(visible=False, orderable=False)
    injection_brp_source = PartyColumn(visible=False, orderable=False)
    dso = PartyColumn(_("Grid operator"), order_by="dso_name")
    region = Column(visible=False)
    max_up_w = KwColumn(_("Maximum up"))
    max_down_w = KwColumn(_("Maximum down"))
    qualified_up_w = KwColumn(_("Qualified up"))
    qualified_down_w = KwColumn(_("Qualified down"))
    baseline = Column(_("Baseline"))
    group = EanColumn(_("Group"), accessor="group_ean")
    period = PeriodColumn(_("Period"))

    filterset_class = ConcordanceFilters
    search_hint = _("EAN, grid user or address")

    class Meta:
        order_by = ("delivery_point", "product")

    def render_delivery_point(self, record: Line) -> str:
        behind = record.head_ean != record.point_ean and _("Behind %s") % record.head_ean
        return _stacked(Link(formats.code(record.point_ean), reverse("service", args=[record.pk])), behind)

    def render_grid_user(self, record: Line) -> str:
        return _stacked(record.grid_user or formats.MISSING, record.address)

    def render_product(self, value: str) -> str:
        return str(labels.PRODUCTS[value])

    def render_regime(self, record: Line) -> str:
        return _stacked(record.regime or formats.MISSING, record.explanation)

    def render_baseline(self, value: str) -> str:
        return str(labels.BASELINES[value])

    def render_group(self, record: Line) -> str:
        return _stacked(record.group_name, formats.code(record.group_ean))
