"""Watts, EUR/MWh and cents, exactly, and the clock time of a gate."""

from datetime import UTC, date, datetime, time
from decimal import Decimal
from fractions import Fraction

from foundation.calendar import BRUSSELS

MW = 1_000_000
TENTH = MW // 10


def rounded(value: Fraction) -> int:
    """Halves away from zero."""
    return int(abs(value) + Fraction(1, 2)) * (-1 if value < 0 else 1)


def cents_for(watt_hours: Fraction | int, price: Decimal) -> int:
    return rounded(watt_hours * Fraction(price) * 100 / MW)


def quarter_cents(watts: int, price: Decimal) -> int:
    return cents_for(Fraction(watts, 4), price)


def to_mw(watts: int) -> Decimal:
    """With as many decimals as it takes, and at least one."""
    exact = Decimal(int(watts)).scaleb(-6)
    return next(short for places in range(1, 7) if (short := round(exact, places)) == exact)


def gate(day: date, hour: int, minute: int = 0) -> datetime:
    """By the clock in Brussels and Amsterdam. In UTC, so that it compares by elapsed time."""
    return datetime.combine(day, time(hour, minute), BRUSSELS).astimezone(UTC)
