"""Periods of days: half-open ranges inside, first and last day at the edges."""

from datetime import date
from typing import Any

from django.contrib.postgres.constraints import ExclusionConstraint
from django.contrib.postgres.fields import BigIntegerRangeField, DateRangeField, RangeOperators
from django.db import connection, models
from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from foundation.calendar import DAY


def period(first_day: date | None, last_day: date | None = None) -> DateRange:
    """Both days are included; None leaves that end open."""
    return DateRange(first_day, None if last_day in (None, date.max) else last_day + DAY)


def last_day_of(days: DateRange) -> date | None:
    return days.upper and days.upper - DAY


def describe(days: DateRange) -> str:
    # Translators: the form of a day in a message, in Django's date letters. Commands print the English one.
    form = pgettext("date format", "Y-m-d")
    first, last = (day and date_format(day, form) for day in (days.lower, last_day_of(days)))
    if first and last:
        return _("from %(first)s to %(last)s") % {"first": first, "last": last}
    if first or last:
        return _("from %s") % first if first else _("until %s") % last
    return _("at all times")


class HoldsForPeriod(models.Model):
    period = DateRangeField(gettext_lazy("period"))

    class Meta:
        abstract = True

    @property
    def first_day(self) -> date | None:
        return self.period.lower

    @property
    def last_day(self) -> date | None:
        return last_day_of(self.period)


def span(low: Any, high: Any) -> models.Func:
    """A closed range of integers. Ranges go in a GiST index as they are; plain values would need an extension."""
    return models.Func(low, high, models.Value("[]"), function="int8range", output_field=BigIntegerRangeField())


def one_of(field: str, values: list[str]) -> models.Func:
    """A range that only overlaps that of the same choice. Add new choices at the end."""
    place = models.Case(*(models.When(**{field: value}, then=number) for number, value in enumerate(values)))
    return span(place, place)


def no_overlap(name: str, *keys: str | models.Func, condition: models.Q | None = None) -> ExclusionConstraint:
    """No two rows with the same keys on one day. Deferrable, so that a load can list every conflict."""
    ranges: list[Any] = [span(models.F(key), models.F(key)) if isinstance(key, str) else key for key in keys]
    return ExclusionConstraint(
        name=name,
        expressions=[(expression, RangeOperators.OVERLAPS) for expression in (*ranges, "period")],
        condition=condition,
        deferrable=models.Deferrable.IMMEDIATE,
    )


def has_days(name: str) -> models.CheckConstraint:
    return models.CheckConstraint(name=name, condition=models.Q(period__isempty=False))


def overlapping_pairs(model: type[models.Model], key: str, condition: str = "true") -> list[tuple[int, int]]:
    """The ids of rows a and b, a the newer, that share a key and a day. `condition` is SQL on a and b."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT a.id, b.id FROM {table} a JOIN {table} b"
            f" ON a.{key} = b.{key} AND a.id > b.id AND a.period && b.period WHERE {condition} ORDER BY 1, 2"
        )
        return list(cursor.fetchall())
