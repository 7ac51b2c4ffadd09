"""A group's net power: the sum of each day's members, as far as the actor may see them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import BooleanField, ExpressionWrapper
from django.utils.translation import gettext as _

from foundation.calendar import start_of
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from metering.queries import latest_import_id
from metering.sums import read_sum
from metering.viewing.access import is_open
from registry.access import Actor
from registry.models import Assignment, Group, Service

# A reader is waiting. One day is always given.
MOST_MEMBER_DAYS = 200_000


@dataclass(frozen=True)
class GroupQuarter:
    """`net_w` is None unless each of the `members` has a value; `partial_w` is the sum of those that have one."""

    quarter: int
    net_w: int | None
    partial_w: int | None
    members: int
    members_missing: int
    members_withheld: int

    @property
    def start(self) -> datetime:
        return start_of(self.quarter)


def group_quarters(actor: Actor, group: Group, days: Sequence[date], *, today: date) -> list[GroupQuarter]:
    places = Assignment.visible_to(actor).filter(group=group)
    if (
        len(days) > 1
        and places.filter(period__overlap=period(days[0], days[-1])).count() * len(days) > MOST_MEMBER_DAYS
    ):
        message = _("Members times days may be at most %s. Choose a shorter period.")
        raise Refused(message % formats.number(MOST_MEMBER_DAYS))
    latest, found = latest_import_id(), []
    for day in days:
        on_the_day = places.filter(period__contains=day, group__period__contains=day)
        services = Service.objects.filter(pk__in=on_the_day.values("service"), period__contains=day)
        may_see = ExpressionWrapper(is_open(actor, day, today=today), BooleanField())
        members = list(services.values_list("delivery_point__ean", "direction", may_see))
        meters = {ean: direction for ean, direction, seen in members if seen}
        total = read_sum(meters, [day], up_to_import=latest)
        found += [
            GroupQuarter(
                quarter,
                watts if meters and not absent else None,
                watts if absent < len(meters) else None,
                len(meters),
                absent,
                len(members) - len(meters),
            )
            for quarter, watts, absent in zip(
                total.quarters.tolist(), total.watts.tolist(), total.absent.tolist(), strict=True
            )
        ]
    return found
