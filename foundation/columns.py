"""Tables as dataclasses of NumPy arrays, and a way to store them."""

import io
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Texts = NDArray[np.str_]

_SIGNATURE = b"columns 1 "
_ALIGNMENT = 8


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
    """Compressed with zstd: a signature, a line of JSON with each column's type, shape and place, and their bytes."""
    entries = {f"{name}.{column}": array for name, table in tables.items() for column, array in table.arrays().items()}
    contents, pieces, offset = {}, [], 0
    for name, array in entries.items():
        if array.dtype.hasobject or array.dtype.names:
            raise ValueError(f"{name} is not an array of plain values.")
        contents[name] = array.dtype.str, array.shape, offset
        pieces += [array.tobytes(), bytes(-array.nbytes % _ALIGNMENT)]
        offset += array.nbytes + len(pieces[-1])
    heading = _SIGNATURE + json.dumps(contents).encode()
    heading += b" " * (-(len(heading) + 1) % _ALIGNMENT) + b"\n"
    return bytes(pa.compress(b"".join([heading, *pieces]), "zstd", asbytes=True))


class Unpacked:
    def __init__(self, data: bytes | memoryview) -> None:
        content = pa.CompressedInputStream(pa.BufferReader(data), "zstd").read()
        self._column: Callable[[str], NDArray[Any]]
        if content.startswith(_SIGNATURE):
            end = content.index(b"\n")
            entries = json.loads(content[len(_SIGNATURE) : end])
            self._column = lambda name: _array(content, end + 1, *entries[name])
        else:
            # Stored runs may have a NumPy archive, which takes far longer to open column by column.
            entries = np.load(io.BytesIO(content), allow_pickle=False)
            self._column = entries.__getitem__
        self.names = {entry.rpartition(".")[0] for entry in entries}

    def table(self, name: str, kind: type[C]) -> C:
        return kind(**{field.name: self._column(f"{name}.{field.name}") for field in fields(kind)})


def _array(content: bytes, start: int, layout: str, shape: list[int], offset: int) -> NDArray[Any]:
    """A copy, so that it can be changed and does not keep the other columns in memory."""
    return np.ndarray(shape, layout, content, start + offset).copy()
