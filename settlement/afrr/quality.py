"""Compares a pool's response with its setpoints. Whole watts per four-second step, and no database."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foundation.columns import Columns, Flags, Ints, group_starts
from foundation.steps import STEP_SECONDS, STEPS_PER_MINUTE

# The last step within 30 seconds of a change.
REACT_STEPS = 30 // STEP_SECONDS
# Percentages of the largest setpoint. The ramp per minute is the handbook's least; the others are our choice.
USUAL_RAMP, TOLERANCE, VISIBLE = 20, 10, 1
# Our choice: a shorter stretch is noise.
SHORTEST_STEPS = 3


class Fault(StrEnum):
    """The values are stored."""

    LATE = "late"
    RAMP = "ramp"
    LEVEL = "level"
    NO_DATA = "no-data"


@dataclass(frozen=True, eq=False)
class Trace(Columns):
    """A row per step."""

    step: Ints
    setpoint: Ints
    measured: Ints
    baseline: Ints
    response: Ints  # baseline less measured, of the points that have both
    compared: Ints  # how many have

    @property
    def steps(self) -> range:
        return range(int(self.step[0]), int(self.step[-1]) + 1)

    def watts(self, name: str) -> list[int | None]:
        return [
            value if some else None for value, some in zip(getattr(self, name).tolist(), self.compared, strict=True)
        ]


@dataclass(frozen=True)
class Deviation:
    fault: Fault
    steps: range
    setpoint: int  # these two are at its worst step
    response: int | None


@dataclass(frozen=True)
class Analysis:
    largest: int
    ramp: int  # watts per minute
    tolerance: int
    reactions: list[int | None]  # seconds, for each change from a steady setpoint; None for none within 30
    deviations: list[Deviation]
    highest: int  # of the response
    lowest: int


def analyse(trace: Trace, judged: range, ramp: int | None = None) -> Analysis:
    """Steps before `judged` only tell where the setpoint came from."""
    inside, known = (trace.step >= judged.start) & (trace.step < judged.stop), trace.compared > 0
    setpoint, response = trace.setpoint, trace.response
    largest = int(np.abs(setpoint).max())
    ramp, tolerance = ramp or largest * USUAL_RAMP // 100, largest * TOLERANCE // 100
    low, high = _slowest(setpoint, ramp), -_slowest(-setpoint, ramp)
    short, over = low - tolerance - response, response - high - tolerance
    outside = inside & known & ((short > 0) | (over > 0)) & (largest > 0)
    lags = ((short > 0) & (low < setpoint)) | ((over > 0) & (high > setpoint))
    worst = np.where(known, np.maximum(short, over), np.abs(setpoint))

    def deviation(fault: Fault, start: int, stop: int) -> Deviation:
        at = start + int(worst[start:stop].argmax())
        steps = range(int(trace.step[start]), int(trace.step[stop - 1]) + 1)
        return Deviation(fault, steps, int(setpoint[at]), int(response[at]) if known[at] else None)

    found = [deviation(Fault.RAMP if lags[start] else Fault.LEVEL, start, stop) for start, stop in _stretches(outside)]
    found += [deviation(Fault.NO_DATA, *span) for span in _stretches(inside & ~known & (setpoint != 0))]
    reactions = _reactions(trace, inside, tolerance, max(largest * VISIBLE // 100, 1))
    found += [deviation(Fault.LATE, at, at + REACT_STEPS + 1) for at, seconds in reactions.items() if seconds is None]
    found.sort(key=lambda one: one.steps.start)
    reached = np.append(response[inside & known], 0)
    return Analysis(largest, ramp, tolerance, list(reactions.values()), found, int(reached.max()), int(reached.min()))


def _slowest(setpoint: Ints, ramp: int) -> Ints:
    """The lowest response of a pool that waits 30 seconds, and then rises at the ramp rate."""
    recent = sliding_window_view(np.append(np.zeros(REACT_STEPS, np.int64), setpoint), REACT_STEPS + 1).min(axis=1)
    recent = np.append(0, recent)
    risen = np.arange(len(recent)) * ramp
    return np.asarray((np.minimum.accumulate(recent * STEPS_PER_MINUTE - risen) + risen)[1:] // STEPS_PER_MINUTE)


def _stretches(flags: Flags) -> list[tuple[int, int]]:
    starts = group_starts([flags]).tolist()
    spans = zip(starts, [*starts[1:], len(flags)], strict=True)
    return [(start, stop) for start, stop in spans if flags[start] and stop - start >= SHORTEST_STEPS]


def _reactions(trace: Trace, inside: Flags, tolerance: int, visible: int) -> dict[int, int | None]:
    """For each change from a steady setpoint that asks for at least half the tolerance within 30 seconds."""
    setpoint, response, found = trace.setpoint, trace.response, {}
    changes = np.flatnonzero(np.diff(setpoint)) + 1
    for at in changes[np.diff(changes, prepend=-len(trace)) > REACT_STEPS].tolist():
        window = slice(at, at + REACT_STEPS + 1)
        if not inside[at] or window.stop > len(trace) or not trace.compared[at - 1 : window.stop].all():
            continue
        wanted = int(setpoint[window.stop - 1])
        way = int(np.sign(wanted - setpoint[at - 1]))
        if way and 2 * min(way * (wanted - setpoint[at - 1]), way * (wanted - response[at - 1])) >= tolerance:
            moved = way * (response[window] - response[at - 1]) >= visible
            found[at] = int(moved.argmax()) * STEP_SECONDS if moved.any() else None
    return found
