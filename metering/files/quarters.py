"""Our own format with a row per point and quarter."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from foundation.calendar import QUARTERS_PER_HOUR, day_of, first_quarter
from foundation.tables.headings import Heading, Layout
from foundation.tables.sheets import Batch, Sheet
from foundation.tables.text import key
from metering.files.points import Points
from metering.files.reader import EAN, QUALITY, WATTS_PER, quality_of
from metering.files.statements import Register, Source, Statements
from metering.files.timed import TIME_HEADINGS, TimedReader, day_totals

_VALUES = {"net_kw": Register.NET, "offtake_kw": Register.OFFTAKE, "injection_kw": Register.INJECTION}
# So many different whole hours, and no other time, are not a few corrected quarters.
_HOURLY_FROM = 6


class QuartersReader(TimedReader):
    format = "quarters"
    layout = Layout(
        [EAN, *TIME_HEADINGS, *(Heading(name, (name + "h",), numeric=True) for name in _VALUES), QUALITY],
        needs=[("ean",), ("start", "end", "date"), tuple(_VALUES)],
    )

    def __init__(self, sheet: Sheet, points: Points) -> None:
        super().__init__(sheet, points)
        written = {name: sheet.header.record.cells[sheet.header.places[name]] for name in filter(sheet.has, _VALUES)}
        self._units = {name: "kWh" if key(heading).endswith("kwh") else "kW" for name, heading in written.items()}

    def source(self) -> Source:
        columns = {_VALUES[name]: self.sheet.header.written(name) for name in self._units}
        return Source(self.sheet.name, self.time_column(), columns)

    def read(self) -> Iterator[Statements]:
        yield from super().read()
        if self.quarters_seen and not (self.sheet.has("start") and self.sheet.has("end")):
            self._check_period()
            self._check_midnights()

    def statements(self, batch: Batch) -> Iterator[Statements]:
        places = self.places(batch)
        qualities = self.words(batch, "quality", quality_of, may_be_empty=True)
        for name, unit in self._units.items():
            watts = self.watts(batch, name, WATTS_PER[unit], signed=_VALUES[name] is Register.NET)
            yield places.statements(_VALUES[name], watts, qualities)

    def _check_period(self) -> None:
        """Energy per hour or per day looks just like energy per quarter, but for the times that are absent."""
        times = [quarter + self.sheet.has("end") for quarter in self.quarters_seen]
        if "kWh" not in self._units.values() or any(time % QUARTERS_PER_HOUR for time in times):
            return
        if len(times) > 1 and all(map(_starts_a_day, times)):
            self.sheet.problem(day_totals())
        elif len(times) >= _HOURLY_FROM:
            self.sheet.problem(
                _("Every time is a whole hour, so these seem to be totals per hour, not quarter-hour data.")
            )

    def _check_midnights(self) -> None:
        """An end of 00:00 under the date of the day that it closes would put that quarter a day early."""
        first, last = min(self.quarters_seen), max(self.quarters_seen)
        if self.sheet.has("end") and self.sheet.has("date") and _starts_a_day(first + 1) and _starts_a_day(last + 2):
            message = _(
                "The ends run from 00:00 to 23:45, so 00:00 may open or close its date. "
                "Write a day's last end as 24:00, or put date and time in one column."
            )
            self.sheet.problem(message, column="end")


def _starts_a_day(quarter: int) -> bool:
    return quarter == first_quarter(day_of(quarter))
