"""Statements wait in a temporary file, in sorted runs, and come back in groups that fit in memory."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import IO

import numpy as np
from numpy.typing import NDArray

from metering.files.statements import Statements

GROUP_VALUES = 2_000_000
# A run keeps one key in memory for about this many values.
_SAMPLE_VALUES = 256


class Crowded(Exception):
    """One point and day has more statements than a group can hold."""

    def __init__(self, statement: np.void) -> None:
        self.statement = statement


@dataclass(frozen=True)
class _Run:
    offset: int
    count: int
    layout: np.dtype
    step: int
    samples: NDArray[np.int64]
    last_key: int

    def span(self, low: int, high: int) -> range:
        """Some statements that include all with a key from low up to high."""
        if low > self.last_key or high <= self.samples[0]:
            return range(0)
        first, last = self.samples.searchsorted([low, high]).tolist()
        return range(max(first - 1, 0) * self.step, min(last * self.step, self.count))


def _order(keys: NDArray[np.int64]) -> NDArray[np.int64]:
    """With its place in each key's lowest bits, a plain sort will do, and that is several times quicker."""
    bits = len(keys).bit_length()
    if int(keys.max()).bit_length() + bits > 63:
        return keys.argsort()
    placed = keys << bits | np.arange(len(keys))
    placed.sort()
    return placed & (1 << bits) - 1


class Spool:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._runs: list[_Run] = []

    def __len__(self) -> int:
        return len(self._runs)

    def add(self, statements: Statements) -> None:
        if not len(statements):
            return
        keys = np.ascontiguousarray(statements["key"])
        if (keys[1:] < keys[:-1]).any():
            order = _order(keys)
            statements, keys = statements.take(order), keys[order]
        step = _SAMPLE_VALUES // statements["watts"].shape[1]
        self._runs.append(_Run(self._file.tell(), len(keys), statements.dtype, step, keys[::step].copy(), keys[-1]))
        self._file.write(statements.view(np.uint8).data)

    def keep(self, count: int) -> None:
        """Forget all that was added since the spool had this length."""
        del self._runs[count:]

    def groups(self) -> Iterator[list[Statements]]:
        """An array per layout. Groups come in key order, and a key's statements are all in one group."""
        if not self._runs:
            return
        self._file.flush()
        samples = np.sort(np.concatenate([run.samples for run in self._runs]))
        stride = max(GROUP_VALUES // _SAMPLE_VALUES, 1)
        # Each run's first key is sampled however short the run is, so those do not count.
        reach = 4 * stride + len(self._runs)
        for key in samples[reach:][samples[reach:] == samples[:-reach]][:1]:
            raise Crowded(next(found[0] for run in self._runs if len(found := self._read(run, key, key + 1))))
        for low, high in pairwise([*np.unique(samples[::stride]).tolist(), np.iinfo(np.int64).max]):
            parts: dict[np.dtype, list[NDArray]] = {}
            for run in self._runs:
                if len(found := self._read(run, low, high)):
                    parts.setdefault(run.layout, []).append(found.view(np.uint8))
            yield [np.concatenate(parts.pop(layout)).view(layout) for layout in list(parts)]

    def _read(self, run: _Run, low: int, high: int) -> Statements:
        size = run.layout.itemsize
        span = run.span(low, high)
        data = os.pread(self._file.fileno(), len(span) * size, run.offset + span.start * size) if span else b""
        found = np.frombuffer(data, run.layout)
        first, last = found["key"].searchsorted([low, high])
        return found[first:last]
