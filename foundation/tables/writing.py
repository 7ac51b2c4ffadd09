"""Tables for people to open in a spreadsheet, which must not take their text for formulas."""

import csv
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import IO, TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from foundation.calendar import BRUSSELS
from foundation.problems import Refused
from foundation.tables.text import FORMULA_STARTS

if TYPE_CHECKING:
    from _typeshed import SupportsWrite

MAX_SHEET_ROWS = 1_048_576
# A spreadsheet keeps 15 digits of a number.
_MAX_EXACT = 10**15


def write_csv(
    stream: "SupportsWrite[str]", header: Sequence[Any], rows: Iterable[Sequence[Any]], *, guard_formulas: bool = True
) -> None:
    """Write to a text stream. Guarded text that starts like a formula gets an apostrophe, which reading removes."""
    plain = csv.writer(stream, lineterminator="\n")
    # The csv module only quotes the line ends that it writes itself.
    quoted = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in chain([header], rows):
        cells = [guarded(value) if guard_formulas else _as_text(value) for value in row]
        (quoted if "\r" in "".join(cells) else plain).writerow(cells)


def write_xlsx(stream: IO[bytes], header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> None:
    # Late, because it is slow to import and few commands need it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if value is None or type(value) is date or (_is_number(value) and abs(value) < _MAX_EXACT):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", _as_text(value)))
        text.data_type = "s"
        text.number_format = "@"
        return text

    for count, row in enumerate(chain([header], rows), 1):
        if count > MAX_SHEET_ROWS:
            sheet.close()
            raise Refused(_("A sheet holds at most %d rows. Use CSV instead.") % MAX_SHEET_ROWS)
        sheet.append([cell(value) for value in row])
    book.save(stream)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | Decimal | Real) and not isinstance(value, bool)


def _as_text(value: Any) -> str:
    match value:
        case str():
            return value
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case Decimal():
            return f"{value:f}"
        case datetime():  # also in a workbook, whose own times cannot tell the doubled hour apart
            return (value.astimezone(BRUSSELS) if value.tzinfo else value).isoformat()
    return str(value)


def guarded(value: Any) -> str:
    text = _as_text(value)
    if text.lstrip().lstrip("'").startswith(FORMULA_STARTS) and not _is_number(value):
        return "'" + text.lstrip()
    return text
