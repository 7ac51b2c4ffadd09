"""A run's gaps by point and cause, and what would mend them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import UTC, date
from enum import IntEnum
from typing import Any

import numpy as np
from django.db.models import Case, Count, Exists, F, Max, Min, OuterRef, QuerySet, When
from django.db.models.functions import Extract, TruncDate

from foundation.calendar import BRUSSELS, DAY, QUARTER, format_quarter
from metering.models import MeterDay
from registry.access import Actor
from settlement.activations.models import ExcludedDay, ZeroCount
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS, HighXOfY, shifted
from settlement.calculation.gaps import Cause
from settlement.calculation.measure import Measurement
from settlement.runs.inputs import Plan, unpack_chunk
from settlement.runs.models import Run
from settlement.runs.queries import DayOfQuarter
from settlement.runs.reports import gaps_of

# The other causes lie in the notice or with the FSP, and stay whatever a point counts for.
ZERO_MENDS = (Cause.MISSING_VALUE, Cause.NO_SUPPLY_CONTRACT)


class Mending(IntEnum):
    """What has happened to a gap since its run. Only the next run can tell whether that was enough."""

    OPEN = 0
    NEW_DATA = 1
    DAY_EXCLUDED = 2
    COUNTS_FOR_ZERO = 3


def with_mending(run: Run, actor: Actor) -> QuerySet[Any]:
    gaps = gaps_of(run, actor).alias(
        first_day=DayOfQuarter("first_quarter"),
        last_day=DayOfQuarter("last_quarter"),
        activated_on=TruncDate("activation__start", tzinfo=BRUSSELS),
        adjusted_from=Extract("activation__requested_at", "epoch", tzinfo=UTC) / QUARTER.seconds
        - ADJUSTMENT_QUARTERS
        - 1,
    )
    its_days = {"day__gte": OuterRef("first_day"), "day__lte": OuterRef("last_day")}
    its_point = {"delivery_point__ean": OuterRef("point")}
    zero = ZeroCount.objects.filter(activation=OuterRef("activation"), **its_point)
    # The hours read for a day can lie in the day before or after it. Those excluded before the pin did not help.
    beside = (OuterRef("first_day") - DAY, OuterRef("last_day") + DAY)
    excluded = ExcludedDay.objects.filter(
        day__range=beside,
        day__lt=OuterRef("activated_on"),
        pk__gt=(run.marks or {}).get("last_excluded", 0),
        **its_point,
    )
    newer = MeterDay.objects.filter(ean=OuterRef("ean"), meter_import__gt=run.meter_import_id or 0, **its_days)
    return gaps.annotate(
        mending=Case(
            When(Exists(zero), cause__in=ZERO_MENDS, then=int(Mending.COUNTS_FOR_ZERO)),
            When(
                Exists(excluded),
                cause=Cause.MISSING_VALUE,
                first_quarter__lt=F("adjusted_from"),
                then=int(Mending.DAY_EXCLUDED),
            ),
            When(Exists(newer), cause=Cause.MISSING_VALUE, then=int(Mending.NEW_DATA)),
            default=int(Mending.OPEN),
        )
    )


def by_point(run: Run, actor: Actor) -> QuerySet[Any]:
    """A row per point and cause, which is as far mended as its least mended gap."""
    return (
        with_mending(run, actor)
        .values("run", "point", "cause")
        .annotate(
            activations=Count("activation", distinct=True),
            first=Min("first_quarter"),
            last=Max("last_quarter"),
            since=Min("mending"),
        )
        .order_by("point", "cause")
    )


def missing_quarters(gaps: QuerySet[Any]) -> Iterator[list[Any]]:
    """Each once, as rows of a meter file that lacks only its values."""
    spans = gaps.filter(cause=Cause.MISSING_VALUE).order_by("ean", "first_quarter")
    previous, reached = 0, 0
    for ean, first, last in spans.values_list("ean", "first_quarter", "last_quarter").iterator(2000):
        start = max(first, reached + 1) if ean == previous else first
        yield from ([f"{ean:018}", format_quarter(quarter), None] for quarter in range(start, last + 1))
        previous, reached = ean, max(last, start - 1)


def baseline_days(run: Run, gaps: QuerySet[Any]) -> dict[str, list[date]]:
    """Per EAN, the days that its High X of Y baselines considered and that lack a value.

    That need not be the gap's own day: the hours read for a day can reach past midnight.
    """
    spans = defaultdict(list)
    missing = gaps.filter(cause=Cause.MISSING_VALUE)
    for activation, ean, first, last in missing.values_list("activation", "ean", "first_quarter", "last_quarter"):
        spans[activation, ean].append((first, last))
    found: dict[int, set[date]] = defaultdict(set)
    for measurement in _measurements(run, {ean for _activation, ean in spans}, {key for key, _ean in spans}):
        for part, plan in measurement.plans.items():
            for places, method in plan.methods:
                if not isinstance(method, HighXOfY):
                    continue
                windows = (method.ranking_window, method.adjustment_window, part.quarters)
                read = {
                    back: np.concatenate([shifted(window, back) for window in windows])
                    for back in np.unique(method.considered).tolist()
                }
                for ean, backs in zip(plan.services.point[places].tolist(), method.considered.tolist(), strict=True):
                    for first, last in spans.get((part.order.id, ean), ()):
                        hit = (back for back in backs if ((read[back] >= first) & (read[back] <= last)).any())
                        found[ean].update(part.day - back * DAY for back in hit)
    return {f"{ean:018}": sorted(days) for ean, days in sorted(found.items()) if days}


def _measurements(run: Run, eans: Collection[int], activations: Collection[int]) -> Iterator[Measurement]:
    if not eans:
        return
    parts, wanted = Plan.unpack(run.blobs.get(name="plan").data, run.month).parts, np.array(sorted(eans))
    for data in run.blobs.filter(name="chunk").order_by("index").values_list("data", flat=True).iterator(4):
        chunk = unpack_chunk(data, run.month)
        if (here := np.isin(chunk.history.points.ean, wanted)).any():
            yield Measurement(parts, chunk.only(here, activations))
        if chunk.history.points.ean[-1] >= wanted[-1]:
            return
