"""Applies the rule for signs to one chunk of a run's points. No Django."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from foundation.calendar import DAY, day_of
from foundation.columns import Flags, Ints, Texts, group_starts
from metering.block import MeterBlock
from registry.regime.extract import Services
from registry.terms import Baseline
from settlement.calculation.baselines import LastQuarter, shifted
from settlement.calculation.days import X_OF_Y, History, considered_days
from settlement.calculation.measure import PartPlan
from settlement.calculation.parts import Order, Part, by_request, common
from settlement.calculation.readings import Readings
from settlement.oversight.rule import WINDOW_QUARTERS, Judged, is_repeated, judge

_MOST_DAYS = max(y for _x, y in X_OF_Y.values())


@dataclass(frozen=True, eq=False)
class Cases(Judged):
    """A row per point and judged request."""

    point_id: Ints
    fsp: Ints
    activation: Ints
    request_quarter: Ints
    quarters: Ints
    up: Flags
    baseline: Texts
    direction: Texts
    days_back: Ints  # a row of days, filled up with zeros


@dataclass(frozen=True, eq=False)
class _Look:
    """Points that have one window before one request, and the same number of like days."""

    order: Order
    baseline: Baseline
    window: range
    services: Services
    rows: Ints  # in the chunk
    days_back: Ints


class Screening:
    """Made in two steps, so that the caller can fetch just the days in `meter_days` for `run`."""

    def __init__(self, plans: Mapping[Part, PartPlan], history: History, first_day: date) -> None:
        self._history, self._first_day = history, first_day
        self._rows = {part: np.searchsorted(history.points.ean, plan.services.point) for part, plan in plans.items()}
        starts = [part for part in sorted(plans, key=by_request) if part.quarters.start == part.order.quarters.start]
        self.requests = sum(len(self._rows[part]) for part in starts)
        self._looks = [look for part in starts if not part.order.simulation for look in self._look(part, plans[part])]

    def meter_days(self) -> list[date]:
        days = set()
        for look in self._looks:
            for back in (0, *np.unique(look.days_back).tolist()):
                days |= {day_of(look.window[0]) - back * DAY, day_of(look.window[-1]) - back * DAY}
        return sorted(days)

    def run(self, block: MeterBlock, went_down: Collection[int]) -> Cases:
        """`went_down` has the activations whose volume was down. It tells the direction where nothing is ordered."""
        directions = {str(one) for look in self._looks for one in np.unique(look.services.direction)}
        readings = Readings(block, list(directions or {"combined"}))
        seen: dict[date, Flags] = {}
        found = []
        for look in self._looks:
            order = look.order
            up = bool(order.signs[0] > 0) if order.kind.is_ordered else order.id not in went_down
            cases, whole = _judge(look, readings, up=up)
            # Requests on one day have much the same hours before them, so a day counts once.
            counted = seen.setdefault(day_of(order.request_quarter), np.zeros(len(self._history.points), bool))
            new = whole & ~counted[look.rows]
            counted[look.rows[new]] = True
            found.append(cases[new])
        return Cases.concat(found)

    def _look(self, part: Part, plan: PartPlan) -> Iterator[_Look]:
        request = part.order.request_quarter
        for places, method in plan.methods:
            baseline = Baseline.LAST_QUARTER if isinstance(method, LastQuarter) else Baseline.HIGH_X_OF_Y
            window = range(request - WINDOW_QUARTERS[baseline], request)
            fit = plan.metered[places] & self._at_rest(window)[self._rows[part][places]]
            for monday_category in (False, True):
                if len(some := places[fit & (plan.services.monday_category[places] == monday_category)]):
                    rows = self._rows[part][some]
                    days_back = considered_days(self._history, rows, day_of(window[-1]), monday_category)
                    yield _Look(part.order, baseline, window, plan.services[some], rows, days_back)

    def _at_rest(self, window: range) -> Flags:
        """A point that is activated within the window has good reason to be off its usual level."""
        rest = np.ones(len(self._history.points), bool)
        if (day := day_of(window[0])) < self._first_day:
            # Of the month before, the run knows only the days.
            rest = self._history.is_free(np.arange(len(rest)), day, np.array([0]))[:, 0]
        for part, rows in self._rows.items():
            if common(part.quarters, window):
                rest[rows] = False
        return rest


def _judge(look: _Look, readings: Readings, *, up: bool) -> tuple[Cases, Flags]:
    """Also says for which points every value was there."""
    services, order, count = look.services, look.order, len(look.rows)
    lines = readings.lines(services.point, services.direction)
    window, whole = readings.take(lines, np.array(look.window), order.id)
    like_days = np.zeros((*look.days_back.shape, len(look.window)), np.int64)
    for back in np.unique(look.days_back).tolist():
        rows, places = np.nonzero(look.days_back == back)
        like_days[rows, places], there = readings.take(lines[rows], shifted(look.window, back), order.id)
        whole[rows] &= there
    cases = Cases(
        **judge(window, like_days, services.max_up if up else services.max_down, up=up).arrays(),
        point_id=services.point_id,
        fsp=services.fsp,
        activation=np.full(count, order.id),
        request_quarter=np.full(count, order.request_quarter),
        quarters=np.full(count, len(look.window)),
        up=np.full(count, up),
        baseline=np.full(count, str(look.baseline)),
        direction=services.direction,
        days_back=np.pad(look.days_back, [(0, 0), (0, _MOST_DAYS - look.days_back.shape[1])]),
    )
    return cases, whole


def signs_among(cases: Cases) -> list[Cases]:
    """For each point and FSP with a sign, all its cases."""
    if not len(cases):
        return []
    cases = cases[np.lexsort((cases.request_quarter, cases.fsp, cases.point_id))]
    starts = group_starts([cases.point_id, cases.fsp])
    judged = np.diff(starts, append=len(cases))
    repeated = is_repeated(np.add.reduceat(cases.far.astype(np.int64), starts), judged)
    return [cases[start : start + count] for start, count in zip(starts[repeated], judged[repeated], strict=True)]
