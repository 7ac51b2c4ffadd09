"""The meter data of CRM points and groups, for the hours that the FRP monitors."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.utils.translation import gettext as _

from foundation.calendar import QUARTERS_PER_HOUR, day_of, quarter_of, start_of, starts_a_quarter
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from metering.block import MISSING
from metering.queries import latest_import_id
from metering.sums import read_each
from onboarding.groups.queries import group_meter_data, member_services, meters_of
from registry.access import Actor
from registry.models import Assignment, Group, Party, Service
from registry.terms import Product, Role

MOST_HOURS = 100
MOST_VALUES = 200_000
MOST_METER_DAYS = 1_000_000
_YEARS = range(2000, 2100)


@dataclass(frozen=True)
class Reading:
    ean: str
    is_group: bool
    fsp: Party
    start: datetime
    net_w: int | None  # None if any meter has no value
    meters: int
    meters_missing: int


def availability_data(
    *, actor: Actor, hours: Collection[datetime], fsp: Party | None = None, ean: str = ""
) -> list[Reading]:
    """A group stands for its members, unless `ean` names one of those. Sorted by EAN and time."""
    if actor.role is not Role.FRP:
        raise PermissionDenied
    by_day = quarters_by_day(hours)
    crm = Q(product=Product.CRM) & (Q(fsp=fsp) if fsp else Q())
    plan = []
    values = meter_days = 0
    for day, quarters in by_day.items():
        groups = Group.objects.filter(crm, Q(ean=ean) if ean else Q(), period__contains=day).select_related("fsp")
        points = Service.objects.filter(crm, period__contains=day)
        places = Assignment.objects.filter(period__contains=day, group__period__contains=day)
        points = points.filter(delivery_point__ean=ean) if ean else points.exclude(pk__in=places.values("service"))
        count = points.count()
        values += (count + len(groups)) * len(quarters)
        meter_days += count + places.filter(group__in=groups).count()
        plan.append((day, quarters, groups, points))
    if values > MOST_VALUES or meter_days > MOST_METER_DAYS:
        text = _("That is more than %(values)s values or %(days)s meter days. Ask for fewer hours, or for one FSP.")
        raise Refused(text % {"values": formats.number(MOST_VALUES), "days": formats.number(MOST_METER_DAYS)})
    meter_import, parties, found = latest_import_id(), Party.objects.in_bulk(), []
    for day, quarters, groups, points in plan:
        starts = [start_of(quarter) for quarter in quarters]
        for group in groups:
            if members := member_services(group, period(day, day)).count():
                total = group_meter_data(group, day, up_to_import=meter_import, only=quarters)
                for start, watts, absent in zip(starts, total.values(), total.absent.tolist(), strict=True):
                    found.append(Reading(group.ean, True, group.fsp, start, watts, members, absent))
        if meters := meters_of(points):
            owners = {point: parties[owner] for point, owner in points.values_list("delivery_point__ean", "fsp")}
            net = read_each(meters, quarters, [day], meter_import).tolist()
            for point, row in zip(sorted(meters), net, strict=True):
                found += _of_a_point(point, owners[point], starts, row)
    return sorted(found, key=lambda reading: reading.ean)


def _of_a_point(ean: str, fsp: Party, starts: list[datetime], net_w: list[int]) -> Iterator[Reading]:
    for start, watts in zip(starts, net_w, strict=True):
        yield Reading(ean, False, fsp, start, None if watts == MISSING else watts, 1, int(watts == MISSING))


def quarters_by_day(hours: Collection[datetime]) -> dict[date, list[int]]:
    if not 0 < len(hours) <= MOST_HOURS:
        raise Refused(_("List from 1 to %d hours.") % MOST_HOURS, field="hours")
    for hour in hours:
        if hour.year not in _YEARS or not starts_a_quarter(hour) or quarter_of(hour) % QUARTERS_PER_HOUR:
            raise Refused(_("%s is not the start of an hour in this century.") % hour.isoformat(), field="hours")
    by_day: dict[date, list[int]] = defaultdict(list)
    for first in sorted(set(map(quarter_of, hours))):
        by_day[day_of(first)] += range(first, first + QUARTERS_PER_HOUR)
    return by_day
