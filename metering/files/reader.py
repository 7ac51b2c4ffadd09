"""What the readers of all meter formats share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import repeat
from typing import Any, ClassVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.power import MAX_WATTS
from foundation.tables import cells
from foundation.tables.delimited import all_finite
from foundation.tables.headings import Heading, Layout
from foundation.tables.numbers import NumberStyle
from foundation.tables.sheets import Batch, Sheet
from foundation.tables.text import STORED_NUMBER, shown, tidy
from foundation.tables.times import DateStyle
from metering.block import MISSING, Watts
from metering.files.points import Points
from metering.files.statements import Source, Statements
from metering.values import Quality

INVALID = -1
_UNSEEN = -2
YEARS = range(2000, 2100)
WATTS_PER = {"kW": 1000, "kWh": 4000}

EAN = Heading("ean", ("EAN code", "delivery_point"))
QUALITY = Heading("quality", ("kwaliteit", "qualité", "validation status"))

_unit = cells.chooser(WATTS_PER)
_quality = cells.chooser(
    [quality.name.lower() for quality in Quality],
    {
        **dict.fromkeys(["gevalideerd", "validé"], "validated"),
        **dict.fromkeys(["geschat", "estimé"], "estimated"),
        **dict.fromkeys(["ongevalideerd", "niet gevalideerd", "not validated", "non validé"], "unvalidated"),
    },
)


class NeedsSurvey(Exception):
    """A cell's meaning may depend on the rest of the file."""


def watts_per(unit: str) -> int:
    return WATTS_PER[_unit(unit)]


def quality_of(text: str) -> Quality:
    return Quality[_quality(text).upper()] if text else Quality.VALIDATED


def check_year(year: int, text: str) -> None:
    if year not in YEARS:
        raise ValueError(
            _("'%(text)s' is not in the years %(first)d to %(last)d.")
            % {"text": shown(text), "first": YEARS[0], "last": YEARS[-1]}
        )


class Reader(ABC):
    """Reads one sheet once. Unless it has made a `survey`, it takes only ISO dates and plain numbers."""

    format: ClassVar[str]
    layout: ClassVar[Layout]
    dated: ClassVar[tuple[str, ...]]  # the columns that may hold dates

    def __init__(self, sheet: Sheet, points: Points) -> None:
        self.sheet = sheet
        self.numbers = NumberStyle(sheet.header.separator)
        self.dates = DateStyle(daily=True)
        self._surveyed = False
        self._points = points
        self._point_numbers: dict[str, int] = {}

    @abstractmethod
    def source(self) -> Source: ...

    @abstractmethod
    def statements(self, batch: Batch) -> Iterator[Statements]: ...

    def read(self) -> Iterator[Statements]:
        for batch in self.sheet.batches(plain_numbers=not self._surveyed):
            yield from self.statements(batch)

    def survey(self) -> None:
        """Learn from the whole sheet how it writes numbers and dates."""
        numeric = [heading.name for heading in self.layout.headings if heading.numeric and self.sheet.has(heading.name)]
        for batch in self.sheet.batches():
            self.numbers.observe(pa.concat_arrays([batch.columns[name] for name in numeric]))
            for name in self.dated:
                self.dates.observe(batch.distinct(name)[1])
        self._surveyed = True

    def tell_assumptions(self) -> None:
        self.sheet.assume_styles(self.numbers, self.dates)

    def date_text(self, text: str) -> str:
        if not self._surveyed and not (text[:4].isdigit() and text[4:5] == "-"):
            raise NeedsSurvey
        return text

    def words(self, batch: Batch, name: str, parse: Callable[[str], Any], *, may_be_empty: bool = False) -> NDArray:
        """A column of few different texts as small integers, INVALID where there is a problem."""

        def parse_filled(text: str) -> Any:
            if not (text := tidy(text)) and not may_be_empty:
                raise ValueError(cells.must_be_filled())
            return parse(text)

        codes, values = self.sheet.parse(batch, name, parse_filled, INVALID)
        return np.array(values, np.int32).take(codes)

    def points(self, batch: Batch) -> NDArray[np.int64]:
        """Each row's point number. An EAN that is not allowed is a problem in its first row only."""
        codes, texts = batch.distinct("ean")
        known = self._point_numbers
        empty, refused = {}, {}
        # In a file that is sorted by time, every row of a batch may have another EAN.
        numbers = np.fromiter(map(known.get, texts, repeat(_UNSEEN)), np.int64, len(texts))
        for code in np.flatnonzero(numbers == _UNSEEN).tolist():
            numbers[code] = INVALID
            if not tidy(texts[code]):
                empty[code] = cells.must_be_filled()
                continue
            try:
                known[texts[code]] = numbers[code] = self._points.number(texts[code])
            except ValueError as error:
                known[texts[code]] = INVALID
                refused[code] = str(error)
        self.sheet.report(empty, codes, batch.rows, "ean")
        if refused:
            distinct, first = np.unique(codes, return_index=True)
            self.sheet.report(refused, distinct, batch.rows[first], "ean")
        return numbers.take(codes)

    def watts(self, batch: Batch, name: str, per_unit: NDArray | int, *, signed: NDArray[np.bool_] | bool) -> Watts:
        """A column of values, rounded to the watt with halves away from zero. MISSING where it is empty or wrong."""
        # Up to MAX_WATTS a float's error is below the noise that is allowed for, so the result is exact.
        with np.errstate(over="ignore", invalid="ignore"):
            exact = self._numbers(batch, name) * per_unit
        size = np.floor(np.abs(exact) + (0.5 + float(cells.NOISE_WATTS)))
        watts = np.copysign(size, exact)
        wrong = (size > MAX_WATTS) | ((watts < 0) & np.logical_not(signed))
        if wrong.any():
            messages = {
                0: _("Offtake and injection are never negative; only a net value is."),
                1: cells.too_much_power(),
            }
            self.sheet.report(messages, (size[wrong] > MAX_WATTS).astype(np.int8), batch.rows[wrong], name)
        watts[wrong | np.isnan(watts)] = MISSING
        return watts.astype(np.int32)

    def _numbers(self, batch: Batch, name: str) -> NDArray[np.float64]:
        if self.sheet.header.separator == ";" and not self._surveyed:
            raise NeedsSurvey  # there a point may stand between thousands
        column = batch.columns[name]
        if column.type != pa.float64():
            column = self._cast(column)
        if column is not None:
            return np.asarray(column.to_numpy(zero_copy_only=False))
        if not self._surveyed:
            raise NeedsSurvey
        codes, values = self.sheet.parse(
            batch, name, lambda text: float(self.numbers.parse(text)) if tidy(text) else np.nan, np.nan
        )
        return np.array(values)[codes]

    def _cast(self, texts: pa.Array) -> pa.Array | None:
        """The whole column at once, if it has nothing but digits and decimal marks."""
        if not all(self.numbers.is_decimal(mark) for mark in self.numbers.doubtful):
            return None
        texts = pc.replace_substring(texts, STORED_NUMBER, "e0")
        if self._surveyed:
            texts = pc.replace_substring(texts, ",", ".")
        texts = pc.ascii_trim_whitespace(texts)
        with suppress(pa.ArrowInvalid):
            numbers = pc.if_else(pc.equal(texts, ""), None, texts).cast(pa.float64())
            if all_finite(numbers):
                return numbers
        return None
