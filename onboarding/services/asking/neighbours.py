"""How a new service would sit with the others behind its head point."""

from dataclasses import dataclass, field

from django.db.backends.postgresql.psycopg_any import DateRange

from onboarding.services.asking.models import ServiceWish
from registry.agreements.queries import covers
from registry.models import MeterCombination, Service
from registry.services.conflicts import Rule
from registry.services.periods import common


@dataclass
class Neighbours:
    """Only `own_rules` may be shown to the FSP."""

    own_rules: set[Rule] = field(default_factory=set)
    # Rivals' services: those on the same point, which a switch ends, and those on another that stand in the way.
    displaced: list[Service] = field(default_factory=list)
    blocking: list[Service] = field(default_factory=list)


def neighbours_of(wish: ServiceWish, days: DateRange) -> Neighbours:
    point, found = wish.delivery_point, Neighbours()
    leave = MeterCombination.objects.filter(head_point=point.head_point_id, fsp=wish.request.fsp)
    services = Service.objects.filter(delivery_point__head_point=point.head_point_id, period__overlap=days)
    on_submeter = point.is_submeter
    for service in services.select_related("fsp", "delivery_point__head_point").order_by("pk"):
        is_own = service.fsp_id == wish.fsp_id
        if service.delivery_point_id == point.pk:
            if not is_own:
                found.displaced.append(service)
            elif service.product == wish.product:
                found.own_rules.add(Rule.SAME_PRODUCT)
        elif service.delivery_point.is_submeter != on_submeter:
            if not is_own:
                found.blocking.append(service)
            elif not covers(leave.values_list("period", flat=True), common(days, service.period) or days):
                found.own_rules.add(Rule.HEAD_AND_SUBMETER)
    return found
