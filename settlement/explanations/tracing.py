"""From one figure in a file down to the points and activations that make it up."""

from dataclasses import dataclass

import numpy as np
from django.db.models import QuerySet

from foundation.bulk import read_columns
from foundation.columns import Columns, Ints, sum_by
from registry.access import Actor
from registry.regime.rules import REGIME_BY_REASON, arrangements_on
from settlement.activations.models import Activation
from settlement.calculation.measure import Basis
from settlement.calculation.parts import Part
from settlement.calculation.pools import service_rows
from settlement.calculation.totals import injection_share
from settlement.explanations import pinned
from settlement.runs.models import WITH_RESULTS, Run
from settlement.runs.results import PointVolumes, Portfolio


@dataclass(frozen=True, eq=False)
class _Cells(Columns):
    ean: Ints
    activation_id: Ints
    baseline: Ints
    measured: Ints
    delivered: Ints


@dataclass(frozen=True, slots=True)
class Contribution:
    ean: str
    activations: tuple[Activation, ...]
    delivered: int  # its whole volume in the quarter
    watts: int  # the part of that which is in the series


def traceable(actor: Actor) -> QuerySet[Portfolio]:
    """A supplier and the operator see totals too, but may not learn the points behind them."""
    series = Portfolio.visible_to(actor).filter(run__state__in=WITH_RESULTS)
    return series if actor.sees_whole_market else series.none()


def figures_of(series: Portfolio) -> list[dict[str, int]]:
    """Each with its position as in the XML files, which counts the month's quarters from 1."""
    first = series.run.month.quarters.start
    return [
        {"series": series.pk, "position": quarter - first + 1, "quarter": quarter, "watts": watts}
        for quarter, watts in zip(series.quarters, series.watts, strict=True)
    ]


def contributions(series: Portfolio, quarter: int) -> list[Contribution]:
    """In EAN order. They add up to the series' value in that quarter."""
    run = series.run
    parts = [each for each in pinned.plan_of(run).parts if each.order.fsp == series.fsp_id and quarter in each.quarters]
    cells = _Cells.concat([_cells(series, part, quarter) for part in parts])
    cells = cells[np.lexsort((cells.activation_id, cells.ean))]
    rows, volume = sum_by([cells.ean], cells.delivered)
    points = cells[rows]
    belongs, gross = _in_portfolio(series, run, parts, points)
    injected = injection_share(volume, points.baseline, points.measured, gross)
    watts = injected if series.injection else volume - injected
    places = np.flatnonzero(belongs & ((watts < 0) if series.down else (watts > 0)))

    known = Activation.objects.in_bulk([part.order.id for part in parts])
    activations = [known[key] for key in cells.activation_id.tolist()]
    columns = points.ean, rows, np.append(rows[1:], len(cells)), volume, watts
    return [
        Contribution(f"{ean:018}", tuple(activations[start:stop]), whole, share)
        for ean, start, stop, whole, share in zip(*(column[places].tolist() for column in columns), strict=True)
    ]


def _cells(series: Portfolio, part: Part, quarter: int) -> _Cells:
    place = quarter - part.quarters.start
    rows = PointVolumes.objects.filter(
        run=series.run_id,
        activation=part.order.id,
        first_quarter=part.quarters.start,
        basis=Basis.METERED,
        reason__in=[reason for reason, regime in REGIME_BY_REASON.items() if regime == series.regime],
    ).exclude(**{f"delivered_w__{place}": 0})
    values = {name: f"{name}_w__{place}" for name in ("baseline", "measured", "delivered")}
    return read_columns(_Cells, rows, ean="delivery_point__ean", **values)


def _in_portfolio(series: Portfolio, run: Run, parts: list[Part], points: _Cells) -> tuple[np.ndarray, np.ndarray]:
    """Per point, whether the series' side of it had the series' parties, and whether its contracts were gross."""
    belongs, gross = np.zeros((2, len(points)), bool)
    side = "injection" if series.injection else "offtake"
    for chunk in pinned.chunks_of(run):
        eans = chunk.history.points.ean
        near = np.arange(*np.searchsorted(points.ean, [eans[0], eans[-1] + 1]))
        for part in parts:
            if len(rows := near[points.activation_id[near] == part.order.id]):
                found = service_rows(part.order, part.day, points.ean[rows], chunk.register.services)
                services = chunk.register.services[found]
                behind = arrangements_on(part.day, services, chunk.register)
                heads = services.injection_head if series.injection else services.head
                belongs[rows] = (
                    (getattr(behind, f"{side}_supplier") == series.supplier_id)
                    & (getattr(behind, f"{side}_brp") == series.brp_id)
                    & (heads == int(series.supply_point) if series.supply_point else True)
                )
                gross[rows] = behind.gross
    return belongs, gross
