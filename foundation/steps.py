"""Four-second steps, numbered from 1970-01-01T00:00Z as quarters are."""

from datetime import date, datetime, timedelta

from foundation.calendar import BRUSSELS, EPOCH, quarters_of

STEP_SECONDS = 4
STEP = timedelta(seconds=STEP_SECONDS)
STEPS_PER_MINUTE = 15
STEPS_PER_QUARTER = 225


def step_of(moment: datetime) -> int:
    """The step that contains an aware moment."""
    return (moment - EPOCH) // STEP


def first_step_from(moment: datetime) -> int:
    return -((EPOCH - moment) // STEP)


def moment_of(step: int) -> datetime:
    """In Brussels time. Python compares two such values by clock time: compare steps instead."""
    return (EPOCH + int(step) * STEP).astimezone(BRUSSELS)


def steps_in(quarters: range) -> range:
    return range(quarters.start * STEPS_PER_QUARTER, quarters.stop * STEPS_PER_QUARTER)


def steps_of(day: date) -> range:
    return steps_in(quarters_of(day))


def quarters_around(steps: range) -> range:
    return range(steps.start // STEPS_PER_QUARTER, -(-steps.stop // STEPS_PER_QUARTER))
