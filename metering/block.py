"""Meter values as the calculation takes them. No Django."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from registry.terms import Direction

MISSING = int(np.iinfo(np.int32).min)

Watts = NDArray[np.int32]


def net_of(
    shape: tuple[int, ...], stated_net: Watts | None, offtake: Watts | None, injection: Watts | None, needs: Direction
) -> Watts:
    """The stated net value, or else offtake less injection where each direction that is needed has a value."""
    net = np.full(shape, MISSING, np.int32)
    needed = {
        Direction.OFFTAKE: [offtake],
        Direction.INJECTION: [injection],
        Direction.COMBINED: [offtake, injection],
    }[needs]
    if all(watts is not None for watts in needed):
        complete = np.logical_and.reduce([watts != MISSING for watts in needed])
        # Neither direction is ever negative, so this turns only MISSING into zero.
        taken, given = (0 if watts is None else np.maximum(watts, 0) for watts in (offtake, injection))
        np.subtract(taken, given, out=net, where=complete)
    if stated_net is not None:
        np.copyto(net, stated_net, where=stated_net != MISSING)
    return net


@dataclass(frozen=True, eq=False)
class MeterBlock:
    """Each array has a row per EAN and a column per quarter, with MISSING where there is no value that counts.

    None stands for an array that would be MISSING throughout.
    """

    eans: NDArray[np.int64]
    quarters: NDArray[np.int64]
    stated_net: Watts | None = None
    offtake: Watts | None = None
    injection: Watts | None = None

    def net(self, direction: Direction) -> Watts:
        """Net watts, were each point to have this direction. A value for the other direction counts if it is there."""
        shape = len(self.eans), len(self.quarters)
        return net_of(shape, self.stated_net, self.offtake, self.injection, direction)
