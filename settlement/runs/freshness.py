"""Whether something that a run reads has changed since it was pinned."""

from datetime import date
from enum import StrEnum
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db.models import Count, Max, QuerySet, Sum
from django.utils.translation import gettext_lazy as _

from foundation.calendar import DAY, Month, day_of
from metering.models import MeterDay
from metering.queries import latest_import_id
from metering.realtime import storage
from settlement.activations.models import Activation, ExcludedDay, Notice, ZeroCount
from settlement.activations.queries import touching
from settlement.afrr.models import SetpointBatch
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Measurement
from settlement.calculation.parts import Part
from settlement.runs.inputs import Plan, unpack_chunk
from settlement.runs.models import Run


class Input(StrEnum):
    METER_DATA = "meter_data"
    ACTIVATIONS = "activations"
    NOTICES = "notices"
    EXCLUDED_DAYS = "excluded_days"
    ZERO_COUNTS = "zero_counts"
    FOUR_SECOND_DATA = "four_second_data"


LABELS = {
    Input.METER_DATA: _("meter data"),
    Input.ACTIVATIONS: _("activations"),
    Input.NOTICES: _("final notices"),
    Input.EXCLUDED_DAYS: _("excluded days"),
    Input.ZERO_COUNTS: _("zero counts"),
    Input.FOUR_SECOND_DATA: _("four-second data or setpoints"),
}


def marks_of(month: Month, since: date, missing_steps: int = 0) -> dict[str, Any]:
    """Figures that change with the rows behind them. Times would not do: a row can be committed long after its time."""
    activations = touching(since, month.last_day).values("pk")
    versions = Activation.pgh_event_model.objects.filter(pgh_obj__in=activations)  # type: ignore[attr-defined]
    return {
        "since": since.isoformat(),
        "missing_steps": missing_steps,
        "last_excluded": ExcludedDay.objects.aggregate(last=Max("pk", default=0))["last"],
        Input.ACTIVATIONS: _mark(versions),
        Input.NOTICES: _mark(Notice.objects.filter(activation__in=activations, final=True)),
        Input.EXCLUDED_DAYS: _mark(ExcludedDay.objects.filter(day__range=(since, month.last_day))),
        Input.ZERO_COUNTS: _mark(ZeroCount.objects.filter(activation__in=touching(month.first_day, month.last_day))),
        Input.FOUR_SECOND_DATA: _four_second_mark(month),
    }


def _four_second_mark(month: Month) -> list[int] | None:
    """None for a month without aFRR, as in a run that has no such mark."""
    days = month.first_day, month.last_day
    last = SetpointBatch.objects.filter(day__range=days).aggregate(last=Max("pk"))["last"]
    return [last or 0, *storage.mark_of(*days)] if last or touching(*days).filter(kind=Kind.AFRR).exists() else None


def _mark(rows: QuerySet[Any]) -> list[int]:
    return [int(value) for value in rows.aggregate(count=Count("pk"), sum=Sum("pk", default=0)).values()]


def changed_since(run: Run) -> list[Input]:
    if run.pinned_at is None:
        return []
    latest = latest_import_id() or 0
    newer = latest > (run.meter_import_id or 0) and _has_newer_values(run, run.transaction_id, latest)
    changed = [Input.METER_DATA] if newer else []
    if run.marks:  # not every stored run has them
        now = marks_of(run.month, date.fromisoformat(run.marks["since"]))
        changed += [name for name in Input if now.get(name) != run.marks.get(name)]
    return changed


@lru_cache(maxsize=256)
def _has_newer_values(run: Run, transaction_id: UUID, latest: int) -> bool:
    """For its points, on the days that it reads. The imports up to one never change, so the answer can be kept."""
    parts = Plan.unpack(run.blobs.get(name="plan").data, run.month).parts
    newer = MeterDay.objects.filter(meter_import__gt=run.meter_import_id or 0, meter_import__lte=latest)
    if not parts:
        return False
    # Most imports are for a later month, and planning every chunk again to find that out takes seconds.
    if not newer.filter(day__range=(_earliest_day(run, parts), run.month.last_day)).exists():
        return False
    for data in run.blobs.filter(name="chunk").values_list("data", flat=True).iterator(4):
        measurement = Measurement(parts, unpack_chunk(data, run.month))
        if newer.filter(ean__in=measurement.eans.tolist(), day__in=measurement.meter_days()).exists():
            return True
    return False


def _earliest_day(run: Run, parts: list[Part]) -> date:
    """No baseline reads a day before this: the oldest like day, less the longest way back to an adjustment window."""
    if not run.marks:
        return date.min
    lead = max(part.day - day_of(part.order.request_quarter - ADJUSTMENT_QUARTERS) for part in parts)
    return date.fromisoformat(run.marks["since"]) - lead - DAY
