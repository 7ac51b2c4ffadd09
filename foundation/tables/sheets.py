"""The table in a CSV file or on a workbook's sheet, as a stream of batches of unparsed cells."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.problems import Problem, Problems
from foundation.tables import delimited
from foundation.tables.decoding import text_blocks
from foundation.tables.delimited import WORDS, Record, Splitter
from foundation.tables.headings import Header, Layout, find_header
from foundation.tables.limits import MAX_COLUMNS, MAX_PROBLEMS, MB, Size, Unreadable
from foundation.tables.numbers import NumberStyle
from foundation.tables.text import key, tidy
from foundation.tables.times import DateStyle
from foundation.tables.workbook import is_workbook, sheets_as_text

_HEAD_BYTES = 1 << 18


@dataclass(frozen=True)
class Batch:
    """Rows of a table. A numeric heading's column holds float64 or strings; any other is a dictionary array."""

    rows: NDArray[np.int64]
    columns: dict[str, pa.Array]

    def __len__(self) -> int:
        return len(self.rows)

    def only(self, keep: NDArray[np.bool_]) -> Self:
        if keep.all():
            return self
        mask = pa.array(keep)
        return type(self)(self.rows[keep], {name: _kept(column, mask) for name, column in self.columns.items()})

    def distinct(self, name: str) -> tuple[NDArray[np.integer], list[str]]:
        """A column's different texts, and each row's place among them. An absent column is empty throughout."""
        if name not in self.columns:
            return np.zeros(len(self), np.int32), [""]
        column = self.columns[name]
        if column.type != WORDS:
            column = column.cast(pa.string()).fill_null("").dictionary_encode()
        return column.indices.to_numpy(), column.dictionary.to_numpy(zero_copy_only=False).tolist()

    def combinations(self, names: Sequence[str]) -> tuple[NDArray[np.integer], list[tuple[str, ...]]]:
        """As `distinct`, for several columns together."""
        codes: NDArray[np.integer] = np.zeros(len(self), np.int32)
        found: list[tuple[str, ...]] = [()]
        for name in names:
            own, texts = self.distinct(name)
            if len(found) == 1:
                codes, found = own, [(*found[0], text) for text in texts]
            elif len(texts) == 1:
                found = [(*earlier, texts[0]) for earlier in found]
            else:
                codes, pairs = pd.factorize(codes.astype(np.int64) * len(texts) + own)
                found = [(*found[pair // len(texts)], texts[pair % len(texts)]) for pair in pairs.tolist()]
        return codes, found


def _kept(column: pa.Array, mask: pa.Array) -> pa.Array:
    kept = column.filter(mask)
    return kept.dictionary_decode().dictionary_encode() if column.type == WORDS else kept


class Sheet:
    """It keeps its problems until its file is closed, so that a second reading does not repeat them."""

    def __init__(self, name: str, path: Path, header: Header, size: Size, *, count_lines: bool) -> None:
        self.name = name
        self.header = header
        self.read_to_end = False
        self.guessed: set[str] = set()  # characters that were not UTF-8
        self._assumptions: list[Problem] = []
        self._path = path
        self._size = size
        self._count_lines = count_lines
        self._found: list[tuple[str, int | None, str]] = []
        # The name that a cell would stand for in the header, or "" for an empty cell.
        self._meaning = lru_cache(1 << 15)(lambda text: tidy(text) and header.layout.names_by_key.get(key(text)))

    @property
    def header_row(self) -> int:
        return self._row_of(self.header.record)

    def _row_of(self, record: Record) -> int:
        if self._count_lines:
            return record.first_line + 1
        return [*self.header.above, self.header.record].index(record) + 1

    def has(self, name: str) -> bool:
        return name in self.header.places

    def problem(self, message: str, row: int | None = None, column: str = "") -> None:
        self._found.append((message, row, self.header.written(column) if self.has(column) else column))

    def assume(self, message: str, row: int | None = None, column: str = "") -> None:
        self._assumptions.append(Problem(message, self.name, row, column and self.header.written(column)))

    def assume_styles(self, numbers: NumberStyle, dates: DateStyle) -> None:
        for message in filter(None, (numbers.assumption(typed=not self._count_lines), dates.assumption())):
            self.assume(message)

    def report(self, messages: dict[int, str], codes: NDArray[np.integer], rows: NDArray[np.int64], name: str) -> None:
        """A problem in each row whose code has a message."""
        if messages:
            column = self.header.written(name) if self.has(name) else name
            wrong = np.flatnonzero(np.isin(codes, list(messages)))[:MAX_PROBLEMS]
            places = zip(codes[wrong].tolist(), rows[wrong].tolist(), strict=True)
            self._found += [(messages[code], row, column) for code, row in places]

    def parse(self, batch: Batch, name: str, parse: Callable[[str], Any], failed: Any) -> tuple[NDArray, list[Any]]:
        """Parse a column's different texts. Where that raises ValueError, the rows get a problem and `failed`."""
        codes, texts = batch.distinct(name)
        values, messages = [], {}
        for code, text in enumerate(texts):
            try:
                values.append(parse(text))
            except ValueError as error:
                values.append(failed)
                messages[code] = str(error)
        self.report(messages, codes, batch.rows, name)
        return codes, values

    def check_header(self) -> bool:
        for message, column in self.header.faults():
            self._found.append((message, self.header_row, column))
        if len(self.header.record.cells) > MAX_COLUMNS:
            self.problem(delimited.too_many_columns(self.header_row).message, self.header_row)
        if record := self.header.data_above():
            self.problem(_("This row of data stands above the header. Move the header up."), self._row_of(record))
        return not self._found

    def batches(self, *, plain_numbers: bool = False) -> Iterator[Batch]:
        """The rows from the start, without empty ones and repeated headers.

        With `plain_numbers`, numeric columns that only have digits and decimal points may come as float64.
        """
        self._found.clear()
        self.read_to_end = False
        header = self.header
        numeric = {heading.name for heading in header.layout.headings if heading.numeric}
        numbers = pa.float64() if plain_numbers else pa.string()
        types = {place: numbers if name in numeric else WORDS for name, place in header.places.items()}
        splitter = Splitter(header.separator, self._width(), types, self._count_lines, self.guessed)
        skip_lines = header.record.first_line + len(header.record.lines)
        first_row = (skip_lines if self._count_lines else self.header_row) + 1
        try:
            for piece in splitter.pieces(self._path, skip_lines=skip_lines, first_row=first_row):
                if len(piece.rows) and piece.rows[-1] > self._size.max_rows:
                    raise Unreadable(_("The file has more than the limit of %d rows.") % self._size.max_rows)
                for row in piece.too_long[:MAX_PROBLEMS].tolist():
                    message = _("This row has more cells than the header. Put quotes around a value with '%s' in it.")
                    self.problem(message % header.separator.replace("\t", "\\t"), row)
                batch = Batch(piece.rows, {name: piece.columns[place] for name, place in header.places.items()})
                batch = batch.only(~self._without_data(batch) & ~np.isin(batch.rows, piece.too_long))
                if len(batch):
                    yield batch
                if len(self._found) >= MAX_PROBLEMS:
                    raise Unreadable(_("There are too many problems to read on."), row=int(piece.rows[-1]))
            self.read_to_end = True
        except Unreadable as error:
            self.problem(error.message, error.row)

    def _width(self) -> int:
        cells = self.header.record.cells
        if self.header.separator != ",":
            return len(cells)
        # A decimal comma without quotes must not pass for a remark in a column that has no heading.
        return max(place for place, cell in enumerate(cells) if tidy(cell)) + 1

    def _without_data(self, batch: Batch) -> NDArray[np.bool_]:
        """The rows that are empty or repeat the header. The column with the fewest texts rules out most others."""
        empty, repeated = np.ones(len(batch), bool), np.ones(len(batch), bool)
        for name, column in sorted(
            batch.columns.items(), key=lambda item: len(getattr(item[1], "dictionary", item[1]))
        ):
            if not (left := empty | repeated).any():
                break
            codes, texts = Batch(batch.rows, {name: column}).only(left).distinct(name)
            meanings = list(map(self._meaning, texts))
            empty[left] &= np.array([meaning == "" for meaning in meanings]).take(codes)
            repeated[left] &= np.array([meaning == name for meaning in meanings]).take(codes)
        return empty | repeated

    def hand_over(self, problems: Problems) -> None:
        for message, row, column in self._found:
            problems.add(message, file=self.name, row=row, column=column)
        problems.assumptions += self._assumptions


@contextmanager
def open_sheets(
    path: Path, layouts: Sequence[Layout], problems: Problems, *, name: str, size: Size, expected: str
) -> Iterator[list[Sheet]]:
    """The sheets of a file that have a sound header; a CSV file is one sheet. None means that a problem was added.

    `expected` is a sentence that says which headings to use, for a file that has none of them.
    """
    with TemporaryDirectory(prefix="flexhub-table-") as folder:
        sheets = []
        try:
            sheets = _find_sheets(path, layouts, name, size, Path(folder), expected)
        except Unreadable as error:
            problems.add(error.message, file=name, row=error.row)
        except OSError as error:
            problems.add(_("The file cannot be read: %s.") % error.strerror, file=name)
        yield [sheet for sheet in sheets if sheet.check_header()]
        for sheet in sheets:
            sheet.hand_over(problems)


def _find_sheets(
    path: Path, layouts: Sequence[Layout], name: str, size: Size, folder: Path, expected: str
) -> list[Sheet]:
    if not path.is_file():
        raise Unreadable(_("This is not a file.") if path.exists() else _("There is no such file."))
    if path.stat().st_size > size.max_bytes:
        raise Unreadable(_("The file is larger than the limit of %d MB.") % (size.max_bytes // MB))
    workbook = is_workbook(path)
    heads = {
        title: (file, _head(file)) for title, file in (sheets_as_text(path, folder) if workbook else {"": path}).items()
    }
    if not any(line.strip() for _file, lines in heads.values() for line in lines):
        raise Unreadable(_("The file is empty."))
    found = {title: (file, header) for title, (file, lines) in heads.items() if (header := find_header(lines, layouts))}
    if not found:
        raise Unreadable(_("No header was found.") + " " + expected)
    chosen = [title for title, (_file, header) in found.items() if not header.missing]
    chosen = chosen or [max(found, key=lambda title: len(found[title][1].places))]
    return [
        Sheet(f"{name} [{title}]" if len(chosen) > 1 else name, *found[title], size, count_lines=not workbook)
        for title in chosen
    ]


def _head(path: Path) -> list[str]:
    with closing(text_blocks(path, delimited.BLOCK_BYTES)) as blocks:
        head = b""
        while len(head) < _HEAD_BYTES and (block := next(blocks, b"")):
            head += block[: block.find(b"\n", _HEAD_BYTES) + 1 or None]
    if (before := delimited.long_line(head)) is not None:
        raise delimited.line_too_long(before + 1)
    return delimited.lines_of(head)
