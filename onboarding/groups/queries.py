"""A group's members and its meter data. These read the whole register, so the caller decides who may hear it."""

from collections.abc import Sequence
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import QuerySet

from foundation.periods import period
from metering.sums import MeterSum, read_sum
from onboarding.groups.models import GroupGrid
from registry.models import Assignment, Group, Party, Service


def member_services(group: Group, days: DateRange) -> QuerySet[Service]:
    places = Assignment.objects.filter(group=group, period__overlap=days, group__period__overlap=days)
    return Service.objects.filter(pk__in=places.values("service"), period__overlap=days)


def meters_of(services: QuerySet[Service]) -> dict[str, str]:
    """The direction by EAN: that of the earliest period, if a service has several."""
    return dict(services.order_by("-period").values_list("delivery_point__ean", "direction"))


def group_meter_data(group: Group, day: date, *, up_to_import: int, only: Sequence[int] | None = None) -> MeterSum:
    """The sum of that day's members."""
    return read_sum(meters_of(member_services(group, period(day, day))), [day], up_to_import=up_to_import, only=only)


def grid_of(group: Group, today: date) -> Party | None:
    """The grid operator of a CRM group: the one that was asked for, or else that of its oldest member."""
    if grid := GroupGrid.objects.filter(group=group).first():
        return grid.dso
    member = member_services(group, period(today)).first()
    return member.delivery_point.head_point.dso if member else None
