from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Figure, Link, Notice, Part, Section, Text, Tone
from metering import labels
from metering.completeness.maps import Cell, day_map
from metering.completeness.points import Incomplete, incomplete_points
from metering.completeness.queries import WATCHERS, Coverage, coverage
from metering.files.reader import YEARS
from metering.imports.views import upload_action
from metering.viewing.access import OVERSEERS
from registry.models import Party
from registry.portal.columns import PartyColumn
from registry.portal.views import Page
from registry.terms import GRID_ROLES

STATES = {
    "complete": Badge(_("Complete"), Tone.GOOD),
    "awaited": Badge(_("Awaited"), Tone.BUSY),
    "overdue": Badge(_("Overdue"), Tone.BAD),
}


def _point_url(ean: str, day: date) -> str:
    return reverse("meter-point", args=[ean], query={"day": day.isoformat()})


class OwedTable(Table):
    dso = PartyColumn(_("Grid operator"))
    meters = columns.ChoiceColumn(_("Meters"), shown=labels.METERS)
    points = columns.NumberColumn(_("Points"))
    incomplete_points = columns.NumberColumn(_("Incomplete"), linkify=lambda record: record["url"])
    missing_quarters = columns.NumberColumn(_("Missing quarters"))
    due_on = columns.DayColumn(_("Due"))
    state = columns.ChoiceColumn(_("State"), shown=STATES)


class IncompleteTable(Table):
    ean = columns.EanColumn(
        _("Delivery point"), search=True, linkify=lambda record: _point_url(record.ean, record.first_gap)
    )
    meters = columns.ChoiceColumn(_("Meters"), shown=labels.METERS)
    first_gap = columns.DayColumn(_("First gap"))
    incomplete_days = columns.NumberColumn(_("Incomplete days"))
    missing_quarters = columns.NumberColumn(_("Missing quarters"))

    search_hint = _("EAN")
    empty = Empty(_("Nothing is missing"), _("Each point has a value for each quarter."), "check")


def month_named(text: str) -> Month:
    try:
        month = Month.parse(text)
    except ValueError:
        raise Http404 from None
    if month.year not in YEARS:
        raise Http404
    return month


class _OfAMonth(Page):
    @cached_property
    def today(self) -> date:
        return timezone.localdate()

    @cached_property
    def month(self) -> Month:
        return month_named(self.kwargs["month"]) if "month" in self.kwargs else Month.of(self.today) - 1

    def check(self) -> None:
        self.month  # noqa: B018  (what is no month is not found)

    def actions(self) -> Iterator[Action]:
        if self.actor.role in GRID_ROLES:
            yield upload_action()


class MonthPage(_OfAMonth):
    """Without a month in its URL, the last one that is over."""

    roles = WATCHERS
    intro = _("Due 11 working days after the month for AMR meters, and 21 for digital ones.")

    @cached_property
    def coverage(self) -> Coverage:
        return coverage(self.actor, self.month, today=self.today)

    def get_title(self) -> Text:
        return _("Meter data of %s") % formats.month_in_sentence(self.month)

    def actions(self) -> Iterator[Action]:
        yield Action(formats.month(self.month - 1), reverse("meter-month", args=[self.month - 1]), icon="chevron-left")
        if self.month < Month.of(self.today):
            later = self.month + 1
            yield Action(formats.month(later), reverse("meter-month", args=[later]), icon="chevron-right")
        yield Action(_("Imports"), reverse("meter-imports"))
        yield Action(_("Yearly net offtake"), reverse("net-offtake"))
        yield from super().actions()

    def figures(self) -> Iterator[Figure]:
        found = self.coverage
        if len(found.points):
            missing = found.missing.sum(axis=1)
            yield Figure(_("Points"), formats.number(found.points.sum()), _("With a service metered per quarter-hour"))
            yield Figure(_("Incomplete points"), formats.number(found.points[missing > 0].sum()))
            yield Figure(_("Missing quarters"), formats.number(found.points @ missing), _("Unvalidated ones included"))

    def _gaps_url(self, dso: Party, **query: str) -> str:
        if self.actor.role not in OVERSEERS:
            return ""
        return reverse("meter-gaps", args=[self.month, dso.enterprise_number], query=query)

    def _cells(self, dso: Party) -> list[Cell]:
        return [
            Cell(day, needed, missing, self._gaps_url(dso, day=day.isoformat()))
            for day, needed, missing in self.coverage.by_day(dso)
        ]

    def sections(self) -> Iterator[Part]:
        found = self.coverage
        if not (owed := found.owed()):
            text = _("Data is owed for the past days of services that are metered per quarter-hour.")
            yield Section(_("Completeness"), Empty(_("No meter data is needed for this month"), text, "check"))
            return
        rows = [(dso.name, self._cells(dso)) for dso in dict.fromkeys(one.dso for one in owed)]
        intro = _("Open a day to see the points that lack values.") if self.actor.role in OVERSEERS else ""
        yield Section(_("Completeness"), day_map(_("Grid operator"), found.days, rows), intro=intro)
        lines: list[dict[str, Any]] = [
            vars(one)
            | {
                "meters": one.meters,
                "state": one.state(self.today),
                "url": self._gaps_url(one.dso) if one.incomplete_points else None,
            }
            for one in owed
        ]
        yield self.listing(OwedTable, lines, title=_("What is still owed"), name="owed")


class GapsPage(_OfAMonth):
    roles = OVERSEERS

    @cached_property
    def dso(self) -> Party:
        return get_object_or_404(Party.visible_to(self.actor), enterprise_number=self.kwargs["enterprise_number"])

    def check(self) -> None:
        super().check()
        self.dso  # noqa: B018

    def parent_url(self) -> str:
        return reverse("meter-month", args=[self.month])

    @cached_property
    def coverage(self) -> Coverage:
        return coverage(self.actor, self.month, today=self.today, dso=self.dso, with_eans=True)

    @cached_property
    def day(self) -> date | None:
        return next((day for day in self.coverage.days if day.isoformat() == self.request.GET.get("day")), None)

    def get_title(self) -> Text:
        return _("Gaps of %s") % self.dso

    def get_intro(self) -> Text:
        return formats.month(self.month)

    def next_step(self) -> Notice | None:
        if not self.day:
            return None
        everything = Link(_("Show the whole month"), self.request.path)
        return Notice(_("Only the points that lack values on %s") % formats.day(self.day), everything)

    def _row(self, point: Incomplete) -> tuple[Any, list[Cell]]:
        found = self.coverage
        quarters = zip(found.days, found.needed[point.pattern], found.missing[point.pattern], strict=True)
        cells = [Cell(day, int(needed), int(missing), _point_url(point.ean, day)) for day, needed, missing in quarters]
        return formats.code(point.ean), cells

    def sections(self) -> Iterator[Part]:
        points = incomplete_points(self.coverage, self.day)
        listing = self.listing(IncompleteTable, points, title=_("Incomplete points"), name="points")
        if rows := [self._row(row.record) for row in listing.page.object_list]:
            intro = _("The points on this page of the list below. Open a day to see its values.")
            yield Section(_("Points by day"), day_map(_("Delivery point"), self.coverage.days, rows), intro=intro)
        yield listing
