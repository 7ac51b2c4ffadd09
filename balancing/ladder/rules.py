"""The BidLadder's gates, limits and merit order. Powers are whole watts, and prices EUR/MWh."""

from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from balancing.shared.units import MW, TENTH, gate, quarter_cents
from foundation.calendar import DAY, day_of, start_of

FIRM_BEFORE = timedelta(minutes=45)
ACKNOWLEDGE_WITHIN = timedelta(minutes=3)
SHORTEST_TEST, LONGEST_TEST = timedelta(hours=24), timedelta(hours=48)
HIGHEST_UP_PRICE = Decimal("4499.99")
LONGEST = 4
LARGE_POINT_W = 25 * MW
STRIKES, STRIKE_DAYS, BAR_DAYS = 3, 30, 30
BARS, BAR_YEAR_DAYS = 3, 365

T = TypeVar("T")


def opens_at(quarter: int) -> datetime:
    return gate(day_of(quarter) - DAY, 14)


def firm_at(quarter: int) -> datetime:
    return start_of(quarter).astimezone(UTC) - FIRM_BEFORE


def is_open(quarter: int, now: datetime) -> bool:
    return opens_at(quarter) <= now < firm_at(quarter)


def is_a_volume(watts: int) -> bool:
    return watts >= MW and watts % TENTH == 0


def is_a_price(price: Decimal, *, up: bool) -> bool:
    return not up or 0 <= price <= HIGHEST_UP_PRICE


def rank(price: Decimal, *, up: bool) -> Decimal:
    """The lowest goes first. For down the FSP pays, so that is the highest price."""
    return price if up else -price


def allot(offers: Iterable[tuple[T, int]], wanted: int) -> list[tuple[T, int]]:
    """From offers in merit order, of which the last may be taken in part."""
    taken = []
    for offer, watts in offers:
        if share := min(watts, wanted):
            taken.append((offer, share))
            wanted -= share
    return taken


def limits(ordered: int, *, first: bool) -> tuple[Fraction, Fraction]:
    """The least and the most to deliver, counted in the ordered direction."""
    size, half_mw = Fraction(abs(ordered)), Fraction(MW, 2)
    margin = min(max(size / 10, half_mw), 10 * half_mw)
    return (size / 2 - min(max(size / 20, half_mw), 5 * half_mw) if first else size - margin), size + margin


def is_within(ordered: int, delivered: int, *, first: bool) -> bool:
    least, most = limits(ordered, first=first)
    return least <= (delivered if ordered > 0 else -delivered) <= most


def payment(ordered: Sequence[int], prices: Sequence[Decimal]) -> int:
    """Cents to the FSP, rounded for each quarter-hour."""
    return sum(map(quarter_cents, ordered, prices))


def first_within(days: Sequence[date], count: int, span: int) -> int | None:
    """Among sorted days, where the first `count` begin that lie within `span` calendar days."""
    return next((at for at in range(len(days) - count + 1) if (days[at + count - 1] - days[at]).days < span), None)
