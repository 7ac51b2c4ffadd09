from typing import Any

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_tables2 import A

from foundation.calendar import start_of
from foundation.pages import columns, formats
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.terms import Role
from settlement.notices.models import Occasion, Timing

MARKET_OVERSEERS = (Role.TSO, Role.FRP, Role.REGULATOR)
TIMINGS = {
    timing.value: Badge(timing.label, tone)
    for timing, tone in {
        Timing.AWAITED: Tone.BUSY,
        Timing.ON_TIME: Tone.GOOD,
        Timing.LATE: Tone.WARNING,
        Timing.MISSING: Tone.BAD,
        Timing.EXCUSED: Tone.NEUTRAL,
    }.items()
}


class QuarterColumn(columns.MomentColumn):
    """From a quarter's number: its start, or with `after=1` its end."""

    def __init__(self, *args: Any, after: int = 0, **options: Any) -> None:
        super().__init__(*args, **options)
        self.after = after

    def render(self, value: Any) -> str:
        return formats.moment(start_of(value + self.after))

    def export(self, value: Any) -> list[Any]:
        return [start_of(value + self.after)]


class LineFilters(django_filters.FilterSet):
    breach = django_filters.ChoiceFilter(
        label=_("Allowed power"), choices=[("above", _("Above it")), ("within", _("Within it"))], method="by_breach"
    )

    def by_breach(self, lines: Any, _name: str, value: str) -> Any:
        return lines.filter(breach=value == "above")


def _point_url(record: dict[str, Any]) -> str | None:
    return reverse("delivery-point", args=[record["code"]]) if record["opens"] else None


class LineTable(Table):
    ean = columns.EanColumn(_("Point or group"), accessor="code", order_by="ean", search=True, linkify=_point_url)
    group = columns.Column(_("Group"), orderable=False)
    start = QuarterColumn(_("Start"), accessor="first_quarter")
    end = QuarterColumn(_("End"), accessor="last_quarter", after=1)
    notified = columns.KwColumn(_("Notified"), accessor="volume_w")
    breach = columns.ChoiceColumn(_("Check"), shown={True: Badge(_("Breach"), Tone.BAD), False: _("Allowed")})
    allowed = columns.KwColumn(_("At most"), accessor="allowed_w")

    filterset_class = LineFilters
    search_hint = _("EAN")
    empty = Empty(_("No points"), _("This notice names no point that you may see."))

    class Meta:
        order_by = ("ean", "start")


class _Owed(Table):
    activation = columns.CodeColumn(
        _("Activation"), accessor="activation__reference", search=True, linkify=("activation", [A("activation_id")])
    )
    fsp = PartyColumn(_("FSP"), accessor="activation__fsp", search=True, roles=MARKET_OVERSEERS)
    stage = columns.Column(pgettext_lazy("of an activation", "Notice"))
    due = columns.MomentColumn(_("Due"), accessor="due_at")
    received = columns.MomentColumn(_("Received"), accessor="met_at")
    state = columns.ChoiceColumn(_("State"), shown=TIMINGS)

    search_hint = _("Activation")


class DeadlineFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=Timing.choices)
    since = DayFilter("due_at", "date__gte", label=_("From"))
    until = DayFilter("due_at", "date__lte", label=_("Until"))


class DeadlineTable(_Owed):
    filterset_class = DeadlineFilters
    empty = Empty(_("No notices are owed"), _("Each activation that is recorded here adds its deadlines."), "clock")

    class Meta:
        order_by = "-due"


class StrikeTable(_Owed):
    class Meta:
        order_by = "due"


SANCTION_STATES = {
    "lifted": Badge(_("Lifted")),
    "suspended": Badge(_("Free bids suspended"), Tone.BAD),
    "waiting": Badge(_("Out of the next auction"), Tone.WARNING),
    "served": Badge(_("Served"), Tone.GOOD),
}


class SanctionTable(Table):
    since = columns.MomentColumn(_("Since"), accessor="found_at", linkify=("sanction", [A("pk")]))
    fsp = PartyColumn(_("FSP"), search=True, roles=MARKET_OVERSEERS)
    auction = columns.Column(_("Auction sat out"))
    suspended_until = columns.MomentColumn(_("No free bids until"))
    state = columns.ChoiceColumn(_("State"), shown=SANCTION_STATES)

    empty = Empty(_("No suspensions"), _("One follows three late or missing notices within 30 days."), "check-circle")

    class Meta:
        order_by = "-since"


class TotalsFilters(django_filters.FilterSet):
    day = DayFilter(label=_("Day"))


class TotalsTable(Table):
    sent = columns.MomentColumn(
        _("Sent"), accessor="sent_at", order_by=("sent_at", "day", "number"), linkify=("running-total", [A("pk")])
    )
    brp = PartyColumn(_("BRP"), search=True, roles=MARKET_OVERSEERS)
    day = columns.DayColumn(_("Day"))
    number = columns.NumberColumn(_("Number"))
    occasion = columns.ChoiceColumn(_("After"), shown=dict(Occasion.choices))
    notified = columns.KwhColumn(_("Notified, up less down"))

    filterset_class = TotalsFilters
    empty = Empty(_("No running totals yet"), _("They come when points in a portfolio are activated."), "chart-bar")

    class Meta:
        order_by = "-sent"


class TotalsQuarterTable(Table):
    start = columns.MomentColumn(_("Quarter"), orderable=False)
    notified = columns.KwColumn(_("Notified"), orderable=False)
    max_down = columns.KwColumn(_("Maximum down"), orderable=False)
    max_up = columns.KwColumn(_("Maximum up"), orderable=False)

    empty = Empty(_("Nothing is activated in your portfolio on this day."))
