"""One point's baseline, taken apart. Every sum comes from the calculation's own code."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from fractions import Fraction

import numpy as np

from foundation.calendar import DAY
from foundation.columns import Ints
from metering.block import MISSING, MeterBlock
from registry.terms import Direction
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS, HighXOfY, LastQuarter, divide_rounded, shifted
from settlement.calculation.days import Category, category_of, passed_over
from settlement.calculation.measure import Measurement
from settlement.calculation.parts import Part
from settlement.calculation.readings import Readings
from settlement.explanations.sight import Grounds


class Outcome(StrEnum):
    CHOSEN = "chosen"
    TOO_LOW = "too_low"
    PASSED_OVER = "passed_over"


class Meter:
    """One point's net values, as its service sees them."""

    def __init__(self, block: MeterBlock, direction: str) -> None:
        self.readings = Readings(block, [direction])
        net = block.net(Direction(direction))[0]
        self.watts: dict[int, int] = dict(
            zip(block.quarters[net != MISSING].tolist(), net[net != MISSING].tolist(), strict=True)
        )

    def at(self, quarters: range, days_earlier: int = 0) -> list[int | None]:
        wanted = shifted(quarters, days_earlier).tolist() if days_earlier else quarters
        return [self.watts.get(quarter) for quarter in wanted]


@dataclass(frozen=True)
class Day:
    """An earlier day of the activation's category."""

    day: date
    back: int
    outcome: Outcome
    ranking_mean: Fraction | None = None
    activations: tuple[int, ...] = ()
    activated: bool = False
    excluded: bool = False


@dataclass(frozen=True)
class Baseline:
    """The baseline of `part`, which serves some quarters of the part that is explained."""

    part: Part
    meter: Meter
    watts: dict[int, int]  # by quarter
    read: Ints  # the quarters whose meter values it rests on


@dataclass(frozen=True)
class HeldQuarter(Baseline):
    quarter: int


@dataclass(frozen=True)
class LikeDays(Baseline):
    category: Category
    x: int
    y: int
    ranking_window: range
    adjustment_window: range
    days: list[Day]  # latest first
    level_now: Fraction
    level_then: Fraction
    profile: dict[int, Fraction]
    exact: dict[int, Fraction]

    @property
    def chosen(self) -> list[Day]:
        return [day for day in self.days if day.outcome is Outcome.CHOSEN]

    @property
    def adjustment(self) -> Fraction:
        return self.level_now - self.level_then


def baselines_of(
    part: Part, measurement: Measurement, block: MeterBlock, grounds: Callable[[date], tuple[Grounds, int]]
) -> list[Baseline]:
    """For a measurement of one point. `grounds` gives those of a day, and the point's row in them."""
    sources = {each: dict.fromkeys(each.quarters, each) for each in measurement.plans}
    for overlap in measurement.shared():
        sources[overlap.second] |= {quarter: sources[overlap.first][quarter] for quarter in overlap.quarters}
    found: list[Baseline] = []
    for source in dict.fromkeys(sources[part].values()):
        quarters = [quarter for quarter, lender in sources[part].items() if lender is source]
        plan = measurement.plans[source]
        [(_rows, method)] = plan.methods
        meter = Meter(block, str(plan.services.direction[0]))
        if isinstance(method, LastQuarter):
            found.append(_held(method, meter, quarters))
        else:
            found.append(_like_days(method, bool(plan.services.monday_category[0]), meter, quarters, grounds))
    return found


def _one_point(part: Part, quarters: list[int]) -> tuple[Ints, np.ndarray]:
    return np.zeros(1, np.int64), np.isin(part.quarters, quarters)[None, :]


def _held(method: LastQuarter, meter: Meter, quarters: list[int]) -> HeldQuarter:
    watts = int(method.compute(meter.readings, *_one_point(method.part, quarters))[0, 0])
    read = method.quarters_read()
    return HeldQuarter(method.part, meter, dict.fromkeys(quarters, watts), read, int(read[0]))


def _like_days(
    method: HighXOfY,
    monday_category: bool,
    meter: Meter,
    quarters: list[int],
    grounds: Callable[[date], tuple[Grounds, int]],
) -> LikeDays:
    part = method.part
    working = method.work_out(meter.readings, *_one_point(part, quarters))
    days = [
        Day(
            part.day - back * DAY,
            back,
            Outcome.CHOSEN if back in working.chosen[0] else Outcome.TOO_LOW,
            Fraction(total, len(method.ranking_window)),
        )
        for back, total in zip(method.considered[0].tolist(), working.ranking[0].tolist(), strict=True)
    ]
    for back, _points in passed_over(part.day, monday_category, method.considered):
        why, row = grounds(day := part.day - back * DAY)
        named = tuple(activation for activation, called in why.activations.items() if called[row])
        days.append(Day(day, back, Outcome.PASSED_OVER, None, named, bool(why.activated[row]), bool(why.excluded[row])))

    def by_quarter(values: Ints) -> dict[int, int]:
        return {quarter: int(values[0, quarter - part.quarters.start]) for quarter in quarters}

    return LikeDays(
        part,
        meter,
        watts=by_quarter(divide_rounded(working.numerator, working.denominator)),
        read=method.quarters_read(),
        category=category_of(part.day, monday_category),
        x=working.x,
        y=method.considered.shape[1],
        ranking_window=method.ranking_window,
        adjustment_window=method.adjustment_window,
        days=sorted(days, key=lambda day: day.back),
        level_now=Fraction(int(working.level_now[0]), ADJUSTMENT_QUARTERS),
        level_then=Fraction(int(working.level_then[0]), working.denominator),
        profile={at: Fraction(total, working.x) for at, total in by_quarter(working.profile).items()},
        exact={at: Fraction(total, working.denominator) for at, total in by_quarter(working.numerator).items()},
    )
