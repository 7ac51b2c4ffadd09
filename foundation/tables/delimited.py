"""Delimited text, split into columns block by block.

Arrow splits the blocks in which each line is one row. The others go through Python's csv module, which knows on
which line a row starts.
"""

import csv
from collections import deque
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.tables.decoding import text_blocks
from foundation.tables.limits import MAX_COLUMNS, MAX_LINE_BYTES, Unreadable

BLOCK_BYTES = 8 << 20
# Bounds the memory of a block whose rows are far shorter than its header.
MAX_BLOCK_CELLS = 8_000_000
THREADS = 2
# So much stays in the processor's cache between two passes.
_CACHED_BYTES = 1 << 19
WORDS = pa.dictionary(pa.int32(), pa.string())


@dataclass(frozen=True)
class Piece:
    """Some rows: their numbers, the wanted columns by position, and the rows with a value beyond the header."""

    rows: NDArray[np.int64]
    columns: dict[int, pa.Array]
    too_long: NDArray[np.int64]


@dataclass(frozen=True)
class Record:
    first_line: int
    lines: list[str]
    cells: list[str]


def records(lines: list[str], separator: str) -> Iterator[Record]:
    """The rows in these lines, up to one whose quote is still open at the end."""
    reader = csv.reader([*lines, "\n"], delimiter=separator, skipinitialspace=True)
    start = 0
    with suppress(csv.Error):  # an open quote ran past the module's limit for one cell
        for cells in reader:
            if reader.line_num > len(lines):
                return
            yield Record(start, lines[start : reader.line_num], cells)
            start = reader.line_num


def lines_of(block: bytes) -> list[str]:
    return [line + "\n" for line in block.decode().split("\n")[:-1]]


def long_line(block: bytes) -> int | None:
    """The number of lines before the first that is too long."""
    start = 0
    while len(block) - start > MAX_LINE_BYTES:
        end = block.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)
        if end < 0:
            return block.count(b"\n", 0, start)
        start = end + 1
    return None


def line_too_long(row: int) -> Unreadable:
    return Unreadable(_("This line is longer than the limit of %d bytes.") % MAX_LINE_BYTES, row=row)


def too_many_columns(row: int) -> Unreadable:
    return Unreadable(_("This row has more than the limit of %d columns.") % MAX_COLUMNS, row=row)


def _open_quote(row: int) -> Unreadable:
    return Unreadable(_('A quotation mark (") opens a cell in this row and is not closed.'), row=row)


@dataclass(frozen=True)
class Splitter:
    """`types` gives the wanted columns. Those wanted as float64 come as strings where they hold anything else."""

    separator: str
    width: int
    types: Mapping[int, pa.DataType]
    count_lines: bool = True  # a line break in a workbook's cell does not start a row
    guessed: set[str] | None = None  # see `text_blocks`

    def pieces(self, path: Path, *, skip_lines: int, first_row: int) -> Iterator[Piece]:
        row = first_row
        unfinished: list[str] = []
        with ThreadPoolExecutor(THREADS) as pool:
            for block, quick in self._ahead(pool, self._blocks(path, skip_lines)):
                if (before := long_line(block)) is not None:
                    raise line_too_long(row + len(unfinished) + before)
                if not unfinished and (table := quick.result()) is not None:
                    yield self._piece(table, np.arange(row, row + len(table)))
                    row += len(table)
                    continue
                table, rows, row, unfinished = self._slowly(unfinished + lines_of(block), row)
                yield self._piece(table, rows)
                if sum(map(len, unfinished)) > MAX_LINE_BYTES:
                    break
        if unfinished:
            raise _open_quote(row)

    def _blocks(self, path: Path, skip_lines: int) -> Iterator[bytes]:
        for block in text_blocks(path, BLOCK_BYTES, self.guessed):
            if skip_lines:
                *skipped, block = block.split(b"\n", skip_lines)
                skip_lines -= len(skipped)
            if block:
                yield block

    def _ahead(self, pool: ThreadPoolExecutor, blocks: Iterator[bytes]) -> Iterator[tuple[bytes, Future]]:
        """Each block with its quick split, which other threads start on before it is needed."""
        waiting: deque[tuple[bytes, Future]] = deque()
        for whole in blocks:
            for block in self._halved(whole):
                waiting.append((block, pool.submit(self._quickly, block)))
                if len(waiting) > THREADS:
                    yield waiting.popleft()
        yield from waiting

    def _halved(self, block: bytes) -> Iterator[bytes]:
        middle = block.rfind(b"\n", 0, len(block) // 2) + 1 or block.find(b"\n") + 1
        if _count_lines(block) * self.width <= MAX_BLOCK_CELLS or middle == len(block):
            yield block
        else:
            yield from self._halved(block[:middle])
            yield from self._halved(block[middle:])

    def _quickly(self, block: bytes) -> pa.Table | None:
        quoted = b'"' in block
        if quoted and (f'{self.separator} "'.encode() in block or b'  "' in block or self._ends_in_quote(block)):
            return None
        table = self._with_arrow(block, self.width)
        if table is None and (padded := self._padded(block)):
            table = self._with_arrow(*padded)
        return None if table is None or (quoted and len(table) != _count_lines(block)) else table

    def _ends_in_quote(self, block: bytes) -> bool:
        last_line = block[block.rfind(b"\n", 0, -1) + 1 :]
        return not any(records([last_line.decode()], self.separator))

    def _padded(self, block: bytes) -> tuple[bytes, int] | None:
        """The block with as many separators on each line, and its number of columns."""
        lines = pc.split_pattern(pa.array([block], pa.binary()), "\n").values[:-1]
        counts = pc.count_substring(lines, self.separator).to_numpy()
        width = max(self.width, int(counts.max()) + 1)
        if width > MAX_COLUMNS or width * len(lines) > 2 * MAX_BLOCK_CELLS:
            return None
        padding = pc.binary_repeat(self.separator.encode(), pa.array(width - 1 - counts))
        return b"".join(pc.binary_join_element_wise(lines, padding, b"\n", b"").to_pylist()), width

    def _with_arrow(self, block: bytes, width: int) -> pa.Table | None:
        attempts = [self._types(width, numbers=True), self._types(width, numbers=False)]
        for types in attempts[attempts[0] == attempts[1] :]:
            with suppress(pa.ArrowInvalid):
                table = arrow_csv.read_csv(
                    pa.BufferReader(block),
                    arrow_csv.ReadOptions(
                        column_names=list(map(str, range(width))), use_threads=False, block_size=len(block) + 1
                    ),
                    arrow_csv.ParseOptions(delimiter=self.separator, ignore_empty_lines=False),
                    arrow_csv.ConvertOptions(
                        column_types=types, include_columns=list(types), null_values=[""], check_utf8=False
                    ),
                )
                if all(all_finite(column) for column in table.columns if column.type == pa.float64()):
                    return table
        return None

    def _types(self, width: int, *, numbers: bool) -> dict[str, pa.DataType]:
        wanted = {**self.types, **dict.fromkeys(range(self.width, width), pa.string())}
        return {str(place): kind if numbers or kind == WORDS else pa.string() for place, kind in wanted.items()}

    def _slowly(self, lines: list[str], row: int) -> tuple[pa.Table, NDArray[np.int64], int, list[str]]:
        """The whole rows in these lines and their numbers, the number of the next, and the lines left over."""
        found, rows, used = [], [], 0
        for record in records(lines, self.separator):
            cells = record.cells
            if len(cells) > MAX_COLUMNS and any(cells[MAX_COLUMNS:]):
                raise too_many_columns(row)
            if len(record.lines) > 1:
                self._check_quotes(record, row)
            found.append([*cells[: self.width], "".join(cells[self.width :])])
            rows.append(row)
            row += len(record.lines) if self.count_lines else 1
            used += len(record.lines)
        columns = dict(enumerate(zip_longest(*found, fillvalue="")))
        table = pa.table(
            {
                name: pa.array(columns.get(int(name), [""] * len(rows)), kind)
                for name, kind in self._types(self.width + 1, numbers=False).items()
            }
        )
        return table, np.array(rows, np.int64), row, lines[used:]

    def _check_quotes(self, record: Record, row: int) -> None:
        """A stray quote must not swallow the rows up to the next quoted cell."""
        try:
            next(csv.reader(record.lines, delimiter=self.separator, skipinitialspace=True, strict=True))
        except csv.Error:
            raise _open_quote(row) from None

    def _piece(self, table: pa.Table, rows: NDArray[np.int64]) -> Piece:
        columns = {int(name): _single(table[name]) for name in table.column_names}
        too_long = np.zeros(len(rows), bool)
        for place in [place for place in columns if place >= self.width]:
            beyond = pc.match_substring_regex(columns.pop(place), r"[^\s\x00\x1a]")
            too_long |= beyond.to_numpy(zero_copy_only=False)
        return Piece(rows, columns, rows[too_long])


def _count_lines(block: bytes) -> int:
    codes = np.frombuffer(block, np.uint8)
    parts = (codes[start : start + _CACHED_BYTES] for start in range(0, len(codes), _CACHED_BYTES))
    return sum(int(np.count_nonzero(part == ord("\n"))) for part in parts)


def all_finite(column: pa.Array | pa.ChunkedArray) -> bool:
    """Arrow takes 'nan' and 'inf' for numbers."""
    return bool(pc.all(pc.is_finite(column), min_count=0).as_py())


def _single(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
