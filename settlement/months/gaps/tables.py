from typing import Any

import django_filters
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.terms import GRID_ROLES, Role
from settlement.months.gaps.queries import ZERO_MENDS, Mending
from settlement.runs.results import CAUSES
from settlement.runs.tables import CauseColumn, QuarterColumn

MENDINGS = {
    int(Mending.OPEN): Badge(_("Open"), Tone.WARNING),
    int(Mending.NEW_DATA): Badge(_("New meter data"), Tone.GOOD),
    int(Mending.DAY_EXCLUDED): Badge(_("Day excluded"), Tone.GOOD),
    int(Mending.COUNTS_FOR_ZERO): Badge(_("Counts for zero"), Tone.GOOD),
}


class MendingColumn(columns.ChoiceColumn):
    def export(self, value: int) -> list[object]:
        return [Mending(value).name.lower()]


class _OnlyOnThePage(columns.Column):
    def export_header(self, name: str) -> list[str]:
        return []

    def export(self, value: Any) -> list[Any]:
        return []


class _TickColumn(_OnlyOnThePage):
    def render(self, record: dict[str, Any]) -> str:
        box = '<input type="checkbox" form="bulk" name="ticked" value="{0}" aria-label="{0}">'
        return format_html(box, record["point"]) if record["cause"] in ZERO_MENDS else ""


class _UndoColumn(_OnlyOnThePage):
    def render(self) -> str:
        return str(_("Undo"))


def _ways_out(record: dict[str, Any]) -> str | None:
    return record["point"] and reverse("run-gap", args=[record["run"], record["point"]])


class _CauseFilter(django_filters.FilterSet):
    cause = django_filters.ChoiceFilter(label=_("Cause"), choices=list(CAUSES.items()))


class PointGapTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="point", search=True, linkify=_ways_out)
    cause = CauseColumn(_("Cause"), shown=CAUSES)
    first_quarter = QuarterColumn(_("First quarter"), accessor="first")
    last_quarter = QuarterColumn(_("Last quarter"), accessor="last", visible=False)
    activations = columns.NumberColumn(_("Activations"))
    since = MendingColumn(_("Since this run"), shown=MENDINGS)

    filterset_class = _CauseFilter
    search_hint = _("EAN")
    empty = Empty(_("None of the gaps are on your grid"))

    class Meta:
        order_by = ("delivery_point", "cause")


class TickGapTable(PointGapTable):
    tick = _TickColumn(_("Tick"), accessor="cause", orderable=False)

    class Meta(PointGapTable.Meta):
        sequence = ["tick", "..."]


class SpanTable(Table):
    activation = columns.Column(_("Needed for"), accessor="activation__reference")
    cause = CauseColumn(_("Cause"), shown=CAUSES)
    first_quarter = QuarterColumn(_("First quarter"))
    last_quarter = QuarterColumn(_("Last quarter"))
    since = MendingColumn(_("Since this run"), accessor="mending", shown=MENDINGS)

    class Meta:
        order_by = "first_quarter"


class OwnGapTable(SpanTable):
    """For an FSP, which has no sight of the run itself."""

    delivery_point = columns.EanColumn(_("Delivery point"), accessor="point", search=True)
    last_quarter = QuarterColumn(_("Last quarter"), visible=False)

    search_hint = _("EAN")

    class Meta:
        sequence = ["delivery_point", "..."]
        order_by = ("delivery_point", "first_quarter")


class ZeroTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", search=True)
    activation = columns.Column(_("Activation"), accessor="activation__reference", search=True)
    reason = columns.Column(_("Reason"))

    search_hint = _("EAN or activation")

    class Meta:
        order_by = ("delivery_point", "activation")


class DayTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", search=True)
    day = columns.DayColumn(_("Day"))
    reason = columns.Column(_("Reason"), roles=[*GRID_ROLES, Role.FRP, Role.REGULATOR])

    search_hint = _("EAN")

    class Meta:
        order_by = ("-day", "delivery_point")


def _undo_at(name: str) -> _UndoColumn:
    return _UndoColumn(_("Undo"), accessor="id", orderable=False, linkify=lambda value: reverse(name, args=[value]))


class UndoZeroTable(ZeroTable):
    undo = _undo_at("undo-zero-count")

    class Meta(ZeroTable.Meta):
        pass


class UndoDayTable(DayTable):
    undo = _undo_at("undo-excluded-day")

    class Meta(DayTable.Meta):
        pass
