"""What a row of a meter file says, as a record of fixed size."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from metering.values import SLOTS

Statements = NDArray[np.void]


class Register(IntEnum):
    """The three channels, then the day and night registers that add up to a direction."""

    NET = 0
    OFFTAKE = 1
    INJECTION = 2
    OFFTAKE_DAY = 3
    OFFTAKE_NIGHT = 4
    INJECTION_DAY = 5
    INJECTION_NIGHT = 6


# By channel.
REGISTERS = (
    (Register.NET,),
    (Register.OFFTAKE, Register.OFFTAKE_DAY, Register.OFFTAKE_NIGHT),
    (Register.INJECTION, Register.INJECTION_DAY, Register.INJECTION_NIGHT),
)


class Doubt(IntEnum):
    """Whether a time can also mean the quarter an hour later, and which it means if the file has it only once."""

    NONE = 0
    EITHER = 1
    EARLIER = 2
    LATER = 3


def _layout(width: int) -> np.dtype:
    small = [(name, "u1") for name in ("slot", "register", "quality", "doubt")]
    return np.dtype([("key", "i8"), ("source", "u4"), ("row", "u4"), *small, ("watts", "i4", (width,))])


ONE_QUARTER = _layout(1)
WHOLE_DAY = _layout(SLOTS)


def key_of(points: NDArray, days: NDArray) -> NDArray[np.int64]:
    return points.astype(np.int64) << 16 | days


def point_and_day(keys: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    return keys >> 16, keys & 0xFFFF


@dataclass(frozen=True)
class Source:
    """The sheet that a statement comes from, for naming its place."""

    file: str
    time_column: str
    value_columns: Mapping[Register, str]  # none where each quarter has its own column

    def column(self, register: int, slot: int) -> str:
        return self.value_columns.get(Register(register), str(slot + 1))
