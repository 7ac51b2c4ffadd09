"""Writes the calculation's tables as result rows."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from foundation.bulk import copy_integers
from foundation.columns import Ints, group_starts, sum_by
from settlement.calculation.gaps import Gaps
from settlement.calculation.measure import REGIONS, Basis, Measured
from settlement.calculation.parts import Part
from settlement.calculation.totals import REGIMES, Corrections, Flows
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes, Correction, Gap, PointVolumes, Portfolio


def store_gaps(run: Run, gaps: Gaps) -> None:
    copy_integers(Gap, len(gaps), {"run": run.pk, **gaps.arrays()})


def store_volumes(run: Run, points: Mapping[Part, Measured], delivered: Mapping[Part, Ints]) -> None:
    areas: list[AreaVolumes] = []
    for part, table in points.items():
        metered = table.basis == Basis.METERED
        for rows, readings in ((metered, slice(None)), (~metered, slice(0))):
            if rows.any():
                values = {
                    "run": run.pk,
                    "activation": part.order.id,
                    "delivery_point": table.point_id[rows],
                    "first_quarter": part.quarters.start,
                    "basis": table.basis[rows],
                    "reason": table.reason[rows],
                    "baseline_w": table.baseline[rows, readings],
                    "measured_w": table.measured[rows, readings],
                    "limited_w": table.limited[rows],
                    "delivered_w": delivered[part][rows],
                    "delivered_sum": delivered[part][rows].sum(axis=1),
                }
                copy_integers(PointVolumes, int(rows.sum()), values)
        areas += _areas(run, part, table, delivered[part])
    AreaVolumes.objects.bulk_create(areas, batch_size=1000)


def _areas(run: Run, part: Part, table: Measured, delivered: Ints) -> Iterator[AreaVolumes]:
    area = [table.dso, table.region]
    rows, sums = sum_by(area, np.stack([table.baseline, table.measured, table.limited, delivered], axis=1))
    _rows, counts = sum_by(area, np.stack([np.ones(len(table), np.int64), table.basis != Basis.METERED], axis=1))
    for row, (baseline, measured, limited, served), (points, unmetered) in zip(
        rows, sums.tolist(), counts.tolist(), strict=True
    ):
        yield AreaVolumes(
            run=run,
            activation_id=part.order.id,
            first_quarter=part.quarters.start,
            dso_id=int(table.dso[row]),
            region=REGIONS[table.region[row]],
            points=points,
            unmetered_points=unmetered,
            baseline_w=baseline if points > unmetered else [],
            measured_w=measured if points > unmetered else [],
            limited_w=limited,
            delivered_w=served,
            delivered_sum=sum(served),
        )


def store_flows(run: Run, flows: Flows) -> None:
    Portfolio.objects.bulk_create(
        (
            Portfolio(
                run=run,
                fsp_id=key["fsp"],
                supplier_id=key["supplier"],
                brp_id=key["brp"],
                regime=REGIMES[key["regime"]],
                supply_point=f"{key['supply_point']:018}" if key["supply_point"] else "",
                injection=bool(key["injection"]),
                down=bool(key["down"]),
                **series,
            )
            for key, series in _series(flows)
        ),
        batch_size=500,
    )


def store_corrections(run: Run, corrections: Corrections) -> None:
    Correction.objects.bulk_create(
        Correction(
            run=run, brp_id=key["brp"], role=Correction.As.FSP if key["as_brp_fsp"] else Correction.As.SOURCE, **series
        )
        for key, series in _series(corrections)
    )


def _series(totals: Flows | Corrections) -> Iterator[tuple[dict[str, int], dict[str, Any]]]:
    """Summed totals, cut wherever a column other than the quarter changes."""
    keys = {name: column for name, column in totals.arrays().items() if name not in ("watts", "quarter")}
    starts = group_starts(list(keys.values())).tolist()
    for start, stop in zip(starts, [*starts[1:], len(totals)], strict=False):
        watts = totals.watts[start:stop].tolist()
        series = {"quarters": totals.quarter[start:stop].tolist(), "watts": watts, "watts_sum": sum(watts)}
        yield {name: int(column[start]) for name, column in keys.items()}, series
