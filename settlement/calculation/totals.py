"""From delivered volumes to each supplier's and BRP's share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from foundation.columns import Columns, Flags, Ints, sum_by
from registry.regime.extract import Designations
from registry.regime.rules import REGIME_BY_REASON, Reason, brp_of
from registry.terms import TRANSFER_REGIMES, Regime
from settlement.calculation.gaps import Cause, Gaps
from settlement.calculation.measure import Measured
from settlement.calculation.parts import Overlap, Part

REGIMES = tuple(Regime)
_REGIME_BY_REASON = np.array([REGIMES.index(regime) if (regime := REGIME_BY_REASON[why]) else -1 for why in Reason])
_TRANSFERRED = [REGIMES.index(regime) for regime in TRANSFER_REGIMES]
# Under these a supplier may know which customer delivered. The others are never kept per point.
PER_HEAD_POINT = [REGIMES.index(Regime.PASS_THROUGH), REGIMES.index(Regime.CM)]


@dataclass(frozen=True, eq=False)
class _Totals(Columns):
    watts: Ints

    @classmethod
    def summed(cls, tables: Sequence[Self]) -> Self:
        """One row for each combination of the other columns, in their order, with zeros left out."""
        table = cls.concat(tables)
        rows, sums = sum_by([array for name, array in table.arrays().items() if name != "watts"], table.watts)
        return replace(table[rows], watts=sums)[sums != 0]


@dataclass(frozen=True, eq=False)
class Flows(_Totals):
    """Volumes per portfolio and quarter. Up and down stand apart, each with its own sign."""

    fsp: Ints
    supplier: Ints
    brp: Ints
    regime: Ints  # its place in REGIMES
    supply_point: Ints  # the head point's EAN for that side, or 0
    injection: Ints  # 1 or 0
    down: Ints  # 1 or 0
    quarter: Ints


@dataclass(frozen=True, eq=False)
class Corrections(_Totals):
    """Positive adds energy to the BRP's perimeter."""

    brp: Ints
    as_brp_fsp: Ints  # 1, or 0 as BRPsource
    quarter: Ints


def injection_share(volume: Ints, baseline: Ints, measured: Ints, gross: Flags) -> Ints:
    """The part of each volume that falls on the injection side; the rest is offtake."""
    up_to_measured = np.sign(volume) * np.minimum(np.abs(volume), np.abs(measured))
    return np.select(
        [gross | ((baseline >= 0) & (measured >= 0)), (baseline <= 0) & (measured <= 0), measured < 0],
        [0, volume, up_to_measured],
        volume - up_to_measured,
    )


def attribute(
    points: Mapping[Part, Measured], delivered: Mapping[Part, Ints], shared: list[Overlap], designations: Designations
) -> tuple[Flows, Corrections]:
    # The split is of a point's whole volume in a quarter, so that moves to the first of its activations.
    volumes = {part: values.copy() for part, values in delivered.items()}
    for overlap in shared:
        volumes[overlap.first][overlap.in_first] += volumes[overlap.second][overlap.in_second]
        volumes[overlap.second][overlap.in_second] = 0
    flows = {part: flows_of(part, table, volumes[part]) for part, table in points.items()}
    corrections = [table for part in points for table in _corrections(part, flows[part], designations)]
    return Flows.summed(list(flows.values())), Corrections.summed(corrections)


def parts_without_brp(parts: Sequence[Part], designations: Designations) -> Gaps:
    return Gaps.concat(
        [
            Gaps.of(Cause.NO_BRP, part.order.id, np.zeros(1, np.int64), part.quarters)
            for part in parts
            if not _brp_fsp(part, designations)
        ]
    )


def _brp_fsp(part: Part, designations: Designations) -> int:
    return int(brp_of(np.array([part.order.fsp]), designations, part.day)[0])


def flows_of(part: Part, points: Measured, volume: Ints) -> Flows:
    injected = injection_share(volume, points.baseline, points.measured, points.gross[:, None])
    regime = _REGIME_BY_REASON[points.reason]
    sides = [
        (volume - injected, points.offtake_supplier, points.offtake_brp, points.head),
        (injected, points.injection_supplier, points.injection_brp, points.injection_head),
    ]
    tables = []
    for injection, (share, supplier, brp, head) in enumerate(sides):
        active = share.any(axis=1)
        keys = [key[active] for key in (supplier, brp, regime, np.where(np.isin(regime, PER_HEAD_POINT), head, 0))]
        rows, sums = sum_by(keys, np.stack([np.maximum(share[active], 0), np.minimum(share[active], 0)], axis=1))
        portfolio, down, quarter = np.nonzero(sums)
        supplier, brp, regimes, supply_point = (key[rows[portfolio]] for key in keys)
        tables.append(
            Flows(
                watts=sums[portfolio, down, quarter],
                fsp=np.full(len(portfolio), part.order.fsp),
                supplier=supplier,
                brp=brp,
                regime=regimes,
                supply_point=supply_point,
                injection=np.full(len(portfolio), injection),
                down=down,
                quarter=quarter + part.quarters.start,
            )
        )
    return Flows.concat(tables)


def _corrections(part: Part, flows: Flows, designations: Designations) -> list[Corrections]:
    moved = flows[np.isin(flows.regime, _TRANSFERRED)]
    ordered = part.ordered * (not part.order.simulation)
    watts, quarters = np.concatenate([moved.watts, -ordered]), np.concatenate([moved.quarter, np.array(part.quarters)])
    return [
        Corrections(-moved.watts, moved.brp, np.zeros(len(moved), np.int64), moved.quarter),
        Corrections(watts, np.full(len(watts), _brp_fsp(part, designations)), np.ones(len(watts), np.int64), quarters),
    ]
