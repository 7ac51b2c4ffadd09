from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from flexhub.reports.asking import FIRST_YEAR, LAST_YEAR, AskingPage
from flexhub.reports.figures.market import READERS, MarketFigures
from foundation.documents.columns import Column, ColumnChart
from foundation.pages import columns, formats
from foundation.pages.bars import BarChart, Category
from foundation.pages.forms import DayField
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Figure, Part, Text
from registry import labels
from registry.portal.columns import PartyColumn
from registry.terms import Role

DAY_LIMITS = [MinValueValidator(date(FIRST_YEAR, 1, 1)), MaxValueValidator(date(LAST_YEAR, 12, 31))]
_NO_SERVICES = Empty(_("No services on this day"), _("Choose another day."))


def to_mw(watts: int) -> Decimal:
    return Decimal(watts).scaleb(-6)


class _MwColumn(columns.KwColumn):
    unit = "MW"
    convert = to_mw


class _ProductTable(Table):
    product = columns.ChoiceColumn(_("Product"), shown=labels.PRODUCTS)
    services = columns.NumberColumn(_("Services"))
    max_up_w = _MwColumn(_("Contracted up"))
    max_down_w = _MwColumn(_("Contracted down"))
    qualified_up_w = _MwColumn(_("Qualified up"))
    qualified_down_w = _MwColumn(_("Qualified down"))

    empty = _NO_SERVICES


class _DeliveredTable(Table):
    year = columns.Column(_("Year"))
    product = columns.ChoiceColumn(_("Product"), shown=labels.PRODUCTS)
    up = columns.MwhColumn(_("Up"))
    down = columns.MwhColumn(_("Down"))

    empty = Empty(_("Nothing is published up to this day"))


class _GridTable(Table):
    operator = PartyColumn(_("Grid operator"))
    points = columns.NumberColumn(_("Flexible EANs"))
    limited_up = columns.NumberColumn(_("Limited up"))
    limited_down = columns.NumberColumn(_("Limited down"))

    empty = _NO_SERVICES


class _TrendTable(Table):
    day = columns.DayColumn(_("Day"))
    fsps = columns.NumberColumn(_("FSPs"))
    points = columns.NumberColumn(_("Flexible EANs"))
    limited_up = columns.NumberColumn(_("Limited up"))
    limited_down = columns.NumberColumn(_("Limited down"))
    product = columns.Column(visible=False)
    max_up_w = _MwColumn(_("Contracted up"))
    max_down_w = _MwColumn(_("Contracted down"))


class _Query(forms.Form):
    day = DayField(label=_("Day"), validators=DAY_LIMITS)
    product = forms.ChoiceField(
        label=_("Power trend of"), choices=[("all", _("All products")), *labels.PRODUCTS.items()]
    )


class FiguresPage(AskingPage):
    roles = READERS
    title = _("Market figures")
    query_form = _Query

    def usual(self) -> dict[str, Any]:
        return {"day": timezone.localdate(), "product": "all"}

    @cached_property
    def market(self) -> MarketFigures:
        return MarketFigures(self.actor, self.query.cleaned_data["day"])

    def get_intro(self) -> Text:
        if self.actor.sees_whole_market:
            return _("For the whole market.")
        if self.actor.role is Role.FSP:
            return _("For your own pools only. A market total would tell you about other FSPs.")
        return (
            _("For %s only.") % labels.REGIONS[self.actor.region] if self.actor.region else _("For your own grid only.")
        )

    def figures(self) -> Iterator[Figure]:
        if not self.query.is_valid():
            return
        now, then = self.market.trend[-1], self.market.trend[0]
        names = {"points": _("Flexible EANs"), "limited_up": _("Limited up"), "limited_down": _("Limited down")}
        if self.actor.role is not Role.FSP:
            names = {"fsps": _("FSPs with an active contract")} | names
        for name, label in names.items():
            note = _("%(count)s on %(day)s") % {"count": formats.number(then[name]), "day": formats.day(then["day"])}
            yield Figure(label, formats.number(now[name]), note)

    def sections(self) -> Iterator[Part]:
        if not self.query.is_valid():
            return
        market, trend = self.market, self._trend()
        intro = _("The sum of the services' maximum powers. A point counts in each product that it offers.")
        yield self.listing(_ProductTable, market.products(), title=_("Power per product"), name="products", intro=intro)
        months = [
            Column(formats.day_without_year(row["day"]), to_mw(row["max_up_w"]), -to_mw(row["max_down_w"]))
            for row in trend
        ]
        yield ColumnChart(
            _("Contracted power over time"),
            months,
            unit="MW",
            above=_("Up"),
            below=_("Down"),
            intro=labels.PRODUCTS.get(trend[-1]["product"], _("All products")),
        )
        intro = _("From published months. FCR and CRM have no volumes in the hub.")
        title = _("Delivered per product and year")
        yield self.listing(_DeliveredTable, market.delivered, title=title, name="delivered", intro=intro)
        intro = _("A point is limited when an NFS or a red zone allows less than was asked for.")
        yield self.listing(_GridTable, market.grids, title=_("Points per grid operator"), name="grids", intro=intro)
        categories = [Category(formats.day(row["day"]), [row["points"]]) for row in trend]
        yield BarChart(_("Flexible EANs over time"), [_("Flexible EANs")], categories, written=formats.number)
        yield self.listing(_TrendTable, trend[::-1], title=_("Month by month"), name="trend")

    def _trend(self) -> list[dict[str, Any]]:
        product = self.query.cleaned_data["product"]
        return [
            row
            | {"product": product}
            | {
                power: sum(one[power] for one in row["products"] if product in ("all", one["product"]))
                for power in ("max_up_w", "max_down_w")
            }
            for row in self.market.trend
        ]
