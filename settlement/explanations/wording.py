"""Words and numbers as the explanations show them."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.calendar import start_of
from foundation.pages import formats
from settlement.calculation.days import Category

SIDES = {False: _("Offtake"), True: _("Injection")}
WAYS = {False: pgettext_lazy("direction of a volume", "up"), True: pgettext_lazy("direction of a volume", "down")}
CATEGORIES = {
    Category.WORKING_DAY: _("working days"),
    Category.DAY_OFF: _("weekend days and holidays"),
    Category.AFTER_DAY_OFF: _("working days after a day off"),
    Category.AFTER_WORKING_DAY: _("working days after a working day"),
}
MINUS, TIMES, DIVIDED = "\N{MINUS SIGN}", "\N{MULTIPLICATION SIGN}", "\N{DIVISION SIGN}"
# A baseline is a whole number of 48ths of a watt, so with these a reader always rounds as the calculation does.
FINE_DECIMALS = 6


def fine_kw(watts: Fraction) -> Decimal:
    return Decimal(round(watts * 10 ** (FINE_DECIMALS - 3))).scaleb(-FINE_DECIMALS)


def kw(watts: int | Fraction | None) -> str:
    """Without the unit. What is no whole number of watts gets more decimals."""
    if watts is None:
        return formats.MISSING
    return formats.number(fine_kw(Fraction(watts)), 3 if watts == int(watts) else FINE_DECIMALS)


def fine(watts: Fraction | None) -> str:
    """For a column, in which all should have the same decimals."""
    return formats.MISSING if watts is None else formats.number(fine_kw(watts), FINE_DECIMALS)


def term(watts: int | Fraction | None) -> str:
    """A number within a sum."""
    return f"({kw(watts)})" if watts and watts < 0 else kw(watts)


def clock(quarter: int) -> str:
    return formats.clock(start_of(quarter))


def hours(quarters: range) -> str:
    return f"{clock(quarters.start)} \N{EN DASH} {clock(quarters.stop)}"


def weekday(day: date) -> str:
    return f"{date_format(day, 'D')} {formats.day_without_year(day)}"
