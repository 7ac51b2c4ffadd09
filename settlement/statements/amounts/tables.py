from typing import Any

import django_filters
from django import forms
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.terms import Role
from settlement.runs.api import MonthFilter
from settlement.statements import wording
from settlement.statements.amounts.rules import to_euros

MISSING_PRICE = Badge(_("Price missing"), Tone.BAD)


class EuroColumn(columns.NumberColumn):
    """From cents. None is a missing price, and an empty cell in an export."""

    unit = "EUR"

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, empty_values=(), **options)

    def render(self, value: int | None) -> str:
        return str(MISSING_PRICE) if value is None else wording.plain_money(value)

    def export_header(self, name: str) -> list[str]:
        return [f"{name}_eur"]

    def export(self, value: int) -> list[Any]:
        return [to_euros(value)]


class DifferenceColumn(EuroColumn):
    """Against the earlier version, where there is one."""

    def __init__(self) -> None:
        super().__init__(_("Difference"), accessor="difference_cents", orderable=False)

    def render(self, value: int | None, record: Any) -> str:  # type: ignore[override]
        return formats.MISSING if record.earlier_cents is None else super().render(value)


class PriceColumn(columns.NumberColumn):
    """From a price, or from a list of them, which shows as its range."""

    unit = "EUR/MWh"

    def render(self, value: Any) -> str:
        return wording.price_range(value if isinstance(value, list) else [value])

    def export(self, value: Any) -> list[Any]:
        if not isinstance(value, list):
            return [value]
        return [value[0] if len(set(value)) == 1 else None]


class _OtherParty(PartyColumn):
    def get_url(self, value: Any, record: Any) -> str:  # type: ignore[override]
        return reverse("amount", args=[record.pk])


def month_input() -> forms.Widget:
    return forms.TextInput({"type": "month", "placeholder": "2025-06"})


class AmountFilters(django_filters.FilterSet):
    month = MonthFilter("first_day", label=_("Month"), widget=month_input())
    fsp = PartyFilter(_("FSP"), Role.FSP)
    supplier = PartyFilter(_("Supplier"), Role.SUPPLIER)


class StatementAmountTable(Table):
    fsp = _OtherParty(_("FSP"), roles=[Role.SUPPLIER, Role.REGULATOR])
    supplier = _OtherParty(_("Supplier"), roles=[Role.FSP, Role.REGULATOR])
    version = columns.NumberColumn(_("Version"))
    up = columns.KwhColumn(_("Up"), accessor="up_sum")
    down = columns.KwhColumn(_("Down"), accessor="down_sum")
    amount = EuroColumn(_("Amount"), accessor="cents")
    difference = DifferenceColumn()


class AmountTable(StatementAmountTable):
    month = columns.MonthColumn(_("Month"), accessor="first_day", linkify=("amount", [A("pk")]))

    filterset_class = AmountFilters
    empty = Empty(_("No amounts yet"), _("They appear here when a month with volumes under CSM is published."))

    class Meta:
        order_by = "-month"
        sequence = ("month", "...")


class LineTable(Table):
    day = columns.DayColumn(_("Day"))
    direction = columns.ChoiceColumn(_("Direction"), shown={"up": _("Up"), "down": _("Down")}, order_by="down")
    source = columns.Column(_("Basis"))
    volume = columns.KwhColumn(_("Volume"), accessor="watts_sum")
    price = PriceColumn(_("Price"), accessor="prices", orderable=False)
    amount = EuroColumn(_("Amount"), accessor="cents")

    empty = Empty(_("No volume is left under CSM"))

    class Meta:
        order_by = "day"


class VersionTable(Table):
    made_at = columns.MomentColumn(_("Made"), linkify=("amount", [A("pk")]))
    version = columns.NumberColumn(_("Version"))
    run = columns.NumberColumn(_("Run"), accessor="run__number")
    cause = columns.Column(_("Cause"))
    amount = EuroColumn(_("Amount"), accessor="cents")
    difference = DifferenceColumn()

    class Meta:
        order_by = "-version"
