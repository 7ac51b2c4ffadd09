from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Text
from registry import labels
from registry.points import filters, finding
from registry.points.columns import ACROSS_GRIDS, KvaColumn, ean_column
from registry.portal.columns import PartyColumn

_FROM_THE_GRID = _("A grid operator uploads them or adds them one by one. An FSP sees those of its own services.")


class HeadPointTable(Table):
    ean = ean_column(_("EAN"), "head-point", search=True)
    injection_ean = columns.EanColumn(accessor="seen_injection_ean", search=True, visible=False)
    grid_user = columns.Column(_("Grid user"), accessor="seen_grid_user", search=True)
    address = columns.Column(_("Address"), accessor="seen_address", search=True)
    voltage = columns.ChoiceColumn(_("Voltage"), accessor="seen_voltage", shown=labels.VOLTAGES)
    region = columns.Column(_("Region"))
    dso = PartyColumn(_("Grid operator"), roles=ACROSS_GRIDS)
    zone = columns.Column(accessor="seen_zone", visible=False)
    energy = columns.Column(visible=False)

    filterset_class = filters.HeadPointFilters
    search_hint = _("EAN, grid user or address")
    empty = Empty(_("No head points yet"), _FROM_THE_GRID, "map-pin")

    class Meta:
        order_by = "ean"

    def order_grid_user(self, heads: Any, descending: bool) -> tuple[Any, bool]:
        is_joined = "grid_user_order" in heads.query.annotations
        return (heads.order_by("-" * descending + "grid_user_order"), True) if is_joined else (heads, False)

    @classmethod
    def shortlist(cls, request: Any, text: str) -> Q:
        return finding.shortlist(request.actor, text)


class TermsTable(Table):
    period = columns.PeriodColumn(_("Period"), accessor="seen_period")
    grid_user = columns.Column(_("Grid user"), accessor="seen_grid_user")
    offtake_kva = KvaColumn(_("Offtake"), accessor="seen_offtake_va")
    injection_kva = KvaColumn(_("Injection"), accessor="seen_injection_va")
    phases = columns.NumberColumn(accessor="seen_phases", visible=False)
    split = columns.Column(accessor="seen_split", visible=False)
    quarter_hourly = columns.YesNoColumn(_("Per quarter-hour"), accessor="seen_quarter_hourly")
    mid_meter = columns.YesNoColumn(_("MID meter"), accessor="seen_mid_meter")
    corrected_model = columns.YesNoColumn(_("Corrected model"), accessor="seen_corrected_model")
    energy_sharing = columns.YesNoColumn(_("Energy sharing"), accessor="seen_energy_sharing")

    class Meta:
        order_by = "-period"


def meter_kind(is_submeter: bool) -> Text:
    return _("Submeter") if is_submeter else _("Head meter")


class MeterTable(Table):
    ean = ean_column(_("EAN"), "delivery-point")
    submeter = columns.ChoiceColumn(
        _("Meter"), accessor="is_submeter", shown={kind: meter_kind(kind) for kind in (True, False)}, orderable=False
    )

    class Meta:
        order_by = "ean"


class DeliveryPointTable(MeterTable):
    ean = ean_column(_("EAN"), "delivery-point", search=True)
    head_point = ean_column(_("Head point"), "head-point", "head_point__ean", search=True)
    region = columns.Column(_("Region"), accessor="head_point__region")
    dso = PartyColumn(_("Grid operator"), accessor="head_point__dso", roles=ACROSS_GRIDS)

    filterset_class = filters.DeliveryPointFilters
    search_hint = _("EAN")
    empty = Empty(_("No delivery points"), _("A delivery point comes with its first service."), "viewfinder-circle")

    class Meta:
        order_by = "ean"


_TO_THE_CONTRACT: Any = ("supply-contract", [A("pk")])


class PointSupplyTable(Table):
    period = columns.PeriodColumn(_("Period"), accessor="seen_period", linkify=_TO_THE_CONTRACT)
    direction = columns.Column(_("Direction"))
    supplier = PartyColumn(_("Supplier"))
    brp = PartyColumn(_("BRPsource"))

    empty = Empty(_("No supply contracts"), _("Without one, a service here has no regime."), "document-text")

    class Meta:
        order_by = "-period"


class SupplyTable(Table):
    head_point = columns.EanColumn(_("Head point"), accessor="head_point__ean", search=True, linkify=_TO_THE_CONTRACT)
    direction = columns.Column(_("Direction"))
    supplier = PartyColumn(_("Supplier"))
    brp = PartyColumn(_("BRPsource"))
    period = columns.PeriodColumn(_("Period"), accessor="seen_period")

    filterset_class = filters.SupplyFilters
    search_hint = _("EAN")
    empty = Empty(_("No supply contracts yet"), _FROM_THE_GRID, "document-text")

    class Meta:
        order_by = "head_point"


class CustomerTable(Table):
    head_point = columns.EanColumn(_("Head point"), accessor="contract__head_point__ean", search=True)
    direction = columns.ChoiceColumn(_("Direction"), accessor="contract__direction", shown=labels.SUPPLY_DIRECTIONS)
    brp = PartyColumn(_("BRPsource"), accessor="contract__brp")
    regime = columns.Column(_("Regime"))
    period = columns.PeriodColumn(_("Period"))

    search_hint = _("EAN")
    empty = Empty(
        _("No customers under Pass-Through or CM"),
        _("A head point appears here once you and its grid user have both declared a pass-through contract."),
        "users",
    )
