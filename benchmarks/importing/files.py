"""Meter files of homes with solar panels, and the values that they hold. No Django."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from foundation.calendar import first_quarter, format_quarter
from foundation.identifiers import with_check_digit

FIRST_DAY = date(2025, 5, 1)
MAX_DAYS = 153  # the clock does not change in these
QUARTERS = 96
_CURVES = 5003
_MAX_W = 9200
_VALUES_AT_ONCE = 1_000_000

Ints = NDArray[np.int64]


@dataclass(frozen=True)
class Case:
    title: str
    per_quarter: bool  # a row each, or else a row per day
    by_time: bool = False
    both: bool = False  # offtake and injection, all estimated, so that qualities are stored too


CASES = {
    "quarters": Case("Row per quarter", per_quarter=True),
    "days": Case("Row per day", per_quarter=False),
    "unsorted": Case("Row per quarter, by time", per_quarter=True, by_time=True),
    "both": Case("Row per day, two directions", per_quarter=False, by_time=True, both=True),
}


@cache
def _curves() -> NDArray[np.int32]:
    chance = np.random.default_rng(1)
    sun = np.maximum(np.sin((np.arange(QUARTERS) - 24) * np.pi / 60), 0) * chance.integers(0, 3000, (_CURVES, 1))
    return np.asarray(chance.gamma(3, 300, (_CURVES, QUARTERS)) - sun).clip(-_MAX_W, _MAX_W).astype(np.int32)


@cache
def _kilowatts() -> pa.Array:
    return pa.array([f"{watts / 1000:.3f}" for watts in range(-_MAX_W, _MAX_W + 1)])


def _written(watts: NDArray[Any]) -> pa.Array:
    return _kilowatts().take(watts + _MAX_W)


@dataclass(frozen=True)
class MeterFile:
    """Whole points, and so `size` values or a few more."""

    case: Case
    size: int
    days: int

    @property
    def points(self) -> int:
        return -(-self.size // (self.days * QUARTERS * (1 + self.case.both)))

    @property
    def quarters(self) -> int:
        return self.points * self.days * QUARTERS

    @property
    def values(self) -> int:
        return self.quarters * (1 + self.case.both)

    @property
    def dates(self) -> list[date]:
        return [FIRST_DAY + timedelta(number) for number in range(self.days)]

    @cached_property
    def eans(self) -> list[str]:
        return [with_check_digit(f"5499998{number:010}") for number in range(1, self.points + 1)]

    def net(self, points: Ints, days: Ints, slots: Any = slice(None)) -> NDArray[np.int32]:
        return _curves()[(points * 211 + days) % _CURVES, slots]

    def write(self, path: Path) -> None:
        with path.open("wb") as file:
            if self.case.per_quarter:
                heading, parts = ["ean", "start", "net_kw"], self._quarter_rows()
            else:
                heading = ["ean", "day", "direction", "unit", *["quality"] * self.case.both, *map(str, range(1, 101))]
                parts = self._day_rows()
            file.write(",".join(heading).encode() + b"\n")
            for columns in parts:
                lines = pc.binary_join_element_wise(pc.binary_join_element_wise(*columns, ","), "", "\n")
                file.write(lines.buffers()[2][: pc.sum(pc.binary_length(lines)).as_py()])

    def _order(self, times: int, at_once: int) -> Iterator[tuple[Ints, Ints]]:
        """Each row's point and time."""
        for start in range(0, self.points * times, at_once):
            rows = np.arange(start, min(start + at_once, self.points * times))
            yield (rows % self.points, rows // self.points) if self.case.by_time else (rows // times, rows % times)

    def _quarter_rows(self) -> Iterator[list[Any]]:
        eans, first = pa.array(self.eans), first_quarter(FIRST_DAY)
        starts = pa.array([format_quarter(first + number) for number in range(self.days * QUARTERS)])
        for points, times in self._order(len(starts), _VALUES_AT_ONCE):
            yield [eans.take(points), starts.take(times), _written(self.net(points, *np.divmod(times, QUARTERS)))]

    def _day_rows(self) -> Iterator[list[Any]]:
        eans, dates = pa.array(self.eans), pa.array(map(str, self.dates))
        for points, days in self._order(self.days, _VALUES_AT_ONCE // QUARTERS):
            net = self.net(points, days).T
            sides = {"offtake": np.maximum(net, 0), "injection": np.maximum(-net, 0)}
            for direction, watts in (sides if self.case.both else {"net": net}).items():
                words = [direction, "kW", *["estimated"] * self.case.both]
                yield [eans.take(points), dates.take(days), *words, *map(_written, watts), *[""] * (100 - QUARTERS)]
