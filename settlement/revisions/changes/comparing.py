"""Compares a run with the published run before it, and stores the outcome."""

from collections import defaultdict

import numpy as np
from django.db import connection, transaction

from foundation.bulk import copy_integers
from foundation.columns import Ints, sum_by
from foundation.locks import lock
from settlement.calculation.measure import REGIONS
from settlement.revisions.changes.causes import Why
from settlement.revisions.changes.models import (
    ABSENT,
    AreaChange,
    Comparison,
    PerimeterChange,
    PointChange,
    PortfolioChange,
    SeriesChange,
)
from settlement.revisions.changes.points import Changed, changes_in_view, order_differs
from settlement.revisions.changes.sides import Side, windows
from settlement.revisions.queries import published_before
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes, Correction, Portfolio, Series

_HEAD_POINT = ["supplier_id", "regime", "supply_point", "injection", "down"]
_PORTFOLIO = ["fsp_id", "supplier_id", "brp_id", "regime", "supply_point", "injection", "down"]
# Volumes and their difference, per activation, grid, region and causes.
_Areas = dict[tuple[int, int, str, int], Ints]

_SERIES = """
    INSERT INTO {changes} (run_id, {key}, quarters, old_w, new_w, old_sum, new_sum, difference, absolute)
    SELECT %(new)s, {key},
        array_agg(quarter ORDER BY quarter) FILTER (WHERE was <> is_now),
        array_agg(was ORDER BY quarter) FILTER (WHERE was <> is_now),
        array_agg(is_now ORDER BY quarter) FILTER (WHERE was <> is_now),
        sum(was), sum(is_now), sum(is_now - was), sum(abs(is_now - was))
    FROM (
        SELECT {key}, quarter,
            coalesce(sum(value) FILTER (WHERE run_id = %(old)s), 0)::bigint AS was,
            coalesce(sum(value) FILTER (WHERE run_id = %(new)s), 0)::bigint AS is_now
        FROM {series}, unnest(quarters, watts) AS cell(quarter, value)
        WHERE run_id IN (%(old)s, %(new)s) AND {only}
        GROUP BY {key}, quarter
    ) cells
    GROUP BY {key} HAVING bool_or(was <> is_now) ORDER BY {key}
"""


@transaction.atomic
def compare(run: Run) -> Comparison | None:
    """For a run with results. Gives the comparison if it is new: None if there is nothing before, or it stands."""
    lock(f"month {run.month}")
    earlier = list(published_before(run))
    if not earlier or Comparison.objects.filter(run=run, previous=earlier[-1]).exists():
        return None
    previous = earlier[-1]
    for model in (Comparison, PointChange, AreaChange, PortfolioChange, PerimeterChange):
        model._default_manager.filter(run=run).delete()
    _compare_series(PortfolioChange, Portfolio, _PORTFOLIO, previous, run)
    _compare_series(PortfolioChange, Portfolio, _HEAD_POINT, previous, run, only="supply_point <> ''")
    _compare_series(PerimeterChange, Correction, ["brp_id", "role"], previous, run)
    _compare_points(previous, run)
    return Comparison.objects.create(run=run, previous=previous, number=len(earlier))


def _compare_series(
    changes: type[SeriesChange], series: type[Series], key: list[str], old: Run, new: Run, only: str = "true"
) -> None:
    statement = _SERIES.format(
        changes=changes._meta.db_table, series=series._meta.db_table, key=", ".join(key), only=only
    )
    with connection.cursor() as cursor:
        cursor.execute(statement, {"old": old.pk, "new": new.pk})


def _compare_points(previous: Run, run: Run) -> None:
    old, new = Side(previous), Side(run)
    areas: _Areas = defaultdict(lambda: np.zeros(2, np.int64))
    for _window in windows(old, new):
        for changed in changes_in_view(old, new):
            _store(run, changed, areas)
    # Another order changes the BRPfsp's correction, even if no point delivers more or less for it.
    reordered = {key[0] for key in old.parts | new.parts if order_differs(old.parts.get(key), new.parts.get(key))}
    called = AreaVolumes.objects.filter(run__in=[previous, run], activation__in=reordered)
    for activation, dso, region in called.values_list("activation", "dso", "region").distinct():
        areas.setdefault((activation, dso, region, int(Why.ORDER)), np.zeros(2, np.int64))
    rows = (
        AreaChange(run=run, activation_id=key, dso_id=dso, region=region, causes=causes, volumes=count, difference=sum_)
        for (key, dso, region, causes), (count, sum_) in ((area, sums.tolist()) for area, sums in areas.items())
    )
    AreaChange.objects.bulk_create(rows, batch_size=2000)


def _store(run: Run, changed: Changed, areas: _Areas) -> None:
    old, new = changed.old, changed.new
    point, dso, region = (
        np.where(new.present, getattr(new, name), getattr(old, name)) for name in ("point_id", "dso", "region")
    )
    differences = new.delivered - old.delivered
    difference = differences.sum(axis=1)
    values = {
        "run": run.pk,
        "activation": changed.key[0],
        "delivery_point": point,
        "first_quarter": changed.quarters.start,
        "difference": difference,
        "absolute": np.abs(differences).sum(axis=1),
        "causes": changed.causes,
        "meter_quarter": changed.meter_quarter,
        "meter_import": changed.meter_import,
    }
    for name, side in (("old", old), ("new", new)):
        values |= {
            f"{name}_w": side.delivered,
            f"{name}_sum": side.delivered.sum(axis=1),
            f"{name}_supplier": np.where(changed.on_injection, side.injection_supplier, side.offtake_supplier),
            f"{name}_brp": np.where(changed.on_injection, side.injection_brp, side.offtake_brp),
            f"{name}_reason": np.where(side.present, side.reason, ABSENT),
        }
    copy_integers(PointChange, len(point), values)
    rows, sums = sum_by([dso, region, changed.causes], np.stack([np.ones(len(point), np.int64), difference], axis=1))
    for row, total in zip(rows, sums, strict=True):
        areas[changed.key[0], int(dso[row]), REGIONS[region[row]], int(changed.causes[row])] += total
