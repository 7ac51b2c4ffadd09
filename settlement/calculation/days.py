"""Which earlier days a High X of Y baseline considers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import Enum, IntFlag
from itertools import count, islice, takewhile

import numpy as np
from numpy.typing import NDArray

from foundation.calendar import DAY, is_working_day
from foundation.columns import Columns, Flags, Ints


class Category(Enum):
    WORKING_DAY = "working day"
    DAY_OFF = "weekend day or holiday"
    # For services that opt for a third category, these two replace WORKING_DAY.
    AFTER_DAY_OFF = "working day after a day off"
    AFTER_WORKING_DAY = "working day after a working day"


X_OF_Y = {
    Category.WORKING_DAY: (4, 5),
    Category.AFTER_WORKING_DAY: (4, 5),
    Category.DAY_OFF: (2, 3),
    Category.AFTER_DAY_OFF: (2, 3),
}


class PassedOver(IntFlag):
    ACTIVATED = 1
    EXCLUDED = 2


def category_of(day: date, monday_category: bool) -> Category:
    if not is_working_day(day):
        return Category.DAY_OFF
    if not monday_category:
        return Category.WORKING_DAY
    return Category.AFTER_WORKING_DAY if is_working_day(day - DAY) else Category.AFTER_DAY_OFF


@dataclass(frozen=True, eq=False)
class Histories(Columns):
    """Per point, in EAN order, why days are passed over. The columns run back in time from `History.last_day`."""

    ean: Ints
    flags: NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Calls(Columns):
    """The activations behind days that are passed over. The calculation needs only `Histories`; this says why."""

    activation: Ints
    fsp: Ints
    first: Ints  # days, as ordinals
    last: Ints
    called: NDArray[np.uint8]  # a bit per point of the history, packed


@dataclass(frozen=True)
class History:
    last_day: date
    points: Histories

    def is_free(self, rows: Ints, day: date, days_earlier: Ints) -> Flags:
        """Rows by days. Days from before the record are free: `is_deep_enough` tells if they could ever be reached."""
        columns = (self.last_day - day).days + days_earlier
        known = columns < self.points.flags.shape[1]
        free = np.ones((len(rows), len(columns)), bool)
        free[:, known] = self.points.flags[np.ix_(rows, columns[known])] == 0
        return free

    def is_deep_enough(self, first_day: date) -> bool:
        """Whether the record holds, for every point and category, Y free days before this day."""
        skipped = (self.last_day - first_day).days + 1
        categories = [
            category_of(self.last_day - back * DAY, True) for back in range(skipped, self.points.flags.shape[1])
        ]
        free = self.points.flags[:, skipped:] == 0
        return all(
            (free[:, [found is category for found in categories]].sum(axis=1) >= X_OF_Y[category][1]).all()
            for category in (Category.DAY_OFF, Category.AFTER_DAY_OFF, Category.AFTER_WORKING_DAY)
        )


def same_category_before(day: date, monday_category: bool) -> Iterator[int]:
    """How many days back each earlier day of this day's category lies, latest first."""
    category = category_of(day, monday_category)
    return (back for back in count(1) if category_of(day - back * DAY, monday_category) is category)


def passed_over(day: date, monday_category: bool, considered: Ints) -> Iterator[tuple[int, Flags]]:
    """The days of the category that lie between a day and its considered days: how far back, and for which points."""
    for back in takewhile(lambda back: back < considered.max(), same_category_before(day, monday_category)):
        if (skipped := (back < considered[:, -1]) & (considered != back).all(axis=1)).any():
            yield back, skipped


def considered_days(history: History, rows: Ints, day: date, monday_category: bool) -> Ints:
    """Per point, how many days back its Y days lie, latest first."""
    _x, y = X_OF_Y[category_of(day, monday_category)]
    earlier = same_category_before(day, monday_category)
    days_back: list[int] = []
    while True:
        days_back += islice(earlier, max(y, len(days_back)))
        free = history.is_free(rows, day, np.array(days_back))
        if (free.sum(axis=1) >= y).all():
            taken = free & (free.cumsum(axis=1) <= y)
            return np.array(days_back)[np.nonzero(taken)[1]].reshape(len(rows), y)
