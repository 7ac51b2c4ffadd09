"""A service through all its periods: one delivery point, product and FSP."""

from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from foundation.periods import period
from foundation.problems import Refused
from registry.access import Actor
from registry.models import HeadPoint, Service
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES


def periods_of(row: Any) -> QuerySet[Service]:
    """For anything with a delivery point, a product and an FSP."""
    return Service.objects.filter(delivery_point=row.delivery_point_id, product=row.product, fsp=row.fsp_id)


def periods_of_outer() -> QuerySet[Service]:
    """As `periods_of`, for a subquery."""
    return Service.objects.filter(**_outer_life())


def _outer_life() -> dict[str, OuterRef]:
    return {name: OuterRef(name) for name in ("delivery_point", "product", "fsp")}


def counts_by(rows: QuerySet[Any], *fields: str) -> list[tuple[Any, ...]]:
    return list(rows.values_list(*fields).annotate(count=Count("pk")).order_by(*fields))


def same_life(rows: QuerySet[Any], **more: Any) -> Exists:
    """Whether one of these rows has the outer row's delivery point, product and FSP."""
    return Exists(rows.filter(**_outer_life(), **more))


def lock_running(service: Service, day: date) -> None:
    """Lock its head point, and refuse if the service has no day left from this one on."""
    lock_head_points([service.delivery_point.head_point_id])
    if not periods_of(service).filter(period__overlap=period(day)).exists():
        raise Refused(_("This service has ended, or ends today."))


def operates(actor: Actor, head_point: HeadPoint) -> bool:
    """The TSO sees every grid, but decides only on its own."""
    return actor.role in GRID_ROLES and actor.party is not None and actor.party.pk == head_point.dso_id


def must_operate(actor: Actor, head_point: HeadPoint) -> None:
    actor.must_be(*GRID_ROLES)
    if not operates(actor, head_point):
        raise PermissionDenied
