"""What keeps a month from being calculated."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Self

import numpy as np

from foundation.columns import Columns, Ints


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
