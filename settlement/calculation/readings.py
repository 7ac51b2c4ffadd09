"""Meter values as the baselines ask for them. Every value that is needed and absent is noted."""

from collections.abc import Sequence

import numpy as np

from foundation.columns import Flags, Ints, Texts
from metering.block import MISSING, MeterBlock
from registry.terms import Direction
from settlement.calculation.gaps import Cause, Gaps


class Readings:
    """A chunk's net values. A *line* is one point's values, as a service with some direction sees them."""

    def __init__(self, block: MeterBlock, directions: Sequence[str]) -> None:
        self._block = block
        self._directions = np.array(sorted(directions))
        if block.stated_net is not None and block.offtake is None and block.injection is None:
            # Every direction sees the same.
            self._directions, views = self._directions[:1], [block.stated_net]
        else:
            views = [block.net(Direction(direction)) for direction in self._directions]
        self._net = views[0] if len(views) == 1 else np.concatenate(views)
        self._missed: list[Gaps] = []

    def lines(self, eans: Ints, directions: Texts) -> Ints:
        points = self._block.eans
        rows = np.searchsorted(points, eans)
        return (
            rows if len(self._directions) == 1 else np.searchsorted(self._directions, directions) * len(points) + rows
        )

    def take(self, lines: Ints, quarters: Ints, activation: int, needed: Flags | None = None) -> tuple[Ints, Flags]:
        """Lines by quarters, and per line whether all that is needed is there. What is absent reads as zero."""
        columns = np.searchsorted(self._block.quarters, quarters)
        if (self._block.quarters[columns] != quarters).any():
            raise LookupError("The meter block lacks a day that the calculation reads.")
        # Only a clock change breaks a window, and whole stretches are much quicker to fetch.
        if len(columns) and (columns[1:] - columns[:-1] == 1).all():
            stored = self._net[lines, columns[0] : columns[-1] + 1]
        else:
            stored = self._net[lines[:, None], columns]
        values, absent = stored.astype(np.int64), stored == MISSING
        if not absent.any():
            return values, np.ones(len(lines), bool)
        values[absent] = 0
        if needed is not None:
            absent &= needed
        rows, places = np.nonzero(absent)
        eans, missed = self._block.eans[lines[rows] % len(self._block.eans)], quarters[places]
        cause, activations = np.full(len(rows), int(Cause.MISSING_VALUE)), np.full(len(rows), activation)
        self._missed.append(Gaps(cause, activations, eans, missed, missed).joined())
        return values, ~absent.any(axis=1)

    def gaps(self) -> Gaps:
        """The missed values, for each activation that needed them."""
        return Gaps.concat(self._missed).joined()


class NotedReadings(Readings):
    """Also keeps the values that were needed, in `used`: the block's points by its quarters, MISSING elsewhere."""

    def __init__(self, block: MeterBlock, directions: Sequence[str]) -> None:
        super().__init__(block, directions)
        self.used = np.full((len(block.eans), len(block.quarters)), MISSING, np.int32)

    def take(self, lines: Ints, quarters: Ints, activation: int, needed: Flags | None = None) -> tuple[Ints, Flags]:
        values, whole = super().take(lines, quarters, activation, needed)
        rows, places = np.nonzero(np.broadcast_to(True if needed is None else needed, values.shape))
        columns = np.searchsorted(self._block.quarters, quarters)[places]
        self.used[lines[rows] % len(self._block.eans), columns] = self._net[lines[rows], columns]
        return values, whole
