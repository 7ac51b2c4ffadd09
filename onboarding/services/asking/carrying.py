"""Writes an approved start, change or end into the register."""

from datetime import date
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange

from onboarding.products import DEMANDS
from onboarding.services import pool
from onboarding.services.asking.models import CHANGEABLE, ServiceWish
from onboarding.services.asking.obstacles import CONTRIBUTIONS
from onboarding.services.lives import periods_of
from onboarding.services.models import STATED, Happening, ServiceTerms
from onboarding.services.recording import record
from onboarding.services.terms import life_of, store_terms, terms_on
from registry.models import Service
from registry.terms import Product


def _values(source: Any, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def carry_out_start(wish: ServiceWish, days: DateRange, today: date) -> None:
    point = wish.delivery_point
    if point.pk is None:
        point.save()
    life: dict[str, Any] = {"delivery_point": point, "product": wish.product, "fsp_id": wish.fsp_id, "period": days}
    # The checks have held the maxima against the qualification, and the zones lower these where they must.
    qualified = {"qualified_up_w": wish.max_up_w, "qualified_down_w": wish.max_down_w}
    pool.start([Service(**life, **qualified, **_values(wish, ("direction", *CHANGEABLE)))], today=today)
    store_terms([ServiceTerms(**life, **_values(wish, STATED))])


def carry_out_change(wish: ServiceWish, days: DateRange, today: date) -> None:
    def values(service: Service) -> dict[str, Any]:
        new = _values(wish, CHANGEABLE)
        for way in ("up", "down"):
            most = new[f"max_{way}_w"]
            if not DEMANDS[Product(service.product)].nfs:
                new[f"qualified_{way}_w"] = most
            elif most > getattr(service, f"max_{way}_w"):
                new[f"qualified_{way}_w"] = max(most, getattr(service, f"qualified_{way}_w"))
        return new

    amended = pool.amend(periods_of(wish), values, from_day=days.lower, today=today)
    service = periods_of(wish).get(period__contains=days.lower)
    before = terms_on([service.delivery_point_id], days.lower).get(life_of(service)) or ServiceTerms()
    if (contributions := _values(wish, CONTRIBUTIONS)) != _values(before, CONTRIBUTIONS):
        life = _values(service, ("delivery_point_id", "product", "fsp_id"))
        store_terms([ServiceTerms(period=days, **life, **_values(before, STATED) | contributions)])
        if not amended:
            record([service], Happening.CHANGED, from_day=days.lower, today=today)


def carry_out_end(wish: ServiceWish, days: DateRange, today: date) -> None:
    pool.end(periods_of(wish), Happening.ENDED, from_day=days.lower, today=today)
