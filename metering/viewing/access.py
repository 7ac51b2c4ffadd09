"""Whose meter data an actor may see, and for which days."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from registry.access import Actor
from registry.agreements.queries import under_mandate
from registry.models import DeliveryPoint, HeadPoint, Service
from registry.terms import GRID_ROLES, Direction, Role

OVERSEERS = (*GRID_ROLES, Role.FRP, Role.REGULATOR)
VIEWERS = (*OVERSEERS, Role.FSP)


@dataclass(frozen=True)
class Meter:
    """A delivery point, or a head point that is none."""

    ean: str
    point: DeliveryPoint | None


def find_meter(actor: Actor, ean: str) -> Meter | None:
    """An FSP on a submeter sees the head point, but not its meter."""
    if actor.role not in VIEWERS or not (ean.isascii() and ean.isdigit()):
        return None
    if point := DeliveryPoint.visible_to(actor).filter(ean=ean).first():
        return Meter(ean, point)
    return (
        Meter(ean, None) if actor.role in OVERSEERS and HeadPoint.visible_to(actor).filter(ean=ean).exists() else None
    )


def open_days(actor: Actor, meter: Meter, days: Sequence[date], *, today: date) -> list[date]:
    if actor.role in OVERSEERS:
        return list(days)
    point = DeliveryPoint.objects.filter(ean=meter.ean)
    return [day for day in days if point.filter(under_mandate(actor.party, day, today=today)).exists()]


def is_open(actor: Actor, day: date, *, today: date) -> Q:
    """Of the services that the actor sees, those whose meter data of this day it may see."""
    if actor.role in OVERSEERS:
        return Q(pk__isnull=False)
    return under_mandate(actor.party, day, today=today, point="delivery_point__")


def needs_on(services: QuerySet[Service], days: Sequence[date]) -> list[Direction | None]:
    """What the point's services ask of its meter on each day; None without a service."""
    periods = list(services.values_list("period", "direction"))
    found = [{Direction(direction) for span, direction in periods if day in span} for day in days]
    return [Direction.COMBINED if len(some) > 1 else next(iter(some), None) for some in found]
