"""A chart of power over quarter-hours. Every time and figure is written here, so the browser's zone plays no part."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import datetime
from functools import cached_property
from itertools import cycle
from typing import Any, ClassVar

from django.utils.formats import get_format

from foundation.calendar import EPOCH, QUARTER, start_of
from foundation.pages import formats
from foundation.pages.parts import Part, Text
from foundation.power import to_kw

# Each line has a dash pattern as well as a colour. All stand out 3:1 or more against white.
_LINE_STYLES = [("#0b6b75", ""), ("#b4530a", "7,4"), ("#5b3fa8", "2,3"), ("#36454f", "10,3,2,3"), ("#b0245c", "14,6")]
_FAINT_STYLES = [("#7b8a90", "2,3"), ("#8a7fb5", "5,3"), ("#a5857a", "8,3,2,3"), ("#6f9470", "12,4")]
_BAR_STYLES = [("#3f9483", ""), ("#6f86b8", "/"), ("#b5832e", ".")]


@dataclass(frozen=True)
class Series:
    """Whole watts for each of the chart's quarters; None leaves a gap. `lower` puts it in a pane below the others."""

    label: Text
    watts: Sequence[int | None]
    _: KW_ONLY
    lower: bool = False

    kind: ClassVar[str]


class Line(Series):
    kind = "line"


class FaintLine(Line):
    """A thin line, as a background to the others."""


class Bars(Series):
    kind = "bars"


@dataclass(frozen=True)
class Span:
    """Shaded quarters."""

    label: Text
    quarters: range

    @property
    def when(self) -> str:
        return formats.between(start_of(self.quarters.start), start_of(self.quarters.stop))


@dataclass(frozen=True)
class Marker:
    """A vertical line."""

    label: Text
    moment: datetime


@dataclass(frozen=True)
class Chart(Part):
    title: Text
    quarters: range
    series: Sequence[Series]
    _: KW_ONLY
    span: Span | None = None
    marker: Marker | None = None
    intro: Any = ""

    template_name = "pages/parts/chart.html"

    def __post_init__(self) -> None:
        if any(len(series.watts) != len(self.quarters) for series in self.series):
            raise ValueError("Each series needs one value per quarter.")

    @cached_property
    def styled(self) -> list[dict[str, Any]]:
        styles = {Line: cycle(_LINE_STYLES), FaintLine: cycle(_FAINT_STYLES), Bars: cycle(_BAR_STYLES)}
        return [
            dict(zip(("colour", "pattern"), next(styles[type(series)]), strict=True))
            | {"label": series.label, "kind": series.kind, "lower": series.lower}
            | ({"width": 1} if isinstance(series, FaintLine) else {})
            for series in self.series
        ]

    def rows(self) -> Iterator[tuple[str, list[str]]]:
        """The same data as a table, which is also where the chart reads what to show on hover."""
        for place, quarter in enumerate(self.quarters):
            values = (series.watts[place] for series in self.series)
            yield (
                formats.moment(start_of(quarter)),
                [formats.number(None if watts is None else to_kw(watts), 3) for watts in values],
            )

    def data(self) -> dict[str, Any]:
        """For chart.js. A place on the time axis is a count of quarters from the chart's start."""
        first = self.quarters.start
        edges = [start_of(quarter) for quarter in range(first, self.quarters.stop + 1)]
        return {
            "edges": [
                {
                    "minute": edge.hour * 60 + edge.minute,
                    "clock": formats.clock(edge),
                    "day": formats.day_without_year(edge),
                }
                for edge in edges
            ],
            "series": [
                style | {"kw": [None if watts is None else int(watts) / 1000 for watts in series.watts]}
                for style, series in zip(self.styled, self.series, strict=True)
            ],
            "span": self.span and [self.span.quarters.start - first, self.span.quarters.stop - first],
            "marker": self.marker and (self.marker.moment - EPOCH) / QUARTER - first,
            "separators": get_format("DECIMAL_SEPARATOR") + formats.THOUSANDS,
        }
