"""Statements about the same days, laid out as those days' values, with the quarters in which they disagree."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from foundation.columns import group_starts
from foundation.power import MAX_WATTS
from metering.block import MISSING, Watts
from metering.files.statements import REGISTERS, Register, Statements
from metering.values import DAYS_AT_ONCE, SLOTS, Channel, DayValues, Quality

# Three values that were each rounded to the watt can be this far from adding up.
_ROUNDING_WATTS = 1

Layer = tuple[Watts, NDArray[np.uint8]]


@dataclass(frozen=True)
class _Part:
    statements: Statements
    rows: NDArray[np.int64]  # each statement's row among the days

    def only(self, keep: NDArray[np.bool_]) -> "_Part":
        return self if keep.all() else _Part(self.statements.compress(keep), self.rows[keep])

    def days_from(self, first: int) -> "_Part":
        return _Part(self.statements, self.rows - first).only((self.rows >= first) & (self.rows < first + DAYS_AT_ONCE))

    def cells(self) -> NDArray[np.int64]:
        first = self.rows * SLOTS
        first += self.statements["slot"]
        width = self.statements["watts"].shape[1]
        return first[:, None] + np.arange(width) if width > 1 else first[:, None]


class Merge:
    """A cell is a quarter of one of the days, counted through all their rows."""

    def __init__(self, keys: NDArray[np.int64], parts: list[_Part]) -> None:
        self.keys = keys
        self._parts = parts
        self._size = len(keys) * SLOTS
        self._disputes: list[tuple[NDArray[np.int64], tuple[Register, ...]]] = []
        self.values = DayValues({}, np.zeros((len(keys), SLOTS), np.uint8))
        self._present = {int(register) for part in parts for register in pd.unique(part.statements["register"])}
        for channel in Channel:
            if layer := self._channel(channel):
                self.values.watts[channel] = layer[0].reshape(-1, SLOTS)
                self.values.qualities[:] |= layer[1].reshape(-1, SLOTS) << channel.shift
        if len(self.values.watts) == len(Channel):
            net, offtake, injection = (self.values.of(channel).astype(np.int64).ravel() for channel in Channel)
            stated = (net != MISSING) & (offtake != MISSING) & (injection != MISSING)
            self._dispute(stated & (abs(offtake - injection - net) > _ROUNDING_WATTS), tuple(Register))

    def _dispute(self, wrong: NDArray[np.bool_] | np.bool_, registers: tuple[Register, ...]) -> None:
        if wrong.any():
            self._disputes.append((np.flatnonzero(wrong), registers))

    def _channel(self, channel: Channel) -> Layer | None:
        whole, *tariffs = (self._register(register) for register in REGISTERS[channel])
        if not (layers := [layer for layer in tariffs if layer]):
            return whole
        stated = np.logical_or.reduce([watts != MISSING for watts, _quality in layers])
        total = np.sum([np.maximum(watts, 0) for watts, _quality in layers], axis=0, dtype=np.int64)
        quality = np.maximum.reduce([quality for _watts, quality in layers])
        self._dispute(total > MAX_WATTS, REGISTERS[channel])
        watts = np.where(stated, total, MISSING).astype(np.int32)
        if not whole:
            return watts, quality
        both = stated & (whole[0] != MISSING)
        self._dispute(both & (watts != whole[0]), REGISTERS[channel])
        return np.where(stated, watts, whole[0]), np.where(both, np.minimum(quality, whole[1]), quality | whole[1])

    def _register(self, register: Register) -> Layer | None:
        if register not in self._present:
            return None
        # Statements without a value go to a cell past the end.
        watts, quality = np.full(self._size + 1, MISSING, np.int32), np.zeros(self._size + 1, np.uint8)
        laid = []
        for part in self._parts:
            own = part.only(part.statements["register"] == register.value)
            cells, stated = own.cells(), np.ascontiguousarray(own.statements["watts"])
            cells[stated == MISSING] = self._size
            watts[cells] = stated
            laid.append((cells, stated, own.statements["quality"]))
        wrong = np.zeros(self._size + 1, bool)
        for cells, stated, _qualities in laid:
            wrong[cells[watts.take(cells) != stated]] = True
        self._dispute(wrong, (register,))
        if any(qualities.any() for _cells, _stated, qualities in laid):
            for grade in reversed(Quality):  # of equal values, the best quality stays
                for cells, _stated, qualities in laid:
                    quality[cells[qualities == grade.value]] = grade
        return watts[:-1], quality[:-1]

    def disputes(self) -> Iterator[tuple[int, int, list[tuple[int, int, int, int]]]]:
        """Per quarter in dispute: key, slot, and the source, row, register and watts of each different statement."""
        for disputed, registers in self._disputes:
            found = []
            for part in self._parts:
                cells, statements = part.cells(), part.statements
                concerned = np.isin(cells, disputed) & (statements["watts"] != MISSING)
                rows, columns = np.nonzero(concerned & np.isin(statements["register"], registers)[:, None])
                places = [statements[name][rows] for name in ("source", "row", "register")]
                found.append(np.column_stack([cells[rows, columns], *places, statements["watts"][rows, columns]]))
            table = pd.DataFrame(np.concatenate(found)).sort_values([0, 1, 2, 3]).drop_duplicates([0, 3, 4]).to_numpy()
            starts = np.flatnonzero(np.diff(table[:, 0], prepend=-1))
            for start, end in zip(starts, [*starts[1:], len(table)], strict=True):
                row, slot = divmod(int(table[start, 0]), SLOTS)
                yield int(self.keys[row]), slot, [tuple(line) for line in table[start:end, 1:].tolist()]


def merges(group: list[Statements]) -> Iterator[Merge]:
    """In key order, and few enough days at a time: a group may have a different day in every statement."""
    stated = np.concatenate([statements["key"] for statements in group])
    # Equal keys mostly stand together, so only the first of each stretch is looked up.
    starts = group_starts([stated])
    rows, keys = pd.factorize(stated[starts], sort=True)
    rows = np.repeat(rows, np.diff(starts, append=len(stated)))
    each = np.split(rows, np.cumsum([len(statements) for statements in group])[:-1])
    whole = list(map(_Part, group, each))
    for first in range(0, len(keys), DAYS_AT_ONCE):
        parts = whole if len(keys) <= DAYS_AT_ONCE else [part.days_from(first) for part in whole]
        yield Merge(keys[first : first + DAYS_AT_ONCE], parts)
