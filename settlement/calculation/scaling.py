"""Fits what the points delivered to what was ordered, also where activations share points."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from foundation.columns import Columns, Flags, Ints
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis, Measured
from settlement.calculation.parts import Overlap, Part, by_service, overlaps


@dataclass(frozen=True, eq=False)
class Limited(Columns):
    """All that scaling needs of `Measured`."""

    ean: Ints
    basis: Ints
    limited: Ints


Points = Mapping[Part, Measured | Limited]
# From a part, its points' volumes in the ordered direction, and which of them only fill up, to what each delivers.
Serve = Callable[[Part, Ints, Flags], Ints]


def divide(volumes: Ints, target: int, total: int) -> tuple[Ints, Ints]:
    """Each volume times target / total, rounded down, and its remainder."""
    fits = int(np.abs(volumes).max()) * target <= np.iinfo(np.int64).max
    products = (volumes if fits else volumes.astype(object)) * target
    return (products // total).astype(np.int64), (products % total).astype(np.int64)


def cap(volumes: Ints, target: int) -> Ints:
    """The volumes as they are, or, if they add up to more than the target, scaled to add up to it exactly.

    Shares are rounded down; the watts left over go to the largest remainders, the earlier row first among equals.
    """
    total = int(volumes.sum())
    if total <= target:
        return volumes
    shares, remainders = divide(volumes, target, total)
    if left_over := target - int(shares.sum()):
        threshold = np.partition(remainders, -left_over)[-left_over]
        above = remainders > threshold
        shares[above] += 1
        shares[np.flatnonzero(remainders == threshold)[: left_over - above.sum()]] += 1
    return shares


def shared_cells(points: Points) -> list[Overlap]:
    """Where these parts share a metered point, in the order in which they are served."""
    rows = {part: np.flatnonzero(table.basis == Basis.METERED) for part, table in points.items()}
    eans = {part: table.ean[rows[part]] for part, table in points.items()}
    return [
        Overlap(o.first, o.second, o.quarters, o.eans, rows[o.first][o.first_rows], rows[o.second][o.second_rows])
        for o in overlaps(sorted(points, key=by_service), eans)
    ]


def deliver(points: Points, shared: list[Overlap], by: Serve | None = None) -> dict[Part, Ints]:
    """The delivered volume per point and quarter, for parts that include all that overlap them.

    `by` stands in for `serve`, for a caller that wants to watch.
    """
    # From here on the ordered direction counts as positive.
    left = {part: table.limited * part.signs for part, table in points.items()}
    is_shared = {part: np.zeros(volumes.shape, bool) for part, volumes in left.items()}
    for overlap in shared:
        is_shared[overlap.first][overlap.in_first] = is_shared[overlap.second][overlap.in_second] = True

    delivered = {}
    for part in sorted(points, key=by_service):
        # A shared point that moved the wrong way counts as unshared, and so leaves nothing for later ones.
        fillers = is_shared[part] & (left[part] > 0)
        served = (by or serve)(part, left[part], fillers)
        rest = np.where(fillers, left[part] - served, 0)
        for overlap in shared:
            if overlap.first is part:
                left[overlap.second][overlap.in_second] = rest[overlap.in_first]
        delivered[part] = served * part.signs
    return delivered


def serve(part: Part, volumes: Ints, fillers: Flags) -> Ints:
    if not part.order.kind.is_ordered:
        return volumes
    served = volumes.copy()
    for quarter, target in enumerate(np.abs(part.ordered).tolist()):
        if part.order.kind is Kind.AFRR and not target:
            continue
        filler = fillers[:, quarter]
        own = cap(volumes[~filler, quarter], target)
        served[~filler, quarter] = own
        served[filler, quarter] = cap(volumes[filler, quarter], target - int(own.sum()))
    return served
