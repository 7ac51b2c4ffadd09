"""The two baselines. Each serves many points of one part at once, and says first which quarters it will read."""

from dataclasses import dataclass

import numpy as np

from foundation.calendar import QUARTERS_PER_HOUR, same_clock_time
from foundation.columns import Flags, Ints
from settlement.calculation.kinds import RANKING_HOURS
from settlement.calculation.parts import Part
from settlement.calculation.readings import Readings

ADJUSTMENT_QUARTERS = 12


def divide_rounded(numerator: Ints, denominator: int) -> Ints:
    """To the nearest integer, halves away from zero."""
    return np.sign(numerator) * ((2 * np.abs(numerator) + denominator) // (2 * denominator))


def shifted(quarters: range, days_earlier: int) -> Ints:
    return np.array([same_clock_time(quarter, days_earlier) for quarter in quarters])


@dataclass(frozen=True, eq=False)
class LastQuarter:
    """BL01: the quarter before the request quarter, held throughout."""

    part: Part

    def quarters_read(self) -> Ints:
        return np.array([self.part.order.request_quarter - 1])

    def compute(self, readings: Readings, lines: Ints, needed: Flags) -> Ints:
        values, _whole = readings.take(
            lines, self.quarters_read(), self.part.order.id, np.any(needed, axis=1, keepdims=True)
        )
        return np.repeat(values, len(self.part.quarters), axis=1)


@dataclass(frozen=True, eq=False)
class Working:
    """The sums behind a High X of Y baseline, with a row per point. Means are kept as sums, to stay exact."""

    x: int
    ranking: Ints  # per day considered, over the ranking window
    chosen: Ints  # how many days back the X days lie, highest first
    profile: Ints  # per quarter, over the X days
    level_now: Ints  # over the adjustment window
    level_then: Ints  # likewise, and over the X days

    @property
    def denominator(self) -> int:
        return ADJUSTMENT_QUARTERS * self.x

    @property
    def numerator(self) -> Ints:
        """profile / X + level_now / 12 - level_then / 12X, over one denominator so that it is rounded once."""
        return ADJUSTMENT_QUARTERS * self.profile + (self.x * self.level_now - self.level_then)[:, None]


@dataclass(frozen=True, eq=False)
class HighXOfY:
    """BL02: the mean of the X highest of Y like days, moved to the level of the hours before the request."""

    part: Part
    x: int
    considered: Ints  # per point, how many days back its Y days lie, latest first

    @property
    def ranking_window(self) -> range:
        start = self.part.quarters.start
        return range(start, start + RANKING_HOURS[self.part.order.kind] * QUARTERS_PER_HOUR)

    @property
    def adjustment_window(self) -> range:
        request = self.part.order.request_quarter
        return range(request - ADJUSTMENT_QUARTERS, request)

    def quarters_read(self) -> Ints:
        windows = (self.ranking_window, self.adjustment_window, self.part.quarters)
        earlier = [shifted(window, back) for back in np.unique(self.considered).tolist() for window in windows]
        return np.concatenate([np.array(self.adjustment_window), *earlier])

    def compute(self, readings: Readings, lines: Ints, needed: Flags) -> Ints:
        working = self.work_out(readings, lines, needed)
        return divide_rounded(working.numerator, working.denominator)

    def work_out(self, readings: Readings, lines: Ints, needed: Flags) -> Working:
        activation = self.part.order.id
        wanted: Flags = np.logical_or.reduce(needed, axis=1)
        ranking, chosen, ranked = self._choose(readings, lines, wanted)
        # Until a point's days can be ranked, nobody knows which of them will be needed further.
        wanted_earlier, needed_earlier = wanted & ranked, needed & ranked[:, None]

        profile = np.zeros(needed.shape, np.int64)
        level_then = np.zeros(len(lines), np.int64)
        for back in np.unique(chosen).tolist():
            rows = np.flatnonzero((chosen == back).any(axis=1))
            quarters = shifted(self.part.quarters, back)
            profile[rows] += readings.take(lines[rows], quarters, activation, needed_earlier[rows])[0]
            quarters = shifted(self.adjustment_window, back)
            level_then[rows] += readings.take(lines[rows], quarters, activation, wanted_earlier[rows, None])[0].sum(1)
        level_now = readings.take(lines, np.array(self.adjustment_window), activation, wanted[:, None])[0].sum(axis=1)
        return Working(self.x, ranking, chosen, profile, level_now, level_then)

    def _choose(self, readings: Readings, lines: Ints, wanted: Flags) -> tuple[Ints, Ints, Flags]:
        """Each point's ranking sums, its X days, and whether every value for ranking them was there."""
        sums = np.zeros(self.considered.shape, np.int64)
        ranked = np.ones(len(lines), bool)
        for back in np.unique(self.considered).tolist():
            rows, places = np.nonzero(self.considered == back)
            quarters = shifted(self.ranking_window, back)
            values, whole = readings.take(lines[rows], quarters, self.part.order.id, wanted[rows, None])
            sums[rows, places] = values.sum(axis=1)
            ranked[rows] &= whole
        # The days stand latest first, so a stable sort lets the later of two equal days win.
        highest = np.argsort(-sums, axis=1, kind="stable")[:, : self.x]
        return sums, np.take_along_axis(self.considered, highest, axis=1), ranked
