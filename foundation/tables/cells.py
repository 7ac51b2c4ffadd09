"""The kinds of value that a column can hold."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from django.utils.translation import gettext as _

from foundation.identifiers import clean_ean, clean_enterprise_number
from foundation.power import MAX_WATTS
from foundation.tables.numbers import NumberStyle
from foundation.tables.text import key, shown, tidy, with_ascii_signs
from foundation.tables.times import DateStyle

# A spreadsheet's arithmetic leaves 0.3 as 0.30000000000000004.
NOISE_WATTS = Decimal("1e-6")
MAX_INTEGER = 2**31 - 1

_SPREADSHEET_ERROR = re.compile(r"#(N/[AB]|[A-Z/0]{3,10}[!?])")
_THOUSANDS = re.compile(r"\d{1,3}(,\d{3}){2,}")
_YES = ("yes", "y", "true", "1", "ja", "j", "waar", "oui", "vrai", "wahr")
_NO = ("no", "n", "false", "0", "nee", "neen", "onwaar", "non", "faux", "nein", "falsch")
_TRUTH = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


@dataclass(frozen=True)
class Style:
    """How one file writes its numbers and dates."""

    numbers: NumberStyle
    dates: DateStyle


@dataclass(frozen=True)
class Cell:
    """`parse` gets a cell that is not empty, and raises ValueError with the message for the user."""

    parse: Callable[[str, Style], Any]
    evidence: Literal["numbers", "dates", None] = None


def parsed(parse: Callable[[str], Any]) -> Cell:
    return Cell(lambda written, _style: parse(tidy(written)))


def text(max_length: int | None = None) -> Cell:
    def parse(written: str) -> str:
        if max_length is not None and len(written) > max_length:
            raise ValueError(
                _("This text has %(length)d characters; the limit is %(limit)d.")
                % {"length": len(written), "limit": max_length}
            )
        if written[0] == "#" and _SPREADSHEET_ERROR.fullmatch(written):
            raise ValueError(_("%s is a spreadsheet's error, not a value.") % written)
        return written

    return parsed(parse)


def chooser(values: Iterable[str], aliases: Mapping[str, str] | None = None) -> Callable[[str], str]:
    """The function that gives a value's own spelling, whatever the letter case, spacing and punctuation."""
    names = [str(value) for value in values]
    spellings = {**{alias: str(value) for alias, value in (aliases or {}).items()}, **{name: name for name in names}}
    by_key = {key(spelling): name for spelling, name in spellings.items()}

    def choose(written: str) -> str:
        # The exact spelling first: values may differ in punctuation alone.
        if (name := spellings.get(written) or by_key.get(key(written))) is None:
            raise ValueError(
                _("'%(text)s' is not one of: %(choices)s.") % {"text": shown(written), "choices": ", ".join(names)}
            )
        return name

    return choose


def choice(values: Iterable[str], aliases: Mapping[str, str] | None = None) -> Cell:
    return parsed(chooser(values, aliases))


def identifier(written: str) -> str:
    """Without the apostrophe that keeps it text, or the commas and '.0' of a program that took it for a number."""
    written = with_ascii_signs(written).removeprefix("'")
    if "," in written and _THOUSANDS.fullmatch(written):
        return written.replace(",", "")
    return written[:-2] if written.endswith((".0", ",0")) else written


def must_be_filled() -> str:
    return _("This cell must not be empty.")


def too_much_power() -> str:
    return _("This value is beyond the limit of %d kW.") % (MAX_WATTS // 1000)


def _ean(written: str, _style: Style) -> str:
    # A register has a million different ones, so those that are clean already skip the cleaning.
    if len(digits := written.encode()) == 18 and digits.isdigit():
        weighted = 3 * sum(digits[::2]) + sum(digits[1::2]) - 36 * ord("0")
        if weighted % 10 == 0:
            return written
    return clean_ean(identifier(tidy(written)))


def _kilo(written: str, style: Style) -> int:
    watts = style.numbers.parse(written) * 1000
    if abs(watts) > MAX_WATTS:
        raise ValueError(too_much_power())
    if abs(watts - round(watts)) >= NOISE_WATTS:
        raise ValueError(_("%s has more than three decimals.") % shown(written))
    return round(watts)


def _integer(written: str, style: Style) -> int:
    number = style.numbers.parse(written)
    if abs(number) > MAX_INTEGER:
        raise ValueError(
            _("%(text)s is beyond the limit of %(limit)d.") % {"text": shown(written), "limit": MAX_INTEGER}
        )
    if number != int(number):
        raise ValueError(_("%s is not a whole number.") % shown(written))
    return int(number)


def _yes_no(written: str) -> bool:
    if (truth := _TRUTH.get(identifier(written).lower())) is None:
        raise ValueError(_("'%s' is neither yes nor no.") % shown(written))
    return truth


TEXT = text()
EAN = Cell(_ean)
ENTERPRISE_NUMBER = parsed(lambda written: clean_enterprise_number(identifier(written)))
DAY = Cell(lambda written, style: style.dates.parse_day(written), "dates")
MOMENT = Cell(lambda written, style: style.dates.parse_moment(written), "dates")
KILO = Cell(_kilo, "numbers")
INTEGER = Cell(_integer, "numbers")
YES_NO = parsed(_yes_no)
