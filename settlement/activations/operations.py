"""Where an activation's points lie: in the pool, on which grids, and in which other activations."""

from collections.abc import Sequence

import numpy as np

from foundation.columns import Flags, Ints, locate, sum_by
from registry.regime.extract import Services
from settlement.activations.models import Footprint
from settlement.activations.queries import Lines, notified_points, without_excluded
from settlement.calculation.parts import Order, Overlap, overlaps
from settlement.runs.models import State
from settlement.runs.results import AreaVolumes


def outside_pool(order: Order, lines: Lines, services: Services) -> Flags:
    """Which lines name a point that is not in the FSP's pool on each day that the line covers."""
    pool = services[(services.fsp == order.fsp) & services.touches(order.days[0], order.days[-1])]
    pool = pool[pool.product == order.kind.product]
    outside = np.zeros(len(lines), bool)
    for part in order.parts():
        covers = (lines.first_quarter < part.quarters.stop) & (lines.last_quarter >= part.quarters.start)
        outside |= covers & ~np.isin(lines.ean, pool.point[pool.touches(part.day, part.day)])
    return outside


def review(orders: Sequence[Order], services: Services) -> list[Overlap]:
    """Bring these activations' footprints up to date, and return where they share a point that they may not."""
    # Exclusions change without a review, so footprints do not depend on them.
    notified = notified_points(orders)
    _store_footprints({order.id: _footprint(order, notified[order.id], services) for order in orders})
    participants = without_excluded(orders, notified)
    parts = [part for order in orders for part in order.parts()]
    found = overlaps(parts, {part: participants[part.order.id] for part in parts})
    return [overlap for overlap in found if not overlap.allowed]


def store_footprint(order: Order, eans: Ints, services: Services) -> None:
    _store_footprints({order.id: _footprint(order, eans, services)})


def _footprint(order: Order, eans: Ints, services: Services) -> set[tuple[int, str, int]]:
    pool = np.flatnonzero(services.fsp == order.fsp)
    rows = locate(services.point[pool], eans)
    rows = pool[rows[rows >= 0]]
    dso, region = services.dso[rows], services.region[rows]
    if not len(rows):
        return set()
    first, counts = sum_by([dso, region], np.ones(len(rows), np.int64))
    return set(zip(dso[first].tolist(), region[first].tolist(), counts.tolist(), strict=True))


def _store_footprints(wanted: dict[int, set[tuple[int, str, int]]]) -> None:
    # A grid operator keeps sight of what was published for its grid, also when a later notice drops its points.
    published = AreaVolumes.objects.filter(activation__in=wanted, run__state=State.PUBLISHED)
    for activation, dso, region in published.values_list("activation", "dso", "region").distinct():
        if not any(one[:2] == (dso, region) for one in wanted[activation]):
            wanted[activation].add((dso, region, 0))
    stored: dict[int, set[tuple[int, str, int]]] = {activation: set() for activation in wanted}
    for row in Footprint.objects.filter(activation__in=wanted):
        stored[row.activation_id].add((row.dso_id, row.region, row.points))
    changed = [activation for activation in wanted if wanted[activation] != stored[activation]]
    Footprint.objects.filter(activation__in=changed).delete()
    Footprint.objects.bulk_create(
        Footprint(activation_id=activation, dso_id=dso, region=region, points=points)
        for activation in changed
        for dso, region, points in sorted(wanted[activation])
    )
