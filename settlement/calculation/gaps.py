"""What keeps a month from being calculated."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Self

import numpy as np

from foundation.columns import Columns, Ints, group_starts


class Cause(IntEnum):
    MISSING_VALUE = 1
    NO_SUPPLY_CONTRACT = 2
    NO_BRP = 3
    NOT_IN_POOL = 4
    FORBIDDEN_OVERLAP = 5


@dataclass(frozen=True, eq=False)
class Gaps(Columns):
    """Each spans its first to its last quarter, both included. The EAN is 0 where no one point is at fault."""

    cause: Ints
    activation: Ints
    ean: Ints
    first_quarter: Ints
    last_quarter: Ints

    @classmethod
    def of(cls, cause: Cause, activation: int, eans: Ints, quarters: range) -> Self:
        same = [np.full(len(eans), value) for value in (int(cause), activation, quarters[0], quarters[-1])]
        return cls(same[0], same[1], eans, same[2], same[3])

    def joined(self) -> Self:
        """With spans that touch or overlap made one, where all else is the same."""
        gaps = self[np.lexsort((self.first_quarter, self.ean, self.activation, self.cause))]
        # Moving each group far past the one before lets one running maximum serve them all.
        offset = np.zeros(len(gaps), np.int64)
        offset[group_starts([gaps.cause, gaps.activation, gaps.ean])] = 2**32
        offset = offset.cumsum()
        reach = np.maximum.accumulate(gaps.last_quarter + offset)
        starts = np.flatnonzero(gaps.first_quarter + offset > np.append(-1, reach)[:-1] + 1)
        return replace(gaps[starts], last_quarter=np.maximum.reduceat(gaps.last_quarter, starts))
