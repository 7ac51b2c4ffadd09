"""Four-second dispatch. No database and no floats: a level is in 1/1500 MW, so a step of any ramp is a whole number."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from balancing.shared.units import MW
from foundation.columns import Ints

UNITS_PER_MW = 1500


class Unit(NamedTuple):
    """An energy bid. It goes on into the next quarter-hour if that has one of the same provider, name and direction."""

    provider: int
    name: str
    up: bool
    mw: int
    cents: int
    ramp: int  # percent a minute
    paired: str = ""
    leaving: bool = False  # it is no longer offered, and only ramps to zero


@dataclass
class Dispatcher:
    incident_w: int
    units: list[Unit] = field(default_factory=list)
    levels: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    imbalance_w: int = 0
    in_incident: bool = False

    def __post_init__(self) -> None:
        self._arrange()

    def offer(self, bids: Sequence[Unit]) -> None:
        """At the start of a quarter-hour. Of equal prices the earlier in the list goes first."""
        units, levels = list(bids), [0] * len(bids)
        places = {(*bid[:3], bid.paired): place for place, bid in enumerate(bids)}
        for unit, level in zip(self.units, self.levels.tolist(), strict=True):
            if not unit.leaving and (place := places.get((*unit[:3], unit.paired))) is not None:
                levels[place] = min(level, units[place].mw * UNITS_PER_MW)
                level -= levels[place]
            if level:
                units.append(unit._replace(leaving=True))
                levels.append(level)
        order = sorted(range(len(units)), key=lambda place: units[place].cents * (1 if units[place].up else -1))
        self.units, self.levels = (
            [units[place] for place in order],
            np.array([levels[place] for place in order], np.int64),
        )
        self._arrange()

    def _arrange(self) -> None:
        def column(values: Sequence[int]) -> Ints:
            return np.array(values, np.int64)

        units = self.units
        pairs: dict[object, int] = {}
        self.up, self._leaving = column([one.up for one in units]) > 0, column([one.leaving for one in units]) > 0
        self._sizes = column([one.mw * UNITS_PER_MW for one in units]) * ~self._leaving
        self._ramps = column([one.mw * one.ramp for one in units])
        keys = [(one.provider, one.paired) if one.paired else place for place, one in enumerate(units)]
        self._pairs = column([pairs.setdefault(key, len(pairs)) for key in keys])
        self.providers, self._provider_of = np.unique(column([one.provider for one in units]), return_inverse=True)
        self.targets = np.zeros(len(units), np.int64)

    def step(self, imbalance_w: int) -> None:
        """A shortage is negative, and calls for up."""
        is_up = imbalance_w < 0
        own = self.up == is_up
        need = abs(imbalance_w) * UNITS_PER_MW // MW
        self.in_incident |= abs(imbalance_w - self.imbalance_w) > self.incident_w
        self.imbalance_w = imbalance_w
        blocked = np.zeros(len(self.units), bool)
        blocked[self._pairs[~own & (self.levels > 0)]] = True
        sizes = self._sizes * (own & ~blocked[self._pairs])
        rest = max(need - int(np.maximum(self.levels - self._ramps, 0)[own & self._leaving].sum()), 0)
        if self.in_incident and (offered := int(sizes.sum())):
            # From running totals, so that the shares add up to what is needed.
            self.targets = np.diff(sizes.cumsum() * min(rest, offered) // offered, prepend=0)
        else:
            self.targets = np.clip(rest - (sizes.cumsum() - sizes), 0, sizes)
        self.levels = self.levels + np.clip(self.targets - self.levels, -self._ramps, self._ramps)
        # Our choice: all bids work together until they have caught up.
        self.in_incident &= int(self.levels[own & ~self._leaving].sum()) < int(self.targets.sum())

    def setpoints(self) -> Ints:
        """Whole MW, up and down, for each of `providers`."""
        sums = np.zeros((2, len(self.providers)), np.int64)
        np.add.at(sums, (1 - self.up, self._provider_of), self.levels)
        return (sums + UNITS_PER_MW // 2) // UNITS_PER_MW

    def last_called(self) -> Unit | None:
        """The one that sets the price in this step. A bid that only ramps down is not called."""
        called = np.flatnonzero(self.targets)
        return self.units[called[-1]] if len(called) else None
