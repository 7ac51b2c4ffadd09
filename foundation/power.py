"""Power is a whole number of watts, shown as kW with three decimals."""

from decimal import Decimal

# 2 GW fits 32 bits, and the product of two such values fits 64.
MAX_WATTS = 2_000_000_000


def format_kw(watts: int) -> str:
    whole, rest = divmod(abs(int(watts)), 1000)
    return f"{'-' if watts < 0 else ''}{whole}.{rest:03}"


def to_kw(watts: int) -> Decimal:
    return Decimal(int(watts)).scaleb(-3)


def to_kwh(watt_quarters: int) -> Decimal:
    """The exact energy of quarter-hour powers that add up to this many watts."""
    return Decimal(int(watt_quarters) * 25).scaleb(-5)
