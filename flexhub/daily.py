"""Runs every app's duties for each day that they have not done yet."""

import logging
from dataclasses import dataclass
from datetime import date

from django.db import transaction

from foundation.calendar import DAY, days_from
from foundation.daily import Duty, Milestone, catching_up_to
from foundation.locks import holding
from registry.portal.menu import contributions

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Deed:
    """`count` is how many things the duty did. One that failed did none."""

    day: date
    duty: str
    count: int = 0
    error: str = ""


def duties() -> dict[str, Duty]:
    return {
        f"{duty.__module__}.{duty.__qualname__}": duty for some in contributions("duties", "DUTIES") for duty in some
    }


def run_duties(*, day: date, today: date) -> list[Deed]:
    """The missed days in order, and always `day` itself. A day that has not come yet is not remembered as done.

    Each duty keeps its own place, so one that fails waits at that day while the others go on.
    """
    reached = min(day, today)
    with holding("daily"), catching_up_to(reached):
        waiting = duties()
        done_until = {name: _done_until(name, reached - DAY) for name in waiting}
        missed = days_from(min(done_until.values(), default=reached) + DAY, reached)
        deeds = []
        for each in sorted({*missed, day}):
            for name in [name for name in waiting if each == day or each > done_until[name]]:
                deed = _perform(name, waiting[name], each, remember=done_until[name] < each <= today)
                deeds.append(deed)
                if deed.error:
                    del waiting[name]
        return deeds


def all_done_until() -> date | None:
    """The last day that every duty has done, if each has been tried."""
    marks = Milestone.objects.filter(name__startswith="daily:").values_list("name", flat=True)
    days = {mark[:-10]: date.fromisoformat(mark[-10:]) for mark in marks}
    needed = [_marks(name) for name in duties()]
    return min(days[mark] for mark in needed) if days.keys() >= set(needed) else None


def _marks(name: str) -> str:
    return f"daily:{name}:"


def _done_until(name: str, at_first: date) -> date:
    """Stored at once for a new duty, so that it is not let off a first day on which it fails."""
    if mark := Milestone.objects.filter(name__startswith=_marks(name)).first():
        return date.fromisoformat(mark.name.removeprefix(_marks(name)))
    Milestone.objects.create(name=f"{_marks(name)}{at_first}")
    return at_first


def _perform(name: str, duty: Duty, day: date, *, remember: bool) -> Deed:
    try:
        with transaction.atomic():
            count = duty(day)
            if remember:
                Milestone.objects.filter(name__startswith=_marks(name)).update(name=f"{_marks(name)}{day}")
    except Exception as error:
        logger.exception("The duty %s failed for %s", name, day)
        return Deed(day, name, error=str(error) or type(error).__name__)
    return Deed(day, name, count)
