"""What points may be asked for, quarter by quarter."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db.backends.postgresql.psycopg_any import DateRange
from numpy.typing import NDArray

from foundation.calendar import day_of, first_quarter
from foundation.periods import period
from onboarding.services.limits.models import Limit
from onboarding.zones.aligning import qualified_at
from onboarding.zones.models import Way
from registry.models import Service
from registry.services.exclusions import SOURCES


@dataclass(frozen=True)
class Allowance:
    """Whole watts, with a row for each point and a column for each quarter."""

    up_w: NDArray[np.int64]
    down_w: NDArray[np.int64]


def allowed_power(fsp_id: int, product: str, eans: Sequence[str], quarters: range) -> Allowance:
    """The lowest of the maximum, the qualified power in that quarter, and every limit.

    Zero outside the pool, and on an excluded day. It only reads, in a fixed number of queries. The EANs must differ.
    """
    allowed = np.zeros((2, len(eans), len(quarters)), np.int64)
    if not quarters:
        return Allowance(*allowed)
    row = {ean: place for place, ean in enumerate(eans)}
    days = period(day_of(quarters[0]), day_of(quarters[-1]))

    def columns(start: int, stop: int) -> slice:
        return slice(max(start - quarters.start, 0), max(stop - quarters.start, 0))

    def columns_of(some: DateRange) -> slice:
        lower, upper = max(some.lower or date.min, days.lower), min(some.upper or date.max, days.upper)
        return columns(first_quarter(lower), first_quarter(upper))

    there = {"delivery_point__ean__in": eans, "period__overlap": days}
    services = list(Service.objects.filter(fsp=fsp_id, product=product, **there).select_related("delivery_point"))
    for way, watts in zip((Way.UP, Way.DOWN), allowed, strict=True):
        # Zero outside a row's own period, so the periods of one service add up.
        qualified = qualified_at(services, quarters, way)
        for service in services:
            watts[row[service.delivery_point.ean]] += np.minimum(
                qualified[service.pk], getattr(service, f"max_{way}_w")
            )
    for limit in Limit.objects.filter(product__in=["", product], **there).select_related("delivery_point"):
        cells = allowed[:, row[limit.delivery_point.ean], columns(limit.quarters.start, limit.quarters.stop)]
        for watts, most in zip(cells, (limit.up_w, limit.down_w), strict=True):
            if most is not None:
                np.minimum(watts, most, out=watts)
    for source in SOURCES:
        for ean, its_days in (
            source.rows().filter(point_ean__in=eans, days__overlap=days).values_list("point_ean", "days")
        ):
            allowed[:, row[ean], columns_of(its_days)] = 0
    return Allowance(*allowed)
