"""Formats with a row per quarter: which quarter a row's dates and times name."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, time
from functools import lru_cache

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.calendar import DAY, QUARTER, day_of, first_quarter, quarter_of, starts_a_quarter
from foundation.tables import cells
from foundation.tables.headings import Heading
from foundation.tables.limits import Unreadable
from foundation.tables.sheets import Batch, Sheet
from foundation.tables.text import shown, tidy
from foundation.tables.times import Written, is_time_alone, on_day, skipped_time
from metering.block import Watts
from metering.files.points import Points
from metering.files.reader import INVALID, Reader, check_year
from metering.files.statements import ONE_QUARTER, Doubt, Statements, key_of
from metering.values import SHORTEST_DAY, day_number

TIME_HEADINGS = (
    Heading("date", ("day", "start date", "from date", "van datum", "datum"), watched=False),
    Heading("start", ("time", "start time", "from time", "van tijdstip", "tijdstip"), watched=False),
    Heading("end_date", ("until date", "to date", "tot datum"), watched=False),
    Heading("end", ("end time", "until time", "to time", "tot tijdstip"), watched=False),
)
_END_OF_DAY = re.compile(r"(^|[ T])24[:.hu]?00", re.IGNORECASE)


class _Misplaced(Exception):
    def __init__(self, message: str, column: str, *, other_period: bool = False) -> None:
        super().__init__(message)
        self.column = column
        self.other_period = other_period


def day_totals() -> str:
    return _("These are totals per day or longer, not quarter-hour data. Export the quarter-hour values.")


@contextmanager
def _blaming(column: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise _Misplaced(str(error), column) from None


@dataclass(frozen=True)
class Places:
    """Per row of a batch. `days` is INVALID where a row has no place."""

    rows: NDArray[np.int64]
    points: NDArray[np.int64]
    days: NDArray[np.int64]
    slots: NDArray[np.int64]
    doubts: NDArray[np.int64]

    def statements(self, registers: NDArray | int, watts: Watts, qualities: NDArray) -> Statements:
        found = np.empty(len(self.rows), ONE_QUARTER)
        found["key"] = key_of(self.points, self.days)
        found["row"], found["slot"], found["doubt"] = self.rows, self.slots, self.doubts
        found["register"], found["quality"], found["watts"][:, 0] = registers, qualities, watts
        valid = (self.points != INVALID) & (self.days != INVALID) & (qualities != INVALID)
        return found if valid.all() else found[valid]


class TimedReader(Reader):
    dated = tuple(heading.name for heading in TIME_HEADINGS)

    def __init__(self, sheet: Sheet, points: Points) -> None:
        super().__init__(sheet, points)
        self._place = lru_cache(maxsize=1 << 17)(self._find_place)
        self._time_name = next(filter(sheet.has, ("start", "end", "date")))
        self.quarters_seen: set[int] = set()

    def time_column(self) -> str:
        return self.sheet.header.written(self._time_name)

    def places(self, batch: Batch) -> Places:
        codes, stamps = batch.combinations(self.dated)
        found: list[tuple[int, int, int]] = []
        errors: dict[int, _Misplaced] = {}
        for code, stamp in enumerate(stamps):
            try:
                found.append(self._place(*stamp))
            except _Misplaced as error:
                found.append((INVALID, 0, 0))
                errors[code] = error
        if sum(error.other_period for error in errors.values()) == len(stamps):
            raise Unreadable(str(errors[codes[0]]), row=int(batch.rows[0]))
        for name in self.dated:
            messages = {code: str(error) for code, error in errors.items() if error.column == name}
            self.sheet.report(messages, codes, batch.rows, name)
        days, slots, doubts = (column.take(codes) for column in np.array(found, np.int64).T)
        return Places(batch.rows, self.points(batch), days, slots, doubts)

    def _find_place(self, *texts: str) -> tuple[int, int, int]:
        """A day number, a slot in that day, and the doubt whether the slot an hour later is meant."""
        date, start, end_date, end = map(tidy, texts)
        if start:
            quarters, doubt = self._from_start(date, start, end_date, end)
        elif end:
            quarters, doubt = _ending_at(self._end(date, end_date, end), end)
        elif date or end_date:
            raise _Misplaced(day_totals(), "date", other_period=True)
        else:
            raise _Misplaced(cells.must_be_filled(), self._time_name)
        first = min(quarters)
        day = day_of(first)
        with _blaming("date" if date else self._time_name):
            check_year(day.year, date or start or end)
        self.quarters_seen.add(first)
        return day_number(day), first - first_quarter(day), doubt if len(quarters) > 1 else Doubt.NONE

    def _from_start(self, date: str, start: str, end_date: str, end: str) -> tuple[set[int], Doubt]:
        begins = self._written(date, "date", start, "start")
        if _END_OF_DAY.search(start):
            message = _("No quarter starts at 24:00. If these times are the quarters' ends, name the column 'end'.")
            raise _Misplaced(message, "start")
        if not (quarters := _quarters(begins)):
            raise _Misplaced(skipped_time(start), "start")
        if not end:
            return quarters, Doubt.EITHER
        if not end_date and is_time_alone(end):
            ends = self._written(begins.clock.date().isoformat(), "date", end, "end")
            if ends.clock == datetime.combine(begins.clock, time()):  # the midnight that ends this day
                ends = Written(ends.clock + DAY, ends.offset)
        else:
            ends = self._end(date, end_date, end)
        ending, doubt = _ending_at(ends, end)
        if not quarters & ending:
            message = _("This row does not cover one quarter of an hour. Only quarter-hour data can be read.")
            whole_days = min(ending) + 1 - min(quarters) >= SHORTEST_DAY
            raise _Misplaced(day_totals() if whole_days else message, "end", other_period=True)
        return quarters & ending, doubt

    def _end(self, date: str, end_date: str, end: str) -> Written:
        return self._written(end_date or date, "end_date" if self.sheet.has("end_date") else "date", end, "end")

    def _written(self, date: str, date_column: str, text: str, column: str) -> Written:
        day = None
        if is_time_alone(text) or (self.sheet.has(date_column) and not any(mark in text[1:] for mark in "-/ ")):
            with _blaming(date_column if self.sheet.has(date_column) else column):
                if not date:
                    raise ValueError(_("The time %s has no date.") % shown(text))
                day = self.dates.parse_day(self.date_text(date))
        with _blaming(column):
            written = on_day(day, text) if day else self.dates.parse(self.date_text(text))
            if not all(map(starts_a_quarter, written.moments())):
                raise ValueError(_("%s is not on a quarter of an hour.") % shown(text))
        return written


def _quarters(written: Written) -> set[int]:
    return set(map(quarter_of, written.moments()))


def _ending_at(end: Written, text: str) -> tuple[set[int], Doubt]:
    """At a clock change, some files write a quarter's end by the new time and others by the old."""
    by_new_time = {quarter - 1 for quarter in _quarters(end)}
    by_old_time = _quarters(Written(end.clock - QUARTER, end.offset))
    if not by_new_time | by_old_time:
        raise _Misplaced(skipped_time(text), "end")
    if len(by_new_time) == len(by_old_time):
        return by_new_time, Doubt.EITHER
    return by_new_time | by_old_time, Doubt.EARLIER if len(by_old_time) == 1 else Doubt.LATER
