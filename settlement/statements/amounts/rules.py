"""From volumes and prices to cents. A price is in EUR/MWh; an amount above zero is paid by the FSP."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from foundation.calendar import day_of

PRICE_DECIMALS = 4
# A watt for a quarter-hour is 1/4,000,000 MWh, a price's last digit 1/10,000 EUR, and a euro 100 cents.
_PER_CENT = 4_000_000 * 10**PRICE_DECIMALS // 100


class Source(StrEnum):
    AGREED = "agreed"
    DEFAULT = "default"
    NO_DEFAULT = "no-default"
    NOT_STATED = "not-stated"  # an agreement was loaded without its price


Quote = tuple[Source, Decimal | None]


@dataclass(frozen=True)
class Line:
    """One day's volumes in one direction, with prices from one source. Prices are empty where they are missing."""

    day: date
    down: bool
    source: str
    quarters: list[int]
    watts: list[int]
    prices: list[Decimal]

    @property
    def cents(self) -> int | None:
        """The only rounding: once for each line, to the cent, halves away from zero."""
        if not self.prices:
            return None
        exact = sum(w * int(price.scaleb(PRICE_DECIMALS)) for w, price in zip(self.watts, self.prices, strict=True))
        size = (2 * abs(exact) + _PER_CENT) // (2 * _PER_CENT)
        return -size if exact < 0 else size


def priced(volumes: Iterable[tuple[int, int]], quote: Callable[[int, bool], Quote]) -> list[Line]:
    """`volumes` has (quarter, watts), with up and down apart. `quote` takes a quarter, and whether it is for down."""
    groups = defaultdict(list)
    for quarter, watts in sorted(volumes):
        if watts:
            source, price = quote(quarter, watts < 0)
            groups[day_of(quarter), watts < 0, str(source)].append((quarter, watts, price))
    return [
        Line(*key, [q for q, _w, _p in rows], [w for _q, w, _p in rows], [p for _q, _w, p in rows if p is not None])
        for key, rows in sorted(groups.items())
    ]


def total(cents: Iterable[int | None]) -> int | None:
    """Missing as soon as one part is."""
    parts = list(cents)
    return None if None in parts else sum(filter(None, parts))


def to_euros(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
