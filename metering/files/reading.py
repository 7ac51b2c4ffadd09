"""Any number of meter files, read into days of values."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import Self

import numpy as np
from django.utils import translation
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from foundation.calendar import first_quarter, format_quarter, start_of
from foundation.power import format_kw
from foundation.problems import Problems
from foundation.tables.limits import MAX_PROBLEMS, STREAMED, Unreadable
from foundation.tables.sheets import Sheet, open_sheets
from metering.block import MISSING
from metering.files.days import DaysReader
from metering.files.doubled import tell_apart
from metering.files.fluvius import FluviusReader
from metering.files.merging import Merge, merges
from metering.files.points import Points
from metering.files.quarters import QuartersReader
from metering.files.reader import NeedsSurvey, Reader
from metering.files.spool import Crowded, Spool
from metering.files.statements import REGISTERS, Register, Source, Statements, point_and_day
from metering.values import Channel, DayValues, numbered_day

Days = tuple[NDArray[np.int64], NDArray[np.int64], DayValues]

_READERS: dict[object, type[Reader]] = {reader.layout: reader for reader in (QuartersReader, DaysReader, FluviusReader)}


class MeterFiles:
    """Call `read` for each file, then go through `days`. Both add to the problems.

    A second thread stays one step from the caller: it spools the last batch, or puts the next days together.
    """

    def __init__(self, points: Points, problems: Problems) -> None:
        self.points = points
        self.formats: list[tuple[str, str]] = []  # each sheet's name and format
        self._problems = problems
        self._sources: list[Source] = []
        self._mentioned = np.zeros((0, len(Register)), bool)

    def __enter__(self) -> Self:
        self._file = TemporaryFile(prefix="flexhub-meter-")
        self._spool = Spool(self._file)
        self._beside = ThreadPoolExecutor(1)
        return self

    def __exit__(self, *_error: object) -> None:
        self._beside.shutdown()
        self._file.close()

    def read(self, path: Path, name: str) -> None:
        layouts = [reader.layout for reader in _READERS.values()]
        expected = _(
            "A meter file has the columns ean, start and net_kw; or ean, day, direction, unit and 1 to 100; "
            "or it is an export from Mijn Fluvius."
        )
        with open_sheets(path, layouts, self._problems, name=name, size=STREAMED, expected=expected) as sheets:
            for sheet in sheets:
                try:
                    self._read_sheet(sheet)
                except Unreadable as error:
                    sheet.problem(error.message, error.row)

    def _read_sheet(self, sheet: Sheet) -> None:
        """A clean file is read once. Any other is surveyed whole and read afresh, so that row order cannot matter."""
        kind = _READERS[sheet.header.layout]
        reader = kind(sheet, self.points)
        self._sources.append(reader.source())
        self.formats.append((sheet.name, kind.format))
        before = len(self._spool)
        with suppress(NeedsSurvey):
            self._spool_all(reader)
            return
        self._spool.keep(before)
        reader = kind(sheet, self.points)
        reader.survey()
        self._spool_all(reader)
        reader.tell_assumptions()

    def _spool_all(self, reader: Reader) -> None:
        last: Future[None] | None = None
        try:
            for statements in reader.read():
                if last:
                    last.result()
                last = self._beside.submit(self._keep, statements, len(self.points.eans))
        finally:
            if last:
                last.result()

    def _keep(self, statements: Statements, points: int) -> None:
        statements["source"] = len(self._sources) - 1
        self._spool.add(statements)
        if (lacking := points - len(self._mentioned)) > 0:
            self._mentioned = np.pad(self._mentioned, ((0, lacking), (0, 0)))
        self._mentioned.put(point_and_day(statements["key"])[0] * len(Register) + statements["register"], True)

    def mentions(self, channel: Channel) -> NDArray[np.bool_]:
        """Per point, whether the files have a column or a row for this channel, be it empty."""
        return np.asarray(self._mentioned[:, REGISTERS[channel]].any(axis=1))

    def days(self) -> Iterator[Days]:
        """Point numbers, day numbers and their values, in that order. Each point's day comes once."""
        merged, language = self._merged(), translation.get_language()

        def following() -> Days | None:
            with translation.override(language):
                return next(merged, None)

        coming = self._beside.submit(following)
        while found := coming.result():
            coming = self._beside.submit(following)
            yield found

    def _merged(self) -> Iterator[Days]:
        try:
            for group in self._spool.groups():
                for statements in group:
                    self._resolve_doubled_hour(statements)
                for merge in merges(group):
                    self._report_disputes(merge)
                    yield *point_and_day(merge.keys), merge.values
        except Crowded as error:
            message = _("This EAN and day are repeated millions of times.")
            source = self._sources[error.statement["source"]]
            self._problems.add(message, file=source.file, row=error.statement["row"], column=source.time_column)

    def _room(self) -> int:
        return max(MAX_PROBLEMS - len(self._problems), 0)

    def _resolve_doubled_hour(self, statements: Statements) -> None:
        alone, unordered = tell_apart(statements)
        advice = _("Add +02:00 or +01:00, or write the hour as 2A or 2B.")
        for places, message in (
            (alone, _("%s occurs twice in Brussels, and this row has no partner to show which one is meant.")),
            (unordered, _("%s occurs twice in Brussels, and the rows' order does not show which one is meant.")),
        ):
            found = statements[places[: self._room()]]
            named = zip(*(found[name].tolist() for name in ("source", "row", "key", "slot")), strict=True)
            for source, row, key, slot in dict.fromkeys(named):
                clock = start_of(self._ean_and_quarter(key, slot)[1]).strftime("%Y-%m-%d %H:%M")
                place = self._sources[source]
                self._problems.add(f"{message % clock} {advice}", file=place.file, row=row, column=place.time_column)
            statements["watts"][places] = MISSING

    def _report_disputes(self, merge: Merge) -> None:
        if not (room := self._room()):
            return
        for key, slot, found in islice(merge.disputes(), room):
            ean, quarter = self._ean_and_quarter(key, slot)
            (source, row, register, watts), (other_source, other_row, other_register, other_watts) = found[-1], found[0]
            facts = {
                "ean": ean,
                "start": format_quarter(quarter),
                "kw": format_kw(watts),
                "other_kw": format_kw(other_watts),
                "file": self._sources[other_source].file,
                "row": other_row,
            }
            if register == other_register:
                message = _("EAN %(ean)s has %(kw)s kW at %(start)s, but %(other_kw)s kW in %(file)s, row %(row)d.")
            else:
                message = _("The values of EAN %(ean)s at %(start)s do not add up. See also %(file)s, row %(row)d.")
            place = self._sources[source]
            self._problems.add(message % facts, file=place.file, row=row, column=place.column(register, slot))

    def _ean_and_quarter(self, key: int, slot: int) -> tuple[str, int]:
        point, day = point_and_day(np.array(key))
        return self.points.eans[point], first_quarter(numbered_day(int(day))) + slot
