"""From a chunk of points to their baselines and limited volumes. Points do not affect each other here."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import IntEnum

import numpy as np

from foundation.calendar import day_of
from foundation.columns import Columns, Flags, Ints, locate
from foundation.steps import STEPS_PER_QUARTER
from metering.block import MeterBlock
from metering.realtime.arrays import Quarters
from registry.regime.extract import Extract, Services
from registry.regime.rules import Arrangements, arrangements_on
from registry.terms import Baseline, Product, Region
from settlement.calculation.baselines import HighXOfY, LastQuarter
from settlement.calculation.days import X_OF_Y, Calls, History, category_of, considered_days
from settlement.calculation.gaps import Cause, Gaps
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import Overlap, Part, by_request, overlaps
from settlement.calculation.pools import service_rows
from settlement.calculation.readings import Readings

REGIONS = tuple(Region)


class Basis(IntEnum):
    """What a point's volume rests on."""

    METERED = 0
    COUNTED_AS_ZERO = 1
    NO_FOUR_SECOND_DATA = 2


@dataclass(frozen=True, eq=False)
class Participants(Columns):
    ean: Ints  # sorted
    counts_for_zero: Flags


@dataclass(frozen=True)
class Chunk:
    """All that is known of some points, apart from their meter values."""

    register: Extract
    history: History
    participants: Mapping[int, Participants]  # by activation
    earlier: Calls | None = None  # the activations before the month; not every stored chunk has them
    sampled: Mapping[str, Quarters] = field(default_factory=dict)  # by name of an aFRR part: the points with data

    def only(self, points: Flags, activations: Collection[int]) -> "Chunk":
        """Some of its points, in some of its activations. Their baselines stay the same."""
        history = History(self.history.last_day, self.history.points[points])
        eans = history.points.ean
        tables = {
            key: table[np.isin(table.ean, eans)] for key, table in self.participants.items() if key in activations
        }
        return Chunk(
            self.register.for_points(eans),
            history,
            {key: table for key, table in tables.items() if len(table)},
            sampled={name: table[np.isin(table.ean, eans)] for name, table in self.sampled.items()},
        )

    def samples_of(self, part: Part, eans: Ints) -> tuple[Quarters, Flags]:
        """A row for each of these points, and whether it has any four-second data."""
        zeros = np.zeros((len(eans), len(part.quarters)), np.int64)
        table, known = Quarters(eans, zeros, zeros.copy(), zeros + STEPS_PER_QUARTER), self.sampled.get(part.name)
        rows = locate(known.ean if known else np.zeros(0, np.int64), eans)
        for name in ("volume", "measured", "missing") if known else ():
            getattr(table, name)[rows >= 0] = getattr(known, name)[rows[rows >= 0]]
        return table, rows >= 0


@dataclass(frozen=True, eq=False)
class Measured(Arrangements):
    """A part's points in EAN order. The last three columns have a value per quarter, zero unless metered."""

    ean: Ints
    point_id: Ints
    head: Ints
    injection_head: Ints
    dso: Ints
    region: Ints  # its place in REGIONS
    basis: Ints
    baseline: Ints
    measured: Ints
    limited: Ints

    @classmethod
    def of_nobody(cls, part: Part) -> "Measured":
        values = np.zeros((0, len(part.quarters)), np.int64)
        return replace(cls.concat([]), gross=np.zeros(0, bool), baseline=values, measured=values, limited=values)


@dataclass(frozen=True, eq=False)
class PartPlan:
    """How a part's points are measured, in EAN order."""

    services: Services
    arrangements: Arrangements
    basis: Ints
    methods: list[tuple[Ints, LastQuarter | HighXOfY]]  # each with the rows that it is for
    samples: Quarters | None = None  # for aFRR, in place of methods

    @property
    def metered(self) -> Flags:
        return np.equal(self.basis, Basis.METERED)


class Measurement:
    """Made in two steps, so that the caller can fetch just the days in `meter_days` for `run`."""

    def __init__(self, parts: Sequence[Part], chunk: Chunk) -> None:
        self._chunk = chunk
        self._gaps: list[Gaps] = []
        self._arrangements: dict[date, Arrangements] = {}
        self.plans = {part: self._plan(part) for part in parts if part.order.id in chunk.participants}

    @property
    def eans(self) -> Ints:
        return self._chunk.history.points.ean

    def meter_days(self) -> list[date]:
        quarters: set[int] = set()
        for part, plan in self.plans.items():
            for _places, method in plan.methods:
                quarters.update([part.quarters.start, *method.quarters_read().tolist()])
        return sorted({day_of(quarter) for quarter in quarters})

    def directions(self) -> list[str]:
        found = {str(one) for plan in self.plans.values() for one in np.unique(plan.services.direction)}
        return list(found or {"combined"})

    def shared(self) -> list[Overlap]:
        """In this order, each second part takes over the baseline of the first."""
        eans = {part: plan.services.point for part, plan in self.plans.items()}
        return list(overlaps(sorted(self.plans, key=by_request), eans))

    def run(self, block: MeterBlock) -> tuple[dict[Part, Measured], Gaps]:
        """With any gap, the values mean nothing."""
        return self.run_on(Readings(block, self.directions()))

    def run_on(self, readings: Readings) -> tuple[dict[Part, Measured], Gaps]:
        plans, shared = self.plans, self.shared()

        # In a shared quarter the baseline of the first requested serves all, even if the point counts for zero in it.
        needed = {part: np.repeat(plan.metered[:, None], len(part.quarters), axis=1) for part, plan in plans.items()}
        for overlap in reversed(shared):
            needed[overlap.first][overlap.in_first] |= needed[overlap.second][overlap.in_second]
        for overlap in shared:
            needed[overlap.second][overlap.in_second] = False
        clashes = [
            Gaps.of(Cause.FORBIDDEN_OVERLAP, overlap.second.order.id, overlap.eans, overlap.quarters)
            for overlap in shared
            if not overlap.allowed
        ]

        baselines, measured = {}, {}
        for part, plan in plans.items():
            lines = readings.lines(plan.services.point, plan.services.direction)
            baselines[part] = np.zeros(needed[part].shape, np.int64)
            measured[part] = np.zeros(needed[part].shape, np.int64)
            if plan.samples is not None:
                baselines[part], measured[part] = plan.samples.measured + plan.samples.volume, plan.samples.measured
            for places, method in plan.methods:
                baselines[part][places] = method.compute(readings, lines[places], needed[part][places])
                quarters, metered = np.array(part.quarters), plan.metered[places, None]
                measured[part][places] = readings.take(lines[places], quarters, part.order.id, metered)[0]
        for overlap in shared:
            baselines[overlap.second][overlap.in_second] = baselines[overlap.first][overlap.in_first]

        results = {part: _limit(plan, baselines[part], measured[part]) for part, plan in plans.items()}
        return results, Gaps.concat([*self._gaps, *clashes, readings.gaps()])

    def _plan(self, part: Part) -> PartPlan:
        order, register = part.order, self._chunk.register
        points = self._chunk.participants[order.id]
        rows = service_rows(order, part.day, points.ean, register.services)
        self._note(Cause.NOT_IN_POOL, part, points.ean[rows < 0])
        points, services = points[rows >= 0], register.services[rows[rows >= 0]]

        samples, basis = None, np.full(len(points), int(Basis.METERED))
        if order.kind is Kind.AFRR:
            samples, has_data = self._chunk.samples_of(part, points.ean)
            basis[~has_data] = Basis.NO_FOUR_SECOND_DATA
        basis[points.counts_for_zero] = Basis.COUNTED_AS_ZERO
        if part.day not in self._arrangements:
            self._arrangements[part.day] = arrangements_on(part.day, register.services, register)
        arrangements = self._arrangements[part.day][rows[rows >= 0]]
        unsupplied = (basis == Basis.METERED) & (arrangements.offtake_supplier == 0)
        self._note(Cause.NO_SUPPLY_CONTRACT, part, points.ean[unsupplied])
        return PartPlan(
            services, arrangements, basis, self._methods(part, services) if samples is None else [], samples
        )

    def _methods(self, part: Part, services: Services) -> list[tuple[Ints, LastQuarter | HighXOfY]]:
        by_history = (services.baseline == Baseline.HIGH_X_OF_Y) | (part.order.kind.product is Product.SDR)
        methods: list[tuple[Ints, LastQuarter | HighXOfY]] = []
        if len(places := np.flatnonzero(~by_history)):
            methods.append((places, LastQuarter(part)))
        for monday_category in (False, True):
            if len(places := np.flatnonzero(by_history & (services.monday_category == monday_category))):
                rows = np.searchsorted(self.eans, services.point[places])
                considered = considered_days(self._chunk.history, rows, part.day, monday_category)
                x, _y = X_OF_Y[category_of(part.day, monday_category)]
                methods.append((places, HighXOfY(part, x, considered)))
        return methods

    def _note(self, cause: Cause, part: Part, eans: Ints) -> None:
        if len(eans):
            self._gaps.append(Gaps.of(cause, part.order.id, eans, part.quarters))


def _limit(plan: PartPlan, baselines: Ints, measurements: Ints) -> Measured:
    services = plan.services
    baseline, measured = baselines * plan.metered[:, None], measurements * plan.metered[:, None]
    return Measured(
        **plan.arrangements.arrays(),
        ean=services.point,
        point_id=services.point_id,
        head=services.head,
        injection_head=services.injection_head,
        dso=services.dso,
        region=np.select([services.region == region for region in REGIONS], list(range(len(REGIONS)))),
        basis=plan.basis,
        baseline=baseline,
        measured=measured,
        limited=np.clip(baseline - measured, -services.max_down[:, None], services.max_up[:, None]),
    )
