"""Readers of what a run pinned. What they give never changes, whatever is corrected later."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from foundation.columns import Ints, Unpacked
from metering.block import MeterBlock
from metering.queries import read_net
from settlement.calculation.days import Calls, Histories
from settlement.calculation.measure import Chunk
from settlement.runs.inputs import Plan, calls_on, unpack_chunk
from settlement.runs.models import Run


def plan_of(run: Run) -> Plan:
    return Plan.unpack(run.blobs.get(name="plan").data, run.month)


def chunks_of(run: Run) -> Iterator[Chunk]:
    """In EAN order, one in memory at a time."""
    for index in range(_count(run)):
        yield unpack_chunk(_data(run, index), run.month)


def chunk_with(run: Run, ean: int) -> Chunk | None:
    """The chunk that holds a point, if it takes part in the month. A million points take eight reads."""
    low, high = 0, _count(run)
    while low < high:
        middle = (low + high) // 2
        data = _data(run, middle)
        eans = Unpacked(data).table("history", Histories).ean
        if ean < eans[0]:
            high = middle
        elif ean > eans[-1]:
            low = middle + 1
        else:
            return unpack_chunk(data, run.month) if ean in eans else None
    return None


def meter_values(run: Run, eans: Ints, days: Sequence[date]) -> MeterBlock:
    """For sorted EANs and days."""
    return read_net(eans, days, up_to_import=run.meter_import_id or 0)


def calls_of(plan: Plan, chunk: Chunk) -> Calls:
    """Every activation that the run knew to have called on the chunk's points, before the month and in it."""
    orders = {part.order for part in plan.parts if part.order.id in chunk.participants}
    points = {order: chunk.participants[order.id].ean for order in orders}
    calls = Calls.concat([calls_on(chunk.history.points.ean, points), *filter(None, [chunk.earlier])])
    return calls[np.argsort(calls.activation)]


def _count(run: Run) -> int:
    return run.blobs.filter(name="chunk").count()


def _data(run: Run, index: int) -> bytes | memoryview:
    return run.blobs.get(name="chunk", index=index).data
