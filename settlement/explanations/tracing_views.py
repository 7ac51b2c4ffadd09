"""The way in: a run's series, a series' figures, and the points behind one figure."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import start_of
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Fact, Figure, Link, Part, Text
from registry import labels
from registry.access import Actor
from registry.portal.columns import PartyColumn, party_link
from registry.portal.filters import PartyFilter
from registry.portal.guards import RowView
from registry.portal.views import Page
from registry.terms import Regime, Role
from settlement.explanations import tracing
from settlement.explanations.explaining import FILES
from settlement.explanations.links import explanation_url
from settlement.explanations.sight import runs_open_to
from settlement.explanations.wording import SIDES, WAYS
from settlement.runs.models import Run
from settlement.runs.results import Portfolio


class SeriesFilters(django_filters.FilterSet):
    fsp = PartyFilter(_("FSP"), Role.FSP)
    supplier = PartyFilter(_("Supplier"), Role.SUPPLIER)
    brp = PartyFilter(_("BRPsource"), Role.BRP)
    regime = django_filters.ChoiceFilter(label=_("Regime"), choices=list(labels.REGIMES.items()))


class _SeriesColumn(columns.Column):
    def render(self, record: Portfolio) -> str:
        name = Link(f"{SIDES[record.injection]}, {WAYS[record.down]}", reverse("series", args=[record.pk]))
        return format_html_join(
            "", "<div>{}</div>", [(name,), *[(formats.code(record.supply_point),)] * bool(record.supply_point)]
        )

    def export(self, value: bool) -> list[Any]:
        return ["injection" if value else "offtake"]


class SeriesTable(Table):
    side = _SeriesColumn(_("Series"), accessor="injection")
    supply_point = columns.EanColumn(search=True, visible=False)
    fsp = PartyColumn(_("FSP"))
    supplier = PartyColumn(_("Supplier"))
    brp = PartyColumn(_("BRPsource"))
    regime = columns.ChoiceColumn(_("Regime"), shown=labels.REGIMES)
    volume = columns.KwhColumn(_("Volume"), accessor="watts_sum")

    filterset_class = SeriesFilters
    search_hint = _("Head point")
    empty = Empty(_("Nothing was delivered in this month"))

    class Meta:
        order_by = ("fsp", "supplier", "brp", "regime")


class _StartColumn(columns.MomentColumn):
    def render(self, value: int) -> str:  # type: ignore[override]
        return super().render(start_of(value))

    def export(self, value: int) -> list[Any]:  # type: ignore[override]
        return [start_of(value)]


class FigureTable(Table):
    start = _StartColumn(_("Quarter"), accessor="quarter", linkify=("series-figure", [A("series"), A("position")]))
    position = columns.NumberColumn(_("Position in the file"), search=True)
    volume = columns.KwColumn(_("Volume"), accessor="watts")

    search_hint = _("Position")

    class Meta:
        order_by = "start"


class _ActivationsColumn(columns.Column):
    def render(self, record: tracing.Contribution, table: Any) -> str:
        links = ((Link(each.reference, table.url_of(record, each)),) for each in record.activations)
        return format_html_join(", ", "{}", links)

    def export(self, value: Any) -> list[Any]:
        return [", ".join(each.reference for each in value)]


class ContributionTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="ean", search=True)
    activations = _ActivationsColumn(_("Why this number"), orderable=False)
    delivered = columns.KwColumn(_("Delivered"))
    in_series = columns.KwColumn(_("In this series"), accessor="watts")

    search_hint = _("EAN")

    class Meta:
        order_by = "delivery_point"


class _TracingPage(Page):
    roles = (Role.TSO, Role.FRP, Role.REGULATOR)

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and actor.sees_whole_market


class RunSeries(_TracingPage, RowView[Run]):
    model = Run
    parent = "run"
    title = _("Trace a figure")
    intro = _("Choose a series of the files, then a quarter-hour, to see the points and meter values behind it.")

    def rows(self) -> QuerySet[Run]:
        return runs_open_to(self.actor)

    def sections(self) -> Iterable[Part]:
        series = tracing.traceable(self.actor).filter(run=self.object).defer("quarters", "watts")
        yield self.listing(SeriesTable, series, title=self.title, name="")


class SeriesPage(_TracingPage, RowView[Portfolio]):
    model = Portfolio
    parent = "run-series"
    intro = _("Choose a quarter-hour. The files give each volume without its sign.")

    @cached_property
    def object(self) -> Portfolio:
        series = tracing.traceable(self.actor).select_related("run", "fsp", "supplier", "brp")
        return get_object_or_404(series, pk=self.kwargs["pk"])

    def parent_url(self) -> str:
        return reverse(self.parent, args=[self.object.run_id])

    def get_title(self) -> Text:
        return f"{SIDES[self.object.injection]}, {WAYS[self.object.down]}"

    def facts(self) -> Iterable[Fact]:
        series = self.object
        yield Fact(_("FSP"), party_link(series.fsp))
        yield Fact(_("Supplier"), party_link(series.supplier))
        yield Fact(_("BRPsource"), party_link(series.brp))
        if series.supply_point:
            yield Fact(_("Head point"), formats.code(series.supply_point))
        yield Fact(_("Regime"), series.regime)
        yield Fact(_("Files"), ", ".join(FILES[Regime(series.regime)]))

    def figures(self) -> Iterable[Figure]:
        yield Figure(_("Volume"), formats.kwh(self.object.watts_sum), formats.month(self.object.run.month))

    def sections(self) -> Iterable[Part]:
        yield self.listing(FigureTable, tracing.figures_of(self.object), title=_("Per quarter-hour"), name="quarters")


class FigurePage(SeriesPage):
    parent = "series"
    intro = _("The points that add up to this figure. Each activation leads on to the point's sums and meter values.")

    def check(self) -> None:
        if self.quarter not in self.object.quarters:
            raise Http404

    @property
    def quarter(self) -> int:
        return int(self.object.run.month.quarters.start + self.kwargs["position"] - 1)

    def parent_url(self) -> str:
        return reverse(self.parent, args=[self.object.pk])

    def get_title(self) -> Text:
        return formats.moment(start_of(self.quarter))

    def figures(self) -> Iterable[Figure]:
        watts = self.object.watts[self.object.quarters.index(self.quarter)]
        yield Figure(_("Volume"), formats.kw(watts), _("Position %d") % self.kwargs["position"])

    def sections(self) -> Iterable[Part]:
        found = tracing.contributions(self.object, self.quarter)
        listing = self.listing(ContributionTable, found, title=_("Points"), name="points")
        listing.table.url_of = lambda point, activation: explanation_url(
            activation.pk, point.ean, run=self.object.run_id, quarter=self.quarter
        )
        yield listing
