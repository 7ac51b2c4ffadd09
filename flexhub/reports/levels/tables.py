from decimal import Decimal
from typing import Any

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django_tables2 import A

from flexhub.reports.levels.deadlines import CALENDAR_DAYS, WORKING_DAYS, Outcome, Step
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Link, Tone
from onboarding.complaints.models import Verdict
from onboarding.complaints.views import ComplaintTable, YearFilter
from onboarding.requests.queries import DECIDERS
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter

_TONES = {Outcome.MET: Tone.GOOD, Outcome.MISSED: Tone.BAD, Outcome.RUNNING: Tone.BUSY}
_STEPS = dict(Step.choices)
_NO_REQUESTS = Empty(_("No requests with a deadline"), _("Choose another year."))


def percent(value: Decimal | None, decimals: int = 1) -> str:
    return formats.number(value, decimals) + ("" if value is None else f"{formats.BEFORE_UNIT}%")


def narrowed(route: str, row: dict[str, Any], **more: Any) -> str:
    """The list of what a row counts."""
    query: dict[str, Any] = {name: row[name] for name in ("year", "step") if name in row}
    query |= {"operator": row["operator"].enterprise_number} if "operator" in row else {}
    return reverse(route, query=query | more)


class _RequestsColumn(columns.NumberColumn):
    def render(self, value: int, record: Any, bound_column: Any) -> str:  # type: ignore[override]
        url = narrowed("deadlines", record, outcome=bound_column.name)
        return str(Link(formats.number(value), url)) if value else "0"


class _PercentColumn(columns.NumberColumn):
    unit = "%"

    def render(self, value: Any) -> str:
        return formats.number(value, 1)


class _TermColumn(columns.Column):
    def render(self, value: Step) -> str:
        if days := CALENDAR_DAYS.get(value):
            return ngettext("%d day", "%d days", days) % days
        return ngettext("%d working day", "%d working days", WORKING_DAYS[value]) % WORKING_DAYS[value]

    def export_header(self, name: str) -> list[str]:
        return ["calendar_days", "working_days"]

    def export(self, value: Step) -> list[Any]:
        return [CALENDAR_DAYS.get(value), WORKING_DAYS.get(value)]


class _Counts(Table):
    year = columns.Column(visible=False)
    met = _RequestsColumn(Outcome.MET.label)
    missed = _RequestsColumn(Outcome.MISSED.label)
    running = _RequestsColumn(Outcome.RUNNING.label)
    met_percent = _PercentColumn(_("In time"), accessor="percent")

    empty = _NO_REQUESTS


class StepTable(_Counts):
    step = columns.ChoiceColumn(_("Step"), shown=_STEPS)
    term = _TermColumn(_("Term"), accessor="step", orderable=False)

    class Meta:
        sequence = ("year", "step", "term", "...")


class OperatorTable(_Counts):
    operator = PartyColumn(_("Decided by"))
    step = columns.ChoiceColumn(_("Step"), shown=_STEPS)

    class Meta:
        sequence = ("year", "operator", "step", "...")


def _complaints_url(record: dict[str, Any]) -> str:
    return narrowed("complaints", record)


class ComplaintCountTable(Table):
    year = columns.Column(_("Year"))
    operator = PartyColumn(_("Addressed to"))
    filed = columns.NumberColumn(_("Complaints"), linkify=_complaints_url)
    upheld = columns.NumberColumn(Verdict.UPHELD.label)
    dismissed = columns.NumberColumn(Verdict.DISMISSED.label)
    open = columns.NumberColumn(Verdict.OPEN.label)

    empty = ComplaintTable.empty


class DeadlineFilters(django_filters.FilterSet):
    year = YearFilter("received_on", label=_("Year"))
    operator = PartyFilter(_("Decided by"), *DECIDERS, field_name="decider")
    step = django_filters.ChoiceFilter(label=_("Step"), choices=Step.choices)
    outcome = django_filters.ChoiceFilter(label=_("Outcome"), choices=Outcome.choices)


class DeadlineTable(Table):
    request = columns.Column(_("Request"), accessor="pk", linkify=("request", [A("pk")]))
    step = columns.ChoiceColumn(_("Step"), shown=_STEPS)
    ean = columns.EanColumn(visible=False)
    fsp = PartyColumn(visible=False)
    operator = PartyColumn(_("Decided by"), accessor="decider")
    received_on = columns.DayColumn(_("Received"))
    deadline = columns.DayColumn(_("Deadline"))
    decided_on = columns.DayColumn(_("Decided"))
    outcome = columns.ChoiceColumn(_("Outcome"), shown={one: Badge(one.label, tone) for one, tone in _TONES.items()})

    filterset_class = DeadlineFilters
    empty = Empty(_("No requests with a deadline"))

    class Meta:
        order_by = "-request"
