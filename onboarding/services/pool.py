"""Carries out what was decided, for one service or many. Call these inside a `change`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from foundation.inserting import insert_all
from foundation.problems import Refused
from onboarding.services.losses import Switches, tell_losers
from onboarding.services.models import Happening
from onboarding.services.recording import record
from onboarding.services.terms import end_terms, life_of
from onboarding.zones.qualifying import align_services
from registry.models import DeliveryPoint, Service
from registry.services import periods
from registry.services.conflicts import EXPLANATIONS, Rule, find_conflicts, guards_lifted, lock_head_points
from registry.services.periods import common

_RIVALRY = (Rule.TWO_POOLS, Rule.HEAD_METER_SHARED)


def _heads(point_ids: Iterable[int]) -> list[int]:
    points = DeliveryPoint.objects.filter(pk__in=set(point_ids))
    return list(points.values_list("head_point", flat=True).distinct())


def _lock(services: QuerySet[Service]) -> None:
    """Before they are read, or a change could bring back a row that another transaction has just ended."""
    lock_head_points(_heads(services.values_list("delivery_point", flat=True)))


@transaction.atomic
def start(services: Sequence[Service], *, today: date, switches: Switches | None = None) -> None:
    """Store new services. Another FSP's on the same delivery point end the day before.

    That FSP is told at once, unless the caller gathers `switches` to tell later.
    """
    heads = _heads(service.delivery_point_id for service in services)
    lock_head_points(heads)
    alike: dict[tuple[date, int], list[Service]] = defaultdict(list)
    for service in services:
        alike[service.period.lower, service.fsp_id].append(service)
    for (first_day, _fsp), some in sorted(alike.items()):
        ended = end(_displaced(some), Happening.SWITCHED, from_day=first_day, today=today, tell=not switches)
        if switches:
            switches.add(ended, first_day)
        _store(some)
        record(some, Happening.STARTED, from_day=first_day, today=today)
    if conflicts := find_conflicts(heads):
        rule = conflicts[0].rule
        # The caller may be an FSP, which is not to learn of a rival.
        raise Refused(str(_("The grid operator must decide on this.") if rule in _RIVALRY else EXPLANATIONS[rule]))
    if alike:
        align_services(heads, from_day=min(alike)[0])


def _displaced(new: Sequence[Service]) -> QuerySet[Service]:
    """All that a rival has on a point, if any of it shares a day with one of these, which are one FSP's."""
    periods = defaultdict(list)
    for service in new:
        periods[service.delivery_point_id].append(service.period)
    rivals = Service.objects.filter(delivery_point__in=periods).exclude(fsp=new[0].fsp_id)
    rows = list(rivals.values_list("pk", "delivery_point", "fsp", "period"))
    losing = {(point, fsp) for _pk, point, fsp, days in rows if any(common(days, one) for one in periods[point])}
    return Service.objects.filter(pk__in=[pk for pk, point, fsp, _days in rows if (point, fsp) in losing])


def _store(services: Sequence[Service]) -> None:
    try:
        with guards_lifted(), transaction.atomic():
            insert_all(services)
    except IntegrityError as error:
        if "service_once_a_day" not in str(error):
            raise
        raise Refused(str(EXPLANATIONS[Rule.SAME_PRODUCT])) from error


def amend(
    services: QuerySet[Service], values: Callable[[Service], Mapping[str, Any]], *, from_day: date, today: date
) -> list[Service]:
    """A change opens a new period."""
    _lock(services)
    amended = periods.amend_services(services, values, from_day=from_day)
    record(amended, Happening.CHANGED, from_day=from_day, today=today)
    if amended:
        align_services(_heads(service.delivery_point_id for service in amended), from_day=from_day)
    return amended


def end(
    services: QuerySet[Service],
    happening: Happening,
    *,
    from_day: date,
    today: date,
    reason: str = "",
    tell: bool = True,
) -> list[Service]:
    """The day before is their last, and that of their terms. An FSP that did not ask for it is told."""
    _lock(services)
    ended = periods.end_services(services.select_related("fsp", "delivery_point"), from_day=from_day)
    end_terms(map(life_of, ended), from_day=from_day)
    record(ended, happening, from_day=from_day, today=today, reason=reason)
    if tell and happening != Happening.ENDED:
        tell_losers(ended, happening, from_day, reason)
    return ended
