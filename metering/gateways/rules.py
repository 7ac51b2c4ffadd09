"""The figures of C8/06 about gateways and measuring devices."""

from datetime import date
from typing import NamedTuple

LAST_CENTRAL_DAY = date(2027, 12, 31)
CERTIFICATE_YEARS = 2
CHECK_YEARS = 5

# From fine to coarse. An S class holds its accuracy down to a smaller load.
METER_CLASSES = ("0.2S", "0.2", "0.5S", "0.5", "1", "2%", "3.5%", "6%", "10%")
CURRENT_CLASSES = ("0.2S", "0.2", "0.5S", "0.5")
VOLTAGE_CLASSES = ("0.2", "0.5")


class Classes(NamedTuple):
    meter: str
    current: str  # of the current transformers, where there are any
    voltage: str


# Table 1: the coarsest classes for a process of at least so many VA.
_REQUIRED = (
    (10_000_000, Classes("0.2S", "0.2S", "0.2")),
    (5_000_000, Classes("0.5S", "0.2S", "0.2")),
    (1_000_000, Classes("0.5", "0.2", "0.2")),
    (100_000, Classes("1", "0.5", "0.5")),
    (32_000, Classes("2%", "0.5", "0.5")),
    (11_000, Classes("3.5%", "0.5", "0.5")),
    (4_000, Classes("6%", "0.5", "0.5")),
    (0, Classes("10%", "0.5", "0.5")),
)


def too_coarse(process_va: int, given: Classes) -> dict[str, str]:
    """The parts that are, each with the class that it needs."""
    required = next(classes for least, classes in _REQUIRED if process_va >= least)
    scales = (METER_CLASSES, CURRENT_CLASSES, VOLTAGE_CLASSES)
    return {
        part: needed
        for part, scale, own, needed in zip(Classes._fields, scales, given, required, strict=True)
        if own and scale.index(own) > scale.index(needed)
    }


def years_later(day: date, years: int) -> date:
    """29 February gives the 28th."""
    return day.replace(year=day.year + years, day=28 if (day.month, day.day) == (2, 29) else day.day)
