from datetime import datetime
from typing import Any

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import format_quarter, start_of
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.points.filters import EanFilter
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.terms import Role
from settlement.activations.models import KINDS
from settlement.runs.results import BASES

STATES = {False: Badge(_("In force"), Tone.GOOD), True: Badge(_("Replaced"))}
NO_ACTIVATIONS = Empty(_("No activations in this month"))


def why_url(run: int, activation: int, ean: str) -> str:
    return reverse("activation-point", args=[activation, ean], query={"run": run})


class QuarterColumn(columns.Column):
    css_class = "unbroken"

    def render(self, value: int) -> str:
        return formats.moment(start_of(value))

    def export(self, value: int) -> list[Any]:
        return [format_quarter(value)]


class _SpanColumn(columns.MomentColumn):
    css_class = ""

    def render(self, value: datetime, record: Any) -> str:  # type: ignore[override]
        return formats.between(value, record.end)


class _ReferenceColumn(columns.Column):
    css_class = "unbroken"


class ReportTable(Table):
    month = columns.MonthColumn(_("Month"), accessor="run__first_day", linkify=("monthly-report", [A("pk")]))
    run_number = columns.NumberColumn(_("Run"), accessor="run__number")
    published_at = columns.MomentColumn(_("Published"), accessor="run__published_at")
    points = columns.NumberColumn(_("Points activated"))
    signs = columns.NumberColumn(_("Signs"))
    replaced = columns.ChoiceColumn(_("State"), shown=STATES)

    empty = Empty(_("No reports yet"), _("A month's report follows soon after its publication."))

    class Meta:
        order_by = ("-month", "-run_number")


class ActivationTable(Table):
    activation = _ReferenceColumn(_("Activation"), accessor="reference", search=True, linkify=("activation", [A("id")]))
    fsp = PartyColumn(_("FSP"), search=True)
    kind = columns.ChoiceColumn(_("Kind"), shown=KINDS)
    simulation = columns.YesNoColumn(visible=False)
    start = _SpanColumn(_("Period"))
    end = columns.MomentColumn(visible=False)
    ordered = columns.KwhColumn(_("Ordered"))
    delivered = columns.KwhColumn(_("Delivered"))
    delivered_up = columns.KwhColumn(visible=False)
    delivered_down = columns.KwhColumn(visible=False)

    search_hint = _("Activation or FSP")
    empty = NO_ACTIVATIONS


class FspTable(Table):
    fsp = PartyColumn(_("FSP"))
    brp_fsp = PartyColumn(_("BRPfsp"))
    period = columns.PeriodColumn(_("Period"), orderable=False)

    empty = Empty(_("No FSP had a BRP in this month"))


class PointFilters(django_filters.FilterSet):
    ean = EanFilter("delivery_point__ean", label=_("EAN"))
    fsp = PartyFilter(_("FSP"), Role.FSP)


class _SideColumn(PartyColumn):
    """The offtake side's party, and the injection side's where that is another."""

    def render(self, value: Any, record: Any, bound_column: Any) -> str:
        other = getattr(record, bound_column.name.replace("offtake", "injection"))
        return (
            str(value)
            if other == value
            else _("%(offtake)s; injection: %(other)s") % {"offtake": value, "other": other}
        )


def _volumes_url(record: Any) -> str:
    return f"../volumes/?ean={record.delivery_point.ean}"


class PointTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", linkify=_volumes_url)
    first_day = columns.DayColumn(_("First activated"))
    last_day = columns.DayColumn(visible=False)
    fsp = PartyColumn(_("FSP"))
    grid_operator = PartyColumn(_("Grid operator"), accessor="dso")
    offtake_supplier = _SideColumn(_("Supplier"))
    offtake_brp = _SideColumn(_("BRPsource"))
    injection_supplier = PartyColumn(visible=False)
    injection_brp = PartyColumn(visible=False)

    filterset_class = PointFilters
    empty = NO_ACTIVATIONS


class VolumeFilters(django_filters.FilterSet):
    ean = EanFilter("delivery_point__ean", label=_("EAN"))
    activation = django_filters.CharFilter("activation__reference", label=_("Activation"))


def _why(record: Any) -> str:
    return why_url(record.run_id, record.activation_id, record.delivery_point.ean)


class VolumeTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", linkify=_why)
    activation = columns.Column(_("Activation"), accessor="activation__reference")
    start = QuarterColumn(_("Start"), accessor="first_quarter")
    basis = columns.ChoiceColumn(_("Basis"), shown=BASES)
    delivered = columns.KwhColumn(_("Delivered"), accessor="delivered_sum")

    filterset_class = VolumeFilters
    empty = NO_ACTIVATIONS


class SignTable(Table):
    delivery_point = columns.EanColumn(
        _("Delivery point"), accessor="delivery_point__ean", linkify=("baseline-sign", [A("pk")])
    )
    fsp = PartyColumn(_("FSP"))
    days_judged = columns.NumberColumn(_("Days judged"), accessor="judged")
    days_far_off = columns.NumberColumn(_("Days far off"), accessor="far")
    delivered = columns.KwhColumn(_("Delivered after those"), accessor="delivered_sum")

    empty = Empty(_("No point shows a sign"), icon="check-circle")


def _why_case(record: Any) -> str:
    return str(record.why)


class CaseTable(Table):
    request_quarter = QuarterColumn(_("Quarter of the request"))
    activation = columns.Column(_("Activation"), linkify=_why_case)
    direction = columns.ChoiceColumn(_("Direction"), shown={"up": _("Up"), "down": _("Down")})
    level_w = columns.KwColumn(_("Level"))
    usual_w = columns.KwColumn(_("Usual"))
    threshold_w = columns.KwColumn(_("Threshold"))
    far_off = columns.ChoiceColumn(
        _("Outcome"), shown={True: Badge(_("Far off"), Tone.WARNING), False: Badge(_("Not far off"))}
    )
