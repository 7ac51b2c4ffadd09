"""Counts the register on several days in one pass: each row carries a bit for each day on which it holds."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from functools import reduce
from operator import add
from typing import Any

from django.db import connection
from django.db.models import Case, Count, Exists, F, OuterRef, Q, QuerySet, Sum, When

from foundation.periods import period
from onboarding.zones.holdings import NFS_PRODUCTS
from onboarding.zones.models import GridLimit, Qualification, Way
from registry.access import Actor
from registry.agreements.kinds import LICENSED_REGIONS
from registry.agreements.queries import signed
from registry.models import Agreement, Service, Suspension
from registry.terms import AgreementKind, AgreementState

POWERS = ("max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w")


def active_fsps(actor: Actor, days: Sequence[date]) -> list[int]:
    """With an FSP-DSO or FSP-FRP contract that is in force, and suspended neither for a breach nor for a licence."""
    kinds = [AgreementKind.FSP_DSO, AgreementKind.FSP_FRP]
    contracts = Agreement.visible_to(actor).filter(kind__in=kinds, state=AgreementState.SIGNED)

    def on(day: date) -> int:
        licences = signed(AgreementKind.LICENCE, fsp=OuterRef("fsp"), period__contains=day)
        licensed = Exists(licences.filter(Q(region=OuterRef("region")) | Q(region="")))
        suspended = Exists(Suspension.objects.filter(agreement=OuterRef("pk"), period__contains=day))
        active = contracts.filter(~suspended, ~Q(region__in=LICENSED_REGIONS) | licensed, period__contains=day)
        return active.values("fsp").distinct().count()

    return list(map(on, days))


def contracted(actor: Actor, days: Sequence[date]) -> list[dict[str, Counter[str]]]:
    """For each day and product, the sums of POWERS and the number of `services`."""
    sums: list[dict[str, Counter[str]]] = [defaultdict(Counter) for _day in days]
    totals: list[Any] = [Sum(power) for power in POWERS]
    rows = _services(actor, days).values_list("product", "period").annotate(Count("pk"), *totals)
    for product, held, *values in rows:
        for day, own in zip(days, sums, strict=True):
            if day in held:
                own[product].update(dict(zip(("services", *POWERS), values, strict=True)))
    return sums


def flexible_points(actor: Actor, days: Sequence[date]) -> list[Counter[int]]:
    """For each day and grid operator, the delivery points with any service."""
    return _count(days, _rows(_services(actor, days), days))


def limited_points(actor: Actor, days: Sequence[date], way: Way) -> list[Counter[int]]:
    """As `flexible_points`, where an NFS or a red zone allows less than was asked for."""
    services = _services(actor, days).filter(product__in=NFS_PRODUCTS)
    short = services.filter(**{f"qualified_{way}_w__lt": F(f"max_{way}_w")})
    # A service may have been sized to its limit, so the qualification behind it is asked too.
    studied = Qualification.objects.filter(**{f"allowed_{way}_w__lt": F(f"requested_{way}_w")})
    zoned = GridLimit.objects.filter(study__direction=way, power_w__lt=F(f"qualification__requested_{way}_w"))
    return _count(
        days, _rows(short, days), _under(studied, "", services, days), _under(zoned, "qualification__", services, days)
    )


def _services(actor: Actor, days: Sequence[date]) -> QuerySet[Any]:
    return Service.visible_to(actor).filter(period__overlap=period(min(days), max(days)))


def _bits(days: Sequence[date], *periods: str) -> Any:
    holds = [Q(**{f"{name}__contains": day for name in periods}) for day in days]
    return reduce(add, (Case(When(on, then=1 << place), default=0) for place, on in enumerate(holds)))


def _rows(services: QuerySet[Any], days: Sequence[date]) -> QuerySet[Any]:
    return services.values_list("delivery_point__head_point__dso", "delivery_point", _bits(days, "period"))


def _under(limits: QuerySet[Any], prefix: str, services: QuerySet[Any], days: Sequence[date]) -> QuerySet[Any]:
    """The services that stand under these limits. The prefix leads to the FSP's qualification."""
    path = f"{prefix}head_point__delivery_points__services__"
    rows = limits.annotate(**{f"its_{name}": F(path + name) for name in ("id", "fsp", "period", "delivery_point")})
    rows = rows.filter(its_fsp=F(f"{prefix}fsp"), its_id__in=services.values("pk"))
    bits = _bits(days, "period", f"{prefix}period", "its_period")
    return rows.values_list(f"{prefix}head_point__dso", "its_delivery_point", bits)


def _count(days: Sequence[date], first: QuerySet[Any], *more: QuerySet[Any]) -> list[Counter[int]]:
    """From rows of grid operator, point and bits. A point counts once, however many rows it has."""
    sql, params = (first.union(*more, all=True) if more else first).query.sql_with_params()
    counts: list[Counter[int]] = [Counter() for _day in days]
    with connection.cursor() as cursor:
        points = f"SELECT dso, bit_or(bits) AS bits FROM ({sql}) AS found (dso, point, bits) GROUP BY dso, point"
        cursor.execute(f"SELECT dso, bits, count(*) FROM ({points}) AS points GROUP BY dso, bits", params)
        for dso, bits, count in cursor:
            for place, own in enumerate(counts):
                if bits >> place & 1:
                    own[dso] += count
    return counts
