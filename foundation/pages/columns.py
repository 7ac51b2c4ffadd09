"""Table columns: a value as people read it on the page, and as a program reads it in an export."""

from collections.abc import Callable, Collection, Mapping
from copy import copy
from datetime import date, datetime
from decimal import Decimal
from typing import Any, ClassVar, Self

import django_tables2
from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Badge, Text
from foundation.periods import last_day_of
from foundation.power import to_kw, to_kwh


class Column(django_tables2.Column):
    """Text, or the label of a model field's choice.

    With `roles`, nobody else can see, export, search, filter or sort by it. With `search`, the search box looks in it.
    With `visible=False`, it is only exported and searched.
    """

    css_class = ""
    unit = ""
    # For a column of related rows: the field of theirs to search and sort by.
    subfield = ""

    def __init__(
        self,
        verbose_name: "Text | None" = None,
        *,
        roles: Collection[str] | None = None,
        search: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(verbose_name, **options)
        self.roles = roles
        self.search = search

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """Every table copies its columns, and changes nothing inside them."""
        return copy(self)

    def path(self, name: str) -> str:
        """The lookup of what is searched and sorted."""
        return "__".join(filter(None, [self.accessor or name, self.subfield]))

    def export_header(self, name: str) -> list[str]:
        return [name]

    def export(self, value: Any) -> list[Any]:
        """A cell for each header. The value is never None."""
        return [" ".join(map(str, value)) if isinstance(value, list) else value]


class CodeColumn(Column):
    """An identifier, which the search box also finds when it is typed with spaces or dots."""

    def render(self, value: str) -> str:
        return formats.code(value)


class EanColumn(CodeColumn):
    pass


class EnterpriseNumberColumn(CodeColumn):
    def render(self, value: str) -> str:
        return formats.enterprise_number(value)


class NumberColumn(Column):
    css_class = "number"

    def render(self, value: int) -> str:
        return formats.number(value)


class _UnitColumn(NumberColumn):
    convert: ClassVar[Callable[[int], Decimal]]

    def render(self, value: int) -> str:
        return formats.number(type(self).convert(value), 3)

    def export_header(self, name: str) -> list[str]:
        suffix = f"_{self.unit.lower()}"
        return [name.removesuffix("_w").removesuffix(suffix) + suffix]

    def export(self, value: int) -> list[Any]:
        return [type(self).convert(value)]


class KwColumn(_UnitColumn):
    """From whole watts."""

    unit = "kW"
    convert = to_kw


class KwhColumn(_UnitColumn):
    """From a sum of quarter-hour watts. The page rounds to three decimals; the export is exact."""

    unit = "kWh"
    convert = to_kwh


class MwhColumn(_UnitColumn):
    unit = "MWh"
    convert = formats.to_mwh


class YesNoColumn(Column):
    def render(self, value: bool) -> str:
        return _("Yes") if value else _("No")


class DayColumn(Column):
    css_class = "unbroken"

    def render(self, value: date) -> str:
        return formats.day(value)


class MomentColumn(Column):
    css_class = "unbroken"

    def render(self, value: datetime) -> str:
        return formats.moment(value)

    def export(self, value: datetime) -> list[Any]:
        return [value.replace(microsecond=0)]


class InstantColumn(MomentColumn):
    def render(self, value: datetime) -> str:
        return formats.instant(value)


class MonthColumn(Column):
    """From a Month, or a day in it."""

    css_class = "unbroken"

    def render(self, value: Month | date) -> str:
        return formats.month(value)

    def export(self, value: Month | date) -> list[Any]:
        return [f"{value.year}-{value.month:02}"]


class PeriodColumn(Column):
    css_class = "unbroken"

    def render(self, value: DateRange) -> str:
        return formats.period(value)

    def export_header(self, name: str) -> list[str]:
        prefix = name.removesuffix("period")
        return [f"{prefix}first_day", f"{prefix}last_day"]

    def export(self, value: DateRange) -> list[Any]:
        return [value.lower, last_day_of(value)]


class ChoiceColumn(Column):
    """A label or a state's badge for each stored value."""

    def __init__(
        self, verbose_name: "Text | None" = None, *, shown: Mapping[Any, "Text | Badge"], **options: Any
    ) -> None:
        super().__init__(verbose_name, **options)
        self.shown = shown

    def render(self, record: Any) -> str:
        return str(self.shown[self.accessor.resolve(record)])
