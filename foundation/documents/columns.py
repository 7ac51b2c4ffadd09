"""A column chart as plain SVG, drawn on the server, so that a page and a PDF show the same picture."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from foundation.pages import formats
from foundation.pages.parts import Part, Text

_LEFT, _TOP, _BELOW = 58, 26, 22
_MOST_STEPS = 5
_ABOVE_COLOUR, _BELOW_COLOUR = "#0b6b75", "#c8792b"


@dataclass(frozen=True)
class Column:
    """`above` is zero or more and `below` zero or less; they are never netted. An unknown one gets a question mark."""

    label: str
    above: Decimal
    below: Decimal
    _: KW_ONLY
    shaded: bool = False
    unknown: bool = False


@dataclass(frozen=True)
class ColumnChart(Part):
    """A card on a page. A document includes `documents/columns.svg` with it as `part`."""

    title: Text
    columns: Sequence[Column]
    _: KW_ONLY
    unit: str
    above: Text
    below: Text
    decimals: int = 3
    intro: Any = ""
    width: int = 920
    height: int = 240

    template_name = "documents/columns.html"

    def drawing(self) -> dict[str, Any]:
        """Places are text, because a template would write a decimal comma."""
        high = max((column.above for column in self.columns), default=Decimal(0))
        low = min((column.below for column in self.columns), default=Decimal(0))
        step = round_step(high - low)
        first, last = int((low / step).to_integral(ROUND_FLOOR)), int((high / step).to_integral(ROUND_CEILING))
        last = max(last, first + 1)
        tall = self.height - _TOP - _BELOW
        pitch = (self.width - _LEFT) / max(len(self.columns), 1)

        def y(value: Decimal) -> float:
            return _TOP + tall * float(last - value / step) / (last - first)

        def bars(column: Column) -> list[dict[str, str]]:
            zero, found = y(Decimal(0)), []
            for value, colour, name in (
                (column.above, _ABOVE_COLOUR, self.above),
                (column.below, _BELOW_COLOUR, self.below),
            ):
                if value:
                    size = max(abs(y(value) - zero), 0.8)
                    said = f"{column.label}: {name}, {formats.number(value, self.decimals)} {self.unit}"
                    top = zero - size if value > 0 else zero
                    found.append({"y": f"{top:.1f}", "height": f"{size:.1f}", "colour": colour, "said": said})
            return found

        return {
            "left": _LEFT,
            "top": _TOP,
            "tall": tall,
            "pitch": f"{pitch:.1f}",
            "bar_width": f"{pitch * 0.62:.1f}",
            "zero": f"{y(Decimal(0)):.1f}",
            "labels_at": self.height - 6,
            "legend": [
                {"x": _LEFT, "colour": _ABOVE_COLOUR, "label": self.above},
                {"x": _LEFT + 40 + 6 * len(str(self.above)), "colour": _BELOW_COLOUR, "label": self.below},
            ],
            "ticks": [
                {"y": f"{y(count * step):.1f}", "label": formats.number(count * step, max(0, -step.adjusted()))}
                for count in range(first, last + 1)
            ],
            "columns": [
                {
                    "column": column,
                    "edge": f"{_LEFT + place * pitch:.1f}",
                    "x": f"{_LEFT + (place + 0.19) * pitch:.1f}",
                    "middle": f"{_LEFT + (place + 0.5) * pitch:.1f}",
                    "bars": bars(column),
                }
                for place, column in enumerate(self.columns)
            ],
        }


def round_step(span: Decimal) -> Decimal:
    """1, 2 or 5 times a power of ten."""
    least = span / _MOST_STEPS or Decimal(1)
    return next(step for times in (1, 2, 5, 10) if (step := Decimal(times).scaleb(least.adjusted())) >= least)
