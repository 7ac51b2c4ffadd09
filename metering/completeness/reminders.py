"""A grid operator hears of its gaps shortly before they are due, and once they are late."""

from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.calendar import Month, add_working_days
from foundation.daily import actual_day, first_time
from foundation.pages import formats
from metering import labels
from metering.completeness.queries import Owed, due_on, owed
from registry.access import COMMAND_LINE
from registry.notifications.operations import notify
from registry.terms import GRID_ROLES

WARNING_WORKING_DAYS = 3


def open_months(today: date) -> list[Month]:
    """A month is to be published by the end of the second after it."""
    return [Month.of(today) - back for back in (2, 1)]


def what_is_missing(one: Owed) -> str:
    words = _("%(meters)s. Incomplete points: %(points)s. Missing quarters: %(quarters)s.")
    points, quarters = formats.number(one.incomplete_points), formats.number(one.missing_quarters)
    return words % {"meters": labels.METERS[one.meters], "points": points, "quarters": quarters}


def remind_of_meter_data(day: date) -> int:
    day, told = actual_day(day), 0
    for month in open_months(day):
        stages = {amr: _stage(due_on(month, amr=amr), day) for amr in (True, False)}
        due = {amr for amr, stage in stages.items() if stage and first_time(f"meter-data-{stage}:{month}:{amr}")}
        for one in owed(COMMAND_LINE, month, today=day) if due else ():
            if one.amr in due and one.incomplete_points:
                _tell(one, month, late=day > one.due_on)
                told += 1
    return told


def _stage(due: date, day: date) -> str:
    if day > due:
        return "late"
    return "soon" if add_working_days(day, WARNING_WORKING_DAYS) >= due else ""


def _tell(one: Owed, month: Month, *, late: bool) -> None:
    def title() -> str:
        words = (
            _("Meter data of %(month)s was due on %(day)s") if late else _("Meter data of %(month)s is due on %(day)s")
        )
        return words % {"month": formats.month_in_sentence(month), "day": formats.day(one.due_on)}

    path = reverse("meter-gaps", args=[month, one.dso.enterprise_number])
    for role in GRID_ROLES:
        if role in one.dso.roles:
            notify(one.dso, role, title, lambda: what_is_missing(one), path=path)
