"""A line chart of power over four-second steps, as plain SVG, for a page and for a PDF."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import groupby
from typing import Any

from foundation.documents.columns import round_step
from foundation.pages import formats
from foundation.pages.parts import Part, Text
from foundation.power import to_kw
from foundation.steps import STEPS_PER_MINUTE, moment_of

_LEFT, _RIGHT, _TOP, _BELOW = 58, 24, 26, 22
_STYLES = [("#0b6b75", "none"), ("#b4530a", "6,3"), ("#5b3fa8", "2,3")]
_MINUTES_APART = (1, 2, 5, 10, 15, 30, 60, 120, 180)
_MOST_TIMES = 10

Watts = Sequence[int | None]


@dataclass(frozen=True)
class LineChart(Part):
    """Each line has a label, and whole watts for each step. A document includes `documents/lines.svg`."""

    title: Text
    steps: range
    lines: Sequence[tuple[Text, Watts]]
    _: KW_ONLY
    shaded: Sequence[range] = ()
    intro: Any = ""
    width: int = 920
    height: int = 260

    template_name = "documents/lines.html"

    def drawing(self) -> dict[str, Any]:
        """Places are text, because a template would write a decimal comma."""
        values = [value for _label, watts in self.lines for value in watts if value is not None] or [0]
        low, high = to_kw(min(values)), to_kw(max(values))
        step = round_step(high - low)
        first, last = int((low / step).to_integral(ROUND_FLOOR)), int((high / step).to_integral(ROUND_CEILING))
        last, tall = max(last, first + 1), self.height - _TOP - _BELOW
        watts_per_step = float(step * 1000)

        def y(watts: float) -> str:
            return f"{_TOP + tall * (last - watts / watts_per_step) / (last - first):.1f}"

        drawn, key_at = [], _LEFT
        for (label, watts), (colour, dashes) in zip(self.lines, _STYLES, strict=False):
            drawn.append(
                {"label": label, "colour": colour, "dashes": dashes, "x": key_at, "path": self._path(watts, y)}
            )
            key_at += 50 + 6 * len(str(label))
        decimals = max(0, -step.adjusted())
        return {
            "left": _LEFT,
            "right": self.width - _RIGHT,
            "top": _TOP,
            "tall": tall,
            "labels_at": self.height - 6,
            "lines": drawn,
            "ticks": [
                {"y": y(count * watts_per_step), "label": formats.number(Decimal(count * step), decimals)}
                for count in range(first, last + 1)
            ],
            "times": [{"x": f"{self._x(at):.1f}", "label": formats.clock(moment_of(at))} for at in self._times()],
            "shaded": [
                {"x": f"{self._x(span.start):.1f}", "width": f"{max(self._x(span.stop) - self._x(span.start), 1):.1f}"}
                for span in self.shaded
            ],
        }

    def _x(self, step: int) -> float:
        return _LEFT + (self.width - _LEFT - _RIGHT) * (step - self.steps.start) / len(self.steps)

    def _times(self) -> Iterator[int]:
        minutes = len(self.steps) / STEPS_PER_MINUTE
        apart = next((each for each in _MINUTES_APART if minutes / each <= _MOST_TIMES), _MINUTES_APART[-1])
        for at in range(
            -(-self.steps.start // STEPS_PER_MINUTE) * STEPS_PER_MINUTE, self.steps.stop + 1, STEPS_PER_MINUTE
        ):
            if ((moment := moment_of(at)).hour * 60 + moment.minute) % apart == 0:
                yield at

    def _path(self, watts: Watts, y: Callable[[float], str]) -> str:
        """Of the steps that share a dot on the screen, the lowest and the highest are drawn, so no peak is lost."""
        pieces, per_dot = [], -(-len(watts) // self.width)
        for is_gap, places in groupby(range(len(watts)), lambda place: watts[place] is None):
            points = []
            for _dot, some in groupby(() if is_gap else places, lambda place: place // per_dot):
                ranked = sorted((watts[place] or 0, place) for place in some)
                for place, value in sorted({ranked[0][::-1], ranked[-1][::-1]}):
                    points.append(f"{self._x(self.steps.start + place):.1f} {y(value)}")
            if points:
                pieces.append(f"M{'L'.join(points)}h.1")
        return "".join(pieces)
