"""Carries out the cases that passed, all parts of each. Call it inside a `change`, with their head points locked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import QuerySet
from django.utils import timezone

from foundation.inserting import insert_all
from foundation.periods import period
from metering.gateways.endpoints import provide_endpoints
from onboarding.groups.assigning import assign
from onboarding.products import FOUR_SECOND_PRODUCTS
from onboarding.services import pool
from onboarding.services.losses import Switches
from onboarding.services.models import STATED, Happening, ServiceTerms
from onboarding.services.terms import store_terms
from onboarding.unified.cases import Case
from onboarding.unified.judging import placing_of
from onboarding.unified.types import Part
from registry.agreements.attached import Attached, file_mandates
from registry.models import DeliveryPoint, Party, Service
from registry.services.periods import common
from registry.terms import Baseline, Direction, Product


def apply(cases: Sequence[Case], fsp: Party, now: datetime, switches: Switches | None = None) -> None:
    """Their head points are qualified already."""
    today = timezone.localdate(now)
    attached = [
        Attached(case.point, scan, case.wish.get("customer_name", ""), case.wish.get("mandate_end_date"))
        for case in cases
        if case.mandate and (scan := case.wish.scan)
    ]
    file_mandates(fsp, attached, now=now)
    served = [case for case in cases if case.has(Part.SERVICE)]
    running = [case for case in served if not case.wish.ends]
    _end(served, fsp, today)
    _change([case for case in running if case.service], fsp, today)
    _start(running, fsp, today, switches)
    if placings := [placing_of(case, fsp) for case in cases if case.has(Part.GROUP)]:
        assign(placings, today=today)


def _rows(cases: Sequence[Case], fsp: Party, product: str) -> QuerySet[Service]:
    points = [case.service[0].delivery_point_id for case in cases]
    return Service.objects.filter(fsp=fsp, product=product, delivery_point__in=points)


def _end(cases: Sequence[Case], fsp: Party, today: date) -> None:
    """Also a service to which a change gives an earlier end, unless a planned period follows straight on."""
    alike: dict[tuple[date, str], list[Case]] = defaultdict(list)
    for case in cases:
        day = case.first_day if case.wish.ends else case.days.upper
        if case.service and day and not case.resumes and day < (case.service[-1].period.upper or date.max):
            alike[day, case.service[0].product].append(case)
    for (day, product), some in alike.items():
        pool.end(_rows(some, fsp, product), Happening.ENDED, from_day=day, today=today)


def _values(case: Case) -> dict[str, Any]:
    assert case.maximum
    present = case.present
    baseline = present.baseline if present else Baseline.LAST_QUARTER if case.product == Product.MFRR else ""
    return {
        "max_up_w": case.maximum.up_w,
        "max_down_w": case.maximum.down_w,
        "direction": case.wish.get("direction", present.direction if present else Direction.COMBINED),
        "baseline": case.wish.get("baseline", baseline),
    }


def _change(cases: Sequence[Case], fsp: Party, today: date) -> None:
    alike: dict[tuple[date, str], list[Case]] = defaultdict(list)
    for case in cases:
        alike[case.first_day, case.service[0].product].append(case)
    by_point = {case.service[0].delivery_point_id: case for case in cases}

    def values(row: Service) -> dict[str, Any]:
        case = by_point[row.delivery_point_id]
        return _values(case) if common(row.period, case.days) else {}

    for (day, product), some in alike.items():
        pool.amend(_rows(some, fsp, product), values, from_day=day, today=today)


def _uncovered(case: Case) -> Iterator[DateRange]:
    """The days for which there is no row yet: all of them for a new service."""
    day: date | None = case.first_day
    for held in filter(None, (common(row.period, case.days) for row in case.service)):
        if day and day < held.lower:
            yield DateRange(day, held.lower)
        day = held.upper
    if day and day != case.days.upper:
        yield DateRange(day, case.days.upper)


def _start(cases: Sequence[Case], fsp: Party, today: date, switches: Switches | None) -> None:
    if not cases:
        return
    points = dict(DeliveryPoint.objects.filter(ean__in=[case.point.ean for case in cases]).values_list("ean", "pk"))
    new = [DeliveryPoint(ean=case.point.ean, head_point=case.point) for case in cases if case.point.ean not in points]
    points |= {point.ean: point.pk for point in insert_all(new)}
    services, terms = [], []
    for case in cases:
        life = {"delivery_point_id": points[case.point.ean], "fsp": fsp, "product": case.product}
        values = _values(case)
        # The zones lower these where a qualification calls for it.
        values |= {"qualified_up_w": values["max_up_w"], "qualified_down_w": values["max_down_w"]}
        values |= {"monday_category": bool(case.present and case.present.monday_category)}
        services += [Service(period=days, **life, **values) for days in _uncovered(case)]
        terms.append(ServiceTerms(period=case.days, **life, **case.terms))
        for planned in case.service_terms if case.resumes else ():
            if days := common(planned.period, period(case.resumes)):
                terms.append(ServiceTerms(period=days, **life, **{name: getattr(planned, name) for name in STATED}))
    store_terms(terms)
    streaming = [case.point for case in cases if case.product in FOUR_SECOND_PRODUCTS]
    provide_endpoints(fsp, {point.ean: point.pk for point in streaming})
    pool.start(services, today=today, switches=switches)
