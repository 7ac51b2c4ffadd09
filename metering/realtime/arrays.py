"""Samples as arrays, and what they come to per quarter-hour. No database, and no floats."""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from foundation.columns import Columns, Flags, Ints
from foundation.steps import STEPS_PER_MINUTE, STEPS_PER_QUARTER
from metering.values import SLOTS

PRESENT, DELIVERING, BASELINE_IS_NOW = 1, 2, 4

_VALUES = [("measured", "<i4"), ("baseline", "<i4"), ("amount", "<i4"), ("flags", "u1")]
# These three are formats on disk. A sample on its own, and a step of a point's quarter-hour:
SAMPLE = np.dtype([("ean", "<i8"), ("step", "<i4"), *_VALUES])
CELL = np.dtype(_VALUES)
# A quarter-hour of a point's day. `moved` sums baseline less measured over the steps that deliver. `whole` counts
# the steps that lack nothing.
SUMS = np.dtype([("moved", "<i8"), ("measured", "<i8"), ("samples", "u1"), ("whole", "u1")])
# As `samples`: the quarter-hour came from a market folder, without any.
LOADED = 255

Cells = NDArray[Any]


def packed(row: Cells) -> bytes:
    """Byte by byte instead of value by value, since neighbouring values share most of their bytes."""
    return zlib.compress(row.view(np.uint8).reshape(len(row), -1).T.tobytes(), 1)


def unpacked(data: bytes | memoryview, kind: np.dtype[Any]) -> Cells:
    planes = np.frombuffer(zlib.decompress(data), np.uint8).reshape(kind.itemsize, -1)
    return planes.T.copy().view(kind)[:, 0]


def no_cells(points: int) -> Cells:
    return np.zeros((points, STEPS_PER_QUARTER), CELL)


def no_sums(points: int) -> Cells:
    return np.zeros((points, SLOTS), SUMS)


def add_samples(cells: Cells, eans: Ints, samples: Cells) -> None:
    """Into one quarter-hour of sorted EANs. A step keeps the first sample that it got."""
    samples = samples[np.isin(samples["ean"], eans)]
    places = np.searchsorted(eans, samples["ean"]) * STEPS_PER_QUARTER + samples["step"] % STEPS_PER_QUARTER
    places, first = np.unique(places, return_index=True)
    flat = cells.reshape(-1)
    free = flat["flags"][places] == 0
    for name in CELL.names or ():
        flat[name][places[free]] = samples[name][first[free]]


@dataclass(frozen=True, eq=False)
class Aligned:
    """Points by steps, with each baseline at the step that it is for. What is absent is zero."""

    measured: Ints
    baseline: Ints
    amount: Ints
    has_measured: Flags
    has_baseline: Flags
    delivering: Flags

    @classmethod
    def of(cls, before: Cells, cells: Cells) -> Self:
        """A quarter-hour, whose first baselines came in the last minute of the one before."""
        earlier = np.concatenate([before[:, -STEPS_PER_MINUTE:], cells[:, :-STEPS_PER_MINUTE]], axis=1)
        is_now = cells["flags"] & BASELINE_IS_NOW != 0
        was_ahead = earlier["flags"] & (PRESENT | BASELINE_IS_NOW) == PRESENT
        return cls(
            cells["measured"].astype(np.int64),
            np.where(is_now, cells["baseline"], earlier["baseline"] * was_ahead).astype(np.int64),
            cells["amount"].astype(np.int64),
            cells["flags"] & PRESENT != 0,
            is_now | was_ahead,
            cells["flags"] & DELIVERING != 0,
        )

    @property
    def has_both(self) -> Flags:
        return self.has_measured & self.has_baseline

    @property
    def response(self) -> Ints:
        return (self.baseline - self.measured) * self.has_both

    def sums(self) -> Cells:
        sums = np.zeros(len(self.measured), SUMS)
        sums["moved"] = (self.response * self.delivering).sum(axis=1)
        sums["measured"] = self.measured.sum(axis=1)
        sums["samples"] = self.has_measured.sum(axis=1)
        sums["whole"] = (self.has_measured & (self.has_baseline | ~self.delivering)).sum(axis=1)
        return sums


def divided(sums: Ints, counts: Ints | int) -> Ints:
    """Rounded to the watt, halves away from zero. Zero where the count is."""
    counts = np.maximum(counts, 1).astype(np.int64)
    return np.asarray(np.sign(sums) * ((2 * np.abs(sums) + counts) // (2 * counts)))


@dataclass(frozen=True, eq=False)
class Quarters(Columns):
    """Points in EAN order, with a value per quarter-hour in the other columns."""

    ean: Ints
    volume: Ints  # the mean over all 225 steps
    measured: Ints  # the mean of the steps that have one
    missing: Ints  # steps

    @classmethod
    def of(cls, eans: Ints, sums: Cells) -> Self:
        """Without the points that have no sample at all."""
        volume, measured = divided(sums["moved"], STEPS_PER_QUARTER), divided(sums["measured"], sums["samples"])
        missing = STEPS_PER_QUARTER - sums["whole"].astype(np.int64)
        return cls(eans, volume, measured, missing)[np.flatnonzero(sums["samples"].any(axis=1))]


def joined(pieces: Iterable[bytes | memoryview]) -> Cells:
    return np.frombuffer(b"".join(pieces), SAMPLE)
