"""A table of sums: short, in a fixed order, and without the search box and pages of a listing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from foundation.pages.parts import Link, Part, Text


@dataclass(frozen=True)
class Heading:
    label: Any
    unit: str = ""


def in_kw(*labels: Any) -> list[Heading]:
    return [Heading(label, "kW") for label in labels]


@dataclass(frozen=True)
class Sums(Part):
    title: Text
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Any]]
    _: KW_ONLY
    name: str
    intro: Any = ""
    more: Link | None = None
    stressed: Collection[int] = ()

    template_name = "pages/parts/sums.html"

    def lines(self) -> Iterator[tuple[list[tuple[Heading, Any]], bool]]:
        for place, row in enumerate(self.rows):
            yield list(zip(self.headings, row, strict=True)), place in self.stressed
