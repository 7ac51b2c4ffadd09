"""A month as a grid with a cell per day. Each state has a sign and words as well as a colour."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Snippet, Text, Tone


@dataclass(frozen=True)
class Mark:
    sign: str
    tone: Tone
    label: Text


COMPLETE = Mark("\N{CHECK MARK}", Tone.GOOD, _("Complete"))
PARTIAL = Mark("!", Tone.WARNING, _("Has gaps"))
NOTHING = Mark("\N{MULTIPLICATION X}", Tone.BAD, _("No values"))
NOT_NEEDED = Mark("\N{MIDDLE DOT}", Tone.NEUTRAL, _("Not needed"))


@dataclass(frozen=True)
class Cell:
    day: date
    needed: int
    missing: int
    url: str

    @property
    def mark(self) -> Mark:
        if not self.missing:
            return COMPLETE if self.needed else NOT_NEEDED
        return PARTIAL if self.missing < self.needed else NOTHING

    @property
    def words(self) -> str:
        counts = {"missing": formats.number(self.missing), "needed": formats.number(self.needed)}
        state = _("%(missing)s of %(needed)s quarters missing") % counts if self.missing else self.mark.label
        return f"{formats.day(self.day)}: {state}"


def day_map(heading: Text, days: Sequence[date], rows: Sequence[tuple[Any, list[Cell]]]) -> Snippet:
    marks = [COMPLETE, PARTIAL, NOTHING, NOT_NEEDED]
    return Snippet("metering/map.html", {"heading": heading, "days": days, "rows": rows, "marks": marks})
