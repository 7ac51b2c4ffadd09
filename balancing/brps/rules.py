"""A BRP's gates, matching, limits and guarantee, from Elia's BRP terms. Powers are whole watts."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from balancing.shared.units import MW, TENTH, gate
from foundation.calendar import DAY

PAY_WITHIN, RAISE_WITHIN = timedelta(days=33), timedelta(weeks=3)
EXCESS_DAYS, BAR_DAYS = 3, 30
INVOICES = 12
# Up to so many MW, so many thousands of euros.
_GUARANTEES = {
    50: 93,
    100: 186,
    200: 372,
    300: 558,
    450: 837,
    600: 1116,
    750: 1395,
    900: 1674,
    1050: 1953,
    1200: 2232,
    1500: 2790,
}
_HIGHEST_GUARANTEE = 3000


class Flow(StrEnum):
    OFFTAKE = "offtake"
    INJECTION = "injection"
    BUY = "buy"
    SELL = "sell"
    IMPORT = "import"
    EXPORT = "export"
    BRP_FSP = "brp-fsp"


TRADES = (Flow.BUY, Flow.SELL)
TAKING = (Flow.OFFTAKE, Flow.SELL, Flow.EXPORT)


def is_a_power(watts: int, flow: Flow) -> bool:
    return not watts % TENTH and (watts >= 0 or flow == Flow.BRP_FSP)


def closes_at(day: date, flow: Flow, *, intraday: bool = False, mending: bool = False) -> datetime | None:
    """None for what has no intraday gate. `mending` is for a trade that does not match."""
    if intraday:
        return gate(day + DAY, 14) if flow in (*TRADES, Flow.BRP_FSP) else None
    if flow is Flow.INJECTION:
        return gate(day - DAY, 15)
    return gate(day - DAY, 14, 30 if flow is Flow.OFFTAKE or (mending and flow in TRADES) else 0)


def mismatch_shares(
    *, seller_sent: bool, buyer_sent: bool, seller_is_ccp: bool, buyer_is_ccp: bool
) -> tuple[Fraction, Fraction]:
    """What the seller and the buyer pay of a mismatch."""
    if seller_is_ccp or buyer_is_ccp:
        seller = Fraction(buyer_is_ccp)
    else:
        seller = Fraction(1, 2) if seller_sent and buyer_sent else Fraction(seller_sent)
    return seller, 1 - seller


def losses(metered_offtake: int, allocated_net: Iterable[int], percent: Decimal) -> int:
    """An allocation counts only where it is a net offtake."""
    return _times(metered_offtake + sum(max(net, 0) for net in allocated_net), percent, 100)


def amounts(imbalance: int, mismatch: int, price: Decimal) -> tuple[int, int]:
    """Cents that the BRP pays for a quarter-hour. The terms have no tariff for a mismatch: this one is our choice."""
    return -_times(100 * imbalance, price, 4 * MW), _times(100 * mismatch, abs(price), 4 * MW)


def _times(whole: int, factor: Decimal, per: int) -> int:
    """Halves away from zero. In integers, since fractions take seconds for each BRP's year."""
    numerator, denominator = factor.as_integer_ratio()
    product, divisor = whole * numerator, denominator * per
    return (2 * abs(product) + divisor) // (2 * divisor) * (-1 if product < 0 else 1)


def exceeds(imbalance: int, portfolio: int, percent: int) -> bool:
    return abs(imbalance) * 100 > portfolio * percent


def guarantee_cents(position: int) -> int:
    thousands = next((amount for most, amount in _GUARANTEES.items() if position <= most * MW), _HIGHEST_GUARANTEE)
    return thousands * 100_000


def must_rise(position: int, daily_means: Sequence[int]) -> bool:
    """For the days of one month, against the position that the guarantee was set for."""
    return sum(10 * mean > 12 * position for mean in daily_means) > 2


def is_far_above(position: int, mean: int) -> bool:
    return 10 * mean > 14 * position
