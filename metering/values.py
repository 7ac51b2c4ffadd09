"""Days of meter values in memory, and how newer ones supersede older ones. No Django."""

from dataclasses import dataclass
from datetime import date, timedelta
from enum import IntEnum
from typing import Self

import numpy as np
from numpy.typing import NDArray

from metering.block import MISSING, Watts, net_of
from registry.terms import Direction

# The quarters of the longest day. A shorter day leaves its last slots MISSING.
SLOTS = 100
SHORTEST_DAY = 92
# Point-days handled at once: 10 MB an array.
DAYS_AT_ONCE = 25_000
# As in PostgreSQL's binary dates.
DAY_ZERO = date(2000, 1, 1)


def day_number(day: date) -> int:
    return (day - DAY_ZERO).days


def numbered_day(number: int) -> date:
    return DAY_ZERO + timedelta(days=int(number))


def month_starts(days: NDArray[np.int64]) -> NDArray[np.int64]:
    """For each day number, that of the first day of its month."""
    if not len(days):
        return days
    # Converting dates is slow, and there are far fewer different days than rows.
    zero, first = np.datetime64(DAY_ZERO), days.min()
    starts = (zero + np.arange(first, days.max() + 1)).astype("datetime64[M]").astype("datetime64[D]")
    return np.asarray((starts - zero).astype(np.int64)[days - first])


class Channel(IntEnum):
    NET = 0
    OFFTAKE = 1
    INJECTION = 2

    @property
    def field(self) -> str:
        return self.name.lower()

    @property
    def shift(self) -> int:
        """Where its two bits are in a quarter's byte of qualities."""
        return 2 * self.value


class Quality(IntEnum):
    """Best first."""

    VALIDATED = 0
    ESTIMATED = 1
    UNVALIDATED = 2


@dataclass(frozen=True, eq=False)
class DayValues:
    """A row of SLOTS per point and day. A channel with no value at all may be left out."""

    watts: dict[Channel, Watts]
    qualities: NDArray[np.uint8]

    def __getitem__(self, rows: NDArray) -> Self:
        return type(self)({channel: watts[rows] for channel, watts in self.watts.items()}, self.qualities[rows])

    def of(self, channel: Channel) -> Watts:
        return self.watts.get(channel, np.broadcast_to(np.int32(MISSING), self.qualities.shape))

    def quality(self, channel: Channel) -> NDArray[np.uint8]:
        return np.asarray((self.qualities >> channel.shift) & 3, np.uint8)

    def net(self, needs: Direction) -> tuple[Watts, NDArray[np.uint8]]:
        """Net watts and their quality. Unvalidated values are only used where settlement would find nothing."""
        shape = self.qualities.shape
        net, quality = np.full(shape, MISSING, np.int32), np.zeros(shape, np.uint8)
        for worst in (Quality.UNVALIDATED, Quality.ESTIMATED):
            stated, *sides = (np.where(self.quality(one) <= worst.value, self.of(one), MISSING) for one in Channel)
            offtake, injection = (
                self.quality(one) * (side != MISSING)
                for one, side in zip((Channel.OFFTAKE, Channel.INJECTION), sides, strict=True)
            )
            found = net_of(shape, stated, sides[0], sides[1], needs)
            grade = np.where(stated != MISSING, self.quality(Channel.NET), np.maximum(offtake, injection))
            np.copyto(net, found, where=found != MISSING)
            np.copyto(quality, grade, where=found != MISSING)
        return net, quality

    def counts(self) -> NDArray[np.int64]:
        """The number of values in each row."""
        found = np.zeros(len(self.qualities), np.int64)
        for watts in self.watts.values():
            found += np.count_nonzero(watts != MISSING, axis=1)
        return found


def supersede(old: DayValues, new: DayValues) -> tuple[DayValues, NDArray[np.bool_]]:
    """The days as they stand after `new`, and which of them that changes.

    In a quarter that changes, a net value replaces all that was there. A direction's value replaces that direction's
    and the net value, which it may contradict.
    """
    if not old.watts:
        return new, new.counts() > 0
    stated = {channel: new.of(channel) != MISSING for channel in Channel}
    changes = np.zeros(new.qualities.shape, bool)
    for channel, watts in new.watts.items():
        changes |= stated[channel] & ((watts != old.of(channel)) | (new.quality(channel) != old.quality(channel)))
    merged = DayValues({}, np.zeros_like(new.qualities))
    for channel in old.watts.keys() | new.watts.keys():
        replaced = changes if channel is Channel.NET else changes & (stated[channel] | stated[Channel.NET])
        merged.watts[channel] = np.where(replaced, new.of(channel), old.of(channel))
        merged.qualities[:] |= np.where(replaced, new.quality(channel), old.quality(channel)) << channel.shift
    return merged, np.asarray(changes.any(axis=1))
