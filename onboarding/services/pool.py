"""Carries out what was decided, for one service or many. Call these inside a `change`."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.problems import Refused
from onboarding.services.models import Happening
from onboarding.services.recording import record
from onboarding.zones.qualifying import align_services
from registry.models import DeliveryPoint, Party, Service
from registry.notifications.operations import notify
from registry.services import periods
from registry.services.conflicts import EXPLANATIONS, find_conflicts, guards_lifted, lock_head_points
from registry.terms import Role

_NAMED_IN_A_NOTICE = 20


def _heads(services: Sequence[Service]) -> list[int]:
    points = DeliveryPoint.objects.filter(pk__in={service.delivery_point_id for service in services})
    return list(points.values_list("head_point", flat=True).distinct())


def start(services: Sequence[Service], *, today: date) -> None:
    """Store new services. Another FSP's on the same delivery point end the day before."""
    heads = _heads(services)
    lock_head_points(heads)
    alike: dict[tuple[int, date], list[Service]] = defaultdict(list)
    for service in services:
        alike[service.fsp_id, service.period.lower].append(service)
    for (fsp, first_day), some in alike.items():
        there = Service.objects.filter(delivery_point__in=[service.delivery_point_id for service in some])
        end(there.exclude(fsp=fsp), Happening.SWITCHED, from_day=first_day, today=today)
        with guards_lifted():
            Service.objects.bulk_create(some, 2000)
        record(some, Happening.STARTED, from_day=first_day, today=today)
    if conflicts := find_conflicts(heads):
        raise Refused(str(EXPLANATIONS[conflicts[0].rule]))
    if alike:
        align_services(heads, from_day=min(first_day for _fsp, first_day in alike))


def amend(
    services: QuerySet[Service], values: Callable[[Service], Mapping[str, Any]], *, from_day: date, today: date
) -> list[Service]:
    """A change opens a new period."""
    amended = periods.amend_services(services, values, from_day=from_day)
    record(amended, Happening.CHANGED, from_day=from_day, today=today)
    if amended:
        align_services(_heads(amended), from_day=from_day)
    return amended


def end(
    services: QuerySet[Service], happening: Happening, *, from_day: date, today: date, reason: str = ""
) -> list[Service]:
    """The day before is their last. An FSP that did not ask for it is told."""
    ended = periods.end_services(services.select_related("fsp", "delivery_point"), from_day=from_day)
    record(ended, happening, from_day=from_day, today=today, reason=reason)
    lost: dict[Party, set[str]] = defaultdict(set)
    for service in ended if happening is not Happening.ENDED else ():
        lost[service.fsp].add(service.delivery_point.ean)
    for fsp, eans in lost.items():
        _tell_loser(fsp, sorted(eans), happening, from_day, reason)
    return ended


def _tell_loser(fsp: Party, eans: list[str], happening: Happening, from_day: date, reason: str) -> None:
    def title() -> str:
        return ngettext(
            "%(count)d delivery point loses services from %(day)s",
            "%(count)d delivery points lose services from %(day)s",
            len(eans),
        ) % {"count": len(eans), "day": formats.day(from_day)}

    def text() -> str:
        named = ", ".join(eans[:_NAMED_IN_A_NOTICE]) + (", …" if len(eans) > _NAMED_IN_A_NOTICE else "")
        return f"{named}\n\n" + _("Reason: %s") % (reason or happening.label)

    notify(fsp, Role.FSP, title, text, path=reverse("pool-changes"))
