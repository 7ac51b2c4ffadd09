"""What a page shows, as plain values. Each has a template, and text in any of them is escaped."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from enum import StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from django.template.loader import render_to_string

from foundation.pages.cells import link_to
from foundation.pages.formats import BEFORE_UNIT
from foundation.problems import Problem

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Text: TypeAlias = "StrOrPromise"


class Tone(StrEnum):
    NEUTRAL = "neutral"
    BUSY = "busy"
    GOOD = "good"
    WARNING = "warning"
    BAD = "bad"

    @property
    def icon(self) -> str:
        """A shape for each tone, so that colour is never the only signal."""
        return _ICONS[self]


_ICONS = {
    Tone.NEUTRAL: "information-circle",
    Tone.BUSY: "clock",
    Tone.GOOD: "check-circle",
    Tone.WARNING: "exclamation-triangle",
    Tone.BAD: "x-circle",
}


class Part:
    """Rendered by its template, as `part`. Use the `show` tag where the template needs the request."""

    template_name: ClassVar[str]

    def __str__(self) -> str:
        return render_to_string(self.template_name, {"part": self})

    def __html__(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Badge(Part):
    label: Text
    tone: Tone = Tone.NEUTRAL

    template_name = "pages/parts/badge.html"


@dataclass(frozen=True)
class Link(Part):
    label: Any
    url: str

    template_name = "pages/parts/link.html"

    def __str__(self) -> str:
        """Without the template, as a table has hundreds."""
        return link_to(self.url, self.label)


@dataclass(frozen=True)
class Action(Part):
    """A button. The page leaves it out for those who may not use its URL, and sets `post` from the view there."""

    label: Text
    url: str
    _: KW_ONLY
    icon: str = ""
    primary: bool = False
    danger: bool = False
    post: bool = False

    template_name = "pages/parts/action.html"


@dataclass(frozen=True)
class Notice(Part):
    """A line that stands out: the next step, or a warning."""

    title: Text
    text: Any = ""
    tone: Tone = Tone.NEUTRAL

    template_name = "pages/parts/notice.html"


@dataclass(frozen=True)
class Empty(Part):
    """Why there is nothing here, and what to do about it."""

    title: Text
    text: Any = ""
    icon: str = "inbox"

    template_name = "pages/parts/empty.html"


@dataclass(frozen=True)
class Progress(Part):
    """Work under way. Without a total, the bar only shows that something is happening."""

    label: Text
    done: int = 0
    total: int = 0

    template_name = "pages/parts/progress.html"

    @property
    def percent(self) -> int:
        return min(100 * self.done // self.total, 100)


@dataclass(frozen=True)
class Fact:
    label: Text
    value: Any


@dataclass(frozen=True)
class Facts(Part):
    facts: Sequence[Fact]

    template_name = "pages/parts/facts.html"


@dataclass(frozen=True)
class Figure(Part):
    """A key figure, with its value as `formats` gives it."""

    label: Text
    value: str
    note: Any = ""
    url: str = ""

    template_name = "pages/parts/figure.html"

    @property
    def amount_and_unit(self) -> list[str]:
        return str(self.value).split(BEFORE_UNIT, 1)


@dataclass(frozen=True)
class Event:
    """A step on a timeline, on a day or at a moment."""

    when: date
    title: Text
    text: Any = ""
    tone: Tone = Tone.NEUTRAL


@dataclass(frozen=True)
class Timeline(Part):
    events: Sequence[Event]

    template_name = "pages/parts/timeline.html"


@dataclass(frozen=True)
class Item:
    """A line in a short list, with a badge, a date or a figure at its side."""

    title: Any
    url: str = ""
    text: Any = ""
    aside: Any = ""


@dataclass(frozen=True)
class Items(Part):
    items: Sequence[Item]

    template_name = "pages/parts/items.html"


@dataclass(frozen=True)
class ProblemList(Part):
    problems: Sequence[Problem]

    template_name = "pages/parts/problems.html"


@dataclass(frozen=True)
class Snippet(Part):
    """Anything else, from a template of your own, which finds its values under `part.values`."""

    template_name: str  # type: ignore[misc]
    values: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Section(Part):
    """A card with a heading around a part or a text."""

    title: Text
    body: Any
    _: KW_ONLY
    intro: Any = ""
    more: Link | None = None

    template_name = "pages/parts/section.html"
