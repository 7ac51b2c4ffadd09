from decimal import Decimal
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from balancing.shared.access import OVERSEERS
from balancing.shared.fields import DIRECTIONS, NearDayField
from balancing.shared.units import to_mw
from foundation.calendar import quarters_of, start_of
from foundation.pages import columns, formats
from registry.portal.columns import PartyColumn
from settlement.statements.amounts.rules import to_euros


def mw(watts: int) -> str:
    return f"{_mw(watts)}{formats.BEFORE_UNIT}MW"


def _mw(watts: int) -> str:
    value = to_mw(watts)
    return formats.number(value, -int(value.as_tuple().exponent))


def euros(cents: int) -> str:
    return f"{formats.number(to_euros(cents), 2)}{formats.BEFORE_UNIT}EUR"


class _Amount(columns.NumberColumn):
    """One value, or a list of them, which shows as its range."""

    suffix = ""

    def __init__(self, *names: Any, many: bool = False, **options: Any) -> None:
        super().__init__(*names, **{"orderable": not many} | options)
        self.many = many

    def written(self, value: Any) -> str:
        return formats.number(self.exact(value), 2)

    def exact(self, value: Any) -> Decimal:
        return Decimal(value)

    def render(self, value: Any) -> str:
        known = [one for one in (value if self.many else [value]) if one is not None]
        return " … ".join(dict.fromkeys(map(self.written, (min(known), max(known))))) if known else formats.MISSING

    def export_header(self, name: str) -> list[str]:
        return [name.removesuffix("_w").removesuffix("_cents").removesuffix("_wh") + self.suffix]

    def export(self, value: Any) -> list[Any]:
        return [
            ";".join("" if one is None else str(self.exact(one)) for one in value) if self.many else self.exact(value)
        ]


class MwColumn(_Amount):
    unit, suffix = "MW", "_mw"

    def written(self, value: int) -> str:
        return _mw(value)

    def exact(self, value: int) -> Decimal:
        return to_mw(value)


class WhColumn(_Amount):
    unit, suffix = "kWh", "_kwh"

    def written(self, value: int) -> str:
        return formats.number(self.exact(value), 3)

    def exact(self, value: int) -> Decimal:
        return Decimal(value).scaleb(-3)


class PriceColumn(_Amount):
    unit = "EUR/MWh"


class CapacityPriceColumn(_Amount):
    unit = "EUR/MW/h"


class PercentColumn(_Amount):
    unit = "%"

    def written(self, value: Decimal) -> str:
        return formats.number(value, 3)


class CentsColumn(_Amount):
    unit, suffix = "EUR", "_eur"

    def exact(self, value: int) -> Decimal:
        return to_euros(value)


class QuarterColumn(columns.MomentColumn):
    """From a quarter-hour's number."""

    def render(self, value: int) -> str:  # type: ignore[override]
        return formats.moment(start_of(value))

    def export(self, value: int) -> list[Any]:  # type: ignore[override]
        return [start_of(value)]


class CodesColumn(columns.Column):
    many = True

    def render(self, value: list[str]) -> str:
        return ", ".join(value[:3]) + (f" (+{len(value) - 3})" if len(value) > 3 else "")

    def export(self, value: list[str]) -> list[Any]:
        return [";".join(value)]


def direction_column() -> columns.Column:
    return columns.ChoiceColumn(_("Direction"), shown=DIRECTIONS)


def owner_column(label: Any = None, **options: Any) -> PartyColumn:
    """A party's own list does not repeat its name."""
    return PartyColumn(label, search=True, roles=OVERSEERS, **options)


class DayFilter(django_filters.DateFilter):
    field_class = NearDayField

    def __init__(self, *names: Any, **options: Any) -> None:
        super().__init__(*names, label=_("Day"), **options)


class DayOfQuarterFilter(DayFilter):
    def filter(self, rows: QuerySet[Any], day: Any) -> QuerySet[Any]:
        return (
            rows.filter(**{f"{self.field_name}__range": (quarters_of(day)[0], quarters_of(day)[-1])}) if day else rows
        )


class ByDay(django_filters.FilterSet):
    day = DayFilter()


class ByQuarter(django_filters.FilterSet):
    day = DayOfQuarterFilter("quarter")
