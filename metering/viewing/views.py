from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import Max
from django.http import Http404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import DAY
from foundation.pages import columns, formats
from foundation.pages.charts import Bars, Chart, Line, Series
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Figure, Link, Notice, Part, Section, Text, Tone
from foundation.problems import Refused
from metering import labels
from metering.models import MeterDay, MeterImport
from metering.viewing.access import VIEWERS, Meter, find_meter, open_days
from metering.viewing.groups import GroupQuarter, group_quarters
from metering.viewing.points import History, Reading, history_of
from metering.viewing.windows import Window
from metering.virtual import formulas
from registry.models import Group
from registry.portal.guards import RowView
from registry.portal.views import Page
from registry.terms import Role

_CHOOSE_ANOTHER = _("Choose another day, or a longer period.")


class ReadingTable(Table):
    start = columns.MomentColumn(_("Quarter-hour from"), order_by="quarter")
    net_w = columns.KwColumn(_("Net"), orderable=False)
    offtake_w = columns.KwColumn(_("Offtake"), orderable=False)
    injection_w = columns.KwColumn(_("Injection"), orderable=False)
    quality = columns.ChoiceColumn(_("Quality"), shown=labels.QUALITIES)
    meter_import = columns.NumberColumn(_("Import"), orderable=False)
    earlier_w = columns.KwColumn(_("Net before that"), orderable=False)


class VersionTable(Table):
    day = columns.DayColumn(_("Day"), linkify=lambda record: record["url"])
    meter_import = columns.NumberColumn(_("Import"), linkify=lambda record: record["import_url"])
    imported_at = columns.MomentColumn(_("Imported"))
    added = columns.NumberColumn(_("Quarters added"))
    changed = columns.NumberColumn(_("Quarters changed"))


class GroupTable(Table):
    start = columns.MomentColumn(_("Quarter-hour from"), order_by="quarter")
    net_w = columns.KwColumn(_("Net"), orderable=False)
    partial_w = columns.KwColumn(_("Members with a value"), orderable=False)
    members = columns.NumberColumn(_("Members"))
    members_missing = columns.NumberColumn(_("Without a value"))


def _yesterday() -> date:
    return timezone.localdate() - DAY


class PointPage(Page):
    roles = VIEWERS

    def check(self) -> None:
        self.meter  # noqa: B018  (a meter that may not be seen is not found)

    @cached_property
    def meter(self) -> Meter:
        if meter := find_meter(self.actor, self.kwargs["ean"]):
            return meter
        raise Http404

    def parent_url(self) -> str:
        return reverse("delivery-point" if self.meter.point else "head-point", args=[self.meter.ean])

    @cached_property
    def window(self) -> Window:
        """At first, the last day with values. An FSP does not learn that day unless it may see it."""
        last = MeterDay.objects.filter(ean=int(self.meter.ean)).aggregate(last=Max("day"))["last"]
        return Window.asked(self.request.GET, last if last and self._open([last]) else _yesterday())

    def _open(self, days: list[date]) -> list[date]:
        return open_days(self.actor, self.meter, days, today=timezone.localdate())

    @cached_property
    def days(self) -> list[date]:
        return self._open(self.window.days)

    @cached_property
    def history(self) -> History:
        return history_of(self.meter, self.days, up_to_import=self.window.up_to_import)

    def get_title(self) -> Text:
        return _("Meter data of %s") % self.meter.ean

    def get_intro(self) -> Text:
        return str(self.window)

    def warnings(self) -> list[Notice]:
        found = []
        if len(self.days) < len(self.window.days):
            text = _("You see meter data for the days of your mandate, and only while you have one.")
            found.append(Notice(_("Some days are not shown") if self.days else _("No mandate for these days"), text))
        if self.window.up_to_import is not None:
            now = Link(_("Show the values as they are now"), self.window.url(up_to_import=None))
            found.append(Notice(_("As it stood after import %d") % self.window.up_to_import, now, Tone.WARNING))
        for formula in formulas(self.meter.ean):
            # The other submeters may be another FSP's.
            terms = " \N{MINUS SIGN} ".join(term.ean for term in formula.terms) if self.actor.role != Role.FSP else ""
            found.append(Notice(_("Virtual: the head meter less all submeters"), terms))
        return found

    def figures(self) -> Iterator[Figure]:
        if self.history.versions:
            readings = self.history.readings
            counting = [one.net_w for one in readings if one.counts and one.net_w is not None]
            yield Figure(_("Net energy"), formats.kwh(sum(counting)), _("Offtake less injection"))
            yield Figure(_("Highest net offtake"), formats.kw(max(counting, default=None)))
            missing = formats.number(len(readings) - len(counting))
            yield Figure(_("Missing quarters"), missing, _("Unvalidated ones included"))
            yield Figure(_("Estimated quarters"), formats.number(sum(one.quality == "estimated" for one in readings)))

    def sections(self) -> Iterator[Part]:
        yield self.window.chooser()
        if self.history.versions:
            intro = _("Offtake is positive and injection negative. A gap is a quarter that settlement lacks.")
            yield Chart(_("Net power"), self.window.quarters, self._series(), intro=intro)
            intro = _("Open a day to see it as it stood after that import.")
            yield self.listing(
                VersionTable, self._versions(), title=_("Versions"), name="versions", intro=intro, per_page=10
            )
            yield self.listing(ReadingTable, self.history.readings, title=_("Values"), name="values")
        elif self.days:
            yield Section(_("Net power"), Empty(_("No meter data for these days"), _CHOOSE_ANOTHER, "chart-bar"))

    def _series(self) -> list[Series]:
        known = {one.quarter: one for one in self.history.readings}
        readings = [known.get(quarter) or Reading(quarter) for quarter in self.window.quarters]
        others = [
            Line(_("Before its correction"), [one.earlier_w for one in readings]),
            *(
                Bars(
                    labels.QUALITIES[grade].label,
                    [one.net_w if one.quality == grade else None for one in readings],
                    lower=True,
                )
                for grade in ("estimated", "unvalidated")
            ),
        ]
        return [
            Line(_("Net"), [one.net_w if one.counts else None for one in readings]),
            *(series for series in others if any(watts is not None for watts in series.watts)),
        ]

    def _versions(self) -> list[dict[str, Any]]:
        numbers = {version.meter_import for version in self.history.versions}
        moments = dict(MeterImport.objects.filter(pk__in=numbers).values_list("pk", "imported_at"))
        seen = set(MeterImport.visible_to(self.actor).filter(pk__in=numbers).values_list("pk", flat=True))
        return [
            vars(one)
            | {
                "imported_at": moments[one.meter_import],
                "url": Window(one.day, up_to_import=one.meter_import).url(),
                "import_url": reverse("meter-import", args=[one.meter_import]) if one.meter_import in seen else None,
            }
            for one in sorted(self.history.versions, key=lambda one: (-one.meter_import, one.day))
        ]


def group_parts(quarters: list[GroupQuarter], window: Window, *, whole: bool) -> Iterator[Part]:
    """`whole` is whether the viewer sees every member."""
    if all(one.partial_w is None for one in quarters):
        has_members = any(one.members or one.members_withheld for one in quarters)
        why = _("No meter data for these days") if has_members else _("No members on these days")
        yield Section(_("Net power"), Empty(why, _CHOOSE_ANOTHER, "chart-bar"))
        return
    series = [Line(_("Net"), [one.net_w for one in quarters])]
    if any(one.members_missing for one in quarters):
        partial = [one.partial_w if one.members_missing else None for one in quarters]
        series.append(Line(_("Members with a value"), partial))
    intro = _("The sum of each day's members.") if whole else _("The sum of the members that you may see.")
    yield Chart(_("Net power, %s") % window, window.quarters, series, intro=intro)


class GroupPage(Page, RowView[Group]):
    model = Group
    roles = VIEWERS
    parent = "group"

    @cached_property
    def window(self) -> Window:
        yesterday = _yesterday()
        return Window.asked(self.request.GET, min(self.object.last_day or yesterday, yesterday))

    def get_title(self) -> Text:
        return _("Meter data of %s") % self.object

    def get_intro(self) -> Text:
        return str(self.window)

    def sections(self) -> Iterator[Part]:
        yield self.window.chooser()
        try:
            quarters = group_quarters(self.actor, self.object, self.window.days, today=timezone.localdate())
        except Refused as refusal:
            yield Notice(refusal.message, tone=Tone.WARNING)
            return
        if withheld := max(one.members_withheld for one in quarters):
            yield Notice(_("Members left out for want of a mandate: %s") % formats.number(withheld), tone=Tone.WARNING)
        whole = not withheld and (self.actor.role is Role.FSP or self.actor.sees_whole_market)
        yield from group_parts(quarters, self.window, whole=whole)
        if any(one.members for one in quarters):
            yield self.listing(GroupTable, quarters, title=_("Values"), name="values")
