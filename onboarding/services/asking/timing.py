"""The day on which a start, change or end takes effect."""

from datetime import date

from foundation.calendar import Month
from onboarding.deadlines import earliest_first
from onboarding.services.asking.models import ServiceWish

MONTHS_AHEAD = 24


def effective_day(wanted: date | None, *, received_on: date, today: date) -> date:
    """Always a 1st after today: a day that has begun may hold an activation under the service as it was."""
    return max(wanted or date.min, earliest_first(received_on), (Month.of(today) + 1).first_day)


def effective_day_of(wish: ServiceWish, today: date) -> date:
    """As it was decided, or as it would be if it were sent and approved today."""
    return wish.effective_on or effective_day(wish.from_day, received_on=wish.request.received_on or today, today=today)


def firsts_to_choose(today: date) -> list[date]:
    earliest = Month.of(earliest_first(today))
    return [(earliest + months).first_day for months in range(MONTHS_AHEAD)]
