"""Reads two runs side by side, a few thousand points at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db import connection

from foundation.columns import Flags, Ints
from registry.terms import Direction
from settlement.calculation.baselines import HighXOfY
from settlement.calculation.days import X_OF_Y
from settlement.calculation.measure import REGIONS, Basis, Chunk, Measured, Measurement, PartPlan
from settlement.calculation.parts import Part, within
from settlement.explanations.pinned import chunks_of, plan_of
from settlement.runs.models import Run
from settlement.runs.results import PointVolumes

Key = tuple[int, date]  # an activation and one of its days
DIRECTIONS = tuple(Direction)
LAST_QUARTER, HIGH_X_OF_Y, WITH_MONDAYS = range(3)
_MOST_DAYS = max(y for _x, y in X_OF_Y.values())
_VALUES = ("baseline", "measured", "limited", "delivered")

# A point that is not metered has no baseline or measured values, and limited ones of zero.
_STORED = f"""
    SELECT string_agg(
        int8send(delivery_point_id)
        || array_send(CASE basis WHEN {Basis.METERED:d} THEN baseline_w ELSE limited_w END)
        || array_send(CASE basis WHEN {Basis.METERED:d} THEN measured_w ELSE limited_w END)
        || array_send(limited_w) || array_send(delivered_w), '')
    FROM {PointVolumes._meta.db_table}
    WHERE run_id = %s AND activation_id = %s AND first_quarter = %s AND delivery_point_id = ANY(%s::bigint[])
"""


@dataclass(frozen=True, eq=False)
class Settled(Measured):
    """A part's points as one run pinned and stored them."""

    present: Flags
    max_up: Ints
    max_down: Ints
    direction: Ints  # its place in DIRECTIONS
    method: Ints
    considered: Ints  # how many days back, with zeros to fill the row
    delivered: Ints

    @classmethod
    def blank(cls, count: int, quarters: int) -> "Settled":
        columns: dict[str, np.ndarray] = {name: np.zeros(count, np.int64) for name in cls.concat([]).arrays()}
        columns |= {name: np.zeros((count, quarters), np.int64) for name in _VALUES}
        columns |= {name: np.zeros(count, bool) for name in ("present", "gross")}
        return cls(**columns | {"considered": np.zeros((count, _MOST_DAYS), np.int64)})


class Side:
    """One run, and the points of it that are in view."""

    def __init__(self, run: Run) -> None:
        self.run, self.plan = run, plan_of(run)
        self.parts = {(part.order.id, part.day): part for part in self.plan.parts}
        self.measurement: Measurement | None = None

    def look_at(self, chunk: Chunk | None) -> None:
        self.measurement = Measurement(self.plan.parts, chunk) if chunk else None

    @property
    def plans(self) -> dict[Part, PartPlan]:
        return self.measurement.plans if self.measurement else {}

    def eans(self, key: Key) -> Ints:
        plan = self.plans.get(self.parts[key]) if key in self.parts else None
        return plan.services.point if plan else np.zeros(0, np.int64)

    def settled(self, key: Key, eans: Ints, quarters: range) -> Settled:
        """A row for each of these points and a column for each of these quarters, which include its own."""
        table = Settled.blank(len(eans), len(quarters))
        if not len(own := self.eans(key)):
            return table
        part, rows = self.parts[key], np.searchsorted(eans, own)
        plan = self.plans[part]
        services = plan.services
        pinned = plan.arrangements.arrays() | {
            name: getattr(services, name)
            for name in ("point_id", "head", "injection_head", "dso", "max_up", "max_down")
        }
        pinned |= {"basis": plan.basis, "present": np.ones(len(rows), bool)}
        for name, values in (("region", REGIONS), ("direction", DIRECTIONS)):
            pinned[name] = np.select([getattr(services, name) == value for value in values], list(range(len(values))))
        for name, column in pinned.items():
            getattr(table, name)[rows] = column
        for places, method in plan.methods:
            if isinstance(method, HighXOfY):
                table.method[rows[places]] = HIGH_X_OF_Y + services.monday_category[places]
                table.considered[rows[places], : method.considered.shape[1]] = method.considered
        for name, column in _stored(self.run, part, services.point_id).items():
            getattr(table, name)[rows, within(quarters, part.quarters)] = column
        return table


def _stored(run: Run, part: Part, point_ids: Ints) -> dict[str, Ints]:
    with connection.cursor() as cursor:
        ids = "{" + ",".join(map(str, point_ids.tolist())) + "}"
        cursor.execute(_STORED, [run.pk, part.order.id, part.quarters.start, ids])
        data = cursor.fetchone()[0] or b""
    array = np.dtype([("head", "V20"), ("cells", [("size", ">i4"), ("watts", ">i8")], (len(part.quarters),))])
    rows = np.frombuffer(data, np.dtype([("point", ">i8"), *((name, array) for name in _VALUES)]))
    if len(rows) != len(point_ids):
        raise LookupError(f"Run {run.pk} has not stored every volume of {part.name}.")
    order = np.argsort(rows["point"])
    order = order[np.searchsorted(rows["point"][order], point_ids)]
    return {name: rows[name]["cells"]["watts"][order] for name in _VALUES}


def windows(*sides: Side) -> Iterator[None]:
    """Gives the sides the same range of EANs, one after another. Their chunks need not begin at the same points."""
    sources = [chunks_of(side.run) for side in sides]
    chunks = [next(source, None) for source in sources]
    done = -1
    while ends := [int(chunk.history.points.ean[-1]) for chunk in chunks if chunk]:
        end = min(ends)
        for side, chunk in zip(sides, chunks, strict=True):
            side.look_at(chunk and _between(chunk, done, end))
        yield
        done = end
        chunks = [
            next(source, None) if chunk and chunk.history.points.ean[-1] == end else chunk
            for source, chunk in zip(sources, chunks, strict=True)
        ]


def _between(chunk: Chunk, after: int, last: int) -> Chunk | None:
    inside = (chunk.history.points.ean > after) & (chunk.history.points.ean <= last)
    if inside.all():
        return chunk
    return chunk.only(inside, chunk.participants) if inside.any() else None
