"""Values as people type them in a form or a file."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from balancing.shared.units import MW
from foundation.calendar import quarter_of, starts_a_quarter
from foundation.pages import formats
from foundation.pages.forms import DayField, MomentField
from foundation.tables import cells
from foundation.tables.text import shown
from registry.models import Party
from registry.terms import Role

MOST_MW, MOST_PRICE, MOST_EUROS = 100_000, 999_999, 10**10
DIRECTIONS = {"up": _("Up"), "down": _("Down")}
ONE_OR_EACH = _("One value, or one for each quarter-hour with “;” between them.")
# A spreadsheet's arithmetic leaves 0.3 as 0.30000000000000004.
_NOISE = Decimal("1e-9")
_YEARS = range(2000, 2200)


def _exact(number: Decimal, written: str, decimals: int, most: int) -> Decimal:
    if abs(number) > most:
        raise ValueError(
            gettext("%(value)s is further than %(most)s from zero.")
            % {"value": shown(written), "most": formats.number(most)}
        )
    if abs(number - (short := round(number, decimals))) >= _NOISE:
        raise ValueError(
            gettext("%(value)s has more than %(count)d decimals.") % {"value": shown(written), "count": decimals}
        )
    return short


def number_cell(decimals: int, most: int, *, whole: bool = False) -> cells.Cell:
    """With `whole`, it gives an integer that counts its last decimal, such as watts for six decimals of MW."""

    def parse(written: str, style: cells.Style) -> Decimal | int:
        number = _exact(Decimal(style.numbers.parse(written)), written, decimals, most)
        return int(number.scaleb(decimals)) if whole else number

    return cells.Cell(parse, "numbers")


def _quarter(moment: Any) -> int:
    if moment.year not in _YEARS:
        raise ValueError(gettext("Enter a date between the years 2000 and 2199."))
    if not starts_a_quarter(moment):
        raise ValueError(gettext("This is not on a quarter-hour."))
    return quarter_of(moment)


MEGA, PRICE = number_cell(6, MOST_MW, whole=True), number_cell(2, MOST_PRICE)
# A BRP's portfolio can be larger than any point.
KILO = number_cell(3, 1000 * MOST_MW, whole=True)
QUARTER = cells.Cell(lambda written, style: _quarter(style.dates.parse_moment(written)), "dates")
DIRECTION = cells.choice(DIRECTIONS, {"opwaarts": "up", "neerwaarts": "down", "hausse": "up", "baisse": "down"})


class NumberField(forms.Field):
    decimals, most, scale = 2, MOST_PRICE, 0
    unit = ""

    def __init__(self, *, signed: bool = False, **options: Any) -> None:
        self.signed = signed
        super().__init__(**options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "number", "autocomplete": "off"}

    def to_python(self, value: Any) -> Any:
        if not (text := "".join(str(value or "").split())):
            return None
        if not re.fullmatch(r"[-+]?\d{1,15}([.,]\d{0,9})?", text, re.ASCII):
            raise forms.ValidationError(gettext("Enter a number, with no point or comma between thousands."))
        try:
            number = _exact(Decimal(text.replace(",", ".")), text, self.decimals, self.most)
        except ValueError as cause:
            raise forms.ValidationError(str(cause)) from None
        if number < 0 and not self.signed:
            raise forms.ValidationError(gettext("This must not be negative."))
        return int(number * self.scale) if self.scale else number


class MwField(NumberField):
    """Gives watts."""

    decimals, most, scale, unit = 6, MOST_MW, MW, "MW"


class PriceField(NumberField):
    unit = "EUR/MWh"


class EuroField(NumberField):
    """Gives cents."""

    most, scale, unit = MOST_EUROS, 100, "EUR"


class ListField(forms.CharField):
    """Values with `;` or a new line between them."""

    def __init__(self, child: forms.Field, *, most: int, **options: Any) -> None:
        self.child, self.most, self.unit = child, most, getattr(child, "unit", "")
        super().__init__(**options)

    def clean(self, value: Any) -> list[Any]:
        parts = re.split(r"[;\n]", text.removesuffix(";")) if (text := super().clean(value)) else []
        if len(parts) > self.most:
            raise forms.ValidationError(gettext("Give at most %s values.") % formats.number(self.most))
        return [self.child.clean(part.strip()) for part in parts]


class QuarterField(MomentField):
    """Gives the number of the quarter-hour that starts then."""

    def clean(self, value: Any) -> Any:
        try:
            return (moment := super().clean(value)) and _quarter(moment)
        except ValueError as cause:
            raise forms.ValidationError(str(cause)) from None

    def prepare_value(self, value: Any) -> Any:
        return MomentField().prepare_value(value)


class NearDayField(DayField):
    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and value.year not in _YEARS:
            raise forms.ValidationError(gettext("Enter a date between the years 2000 and 2199."))


def direction_field() -> forms.Field:
    return forms.ChoiceField(label=_("Direction"), choices=list(DIRECTIONS.items()))


def party_field(label: Any, role: Role, **options: Any) -> forms.Field:
    parties = Party.objects.filter(roles__contains=[role]).order_by("name")
    return forms.ModelChoiceField(parties, to_field_name="enterprise_number", label=label, **options)


class DayForm(forms.Form):
    day = NearDayField(label=_("Day"), required=False)
