"""The gates, limits and prices of TenneT's aFRR handbook."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from balancing.shared.units import MW, gate, rounded
from foundation.calendar import DAY, start_of
from foundation.steps import STEP_SECONDS

QUALIFIED_YEARS = 5
TEST_ACTIVATIONS = 2
MOST_MW, SMALL_UNDER_MW, MOST_SMALL = 999, 4, 3
RAMPS = range(20, 101)
CHANGES_UNTIL = timedelta(minutes=30)
DOWN_MARKUP = Decimal(35)


def auction_at(day: date) -> datetime:
    return gate(day - DAY, 9)


def bids_due_at(day: date) -> datetime:
    return gate(day - DAY, 14, 45)


def transfers_until(day: date) -> datetime:
    return gate(day - DAY, 23)


def closes_at(quarter: int) -> datetime:
    return start_of(quarter).astimezone(UTC) - CHANGES_UNTIL


def is_an_energy_bid(mw: int, price: Decimal) -> bool:
    return 0 < mw <= MOST_MW or (mw, price) == (0, 0)


def too_many_small(sizes: Iterable[int]) -> bool:
    return sum(0 < mw < SMALL_UNDER_MW for mw in sizes) > MOST_SMALL


def price_on_behalf(day_ahead: Decimal | None, *, up: bool) -> Decimal | None:
    return Decimal(0) if up else None if day_ahead is None else day_ahead + DOWN_MARKUP


def quarter_price(
    mfrr: Decimal | None, by_bids: Decimal | None, before: Decimal | None, *, active: bool
) -> Decimal | None:
    """`before` is the price of the quarter-hour before, which holds for bids that only ramp down."""
    return next((price for price in (mfrr, by_bids, before if active else None) if price is not None), None)


def requested_wh(setpoints: Iterable[int]) -> int:
    """From whole MW per step, rounded to the watt-hour (our choice)."""
    return rounded(Fraction(sum(setpoints) * MW * STEP_SECONDS, 3600))


def activations_in(setpoints: Iterable[int]) -> int:
    """The times that it leaves zero."""
    values = [0, *setpoints]
    return sum(bool(values[place] and not values[place - 1]) for place in range(1, len(values)))
