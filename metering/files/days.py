"""Our own format with a row per point, day and direction."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.calendar import quarters_of
from foundation.tables import cells
from foundation.tables.headings import Heading, Layout
from foundation.tables.sheets import Batch
from metering.block import MISSING
from metering.files.reader import EAN, INVALID, QUALITY, Reader, check_year, quality_of, watts_per
from metering.files.statements import WHOLE_DAY, Register, Source, Statements, key_of
from metering.values import SHORTEST_DAY, SLOTS, Channel, day_number, numbered_day

_QUARTERS = [str(number) for number in range(1, SLOTS + 1)]
_USUAL_DAY = 96
_direction = cells.chooser(
    [channel.field for channel in Channel],
    {"netto": "net", "afname": "offtake", "prélèvement": "offtake", "injectie": "injection"},
)


class DaysReader(Reader):
    format = "days"
    layout = Layout(
        [
            EAN,
            Heading("day", ("date",)),
            Heading("direction"),
            Heading("unit"),
            QUALITY,
            *(Heading(name, (f"Q{name}",), numeric=True, watched=False) for name in ["0", *_QUARTERS]),
        ],
        needs=[(name,) for name in ("ean", "day", "direction", "unit", *_QUARTERS[:SHORTEST_DAY])],
    )
    dated = ("day",)

    def source(self) -> Source:
        return Source(self.sheet.name, self.sheet.header.written("day"), {})

    def read(self) -> Iterator[Statements]:
        if self.sheet.has("0"):
            self.sheet.problem(_("A day's quarters are numbered from 1."), self.sheet.header_row, "0")
        else:
            yield from super().read()

    def statements(self, batch: Batch) -> Iterator[Statements]:
        points = self.points(batch)
        days = self.words(batch, "day", self._day)
        registers = self.words(batch, "direction", lambda text: Register[_direction(text).upper()])
        per_unit = self.words(batch, "unit", watts_per)
        qualities = self.words(batch, "quality", quality_of, may_be_empty=True)

        watts = np.full((SLOTS, len(batch)), MISSING, np.int32)
        factors, signed = np.maximum(per_unit, 0).astype(float), registers <= Register.NET
        for slot, name in enumerate(_QUARTERS):
            if self.sheet.has(name):
                watts[slot] = self.watts(batch, name, factors, signed=signed)
        self._check_lengths(batch, days, watts != MISSING)

        found = np.zeros(len(batch), WHOLE_DAY)
        found["key"], found["row"], found["watts"] = key_of(points, days), batch.rows, watts.T
        found["register"], found["quality"] = registers, qualities
        valid = np.minimum.reduce([points, days, registers, per_unit, qualities]) != INVALID
        yield found if valid.all() else found[valid]

    def _day(self, text: str) -> int:
        day = self.dates.parse_day(self.date_text(text))
        check_year(day.year, text)
        return day_number(day)

    def _check_lengths(self, batch: Batch, days: NDArray, filled: NDArray[np.bool_]) -> None:
        """A program that does not know of the clock change writes 96 values, most of them an hour off."""
        distinct, codes = np.unique(days, return_inverse=True)
        lengths = np.array([len(quarters_of(numbered_day(day))) for day in distinct])[codes]
        last = np.where(filled.any(axis=0), SLOTS - filled[::-1].argmax(axis=0), 0)
        too_many = last > lengths
        too_few = (lengths == SLOTS) & (last == _USUAL_DAY) & filled[:_USUAL_DAY].all(axis=0)
        for place in np.flatnonzero((too_many | too_few) & (days != INVALID)).tolist():
            if too_many[place]:
                message = _("%(day)s has %(count)d quarters, but this row has a value for quarter %(last)d.")
            else:
                message = _("%(day)s has %(count)d quarters because the clock goes back, but this row has %(last)d.")
            facts = {"day": numbered_day(days[place]), "count": lengths[place], "last": last[place]}
            self.sheet.problem(message % facts, int(batch.rows[place]), str(last[place] + too_few[place]))
