"""The steps from a point's meter values to its volume, worked out again from what the run pinned."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db.models import QuerySet

from foundation.calendar import day_of
from registry.access import Actor
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import TRANSFER_REGIMES, Regime, Role
from settlement.activations.curves import with_meter_data
from settlement.activations.models import Activation, sees_order
from settlement.activations.overview import runs_for
from settlement.calculation.measure import Basis, Chunk, Measured, Measurement
from settlement.calculation.parts import Part, by_service
from settlement.calculation.totals import flows_of
from settlement.explanations import pinned
from settlement.explanations.baselines import Baseline, Meter, baselines_of
from settlement.explanations.shares import Share, Turn, served_together, shares_of, turns_of
from settlement.explanations.sight import grounds_on, runs_open_to
from settlement.runs.inputs import Plan
from settlement.runs.models import Run
from settlement.runs.results import PointVolumes

# The files that hold a regime's volumes, each with the role of its receiver.
_AGGREGATED = {"TOE01": Role.FSP, "TOE02": Role.SUPPLIER, "TOE04": Role.BRP}
FILES: dict[Regime | None, dict[str, Role]] = {
    Regime.CSM: _AGGREGATED,
    Regime.OPT_OUT: _AGGREGATED,
    Regime.PASS_THROUGH: {"TOE03": Role.SUPPLIER},
    Regime.CM: {"CM": Role.SUPPLIER},
    None: {},
}


@dataclass(frozen=True)
class Quarter:
    """Watts. What rests on meter values is None if they are withheld or were not needed."""

    quarter: int
    baseline: int | None
    measured: int | None
    limited: int
    turn: Turn
    share: Share | None  # None without an order, or for a viewer who may not see it
    delivered: int
    combined: dict[Part, int]  # what it delivered in each of its activations, in the order of service; empty if one
    offtake: int | None  # of its whole volume, over all activations
    injection: int | None
    missing_steps: int | None = None  # for aFRR

    @property
    def difference(self) -> int | None:
        return None if self.baseline is None or self.measured is None else self.baseline - self.measured

    @property
    def whole(self) -> int:
        return sum(self.combined.values()) if self.combined else self.delivered


@dataclass(frozen=True)
class Destination:
    """A series that the point's volume is added to. Parties are ids."""

    injection: bool
    down: bool
    supplier: int
    brp: int
    supply_point: str
    watts: dict[int, int]  # by quarter


@dataclass(frozen=True)
class Explanation:
    """Of one point in one day's part of an activation."""

    run: Run
    ean: str
    part: Part
    basis: Basis
    reason: Reason
    service_id: int
    max_up: int
    max_down: int
    gross: bool
    brp_fsp: int
    withheld: bool
    meter: Meter | None
    in_pool: bool  # False on a day that the point's service does not cover
    baselines: list[Baseline]
    quarters: list[Quarter]
    destinations: list[Destination]
    agrees: bool  # whether the steps end at the stored figures

    @property
    def regime(self) -> Regime | None:
        return REGIME_BY_REASON[self.reason]

    @property
    def transfers(self) -> bool:
        return self.regime in TRANSFER_REGIMES

    @property
    def meter_days(self) -> list[date]:
        if self.meter is None:
            return []
        read = {quarter for baseline in self.baselines for quarter in baseline.read.tolist()}
        return sorted({self.part.day, *map(day_of, read)}, reverse=True)


def stored_parts(actor: Actor, activation: Activation, ean: str, run_id: int | None) -> QuerySet[PointVolumes]:
    """A point's volumes in one run, or else in the standing runs."""
    runs = runs_for(activation) if run_id is None else list(runs_open_to(actor).filter(pk=run_id))
    volumes = PointVolumes.visible_to(actor).filter(run__in=runs, activation=activation, delivery_point__ean=ean)
    return volumes.select_related("run", "delivery_point").order_by("first_quarter")


def lacks_mandate(actor: Actor, activation: Activation, volumes: QuerySet[PointVolumes], today: date) -> bool:
    return volumes.exclude(with_meter_data(actor, activation, today)).exists()


def explain(actor: Actor, volumes: Sequence[PointVolumes], *, withheld: bool) -> list[Explanation]:
    """For rows from `stored_parts`."""
    found = []
    for run in dict.fromkeys(each.run for each in volumes):
        own = [each for each in volumes if each.run == run]
        plan, chunk = pinned.plan_of(run), pinned.chunk_with(run, int(own[0].delivery_point.ean))
        assert chunk  # a point with volumes was pinned
        found += [_explain(actor, each, plan, chunk, withheld) for each in own]
    return found


def _explain(actor: Actor, stored: PointVolumes, plan: Plan, chunk: Chunk, withheld: bool) -> Explanation:
    run, ean = stored.run, stored.delivery_point.ean
    [part] = (each for each in plan.parts if each.name == f"{stored.activation_id}@{stored.first_quarter}")
    together = served_together(part, plan.parts)
    is_point = chunk.history.points.ean == int(ean)
    measurement = Measurement(together, chunk.only(is_point, {each.order.id for each in together}))
    block = pinned.meter_values(run, measurement.eans, measurement.meter_days())
    point, gaps = measurement.run(block)
    measured, service = point[part], measurement.plans[part].services
    metered = bool(measured.basis[0] == Basis.METERED)
    shown, samples = metered and not withheld, measurement.plans[part].samples
    from_meter = shown and samples is None

    delivered = _delivered(stored, list(point))
    turns = turns_of(point, delivered)[part]
    has_shares = metered and sees_order(actor) and part.order.kind.is_ordered
    shares = shares_of(run, part, together, turns, delivered[part]) if has_shares else None
    sharing = sorted((each for each in point if point[each].basis[0] == Basis.METERED), key=by_service)
    combined = [
        {each: delivered[each][at - each.quarters.start] for each in sharing if metered and at in each.quarters}
        for at in part.quarters
    ]
    destinations = _destinations(part, measured, [sum(each.values()) for each in combined]) if shown else []

    def side(at: int, injection: bool) -> int | None:
        return sum(each.watts.get(at, 0) for each in destinations if each.injection == injection) if shown else None

    quarters = [
        Quarter(
            at,
            baseline=int(measured.baseline[0, place]) if shown else None,
            measured=int(measured.measured[0, place]) if shown else None,
            limited=int(measured.limited[0, place]),
            turn=turns[place],
            share=shares[place] if shares else None,
            delivered=delivered[part][place],
            combined=combined[place] if len(combined[place]) > 1 else {},
            offtake=side(at, injection=False),
            injection=side(at, injection=True),
            missing_steps=None if samples is None else int(samples.missing[0, place]),
        )
        for place, at in enumerate(part.quarters)
    ]
    calls, row = pinned.calls_of(plan, chunk), int(np.argmax(is_point))
    return Explanation(
        run,
        ean,
        part,
        basis=Basis(measured.basis[0]),
        reason=Reason(measured.reason[0]),
        service_id=int(service.id[0]),
        max_up=int(service.max_up[0]),
        max_down=int(service.max_down[0]),
        gross=bool(measured.gross[0]),
        brp_fsp=int(measured.brp_fsp[0]),
        withheld=withheld,
        meter=Meter(block, str(service.direction[0])) if from_meter else None,
        in_pool=bool(service.touches(part.day, part.day)[0]),
        baselines=(
            baselines_of(part, measurement, block, lambda day: (grounds_on(day, chunk.history, calls, actor), row))
            if from_meter
            else []
        ),
        quarters=quarters,
        destinations=destinations,
        agrees=not len(gaps) and _agrees(measured, quarters, stored),
    )


def _delivered(stored: PointVolumes, parts: Sequence[Part]) -> dict[Part, list[int]]:
    rows = PointVolumes.objects.filter(
        run=stored.run_id, activation__in=[part.order.id for part in parts], delivery_point=stored.delivery_point_id
    )
    watts = {(each.activation_id, each.first_quarter): each.delivered_w for each in rows}
    return {part: watts[part.order.id, part.quarters.start] for part in parts}


def _destinations(part: Part, point: Measured, volume: list[int]) -> list[Destination]:
    flows = flows_of(part, point, np.array([volume]))
    found = []
    for injection, down in sorted(set(zip(flows.injection.tolist(), flows.down.tolist(), strict=True))):
        series = flows[(flows.injection == injection) & (flows.down == down)]
        head = f"{series.supply_point[0]:018}" if series.supply_point[0] else ""
        watts = dict(zip(series.quarter.tolist(), series.watts.tolist(), strict=True))
        found.append(Destination(bool(injection), bool(down), int(series.supplier[0]), int(series.brp[0]), head, watts))
    return found


def _agrees(point: Measured, quarters: Sequence[Quarter], stored: PointVolumes) -> bool:
    if stored.basis != Basis.METERED:
        return bool(point.basis[0] == stored.basis)
    again = [values[0].tolist() for values in (point.baseline, point.measured, point.limited)]
    return again == [stored.baseline_w, stored.measured_w, stored.limited_w] and all(
        each.share.rounded + each.share.left_over == each.delivered for each in quarters if each.share
    )
