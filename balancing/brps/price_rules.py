"""The imbalance price of article 30.5 of the BRP terms, in EUR/MWh. A shortage of the system is negative."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from balancing.shared.units import MW

DEAD_BAND_W, NO_ALPHA_W = 25 * MW, 150 * MW
_CENT = Decimal("0.01")


class Parts(NamedTuple):
    """The first three are None where nothing was activated."""

    afrr: Decimal | None
    mfrr_up: Decimal | None
    mfrr_down: Decimal | None
    voaa_up: Decimal
    voaa_down: Decimal


def to_the_cent(price: Decimal) -> Decimal:
    return price.quantize(_CENT, ROUND_HALF_UP) + 0


def is_short(imbalance_w: int) -> bool:
    return imbalance_w <= 0


def marginal_price(imbalance_w: int, parts: Parts) -> Decimal:
    """MIP for a shortage, and otherwise MDP."""
    avoided = [parts.voaa_up, parts.voaa_down]
    if abs(imbalance_w) <= DEAD_BAND_W:
        return sum(avoided, Decimal(0)) / 2
    pick, mfrr = (max, parts.mfrr_up) if is_short(imbalance_w) else (min, parts.mfrr_down)
    return pick(price for price in (parts.afrr, mfrr, *avoided) if price is not None)


def alpha(imbalance_w: int, before_w: int | None, marginal: Decimal) -> Decimal | None:
    """None if it needs the quarter-hour before, and that is not known."""
    weight = min(max((400 - marginal if is_short(imbalance_w) else marginal + 200) / 200, Decimal(0)), Decimal(1))
    if abs(imbalance_w) <= NO_ALPHA_W or not weight:
        return Decimal(0)
    if before_w is None:
        return None
    mean = Decimal(abs(imbalance_w) + abs(before_w)) / (2 * MW)
    return weight * 200 / (1 + ((450 - mean) / 65).exp())


def price(imbalance_w: int, before_w: int | None, marginal: Decimal) -> tuple[Decimal, Decimal] | tuple[None, None]:
    """Alpha and the price, each rounded to the cent."""
    if (added := alpha(imbalance_w, before_w, marginal)) is None:
        return None, None
    return to_the_cent(added), to_the_cent(marginal + added if is_short(imbalance_w) else marginal - added)
