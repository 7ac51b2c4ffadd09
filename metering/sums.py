"""The sum of several meters, such as a group's members. A value that is missing is never read as zero."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from foundation.calendar import quarters_of
from metering.block import MISSING, Watts
from metering.queries import read_net
from registry.terms import Direction

_VALUES_AT_ONCE = 4_000_000


@dataclass(frozen=True)
class Gap:
    """How many quarters a meter lacks, and the first and last of them."""

    ean: str
    quarters: int
    first: int
    last: int


@dataclass(frozen=True, eq=False)
class MeterSum:
    quarters: NDArray[np.int64]
    watts: NDArray[np.int64]  # of the meters that have a value
    absent: NDArray[np.int64]  # how many have none
    gaps: list[Gap]

    def values(self) -> list[int | None]:
        """None wherever a meter has no value."""
        return [None if absent else watts for watts, absent in zip(self.watts.tolist(), self.absent, strict=True)]


def read_each(meters: Mapping[str, str], quarters: Sequence[int], days: Sequence[date], up_to_import: int) -> Watts:
    """A row of net watts for each EAN, in sorted order. `meters` gives their directions; `days` hold the quarters."""
    eans = sorted(meters)
    block = read_net(np.array(eans).astype(np.int64), days, up_to_import=up_to_import)
    directions = np.array([meters[ean] for ean in eans])
    wanted = np.searchsorted(block.quarters, quarters)
    net = np.full((len(eans), len(wanted)), MISSING, np.int32)
    for direction in set(meters.values()):
        net[directions == direction] = block.net(Direction(direction))[directions == direction][:, wanted]
    return net


def read_sum(
    meters: Mapping[str, str], days: Sequence[date], *, up_to_import: int, only: Sequence[int] | None = None
) -> MeterSum:
    """The net sum of EANs, each with its direction, over sorted days or `only` some of their quarters."""
    quarters = [quarter for day in days for quarter in quarters_of(day)] if only is None else list(only)
    watts, absent, gaps = np.zeros(len(quarters), np.int64), np.zeros(len(quarters), np.int64), []
    eans, step = sorted(meters), max(_VALUES_AT_ONCE // (100 * max(len(days), 1)), 1)
    for start in range(0, len(eans), step):
        some = eans[start : start + step]
        net = read_each({ean: meters[ean] for ean in some}, quarters, days, up_to_import)
        missing = net == MISSING
        watts += net.sum(axis=0, dtype=np.int64, where=~missing)
        absent += missing.sum(axis=0)
        for row in np.flatnonzero(missing.any(axis=1)):
            places = np.flatnonzero(missing[row])
            gaps.append(Gap(some[row], len(places), quarters[places[0]], quarters[places[-1]]))
    return MeterSum(np.array(quarters, np.int64), watts, absent, gaps)
