"""Pins everything that a run reads. Later steps never look at the live register, so no change can be half seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from django.db.models import F, Func, IntegerField, Value

from foundation.bulk import read_columns
from foundation.calendar import DAY, EPOCH, Month
from foundation.columns import Columns, Flags, Ints, Texts, Unpacked, locate, pack
from metering.realtime.arrays import Quarters
from metering.realtime.storage import read_quarters
from registry.regime.extract import Designations, Extract
from registry.regime.queries import read_extract
from settlement.activations.models import ExcludedDay, ZeroCount
from settlement.activations.queries import notified_points, participants_of, touching, without_excluded
from settlement.calculation.days import Calls, Histories, History, PassedOver
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Chunk, Participants
from settlement.calculation.parts import Order, Part, clusters, parts_in

FIRST_LOOKBACK = 35 * DAY
# A scaling step takes whole clusters until it holds this many point-quarters, or this many parts.
BATCH_CELLS = 400_000
BATCH_PARTS = 100
_MICROSECOND = DAY / 86_400_000_000


@dataclass(frozen=True, eq=False)
class _Orders(Columns):
    id: Ints
    fsp: Ints
    kind: Texts
    requested_us: Ints
    first_quarter: Ints
    quarters: Ints
    simulation: Flags


@dataclass(frozen=True, eq=False)
class _Values(Columns):
    value: Ints


@dataclass(frozen=True, eq=False)
class _Exclusions(Columns):
    ean: Ints
    days_back: Ints


@dataclass(frozen=True, eq=False)
class LeftOut(Columns):
    """The points that a notice calls on, but that are excluded."""

    activation: Ints
    ean: Ints


@dataclass(frozen=True)
class Plan:
    """What all steps share."""

    parts: list[Part]
    batch_of: list[int]  # per part, the scaling step that it belongs to
    designations: Designations
    left_out: LeftOut

    @property
    def batches(self) -> int:
        return max(self.batch_of, default=-1) + 1

    def batch(self, index: int) -> list[Part]:
        return [part for part, batch in zip(self.parts, self.batch_of, strict=True) if batch == index]

    def pack(self) -> bytes:
        orders = list(dict.fromkeys(part.order for part in self.parts))
        table = _Orders(
            id=np.array([order.id for order in orders], np.int64),
            fsp=np.array([order.fsp for order in orders], np.int64),
            kind=np.array([order.kind for order in orders], str),
            requested_us=np.array([(order.requested_at - EPOCH) // _MICROSECOND for order in orders], np.int64),
            first_quarter=np.array([order.quarters.start for order in orders], np.int64),
            quarters=np.array([len(order.quarters) for order in orders], np.int64),
            simulation=np.array([order.simulation for order in orders], bool),
        )
        ordered = _Values.concat([_Values(order.ordered) for order in orders])
        batches = _Values(np.array(self.batch_of, np.int64))
        tables: dict[str, Columns] = {"orders": table, "ordered": ordered, "batches": batches}
        return pack(tables | {"designations": self.designations, "left out": self.left_out})

    @classmethod
    def unpack(cls, data: bytes | memoryview, month: Month) -> "Plan":
        packed = Unpacked(data)
        table = packed.table("orders", _Orders)
        ordered = np.split(packed.table("ordered", _Values).value, table.quarters.cumsum())
        rows = zip(*(column.tolist() for column in table.arrays().values()), ordered, strict=False)
        orders = [
            Order(id_, fsp, Kind(kind), EPOCH + us * _MICROSECOND, range(first, first + count), watts, simulation)
            for id_, fsp, kind, us, first, count, simulation, watts in rows
        ]
        batch_of = packed.table("batches", _Values).value.tolist()
        # Not every stored plan has this table.
        left_out = packed.table("left out", LeftOut) if "left out" in packed.names else LeftOut.concat([])
        return cls(parts_in(month, orders), batch_of, packed.table("designations", Designations), left_out)


def pinned_kinds(plan: bytes | memoryview) -> dict[int, Kind]:
    """By activation, without unpacking the whole plan."""
    orders = Unpacked(plan).table("orders", _Orders)
    return dict(zip(orders.id.tolist(), map(Kind, orders.kind.tolist()), strict=True))


def pack_chunk(chunk: Chunk) -> bytes:
    participants = {f"participants {activation}": table for activation, table in chunk.participants.items()}
    earlier = {} if chunk.earlier is None else {"earlier": chunk.earlier}
    sampled = {f"sampled {name}": table for name, table in chunk.sampled.items()}
    return pack({**chunk.register.tables(), "history": chunk.history.points, **participants, **earlier, **sampled})


def unpack_chunk(data: bytes | memoryview, month: Month) -> Chunk:
    packed = Unpacked(data)
    names = [name for name in packed.names if name.startswith("participants ")]
    return Chunk(
        Extract.unpack(packed),
        History(month.last_day, packed.table("history", Histories)),
        {int(name.split()[1]): packed.table(name, Participants) for name in names},
        packed.table("earlier", Calls) if "earlier" in packed.names else None,
        {name.split()[1]: packed.table(name, Quarters) for name in packed.names if name.startswith("sampled ")},
    )


def read_inputs(month: Month, chunk_size: int) -> tuple[Plan, Iterator[Chunk]]:
    """Call this inside a snapshot."""
    orders = [activation.as_order() for activation in touching(month.first_day, month.last_day)]
    days = [month.first_day, month.last_day, *(day for order in orders for day in order.days)]
    register = read_extract(min(days), max(days))
    notified = notified_points(orders)
    participants = without_excluded(orders, notified)
    history, earlier = _history(month, orders, participants)
    parts = parts_in(month, orders)
    plan = Plan(parts, _batches(parts, participants), register.designations, _left_out(notified, participants))
    chunks = _chunks(register, history, _with_zero_counts(participants), earlier, chunk_size)
    return plan, (_with_samples(chunk, parts) for chunk in chunks)


def _with_samples(chunk: Chunk, parts: Sequence[Part]) -> Chunk:
    """Four-second data has no versions to go back to, so the run keeps what its quarter-hours came to."""
    fast = [part for part in parts if part.order.kind is Kind.AFRR and part.order.id in chunk.participants]
    sampled = {part.name: read_quarters(part.quarters, chunk.participants[part.order.id].ean) for part in fast}
    return replace(chunk, sampled=sampled)


def _left_out(notified: dict[int, Ints], participants: dict[int, Ints]) -> LeftOut:
    missing = {
        key: np.setdiff1d(eans, participants[key], assume_unique=True)
        for key, eans in notified.items()
        if len(eans) > len(participants[key])
    }
    return LeftOut.concat([LeftOut(np.full(len(eans), key), eans) for key, eans in missing.items()])


def _with_zero_counts(participants: dict[int, Ints]) -> dict[int, Participants]:
    zeros: dict[int, list[int]] = {activation: [] for activation in participants}
    decided = ZeroCount.objects.filter(activation__in=participants)
    for activation, ean in decided.values_list("activation", "delivery_point__ean"):
        zeros[activation].append(int(ean))
    return {
        activation: Participants(eans, np.isin(eans, np.array(zeros[activation], np.int64)))
        for activation, eans in participants.items()
    }


def _history(month: Month, orders: Sequence[Order], participants: dict[int, Ints]) -> tuple[History, dict[Order, Ints]]:
    """Which days are passed over, as far back as any point could need, and the points of the earlier activations."""
    eans = np.unique(_Values.concat([_Values(found) for found in participants.values()]).value)
    known, orders = dict(participants), list(orders)
    lookback = FIRST_LOOKBACK
    while True:
        first_day = month.first_day - lookback
        older = [found.as_order() for found in touching(first_day, month.first_day).exclude(pk__in=known)]
        known |= participants_of(older)
        orders += older
        flags = np.zeros((len(eans), (month.last_day - first_day).days + 1), np.uint8)
        for order in orders:
            rows = locate(eans, known[order.id])
            columns = [(month.last_day - day).days for day in order.days if first_day <= day <= month.last_day]
            flags[np.ix_(rows[rows >= 0], np.array(columns, np.int64))] = int(PassedOver.ACTIVATED)
        excluded = _exclusions(first_day, month.last_day)
        rows = locate(eans, excluded.ean)
        flags[rows[rows >= 0], excluded.days_back[rows >= 0]] |= int(PassedOver.EXCLUDED)
        history = History(month.last_day, Histories(eans, flags))
        if history.is_deep_enough(month.first_day):
            return history, {order: known[order.id] for order in orders if order.id not in participants}
        lookback *= 2


def _exclusions(first_day: date, last_day: date) -> _Exclusions:
    days_back = Func(
        Value(last_day), F("day"), template="(%(expressions)s)", arg_joiner=" - ", output_field=IntegerField()
    )
    rows = ExcludedDay.objects.filter(day__range=(first_day, last_day))
    return read_columns(_Exclusions, rows, ean="delivery_point__ean", days_back=days_back)


def _batches(parts: Sequence[Part], participants: dict[int, Ints]) -> list[int]:
    batch_of: dict[Part, int] = {}
    batch = cells = count = 0
    for cluster in clusters(parts):
        if cells >= BATCH_CELLS or count >= BATCH_PARTS:
            batch, cells, count = batch + 1, 0, 0
        batch_of |= dict.fromkeys(cluster, batch)
        cells += sum(len(participants[part.order.id]) * len(part.quarters) for part in cluster)
        count += len(cluster)
    return [batch_of[part] for part in parts]


def _chunks(
    register: Extract, history: History, participants: dict[int, Participants], earlier: dict[Order, Ints], size: int
) -> Iterator[Chunk]:
    for start in range(0, len(history.points), size):
        points = history.points[start : start + size]
        inside = {
            activation: table[slice(*np.searchsorted(table.ean, [points.ean[0], points.ean[-1] + 1]))]
            for activation, table in participants.items()
        }
        yield Chunk(
            register.for_points(points.ean),
            History(history.last_day, points),
            {activation: table for activation, table in inside.items() if len(table)},
            calls_on(points.ean, earlier),
        )


def calls_on(eans: Ints, participants: dict[Order, Ints]) -> Calls:
    """Those of these activations that call on any of some sorted EANs."""
    rows, bits = [], []
    for order, points in participants.items():
        near = points[slice(*np.searchsorted(points, [eans[0], eans[-1] + 1]))]
        places = np.searchsorted(eans, near)
        called = np.zeros(len(eans), bool)
        called[places[eans[places] == near]] = True
        if called.any():
            rows.append((order.id, order.fsp, order.days[0].toordinal(), order.days[-1].toordinal()))
            bits.append(np.packbits(called))
    activation, fsp, first, last = np.array(rows, np.int64).reshape(-1, 4).T
    return Calls(activation, fsp, first, last, np.array(bits, np.uint8).reshape(len(rows), -(-len(eans) // 8)))
