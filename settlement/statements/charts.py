"""The charts of a statement, on its page and in its PDF."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from foundation.calendar import Month, day_of, days_from, is_working_day, start_of
from foundation.documents.columns import Column, ColumnChart
from foundation.pages import formats
from foundation.pages.parts import Text
from foundation.power import to_kwh
from settlement.statements.amounts.models import AmountLine
from settlement.statements.amounts.rules import to_euros

Sums = list[tuple[int, int, int]]  # a quarter, its watts above zero, and those below
_MWH_FROM = 5000  # kWh


def by_day(title: Text, month: Month, sums: Sums, **options: Any) -> ColumnChart:
    days = {day: (str(day.day), not is_working_day(day)) for day in days_from(month.first_day, month.last_day)}
    return _energy(title, days, [(day_of(quarter), *watts) for quarter, *watts in sums], options)


def by_hour(title: Text, sums: Sums, **options: Any) -> ColumnChart:
    hours = {hour: (f"{hour:02}", False) for hour in range(24)}
    return _energy(title, hours, [(start_of(quarter).hour, *watts) for quarter, *watts in sums], options)


def _energy(title: Text, places: dict[Any, tuple[str, bool]], rows: list[Any], options: dict[str, Any]) -> ColumnChart:
    above: Counter[Any] = Counter()
    below: Counter[Any] = Counter()
    for place, up, down in rows:
        above[place] += up
        below[place] += down
    large = to_kwh(max(map(abs, [0, *above.values(), *below.values()]))) >= _MWH_FROM
    unit, convert = ("MWh", formats.to_mwh) if large else ("kWh", to_kwh)
    columns = [
        Column(label, convert(above[place]), convert(below[place]), shaded=shaded)
        for place, (label, shaded) in places.items()
    ]
    return ColumnChart(title, columns, unit=unit, **{"above": _("Up"), "below": _("Down")} | options)


def money_by_day(month: Month, lines: Iterable[AmountLine], **options: Any) -> ColumnChart:
    days: dict[date, list[int | None]] = {day: [] for day in days_from(month.first_day, month.last_day)}
    for line in lines:
        days[line.day].append(line.cents)

    def added(cents: list[int | None], sign: int) -> Decimal:
        return to_euros(sum(one for one in cents if one and one * sign > 0))

    columns = [
        Column(str(day.day), added(cents, 1), added(cents, -1), shaded=not is_working_day(day), unknown=None in cents)
        for day, cents in days.items()
    ]
    intro = _("A question mark stands for a missing price.") if any(one.unknown for one in columns) else ""
    words = {"above": _("The FSP pays"), "below": _("The supplier pays"), "intro": intro}
    return ColumnChart(_("Amounts per day"), columns, unit="EUR", decimals=2, **words | options)
