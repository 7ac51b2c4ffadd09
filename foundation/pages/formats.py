"""Values as people read them, in their language and in Brussels time. A missing value is a dash."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache, wraps
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.formats import date_format, get_format
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from foundation.calendar import BRUSSELS, Month
from foundation.identifiers import format_enterprise_number
from foundation.periods import last_day_of
from foundation.power import to_kw, to_kwh

MISSING = "\N{EM DASH}"
BEFORE_UNIT = "\N{NO-BREAK SPACE}"
# With three decimals, 1,250 and 1.250 each mean two things in Belgium. A space means one in every language.
THOUSANDS = "\N{NARROW NO-BREAK SPACE}"


def _or_dash(format_value: Callable[..., str]) -> Callable[..., str]:
    @wraps(format_value)
    def formatted(value: Any, *args: Any) -> str:
        return MISSING if value is None or value == "" else format_value(value, *args)

    return formatted


@_or_dash
def number(value: int | Decimal, decimals: int = 0) -> str:
    rounded = Decimal(str(value)).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    return f"{rounded:z,f}".replace(",", THOUSANDS).replace(".", get_format("DECIMAL_SEPARATOR"))


def to_mwh(watt_quarters: int) -> Decimal:
    return to_kwh(watt_quarters).scaleb(-3)


@_or_dash
def kw(watts: int) -> str:
    return f"{number(to_kw(watts), 3)}{BEFORE_UNIT}kW"


@_or_dash
def kwh(watt_quarters: int) -> str:
    """The energy of quarter-hour powers that add up to this many watts."""
    return f"{number(to_kwh(watt_quarters), 3)}{BEFORE_UNIT}kWh"


@_or_dash
def mwh(watt_quarters: int) -> str:
    return f"{number(to_mwh(watt_quarters), 3)}{BEFORE_UNIT}MWh"


@_or_dash
def code(text: str) -> str:
    """An EAN or other identifier. It stays in one piece, so that it can be found and copied."""
    return format_html('<span class="code">{}</span>', text)


@_or_dash
def enterprise_number(digits: str) -> str:
    return code(format_enterprise_number(digits))


@_or_dash
def day(value: date) -> str:
    if isinstance(value, datetime):
        value = value.astimezone(BRUSSELS).date()
    return _day(value, get_language())


@lru_cache(5000)
def _day(value: date, language: str | None) -> str:
    # Translators: Django's date letters. M always has a capital, and is "Jui" for June in French; N is neither.
    return date_format(value, pgettext("date format", "j M Y"))


def day_without_year(value: date) -> str:
    return date_format(value, pgettext("date format", "j M"))


@_or_dash
def month(value: Month | date) -> str:
    return capfirst(month_in_sentence(value))


def month_in_sentence(value: Month | date) -> str:
    """Dutch and French write it without a capital."""
    return date_format(value.first_day if isinstance(value, Month) else value, "F Y")


@_or_dash
def period(days: DateRange) -> str:
    first, last = days.lower, last_day_of(days)
    if first and last:
        return day(first) if first == last else _range(day(first), day(last))
    if first:
        return _("From %s") % day(first)
    return _("Until %s") % day(last) if last else _("At all times")


@_or_dash
def clock(value: datetime) -> str:
    """The time of day, with its offset in the hour that occurs twice."""
    local = value.astimezone(BRUSSELS)
    if local.utcoffset() == local.replace(fold=1 - local.fold).utcoffset():
        return f"{local:%H:%M}"
    return f"{local:%H:%M} (UTC+{int(f'{local:%z}') // 100})"


@_or_dash
def moment(value: datetime) -> str:
    return f"{day(value)}, {clock(value)}"


@_or_dash
def instant(value: datetime) -> str:
    """With the seconds."""
    time, space, offset = clock(value).partition(" ")
    return f"{day(value)}, {time}:{value.second:02}{space}{offset}"


@_or_dash
def between(start: datetime, end: datetime) -> str:
    return _range(moment(start), clock(end) if day(start) == day(end) else moment(end))


def _range(first: str, last: str) -> str:
    return f"{first} \N{EN DASH} {last}"
