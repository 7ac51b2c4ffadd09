from typing import Any

import django_filters
from django.db.models import Case, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import columns
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.terms import Role
from settlement.afrr.models import ControlDay
from settlement.afrr.showing import FAULTS, verdict

OVERSEERS = (Role.TSO, Role.FRP, Role.REGULATOR)
STANDINGS = {
    "waiting": Badge(_("No report yet"), Tone.BUSY),
    "clean": verdict(0),
    "to-explain": Badge(_("To be explained"), Tone.WARNING),
    "explained": Badge(_("Explained")),
}


def with_standing(reports: QuerySet[ControlDay]) -> QuerySet[Any]:
    cases = {"waiting": {"deviations": None}, "clean": {"deviations": 0}, "explained": {"due_on": None}}
    known = (When(**condition, then=Value(name)) for name, condition in cases.items())  # type: ignore[arg-type]
    return reports.annotate(standing=Case(*known, default=Value("to-explain")))


class DayFilters(django_filters.FilterSet):
    day = DayFilter(label=_("Day"))
    standing = django_filters.ChoiceFilter(
        label=_("State"), choices=[(state, badge.label) for state, badge in STANDINGS.items()]
    )


class DayTable(Table):
    day = columns.DayColumn(linkify=("control-day", [A("pk")]))
    fsp = PartyColumn(search=True, roles=OVERSEERS)
    deviations = columns.NumberColumn()
    standing = columns.ChoiceColumn(_("State"), shown=STANDINGS)
    due_on = columns.DayColumn()
    explanation = columns.Column(visible=False)

    filterset_class = DayFilters
    empty = Empty(_("No setpoints yet"), _("The TSO sends them by the API or in a file."), "adjustments-horizontal")

    class Meta:
        order_by = "-day"


class DeviationTable(Table):
    start = columns.InstantColumn(_("Start"))
    fault = columns.ChoiceColumn(_("Deviation"), shown=FAULTS)
    seconds = columns.NumberColumn(_("Seconds"))
    setpoint = columns.KwColumn(_("Setpoint"))
    response = columns.KwColumn(_("Response"), orderable=False)


class TestTable(Table):
    name = columns.Column(search=True, linkify=("prequalification-test", [A("pk")]))
    fsp = PartyColumn(search=True, roles=OVERSEERS)
    start = columns.MomentColumn()
    end = columns.MomentColumn()
    deviations = columns.NumberColumn()
    kept_until = columns.DayColumn()

    empty = Empty(_("No tests yet"), _("Record one after the pool has followed the TSO's setpoints."), "beaker")

    class Meta:
        order_by = "-start"
