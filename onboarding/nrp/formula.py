"""The nominal reference power, in whole watts. No Django.

The official formula is in the CRM functioning rules. This one is our choice.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Swing:
    """The deciding day. `highest_w` and `lowest_w` are its net offtake, so that injection is negative."""

    day: date
    nrp_w: int
    highest_w: int
    lowest_w: int


def swing_of(day: date, net_w: Sequence[int | None], *, margin_w: int | None, injection_only: bool) -> Swing | None:
    """A quarter without a value is left out. None if that leaves nothing."""
    if not (known := [watts for watts in net_w if watts is not None]):
        return None
    highest, lowest = max(known), min(known)
    floor = lowest if margin_w is None else max(lowest, margin_w)
    return Swing(day, max(-lowest if injection_only else highest - floor, 0), highest, lowest)


def largest_swing(
    days: dict[date, Sequence[int | None]], *, margin_w: int | None = None, injection_only: bool = False
) -> Swing | None:
    """Of equal days, the first decides."""
    swings = (swing_of(day, days[day], margin_w=margin_w, injection_only=injection_only) for day in sorted(days))
    return max(filter(None, swings), key=lambda swing: swing.nrp_w, default=None)
