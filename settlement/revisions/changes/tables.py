from collections.abc import Iterator
from typing import Any

import django_filters
from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import start_of
from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from foundation.power import to_kw
from registry import labels
from registry.portal.columns import PartyColumn
from registry.terms import Role
from settlement.revisions.changes.causes import CHOICES, Why, codes_of, in_words
from settlement.revisions.changes.models import PerimeterChange, PointChange, PortfolioChange, QuarterChange
from settlement.runs.models import RUN_WATCHERS, State
from settlement.runs.results import Correction
from settlement.runs.tables import QuarterColumn

STATES = dict.fromkeys(State.values, Badge(_("Not published"))) | {State.PUBLISHED: Badge(_("Published"), Tone.GOOD)}
SIDES = {False: _("Offtake"), True: _("Injection")}
WAYS = {False: _("Up"), True: _("Down")}


class _Signed(columns.NumberColumn):
    def render(self, value: int) -> str:
        return ("+" if value > 0 else "") + super().render(value)


class KwhDifference(_Signed, columns.KwhColumn):
    pass


class KwDifference(_Signed, columns.KwColumn):
    pass


class _Reference(columns.Column):
    css_class = "unbroken"


class CausesColumn(columns.Column):
    def render(self, value: int) -> str:
        return in_words(value)

    def export(self, value: int) -> list[Any]:
        return [" ".join(codes_of(value))]


class CauseFilter(django_filters.ChoiceFilter):
    def __init__(self) -> None:
        super().__init__(label=_("Why"), choices=CHOICES)

    def filter(self, rows: QuerySet[Any], value: str) -> QuerySet[Any]:
        return rows.alias(held=F("causes").bitand(int(Why[value.upper()]))).exclude(held=0) if value else rows


class ComparisonTable(Table):
    month = columns.MonthColumn(
        _("Month"),
        accessor="run__first_day",
        order_by=("run__first_day", "run__number"),
        linkify=("correction", [A("pk")]),
    )
    correction = columns.NumberColumn(_("Correction"), accessor="number")
    run = columns.NumberColumn(_("Run"), accessor="run__number", roles=RUN_WATCHERS)
    state = columns.ChoiceColumn(_("State"), accessor="run__state", shown=STATES, roles=RUN_WATCHERS)
    published_at = columns.MomentColumn(_("Published"), accessor="run__published_at")
    difference = KwhDifference(_("Difference"))

    empty = Empty(_("No corrections"), _("When a published month is calculated again, what changed appears here."))

    class Meta:
        order_by = "-month"


class CauseTable(Table):
    why = CausesColumn(_("Cause"))
    activations = columns.NumberColumn(_("Activations"))
    volumes = columns.NumberColumn(_("Volumes of points"))

    class Meta:
        order_by = "-volumes"


class ActivationTable(Table):
    activation = _Reference(
        _("Activation"),
        accessor="activation__reference",
        search=True,
        linkify=lambda record: reverse("activation-change", args=[record.run_id, record.activation.pk]),
    )
    start = columns.MomentColumn(_("Start"), accessor="activation__start")
    volumes = columns.NumberColumn(_("Points"))
    old = columns.KwhColumn(_("Before"), accessor="old_sum")
    new = columns.KwhColumn(_("After"), accessor="new_sum")
    difference = KwhDifference(_("Difference"))
    causes = CausesColumn(_("Why"), orderable=False)

    search_hint = _("Activation")

    class Meta:
        order_by = "start"


class PointFilters(django_filters.FilterSet):
    cause = CauseFilter()


class PointTable(Table):
    delivery_point = columns.EanColumn(
        _("Delivery point"), accessor="delivery_point__ean", search=True, linkify=("point-change", [A("pk")])
    )
    activation = _Reference(_("Activation"), accessor="activation__reference", search=True)
    day = columns.DayColumn(visible=False, order_by="first_quarter")
    old = columns.KwhColumn(_("Before"), accessor="old_sum")
    new = columns.KwhColumn(_("After"), accessor="new_sum")
    difference = KwhDifference(_("Difference"))
    absolute = columns.KwhColumn(visible=False)
    causes = CausesColumn(_("Why"), orderable=False)
    meter_day = columns.DayColumn(visible=False, orderable=False)
    meter_import = columns.NumberColumn(accessor="meter_import_number", visible=False, orderable=False)
    old_supplier = PartyColumn(visible=False)
    new_supplier = PartyColumn(visible=False)
    old_brp = PartyColumn(visible=False)
    new_brp = PartyColumn(visible=False)
    old_regime = columns.Column(visible=False, orderable=False)
    new_regime = columns.Column(visible=False, orderable=False)

    filterset_class = PointFilters
    search_hint = _("EAN or activation")
    empty = Empty(_("No point's volume changes"))

    class Meta:
        order_by = "-absolute"


class _SeriesColumn(columns.Column):
    def render(self, record: PortfolioChange) -> str:
        parts = [labels.REGIMES[record.regime], record.supply_point, SIDES[record.injection], WAYS[record.down]]
        return ", ".join(str(part) for part in parts if part)


class PortfolioTable(Table):
    regime = _SeriesColumn(_("Series"), linkify=("portfolio-change", [A("pk")]))
    supply_point = columns.EanColumn(visible=False, search=True)
    injection = columns.YesNoColumn(visible=False)
    down = columns.YesNoColumn(visible=False)
    fsp = PartyColumn(_("FSP"), search=True, roles=set(Role) - {Role.FSP})
    supplier = PartyColumn(_("Supplier"), search=True, roles=set(Role) - {Role.SUPPLIER})
    brp = PartyColumn(_("BRPsource"), search=True, roles=set(Role) - {Role.BRP})
    old = columns.KwhColumn(_("Before"), accessor="old_sum")
    new = columns.KwhColumn(_("After"), accessor="new_sum")
    difference = KwhDifference(_("Difference"))
    absolute = columns.KwhColumn(visible=False)

    search_hint = _("Party")

    class Meta:
        order_by = "-absolute"


class PerimeterTable(Table):
    role = columns.ChoiceColumn(_("As"), shown=dict(Correction.As.choices), linkify=("perimeter-change", [A("pk")]))
    brp = PartyColumn(_("BRP"))
    old = columns.KwhColumn(_("Before"), accessor="old_sum")
    new = columns.KwhColumn(_("After"), accessor="new_sum")
    difference = KwhDifference(_("Difference"))
    absolute = columns.KwhColumn(_("Without signs"))

    class Meta:
        order_by = "-absolute"


class LineTable(Table):
    start = QuarterColumn(_("Quarter"), accessor="quarter")
    old = columns.KwColumn(_("Before"))
    new = columns.KwColumn(_("After"))
    difference = KwDifference(_("Difference"))

    class Meta:
        order_by = "start"


# For each export by the quarter: its model, and the columns that name a series.
BY_QUARTER: dict[str, tuple[type[QuarterChange], dict[str, str]]] = {
    "points": (PointChange, {"delivery_point": "delivery_point__ean", "activation": "activation__reference"}),
    "portfolios": (
        PortfolioChange,
        {role: f"{role}__enterprise_number" for role in ("fsp", "supplier", "brp")}
        | {name: name for name in ("regime", "supply_point", "injection", "down")},
    ),
    "perimeters": (PerimeterChange, {"brp": "brp__enterprise_number", "role": "role"}),
}


def by_quarter(rows: QuerySet[Any], names: dict[str, str]) -> tuple[list[str], Iterator[list[Any]]]:
    when = "first_quarter" if rows.model is PointChange else "quarters"

    def lines() -> Iterator[list[Any]]:
        values = rows.order_by("pk").values_list(*names.values(), when, "old_w", "new_w")
        for *name, quarters, before, after in values.iterator(2000):
            span = range(quarters, quarters + len(after)) if isinstance(quarters, int) else quarters
            for quarter, old, new in zip(span, before, after, strict=True):
                yield [*name, start_of(quarter), to_kw(old), to_kw(new), to_kw(new - old)]

    return [*names, "start", "old_kw", "new_kw", "difference_kw"], lines()
