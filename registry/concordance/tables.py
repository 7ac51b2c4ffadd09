"""The table's columns. An export has each value apart; the page puts some under others, to stay readable."""

from functools import cache
from typing import Any

from django.urls import reverse
from django.utils import translation
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.cells import html_of
from foundation.pages.columns import Column, EanColumn, KwColumn, PeriodColumn, YesNoColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Link, Tone
from registry import labels
from registry.concordance.filters import ConcordanceFilters
from registry.concordance.queries import Line
from registry.models import Party
from registry.portal.columns import PartyColumn, party_link
from registry.regime.rules import Reason

# The page shows these under another value. The API still sorts by them.
FOLDED = (
    "product",
    "brp_fsp",
    "brp_source",
    "dso",
    "max_down_w",
    "qualified_up_w",
    "qualified_down_w",
    "baseline",
    "group",
    "period",
)


class _Explanation(Column):
    def export(self, value: int) -> list[Any]:
        return [_in_english(Reason(value))]


@cache
def _in_english(reason: Reason) -> str:
    with translation.override("en"):
        return str(labels.REASONS[reason])


class _PartiesColumn(PartyColumn):
    """A party with others under it, so the cell as a whole is no link."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, empty_values=(), **options)
        self.link = None


def _stacked(first: Any, *under: Any) -> str:
    return SafeString(html_of(first) + "".join([f' <p class="help">{html_of(one)}</p>' for one in under if one]))


def _named(label: Any, party: Party | None) -> Any:
    return party and SafeString(f"{html_of(label)}: {party_link(party)}")


class ConcordanceTable(Table):
    delivery_point = EanColumn(_("Delivery point"), accessor="point_ean", search=True)
    head_point = EanColumn(accessor="head_ean", search=True, visible=False)
    address = Column(search=True, visible=False)
    grid_user = Column(_("Grid user"), search=True, empty_values=())
    product = Column(_("Product"), order_by="product_code", visible=False)
    regime = Column(_("Regime"), empty_values=())
    reason = Column(visible=False, orderable=False)
    explanation = _Explanation(accessor="reason_code", visible=False)
    fsp = _PartiesColumn(_("FSP"))
    brp_fsp = PartyColumn(_("BRPfsp"), order_by="brp_fsp_name", visible=False)
    supplier = _PartiesColumn(_("Supplier"), order_by="supplier_name")
    brp_source = PartyColumn(_("BRPsource"), order_by="brp_source_name", visible=False)
    injection_supplier = PartyColumn(visible=False, orderable=False)
    injection_brp_source = PartyColumn(visible=False, orderable=False)
    dso = PartyColumn(_("Grid operator"), order_by="dso_name", visible=False)
    region = Column(visible=False)
    max_up_w = KwColumn(_("Maximum"))
    max_down_w = KwColumn(_("Maximum down"), visible=False)
    qualified_up_w = KwColumn(_("Qualified up"), visible=False)
    qualified_down_w = KwColumn(_("Qualified down"), visible=False)
    baseline = Column(_("Baseline"), visible=False)
    group = EanColumn(_("Group"), accessor="group_ean", visible=False)
    period = PeriodColumn(_("Period"), visible=False)
    excluded = YesNoColumn(visible=False, orderable=False)

    filterset_class = ConcordanceFilters
    search_hint = _("EAN, grid user or address")

    class Meta:
        order_by = ("delivery_point", "product")

    def render_delivery_point(self, record: Line) -> str:
        return _stacked(
            Link(formats.code(record.point_ean), reverse("service", args=[record.pk])),
            record.excluded and Badge(_("Excluded"), Tone.BAD),
            record.head_ean != record.point_ean and _("Behind %s") % record.head_ean,
            " · ".join(
                str(one) for one in (labels.PRODUCTS[record.product], labels.BASELINES.get(record.baseline)) if one
            ),
            formats.period(record.period),
            party_link(record.dso),
        )

    def render_grid_user(self, record: Line) -> str:
        return _stacked(record.grid_user or formats.MISSING, record.address)

    def render_regime(self, record: Line) -> str:
        return _stacked(record.regime or formats.MISSING, record.explanation)

    def render_fsp(self, record: Line) -> str:
        group = record.group_ean and Link(_("Group: %s") % record.group_name, reverse("group", args=[record.group_ean]))
        return _stacked(party_link(record.fsp), _named(_("BRPfsp"), record.brp_fsp), group)

    def render_supplier(self, record: Line) -> str:
        return _stacked(
            party_link(record.supplier) if record.supplier else formats.MISSING,
            _named(_("BRPsource"), record.brp_source),
            record.injection_supplier != record.supplier and _named(_("Injection"), record.injection_supplier),
            record.injection_brp_source != record.brp_source
            and _named(_("BRPsource of the injection"), record.injection_brp_source),
        )

    def render_max_up_w(self, record: Line) -> str:
        def way(words: Any, most: int, qualified: int) -> str:
            return _stacked(words % formats.kw(most), _("Qualified: %s") % formats.kw(qualified))

        up = way(_("%s up"), record.max_up_w, record.qualified_up_w)
        return format_html("{} {}", up, way(_("%s down"), record.max_down_w, record.qualified_down_w))
