"""Finding a table's header among the first rows of a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import islice

from django.utils.translation import gettext as _

from foundation.tables.delimited import Record, records
from foundation.tables.limits import MAX_COLUMNS, MAX_ROWS_ABOVE_HEADER
from foundation.tables.text import key, shown, tidy

SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[,;\s]*', re.IGNORECASE)
_IDENTIFIER = re.compile(r"\d{9,}")
# Words that leave a heading's meaning as it is, as in "EIC code".
_FILLERS = {"code", "number", "nr", "no", "id", "name", "type", "address", "date", "time", "flag", "optional"}


@dataclass(frozen=True)
class Heading:
    name: str
    aliases: tuple[str, ...] = ()
    numeric: bool = False  # so many different numbers that they are not parsed one by one
    watched: bool = True  # when it is absent, a heading that resembles it is a problem

    @cached_property
    def keys(self) -> list[str]:
        return [key(spelling) for spelling in (self.name, *self.aliases)]

    def resembles(self, written: str) -> bool:
        other = key(written)
        return any(
            SequenceMatcher(None, own, other[:100]).ratio() >= 0.8
            or sorted(own) == sorted(other)
            or (len(other) >= 4 and own.startswith(other))
            or (other.startswith(own) and other.removeprefix(own) in _FILLERS)
            for own in self.keys
        )


@dataclass(frozen=True, eq=False)
class Layout:
    """The headings of one kind of table. Each entry of `needs` lists names of which one must be present."""

    headings: Sequence[Heading]
    needs: Sequence[tuple[str, ...]]

    @cached_property
    def names_by_key(self) -> dict[str, str]:
        return {spelling: heading.name for heading in self.headings for spelling in heading.keys}


@dataclass(frozen=True)
class Header:
    """A row, taken as the header of a layout."""

    layout: Layout
    separator: str
    record: Record
    above: list[Record]

    @cached_property
    def names(self) -> list[str | None]:
        """What each cell of the row stands for."""
        return [self.layout.names_by_key.get(key(cell)) for cell in self.record.cells[:MAX_COLUMNS]]

    @cached_property
    def places(self) -> dict[str, int]:
        return {name: self.names.index(name) for name in self.names if name}

    @cached_property
    def missing(self) -> list[tuple[str, ...]]:
        return [names for names in self.layout.needs if self.places.keys().isdisjoint(names)]

    def written(self, name: str) -> str:
        return shown(self.record.cells[self.places[name]])

    def faults(self) -> Iterator[tuple[str, str]]:
        """Each thing wrong with the header, and the column that it concerns."""
        cells = list(zip(self.record.cells, self.names, strict=False))
        for place, (cell, name) in enumerate(cells):
            if name and place != self.places[name]:
                yield _("This column repeats the column '%s'. Keep one of them.") % self.written(name), shown(cell)
        absent = [heading for heading in self.layout.headings if heading.watched and heading.name not in self.places]
        explained = set()
        for cell in (cell for cell, name in cells if not name and key(cell)):
            if meant := next((heading.name for heading in absent if heading.resembles(cell)), None):
                explained.add(meant)
                message = _("This heading is unknown and looks like '%s'. Correct it, or give it a different name.")
                yield message % meant, shown(cell)
        for names in self.missing:
            if len(names) > 1 and explained.isdisjoint(names):
                yield _("One of these columns is needed: %s.") % ", ".join(names), ""
            elif explained.isdisjoint(names):
                yield _("This column is missing."), names[0]

    def data_above(self) -> Record | None:
        """A row above the header that is no title, as when the header was sorted along with the rows."""
        needed = [self.places[name] for names in self.layout.needs for name in names if name in self.places]
        for record in self.above:
            cells = [tidy(record.cells[place]) for place in needed if place < len(record.cells)]
            if (
                sum(map(bool, cells)) >= max(len(needed) - 1, 2)
                and any(map(_IDENTIFIER.fullmatch, cells))
                and not any(key(cell) in self.layout.names_by_key for cell in cells if not cell.isdigit())
            ):
                return record
        return None


def find_header(lines: list[str], layouts: Sequence[Layout], separators: str = SEPARATORS) -> Header | None:
    """The first row that has all that a layout needs, or else the one that comes nearest."""
    if lines and (declared := _DECLARED.fullmatch(lines[0])) and declared[1].isascii() and declared[1].isprintable():
        separators = declared[1] + separators
    found = []
    for separator in separators:
        above: list[Record] = []
        for record in islice(records(lines, separator), MAX_ROWS_ABOVE_HEADER + 1):
            headers = [Header(layout, separator, record, above.copy()) for layout in layouts]
            found += [header for header in headers if header.places]
            if any(header.places and not header.missing for header in headers):
                break
            above.append(record)
    if complete := [header for header in found if not header.missing]:
        return min(complete, key=lambda header: (header.record.first_line, -len(header.places), -len(header.names)))
    return max(found, key=lambda header: sum(not name.isdigit() for name in header.places), default=None)
