"""From qualifications to the qualified power of services."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from datetime import date
from functools import partial

from django.db.models import F

from foundation.calendar import day_of
from foundation.power import MAX_WATTS
from onboarding.services.models import Happening
from onboarding.services.recording import record
from onboarding.zones.holdings import NFS_PRODUCTS, Point, edges, load, peaks
from onboarding.zones.models import Study, Way
from onboarding.zones.prorata import share
from registry.models import DeliveryPoint, Service
from registry.services import periods
from registry.services.conflicts import lock_head_points


def _power(
    point: Point, service: Service, way: Way, day: date, counts: Callable[[Study], bool] = lambda study: True
) -> int:
    """Delivery points that build on one qualification share it, by their maximum powers."""
    stored = [holding for holding in point.open_to(service.fsp_id, day) if holding.row.pk]
    if not stored:
        return 0 if point.voided(service.fsp_id, day) else int(getattr(service, f"qualified_{way}_w"))
    powers = []
    for holding in stored:
        power = min(holding.power(way, day, counts), MAX_WATTS)
        wanted = peaks((use for use in point.running(day) if holding.row.fsp_id in (use.fsp_id, None)), way)
        if len(wanted) > 1:
            power = dict(zip(wanted, share(power, list(wanted.values())), strict=True)).get(
                service.delivery_point_id, 0
            )
        # A loaded service stays as it was loaded, or its FSP would notice that a rival's request gave it a row.
        powers.append(min(power, getattr(service, f"max_{way}_w")) if holding.row.loaded else power)
    return max(powers)


def align(head_point_ids: Collection[int], from_day: date) -> list[Service]:
    """Returns the rows that got another power."""
    lock_head_points(head_point_ids)
    points = load(head_point_ids, from_day)
    turns: dict[date, list[int]] = defaultdict(list)
    for head, point in points.items():
        if point.uses and any(holding.row.pk for holding in point.holdings):
            spans = [row.period for holding in point.holdings for row in (holding.row, *holding.limits)]
            if len({use.delivery_point_id for use in point.uses}) > 1:
                spans += [use.period for use in point.uses]
            for day in {from_day, *edges(spans, from_day)}:
                turns[day].append(head)

    def values(day: date, service: Service) -> dict[str, int]:
        point, first_day = points[getattr(service, "head")], max(day, service.first_day or day)  # noqa: B009
        return {f"qualified_{way}_w": _power(point, service, way, first_day) for way in Way}

    amended = []
    services = Service.objects.filter(product__in=NFS_PRODUCTS).annotate(head=F("delivery_point__head_point"))
    for day in sorted(turns):
        amended += periods.amend_services(services.filter(head__in=turns[day]), partial(values, day), from_day=day)
    return amended


def requalify(head_point_ids: Collection[int], *, from_day: date, today: date, reason: str = "") -> None:
    """As `align`, and note it among the pool changes."""
    by_day: dict[date, list[Service]] = defaultdict(list)
    for service in align(head_point_ids, from_day):
        by_day[service.first_day or from_day].append(service)
    for day, services in sorted(by_day.items()):
        record(services, Happening.REQUALIFIED, from_day=day, today=today, reason=reason)


def qualified_at(services: Iterable[Service], quarters: Sequence[int], way: Way) -> dict[int, list[int]]:
    """By service id, the watts for each quarter, with time windows applied. Outside a row's period that is 0."""
    services = list(services)
    days = [day_of(quarter) for quarter in quarters]
    delivery_points = DeliveryPoint.objects.filter(pk__in={service.delivery_point_id for service in services})
    heads = dict(delivery_points.values_list("pk", "head_point"))
    points = load(set(heads.values()), min(days, default=date.max))
    holds: dict[Study, list[bool]] = {}
    found = {}
    for service in services:
        point, own = points[heads[service.delivery_point_id]], int(getattr(service, f"qualified_{way}_w"))
        studies = {limit.study for holding in point.holdings for limit in holding.limits}
        if not studies or service.product not in NFS_PRODUCTS:
            found[service.pk] = [own if day in service.period else 0 for day in days]
            continue
        holds |= {study: [study.windows.holds_at(quarter) for quarter in quarters] for study in studies - holds.keys()}
        cases = [(day, frozenset(study for study in studies if holds[study][at])) for at, day in enumerate(days)]
        powers = {
            (day, active): _power(point, service, way, day, active.__contains__) if day in service.period else 0
            for day, active in set(cases)
        }
        found[service.pk] = [powers[case] for case in cases]
    return found
