"""Tables as dataclasses of NumPy arrays, and a way to store them."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Texts = NDArray[np.str_]


@dataclass(frozen=True, eq=False)
class Columns:
    """Subclasses name the columns. Each has one entry, or one row of entries, per row of the table."""

    def arrays(self) -> dict[str, NDArray[Any]]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def __getitem__(self, rows: Ints | Flags | slice) -> Self:
        return type(self)(**{name: array[rows] for name, array in self.arrays().items()})

    @classmethod
    def concat(cls, tables: Sequence[Self]) -> Self:
        """With no tables, the columns are empty and of integers."""
        return cls(
            **{
                field.name: np.concatenate([getattr(table, field.name) for table in tables] or [np.zeros(0, np.int64)])
                for field in fields(cls)
            }
        )


C = TypeVar("C", bound=Columns)


def locate(keys: Ints, wanted: Ints) -> Ints:
    """For each wanted value the index of its first occurrence in keys, or -1."""
    if not len(keys):
        return np.full(len(wanted), -1)
    order = np.argsort(keys, kind="stable")
    found = order[np.minimum(np.searchsorted(keys[order], wanted), len(keys) - 1)]
    return np.where(keys[found] == wanted, found, -1)


def pick(values: NDArray[Any], index: Ints) -> NDArray[Any]:
    """The values at what `locate` found, and zero where it found nothing."""
    return np.append(values, np.zeros(1, values.dtype))[index]


def group_starts(keys: Sequence[NDArray[Any]]) -> Ints:
    """Where each run of equal keys begins."""
    changes = np.zeros(len(keys[0]), bool)
    changes[:1] = True
    for key in keys:
        changes[1:] |= key[1:] != key[:-1]
    return np.flatnonzero(changes)


def sum_by(keys: Sequence[NDArray[Any]], values: Ints) -> tuple[Ints, Ints]:
    """Exact sums per distinct combination of keys, in key order: the index of one row of each, and its sums."""
    order = np.lexsort(tuple(reversed(keys)))
    starts = group_starts([key[order] for key in keys])
    return order[starts], np.add.reduceat(values[order], starts, axis=0)


def pack(tables: Mapping[str, Columns]) -> bytes:
    """A zstd-compressed NumPy archive with an entry `table.column` per column."""
    archive = io.BytesIO()
    entries = {f"{name}.{column}": array for name, table in tables.items() for column, array in table.arrays().items()}
    np.savez(archive, allow_pickle=False, **entries)
    packed = pa.BufferOutputStream()
    with pa.CompressedOutputStream(packed, "zstd") as stream:
        stream.write(archive.getbuffer())
    return bytes(packed.getvalue())


class Unpacked:
    def __init__(self, data: bytes | memoryview) -> None:
        archive = pa.CompressedInputStream(pa.BufferReader(data), "zstd").read()
        self._entries = np.load(io.BytesIO(archive), allow_pickle=False)
        self.names = {entry.rpartition(".")[0] for entry in self._entries.files}

    def table(self, name: str, kind: type[C]) -> C:
        return kind(**{field.name: self._entries[f"{name}.{field.name}"] for field in fields(kind)})
