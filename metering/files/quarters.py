"""Our own format with a row per point and quarter."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from foundation.calendar import QUARTERS_PER_HOUR
from foundation.tables.headings import Heading, Layout
from foundation.tables.sheets import Batch, Sheet
from foundation.tables.text import key
from metering.files.points import Points
from metering.files.reader import EAN, INVALID, QUALITY, WATTS_PER, quality_of
from metering.files.statements import Register, Source, Statements
from metering.files.timed import TIME_HEADINGS, Places, TimedReader, day_totals
from metering.values import SLOTS

_VALUES = {"net_kw": Register.NET, "offtake_kw": Register.OFFTAKE, "injection_kw": Register.INJECTION}
# So many different whole hours, and no other time, are not a few corrected quarters.
_HOURLY_FROM = 6


class QuartersReader(TimedReader):
    layout = Layout(
        [EAN, *TIME_HEADINGS, *(Heading(name, (name + "h",), numeric=True) for name in _VALUES), QUALITY],
        needs=[("ean",), ("start", "end", "date"), tuple(_VALUES)],
    )

    def __init__(self, sheet: Sheet, points: Points) -> None:
        super().__init__(sheet, points)
        written = {name: sheet.header.record.cells[sheet.header.places[name]] for name in filter(sheet.has, _VALUES)}
        self._units = {name: "kWh" if key(heading).endswith("kwh") else "kW" for name, heading in written.items()}
        self._slots_seen = np.zeros(SLOTS, bool)
        self._days_seen: set[int] = set()

    def source(self) -> Source:
        columns = {_VALUES[name]: self.sheet.header.written(name) for name in self._units}
        return Source(self.sheet.name, self.time_column(), columns)

    def read(self) -> Iterator[Statements]:
        yield from super().read()
        if "kWh" in self._units.values() and not (self.sheet.has("start") and self.sheet.has("end")):
            self._check_period()

    def statements(self, batch: Batch) -> Iterator[Statements]:
        places = self.places(batch)
        self._note_times(places)
        if not self.sheet.has("start"):
            self._check_midnights(places)
        qualities = self.words(batch, "quality", quality_of, may_be_empty=True)
        for name, unit in self._units.items():
            watts = self.watts(batch, name, WATTS_PER[unit], signed=_VALUES[name] is Register.NET)
            yield places.statements(_VALUES[name], watts, qualities)

    def _note_times(self, places: Places) -> None:
        if self._slots_seen[:QUARTERS_PER_HOUR].sum() < 2:  # else there are quarters for certain
            valid = places.days != INVALID
            self._slots_seen[places.slots[valid]] = True
            self._days_seen.update(np.unique(places.days[valid]).tolist())

    def _check_period(self) -> None:
        """Energy per hour or per day looks just like energy per quarter, but for the times that are absent."""
        slots = np.flatnonzero(self._slots_seen) + (not self.sheet.has("start"))
        if (slots % QUARTERS_PER_HOUR).any():
            return
        if set(slots.tolist()) <= {0, 92, 96, 100} and len(self._days_seen) > 1:
            self.sheet.problem(day_totals())
        elif len(slots) >= _HOURLY_FROM:
            self.sheet.problem(
                _("Every time is a whole hour, so these seem to be totals per hour, not quarter-hour data.")
            )

    def _check_midnights(self, places: Places) -> None:
        """An end of 00:00 under the date of the day that it ends would put that quarter a day early."""
        points, days, slots = places.points, places.days, places.slots
        early = (points[1:] == points[:-1]) & (days[1:] == days[:-1] - 1) & (slots[:-1] >= 90) & (slots[1:] >= 91)
        message = _("This 00:00 follows 23:45 of the same date. Write it as 24:00, or with the next day's date.")
        self.sheet.report({1: message}, early & (days[1:] != INVALID), places.rows[1:], "end")
