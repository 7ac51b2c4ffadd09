"""One point's share of an order. The other points count only through their totals, which the run's results give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from django.core.cache import caches
from django.db import connection

from foundation.columns import Flags, Ints
from registry.terms import Product
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Measured
from settlement.calculation.parts import Part, clusters
from settlement.calculation.scaling import Limited, deliver, divide, serve, shared_cells
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes

# Three long values in binary, because a row each for a million points would take many times as long.
_LIMITED = """
    SELECT string_agg(int8send(p.ean::bigint), ''), string_agg(int2send(v.basis), ''),
        string_agg(array_send(v.limited_w), '')
    FROM settlement_pointvolumes v JOIN registry_deliverypoint p ON p.id = v.delivery_point_id
    WHERE v.run_id = %s AND v.activation_id = %s AND v.first_quarter = %s
"""
_ARRAY_HEADER = 20


@dataclass(frozen=True)
class Turn:
    """What a point has to give when one of its activations is served."""

    available: int
    fills: bool  # it is shared, so it only fills what the unshared points leave open


@dataclass(frozen=True)
class Share:
    """All in watts, with up positive."""

    ordered: int
    unshared_total: int
    total: int  # of the point's own class: the unshared points, or those that fill
    target: int  # what that class may deliver
    exact: Fraction | None  # None where the total does not exceed the target
    rounded: int
    # Which points get one depends on every point's remainder, so this is read from the stored volume.
    left_over: int
    others_fill: bool


def served_together(part: Part, parts: Sequence[Part]) -> list[Part]:
    """The parts whose points can bear on this one's shares, itself included."""
    if part.order.kind.product is not Product.MFRR:
        return [part]
    alike = (each for each in parts if each.day == part.day and each.order.kind.product is Product.MFRR)
    cluster = next(cluster for cluster in clusters(alike) if part in cluster)
    return cluster if len({each.order.kind for each in cluster}) > 1 else [part]


def turns_of(point: Mapping[Part, Measured], delivered: Mapping[Part, Sequence[int]]) -> dict[Part, list[Turn]]:
    """Per quarter, for one point in all its parts of a day."""
    turns = {}

    def as_stored(part: Part, volumes: Ints, fillers: Flags) -> Ints:
        turns[part] = list(map(Turn, (volumes[0] * part.signs).tolist(), fillers[0].tolist()))
        return np.array([delivered[part]]) * part.signs

    deliver(point, shared_cells(point), as_stored)
    return turns


def shares_of(
    run: Run, part: Part, together: Sequence[Part], turns: Sequence[Turn], delivered: Sequence[int]
) -> list[Share]:
    unshared, filling = _totals_alone(run, part) if len(together) == 1 else _totals_combined(run, together)[part.name]
    shares = []
    for place, turn in enumerate(turns):
        sign, ordered = int(part.signs[place]), int(part.ordered[place])
        total, target = unshared[place], abs(ordered)
        if turn.fills:
            total, target = filling[place], max(target - total, 0)
        exact, rounded = None, turn.available
        if total > target and (ordered or part.order.kind is not Kind.AFRR):
            exact = Fraction(turn.available * target, total)
            rounded = sign * int(divide(np.array([sign * turn.available]), target, total)[0][0])
        left_over = sign * (exact is not None and exact != rounded and delivered[place] == rounded + sign)
        totals = sign * unshared[place], sign * total, sign * target
        shares.append(Share(ordered, *totals, exact, rounded, left_over, others_fill=bool(filling[place])))
    return shares


Totals = tuple[list[int], list[int]]  # per quarter and in the ordered direction: the unshared points, and the fillers


def _totals_alone(run: Run, part: Part) -> Totals:
    areas = AreaVolumes.objects.filter(run=run, activation=part.order.id, first_quarter=part.quarters.start)
    total = np.array(list(areas.values_list("limited_w", flat=True))).sum(axis=0)
    return (total * part.signs).tolist(), [0] * len(part.quarters)


def _totals_combined(run: Run, parts: Sequence[Part]) -> dict[str, Totals]:
    """Serves the activations again from their stored volumes. Those never change, so the totals are kept."""
    totals: dict[str, Totals] = {}

    def watch(part: Part, volumes: Ints, fillers: Flags) -> Ints:
        totals[part.name] = (volumes.sum(axis=0, where=~fillers).tolist(), volumes.sum(axis=0, where=fillers).tolist())
        return serve(part, volumes, fillers)

    def work_out() -> dict[str, Totals]:
        points = {part: _limited(run, part) for part in parts}
        deliver(points, shared_cells(points), watch)
        return totals

    return caches["process"].get_or_set(f"served:{run.transaction_id}:{parts[0].name}", work_out, None) or {}


def _limited(run: Run, part: Part) -> Limited:
    with connection.cursor() as cursor:
        cursor.execute(_LIMITED, [run.pk, part.order.id, part.quarters.start])
        eans, bases, arrays = (value or b"" for value in cursor.fetchone())
    element = np.dtype([("size", ">i4"), ("watts", ">i8")])
    layout = np.dtype([("header", f"V{_ARRAY_HEADER}"), ("elements", element, (len(part.quarters),))])
    columns = (
        np.frombuffer(eans, ">i8"),
        np.frombuffer(bases, ">i2"),
        np.frombuffer(arrays, layout)["elements"]["watts"],
    )
    points = Limited(*(column.astype(np.int64) for column in columns))
    return points[np.argsort(points.ean)]
