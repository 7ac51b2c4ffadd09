"""A whole table in memory, with every cell parsed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.problems import Problems
from foundation.tables.cells import Cell, Style, must_be_filled
from foundation.tables.delimited import WORDS
from foundation.tables.headings import Heading, Layout
from foundation.tables.limits import HELD_IN_MEMORY
from foundation.tables.numbers import NumberStyle
from foundation.tables.sheets import Batch, Sheet, open_sheets
from foundation.tables.text import shown, tidy
from foundation.tables.times import DateStyle

_FAILED = object()


@dataclass(frozen=True)
class Column:
    """A required column has a heading, and a value in each row unless it `may_be_empty`.

    Any other may be absent. A cell that may be empty and is, takes the default.
    """

    name: str
    cell: Cell
    required: bool = True
    default: Any = None
    aliases: Sequence[str] = ()
    may_be_empty: bool = False


@dataclass(frozen=True)
class Table:
    """`frame` has plain Python values per column, `row` as the user counts, and `ok` for rows with no problem."""

    frame: pd.DataFrame
    readable: bool


def read_table(
    path: Path, columns: Sequence[Column], problems: Problems, *, name: str, stop_past: int | None = None
) -> Table:
    """Read a CSV or XLSX file. All that is wrong with it is added to `problems`, under the file name `name`.

    A caller that refuses more rows than `stop_past` gets at most one more, and the rest is not read.
    """
    layout = Layout(
        [Heading(column.name, tuple(column.aliases)) for column in columns],
        needs=[(column.name,) for column in columns if column.required],
    )
    expected = _("The columns are: %s.") % ", ".join(column.name for column in columns)
    with open_sheets(path, [layout], problems, name=name, size=HELD_IN_MEMORY, expected=expected) as sheets:
        if len(sheets) > 1:
            sheets[1].problem(_("More than one sheet holds this table. Keep one of them."), sheets[1].header_row)
        elif sheets:
            batch, stopped = _gathered(sheets[0], stop_past)
            if stopped or sheets[0].read_to_end:
                return Table(_parsed(batch, sheets[0], columns), readable=True)
    nothing = {column.name: np.empty(0, object) for column in columns}
    return Table(_frame(nothing, np.empty(0, np.int64), np.empty(0, bool)), readable=False)


def _gathered(sheet: Sheet, stop_past: int | None) -> tuple[Batch, bool]:
    batches: list[Batch] = []
    count = 0
    for batch in sheet.batches():
        if stop_past is not None and count + len(batch) > stop_past:
            return _joined([*batches, batch.only(np.arange(len(batch)) <= stop_past - count)], sheet), True
        batches.append(batch)
        count += len(batch)
    return _joined(batches, sheet), False


def _joined(batches: list[Batch], sheet: Sheet) -> Batch:
    return Batch(
        np.concatenate([np.empty(0, np.int64), *(batch.rows for batch in batches)]),
        {
            name: pa.chunked_array([batch.columns[name] for batch in batches], WORDS).combine_chunks()
            for name in sheet.header.places
        },
    )


def _parsed(batch: Batch, sheet: Sheet, columns: Sequence[Column]) -> pd.DataFrame:
    style = Style(NumberStyle(sheet.header.separator), DateStyle())
    for column in columns:
        if column.cell.evidence == "numbers" and sheet.has(column.name):
            style.numbers.observe(batch.columns[column.name].dictionary)
        elif column.cell.evidence == "dates":
            style.dates.observe(batch.distinct(column.name)[1])
    sheet.assume_styles(style.numbers, style.dates)
    _assume_code_page(batch, sheet)

    values = {}
    ok = np.ones(len(batch), bool)
    for column in columns:
        values[column.name], failed = _column(batch, sheet, column, style)
        ok &= ~failed
    return _frame(values, batch.rows, ok)


def _assume_code_page(batch: Batch, sheet: Sheet) -> None:
    if not (letters := {character for character in sheet.guessed if not character.isspace()}):
        return
    for name in batch.columns:
        codes, texts = batch.distinct(name)
        if (code := next((code for code, text in enumerate(texts) if letters & set(text)), None)) is not None:
            message = _("The file is not in UTF-8, so this was read as '%s'. If that is wrong, save it as CSV UTF-8.")
            sheet.assume(message % shown(texts[code]), int(batch.rows[np.argmax(codes == code)]), name)
            return


def _column(batch: Batch, sheet: Sheet, column: Column, style: Style) -> tuple[NDArray, NDArray[np.bool_]]:
    def parse(written: str) -> Any:
        if tidy(written):
            return column.cell.parse(written, style)
        if column.required and not column.may_be_empty:
            raise ValueError(must_be_filled())
        return column.default

    codes, found = sheet.parse(batch, column.name, parse, _FAILED)
    failed = np.fromiter((value is _FAILED for value in found), bool, len(found))
    values = np.fromiter(found, object, len(found))
    values[failed] = None
    return values[codes], failed[codes]


def _frame(values: dict[str, NDArray], rows: NDArray[np.int64], ok: NDArray[np.bool_]) -> pd.DataFrame:
    series = {name: pd.Series(column, dtype=object, copy=False) for name, column in values.items()}
    return pd.DataFrame({**series, "row": rows, "ok": ok}, copy=False)
