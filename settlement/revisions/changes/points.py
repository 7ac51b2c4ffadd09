"""Finds the points whose volume changed or moved, and tells why from what the two runs pinned."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from foundation.columns import Flags, Ints
from registry.regime.rules import REGIME_BY_REASON, Reason
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis
from settlement.calculation.parts import Part
from settlement.calculation.totals import REGIMES, injection_share
from settlement.revisions.changes.causes import Why
from settlement.revisions.changes.meters import Corrected
from settlement.revisions.changes.sides import Key, Settled, Side

_REGIME = np.array([REGIMES.index(regime) if (regime := REGIME_BY_REASON[why]) else -1 for why in Reason])


@dataclass(frozen=True, eq=False)
class Changed:
    """The changed points of one part, in EAN order."""

    key: Key
    quarters: range
    old: Settled
    new: Settled
    causes: Ints
    remeasured: Flags  # its baseline or measured values differ, and that had an effect
    on_injection: Flags  # only the injection side changed hands
    meter_quarter: Ints
    meter_import: Ints


def order_differs(old: Part | None, new: Part | None) -> bool:
    if old is None or new is None:
        return True
    facts = [(part.quarters, part.ordered.tolist(), part.order.simulation) for part in (old, new)]
    return facts[0] != facts[1] or _request_differs(old, new)


def _request_differs(old: Part, new: Part) -> bool:
    """In what decides the baseline."""
    return len({(part.order.kind, part.order.request_quarter, part.quarters.start) for part in (old, new)}) > 1


def changes_in_view(old: Side, new: Side) -> Iterator[Changed]:
    keys = sorted({(part.order.id, part.day) for side in (old, new) for part in side.plans})
    found = [changed for key in keys if (changed := _compare(old, new, key))]
    suspects = np.unique(np.concatenate([np.zeros(0, np.int64), *(one.new.ean[one.remeasured] for one in found)]))
    imported = old.run.meter_import_id != new.run.meter_import_id
    corrected = Corrected(old.run, new, suspects) if imported and len(suspects) else None
    for one in found:
        if corrected and (rows := one.remeasured).any():
            one.meter_quarter[rows], one.meter_import[rows] = corrected.first_in(one.key, one.new.ean[rows])
        causes = one.causes | int(Why.METER_DATA) * (one.meter_quarter > 0)
        if (open_ := causes == 0).any():
            causes[open_] = np.where(_is_combined(old, new, one.key, one.new.ean[open_]), Why.COMBINED, Why.UNEXPLAINED)
        yield replace(one, causes=causes)


def _is_combined(old: Side, new: Side, key: Key, eans: Ints) -> Flags:
    combined = np.zeros(len(eans), bool)
    for side in (old, new):
        for overlap in side.measurement.shared() if side.measurement else ():
            if side.parts.get(key) in (overlap.first, overlap.second):
                combined |= np.isin(eans, overlap.eans)
    return combined


def _differs(old: Ints, new: Ints) -> Flags:
    return np.asarray((old != new).any(axis=1))


def _injected(points: Settled, volume: Ints) -> Ints:
    return injection_share(volume, points.baseline, points.measured, points.gross[:, None])


def _limited(values: Settled, limits: Settled) -> Ints:
    return np.clip(values.baseline - values.measured, -limits.max_down[:, None], limits.max_up[:, None])


def _compare(old_side: Side, new_side: Side, key: Key) -> Changed | None:
    before, after = old_side.parts.get(key), new_side.parts.get(key)
    spans = [part.quarters for part in (before, after) if part]
    quarters = range(min(span.start for span in spans), max(span.stop for span in spans))
    eans = np.union1d(old_side.eans(key), new_side.eans(key))
    old, new = (replace(side.settled(key, eans, quarters), ean=eans) for side in (old_side, new_side))

    both, resized = old.present & new.present, _differs(old.delivered, new.delivered)
    metered = both & (old.basis == Basis.METERED) & (new.basis == Basis.METERED)
    resplit = metered & _differs(_injected(old, new.delivered), _injected(new, new.delivered))
    moves, on_injection = _moves(old, new)
    moved = both & np.logical_or.reduce(list(moves.values()))
    if not (rows := resized | resplit | moved).any():
        return None

    # An input is a cause only if it reached the volume: a higher maximum that was never met is none.
    own = metered & ((resized & _differs(old.limited, new.limited)) | resplit)
    rebased = own & _differs(old.baseline, new.baseline)
    remeasured = rebased | (own & _differs(old.measured, new.measured))
    relimited = _differs(_limited(new, old), new.limited) | _differs(_limited(old, new), old.limited)
    reordered = order_differs(before, after)
    reshaped = bool(before and after and (_request_differs(before, after) or before.quarters != after.quarters))
    left_out = np.zeros(len(eans), bool)
    for plan in (old_side.plan, new_side.plan):
        left_out |= np.isin(eans, plan.left_out.ean[plan.left_out.activation == key[0]])
    recounted = both & (old.basis != new.basis)
    zeroed = recounted & ((old.basis == Basis.COUNTED_AS_ZERO) | (new.basis == Basis.COUNTED_AS_ZERO))
    scaled = both & resized & ~recounted & ~_differs(old.limited, new.limited)
    came_or_went = ~both & bool(before and after)
    sampled = any(part.order.kind is Kind.AFRR for part in (before, after) if part)
    tests = {
        **{why: both & holds for why, holds in moves.items()},
        Why.LIMITS: own & relimited,
        Why.BASELINE_METHOD: rebased & (old.method != new.method),
        Why.EXCLUDED_DAY: rebased & (old.method == new.method) & _differs(old.considered, new.considered),
        Why.METERING: (remeasured & (old.direction != new.direction)) | (resplit & (old.gross != new.gross)),
        Why.ZERO_COUNT: zeroed,
        Why.FOUR_SECOND_DATA: sampled & (remeasured | (recounted & ~zeroed)),
        Why.EXCLUDED_POINT: came_or_went & left_out,
        Why.NOTICE: came_or_went & ~left_out,
        Why.ORDER: (~both & ~came_or_went)
        | (recounted & ~zeroed & (not sampled))
        | (scaled & reordered)
        | (own & reshaped),
        Why.RESCALED: scaled & (not reordered),
    }
    causes = np.bitwise_or.reduce([int(why) * holds.astype(np.int64) for why, holds in tests.items()])
    remeasured &= not sampled  # no meter import has a part in it
    nothing = np.zeros(rows.sum(), np.int64)
    return Changed(
        key, quarters, old[rows], new[rows], causes[rows], remeasured[rows], on_injection[rows], nothing, nothing.copy()
    )


def _moves(old: Settled, new: Settled) -> tuple[dict[Why, Flags], Flags]:
    """Where a volume goes to other hands, and where that is so for the injection side alone."""
    injected = [_injected(points, points.delivered) for points in (old, new)]
    injects = injected[0].any(axis=1) | injected[1].any(axis=1)
    takes = _differs(old.delivered, injected[0]) | _differs(new.delivered, injected[1])
    taken = [takes & (old.offtake_supplier != new.offtake_supplier), takes & (old.offtake_brp != new.offtake_brp)]
    given = [
        injects & (old.injection_supplier != new.injection_supplier),
        injects & (old.injection_brp != new.injection_brp),
    ]
    moves = {
        Why.SUPPLIER: taken[0] | given[0],
        Why.BRP: taken[1] | given[1],
        Why.REGIME: (takes | injects) & (_REGIME[old.reason] != _REGIME[new.reason]),
        Why.BRP_FSP: (takes | injects) & (old.brp_fsp != new.brp_fsp),
    }
    return moves, (given[0] | given[1]) & ~(taken[0] | taken[1])
