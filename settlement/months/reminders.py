"""Reminders of a month's due date, for the operator and for whoever it waits for."""

from datetime import date

from django.utils.translation import gettext as _

from foundation.daily import actual_day, first_time
from foundation.pages import formats
from registry.notifications.operations import notify
from settlement.months.standing import Phase, Standing, standings
from settlement.runs.telling import OPERATOR, month_path, tsos, with_gaps

# Our choice: one reminder in each of these spans of days before the due date, and one in the month after it.
SPANS = {"soon": range(4, 15), "near": range(4), "passed": range(-31, 0)}


def remind_of_publication(day: date) -> int:
    if day < actual_day(day):
        return 0
    reminded = 0
    for standing in standings(day):
        span = next((name for name, days in SPANS.items() if (standing.due_on - day).days in days), None)
        if span and not standing.publications and first_time(f"publication:{standing.month}:{span}"):
            _remind(standing)
            reminded += 1
    return reminded


def _remind(standing: Standing) -> None:
    def title() -> str:
        late, near = _("%(month)s was due for publication on %(day)s"), _("%(month)s is due for publication by %(day)s")
        details = {"month": formats.month(standing.month), "day": formats.day(standing.due_on)}
        return (late if standing.is_overdue else near) % details

    hearers = [OPERATOR]
    if standing.phase == Phase.TO_CONFIRM:
        hearers += tsos()
    elif standing.phase == Phase.TO_MEND and standing.run:
        hearers += with_gaps(standing.run)
    for party, role in hearers:
        notify(party, role, title, lambda: _("Its state: %s.") % standing.phase.label, path=month_path(standing.month))
