"""Refusals, and the problems in a user's input that cause them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

# A file that is wrong throughout must not fill memory or the screen, nor hide what is wrong in another column.
KEPT_PER_COLUMN = 1000
# Past this many in all, a column keeps only its first few.
PLENTY, FEW = 5000, 5


@dataclass(frozen=True)
class Problem:
    """One thing wrong. The row is the one that an editor or spreadsheet shows, counted from 1."""

    message: str
    file: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = [
            self.file,
            _("row %d") % self.row if self.row else "",
            _("column %s") % self.column if self.column else "",
        ]
        where = ", ".join(filter(None, place))
        return f"{where}: {self.message}" if where else self.message


class Problems:
    """Collects everything that is wrong, so that one attempt shows it all."""

    def __init__(self, *, keep: int | None = None) -> None:
        """A list that is downloaded can be far longer than one that is printed: `keep` is how many it holds."""
        self._keep = keep
        self._kept: list[Problem] = []
        self._counts: Counter[tuple[str, str]] = Counter()
        self._dropped: Counter[tuple[str, str]] = Counter()
        # What a file left open and was read in the usual way. They refuse nothing, but its sender must be told.
        self.assumptions: list[Problem] = []

    def add(self, message: str, *, file: str = "", row: int | None = None, column: str = "") -> None:
        self._counts[file, column] += 1
        if self._has_room(file, column):
            self._kept.append(Problem(message, file, None if row is None else int(row), column))
        else:
            self._dropped[file, column] += 1

    def _has_room(self, file: str, column: str) -> bool:
        if self._keep is not None:
            return len(self._kept) < self._keep
        return self._counts[file, column] <= (KEPT_PER_COLUMN if len(self._kept) < PLENTY else FEW)

    @property
    def kept(self) -> list[Problem]:
        """By file and row."""
        files = {file: place for place, file in enumerate(dict.fromkeys(file for file, _column in self._counts))}
        return sorted(self._kept, key=lambda problem: (files[problem.file], problem.row or 0))

    def __len__(self) -> int:
        return self._counts.total()

    def __iter__(self) -> Iterator[Problem]:
        """Those that were kept, followed by a count of the others."""
        yield from self.kept
        for (file, column), more in self._dropped.items():
            yield Problem(ngettext("and %d more problem", "and %d more problems", more) % more, file, None, column)

    def refuse_if_any(self, summary: str = "") -> None:
        if count := len(self):
            default = ngettext("%d problem; nothing was stored.", "%d problems; nothing was stored.", count) % count
            raise Refused(summary or default, problems=list(self))


class Refused(Exception):
    """An operation declined, for a reason that its user can act on. Nothing was changed."""

    def __init__(self, message: str, *, problems: list[Problem] | None = None, field: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.problems = problems or []
        self.field = field
