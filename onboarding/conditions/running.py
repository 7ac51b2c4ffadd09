"""Whether a service can still be changed or ended, for every way of asking."""

from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages import formats
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code


def too_near_its_end(last_day: date | None, received_on: date) -> Iterator[Unmet]:
    """It must be active this month and next. One that has yet to start counts as active, so a mistake can be undone."""
    if last_day and last_day < (Month.of(received_on) + 1).first_day:
        text = _("The service ends on %s. A change or an end needs one that is active this month and next.")
        yield Unmet(Code.NEAR_ITS_END, text % formats.day(last_day))
