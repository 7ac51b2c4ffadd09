"""Stores and finds what an FSP stated of its services."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date

from foundation.inserting import insert_all
from onboarding.services.models import ServiceTerms
from registry.models import Service
from registry.services.periods import stop_before

# A service through all its periods: the ids of delivery point and FSP, with the product between them.
Life = tuple[int, str, int]


def life_of(row: Service | ServiceTerms) -> Life:
    return row.delivery_point_id, row.product, row.fsp_id


def store_terms(terms: Sequence[ServiceTerms]) -> None:
    """Each takes the place of all that held for its service from its first day on. Call it inside a `change`."""
    alike: dict[date, list[ServiceTerms]] = defaultdict(list)
    for one in terms:
        alike[one.period.lower].append(one)
    for first_day, some in sorted(alike.items()):
        end_terms(map(life_of, some), from_day=first_day)
        insert_all(some)


def end_terms(lives: Iterable[Life], *, from_day: date) -> None:
    points: dict[tuple[str, int], set[int]] = defaultdict(set)
    for point, product, fsp in lives:
        points[product, fsp].add(point)
    for (product, fsp), some in points.items():
        stop_before(ServiceTerms.objects.filter(product=product, fsp=fsp, delivery_point__in=some), from_day)


def terms_on(delivery_point_ids: Collection[int], day: date) -> dict[Life, ServiceTerms]:
    found = ServiceTerms.objects.filter(delivery_point__in=delivery_point_ids, period__contains=day)
    return {life_of(terms): terms for terms in found}
