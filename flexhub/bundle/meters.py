"""The meter values that a run needed for some points, and no others."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from foundation.calendar import quarters_of
from foundation.columns import Ints
from foundation.power import MAX_WATTS, format_kw
from metering.block import MISSING, MeterBlock
from metering.values import SLOTS
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis, Measurement
from settlement.calculation.readings import NotedReadings
from settlement.explanations import pinned
from settlement.runs.models import Run

_HEADER = ",".join(["ean", "day", "direction", "unit", *map(str, range(1, SLOTS + 1))]) + "\n"
_USUAL_DAY = 96


def meter_file(run: Run, measurement: Measurement, withheld: Ints) -> Iterator[bytes]:
    """In the format Days, in pieces. Nothing if no value was needed."""
    days = measurement.meter_days()
    block = pinned.meter_values(run, measurement.eans, days)
    if np.isin(block.eans, withheld).any():
        block = _with_stand_ins(block, measurement, withheld)
    readings = NotedReadings(block, measurement.directions())
    measurement.run_on(readings)

    header = _HEADER
    for day in days:
        start, count = int(np.searchsorted(block.quarters, quarters_of(day).start)), len(quarters_of(day))
        values = readings.used[:, start : start + count]
        present = values != MISSING
        lines = []
        for row in np.flatnonzero(present.any(axis=1)):
            cells = [""] * SLOTS
            places = np.flatnonzero(present[row])
            for place, watts in zip(places.tolist(), values[row, places].tolist(), strict=True):
                cells[place] = format_kw(watts)
            key = f"{block.eans[row]:018},{day},net,kW,"
            if count == SLOTS and len(places) == _USUAL_DAY:
                # One row of 96 values would be refused, as from a program that does not know of the clock change.
                lines.append(key + ",".join([cells[0], *[""] * (SLOTS - 1)]) + "\n")
                cells[0] = ""
            lines.append(key + ",".join(cells) + "\n")
        if lines:
            yield (header + "".join(lines)).encode()
            header = ""


def _with_stand_ins(block: MeterBlock, measurement: Measurement, withheld: Ints) -> MeterBlock:
    """For these points: zero, except in activations, where the value is the one that gives the same limited volume.

    The others' shares depend on that volume, and the FSP already knows it.
    """
    real, _gaps = measurement.run(block)
    shape = len(block.eans), len(block.quarters)
    net = np.full(shape, MISSING, np.int32) if block.stated_net is None else block.stated_net.copy()
    net[np.isin(block.eans, withheld)] = 0
    block = replace(block, stated_net=net)
    # A baseline can read an earlier activation's quarters, so each round settles at least one more part.
    for _part in real:
        before = net.copy()
        for part, points in measurement.run(block)[0].items():
            if part.order.kind is Kind.AFRR:
                continue
            rows = np.isin(points.ean, withheld) & (points.basis == Basis.METERED)
            cells = np.ix_(
                np.searchsorted(block.eans, points.ean[rows]), np.searchsorted(block.quarters, part.quarters)
            )
            net[cells] = np.clip(points.baseline[rows] - real[part].limited[rows], -MAX_WATTS, MAX_WATTS)
        if np.array_equal(net, before):
            break
    return block
