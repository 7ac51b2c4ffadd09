"""Filters for the statement's PDF."""

from django import template

from foundation.pages import formats
from foundation.power import to_kwh
from settlement.statements import wording

register = template.Library()
register.filter(wording.plain_money)
register.filter(wording.price_range)
register.filter(wording.who_pays)


@register.filter
def plain_kwh(watt_quarters: int) -> str:
    return formats.number(to_kwh(watt_quarters), 3)
