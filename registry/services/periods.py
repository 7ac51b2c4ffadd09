"""Ending and changing many services at once. Their places in groups follow. Call these inside a `change`."""

from collections.abc import Callable, Mapping
from copy import copy
from datetime import date
from typing import Any

from django.contrib.postgres.fields import DateRangeField
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import F, QuerySet, Value

from foundation.inserting import insert_all
from foundation.periods import period
from registry.services.models import Assignment, Service

_BATCH = 2000


def common(one: DateRange, other: DateRange) -> DateRange | None:
    """The days that two periods share, if any."""
    lower = max(filter(None, [one.lower, other.lower]), default=None)
    upper = min(filter(None, [one.upper, other.upper]), default=None)
    return None if lower and upper and lower >= upper else DateRange(lower, upper)


def stop_before(rows: QuerySet[Any], day: date) -> None:
    """Cut periods short so that the day before is their last. A row that would have no days left is removed."""
    rows.filter(period__contained_by=period(day)).delete()
    before = Value(DateRange(None, day), output_field=DateRangeField())
    rows.filter(period__contains=day).update(period=F("period") * before)


def end_services(services: QuerySet[Service], *, from_day: date) -> list[Service]:
    """Returns those that lose a day, as they were."""
    ended = list(services.filter(period__overlap=period(from_day)).order_by("pk"))
    keys = [service.pk for service in ended]
    Assignment.objects.filter(service__in=keys, service__period__contained_by=period(from_day)).delete()
    stop_before(Assignment.objects.filter(service__in=keys), from_day)
    stop_before(Service.objects.filter(pk__in=keys), from_day)
    return ended


def amend_services(
    services: QuerySet[Service], values: Callable[[Service], Mapping[str, Any]], *, from_day: date
) -> list[Service]:
    """Give each its new values from a day on. One that began earlier goes on as a new row. Returns the amended rows."""
    whole, later = [], {}
    fields: set[str] = set()
    for service in services.filter(period__overlap=period(from_day)).order_by("pk"):
        new = {name: value for name, value in values(service).items() if getattr(service, name) != value}
        if not new:
            continue
        for name, value in new.items():
            setattr(service, name, value)
        if service.first_day and service.first_day >= from_day:
            whole.append(service)
            fields.update(new)
        else:
            later[service.pk] = _from(service, from_day)
    if whole:
        # As an upsert, because bulk_update takes minutes for ten thousand rows.
        Service.objects.bulk_create(whole, _BATCH, update_conflicts=True, update_fields=fields, unique_fields=["pk"])
    if later:
        places = list(Assignment.objects.filter(service__in=later, period__overlap=period(from_day)))
        end_services(Service.objects.filter(pk__in=later), from_day=from_day)
        insert_all(list(later.values()))
        for place in places:
            place.service = later[place.service_id]
        insert_all([_from(place, from_day) for place in places])
    return [*whole, *later.values()]


def _from(row: Any, day: date) -> Any:
    """An unsaved copy that starts on this day at the earliest."""
    rest = copy(row)
    rest.pk, rest._state.adding = None, True
    rest.period = DateRange(max(row.first_day or day, day), row.period.upper)
    return rest
