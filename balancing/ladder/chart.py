"""The ladder as a picture: price against the volume so far, with down to the left of zero and up to the right."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from balancing.shared.columns import mw
from balancing.shared.units import to_mw
from foundation.documents.columns import round_step
from foundation.pages import formats
from foundation.pages.parts import Part, Text

_LEFT, _WIDE, _TOP, _TALL = 58, 840, 26, 210


class _Axis:
    def __init__(self, values: Sequence[Decimal], start: float, length: float) -> None:
        self._step, self._start, self._length = (
            round_step(max(Decimal(0), *values) - min(Decimal(0), *values)),
            start,
            length,
        )
        self._first = int((min(Decimal(0), *values) / self._step).to_integral(ROUND_FLOOR))
        self._last = max(int((max(Decimal(0), *values) / self._step).to_integral(ROUND_CEILING)), self._first + 1)

    def at(self, value: Decimal | int) -> float:
        return self._start + self._length * float(value / self._step - self._first) / (self._last - self._first)

    def ticks(self) -> list[dict[str, str]]:
        values, decimals = (
            (count * self._step for count in range(self._first, self._last + 1)),
            max(0, -self._step.adjusted()),
        )
        return [{"at": f"{self.at(value):.1f}", "label": formats.number(value, decimals)} for value in values]


@dataclass(frozen=True)
class LadderChart(Part):
    title: Text
    rungs: Sequence[dict[str, Any]]
    intro: Any = ""

    template_name = "balancing/ladder.html"

    def drawing(self) -> dict[str, Any]:
        """Places are text, because a template would write a decimal comma."""
        reached, spans = {"up": 0, "down": 0}, []
        for rung in self.rungs:
            way, start = 1 if rung["direction"] == "up" else -1, reached[rung["direction"]]
            reached[rung["direction"]] += rung["volume_w"]
            spans += [
                (rung, way * start, way * (start + rung[name]), name)
                for name in ("volume_w", "activated_w")
                if rung[name]
            ]
        x = _Axis([to_mw(-reached["down"]), to_mw(reached["up"])], _LEFT, _WIDE)
        y = _Axis([rung["price"] for rung in self.rungs], _TOP + _TALL, -_TALL)
        boxes = []
        for rung, start, stop, name in spans:
            (left, right), (top, bottom) = (
                sorted(x.at(to_mw(each)) for each in (start, stop)),
                sorted([y.at(0), y.at(rung["price"])]),
            )
            places = {"x": left, "y": top, "width": right - left, "height": max(bottom - top, 2)}
            said = f"{mw(rung[name])}, {formats.number(rung['price'], 2)} EUR/MWh"
            boxes.append(
                {key: f"{value:.1f}" for key, value in places.items()}
                | {"activated": name == "activated_w", "said": said}
            )
        return {"boxes": boxes, "x": x.ticks(), "y": y.ticks(), "zero": f"{x.at(0):.1f}"}
