"""Works out a published run's report, once, from what the run pinned."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from django.db import transaction
from django.db.models import Sum

from foundation.bulk import copy_integers
from foundation.columns import Columns, Ints, group_starts
from foundation.locks import lock
from settlement.calculation.measure import Measurement, PartPlan
from settlement.calculation.parts import Part
from settlement.explanations import pinned
from settlement.oversight.models import MonthlyReport, PointParties, Sign, SignCase
from settlement.oversight.screening import Cases, Screening, signs_among
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes, PointVolumes

_SUPPLY = ("offtake_supplier", "offtake_brp", "injection_supplier", "injection_brp")


@dataclass(frozen=True, eq=False)
class _Parties(Columns):
    ean: Ints
    first_quarter: Ints
    last_quarter: Ints
    delivery_point: Ints
    fsp: Ints
    dso: Ints
    offtake_supplier: Ints
    offtake_brp: Ints
    injection_supplier: Ints
    injection_brp: Ints


@transaction.atomic
def make_report(run: Run, *, now: datetime) -> MonthlyReport | None:
    """None if the run has one already."""
    lock(f"report {run.pk}")
    if MonthlyReport.objects.filter(run=run).exists():
        return None
    parts = pinned.plan_of(run).parts
    totals = AreaVolumes.objects.filter(run=run).values("activation").annotate(total=Sum("delivered_sum"))
    went_down = set(totals.filter(total__lt=0).values_list("activation", flat=True))
    report = MonthlyReport(run=run, made_at=now, points=0, requests=0, judged=0, signs=0)
    for chunk in pinned.chunks_of(run):
        plans = Measurement(parts, chunk).plans
        report.points += _store_parties(run, plans)
        screening = Screening(plans, chunk.history, run.first_day)
        report.requests += screening.requests
        if days := screening.meter_days():
            cases = screening.run(pinned.meter_values(run, chunk.history.points.ean, days), went_down)
            report.judged += len(cases)
            report.signs += _store_signs(run, signs_among(cases))
    report.save()
    return report


def _store_parties(run: Run, plans: Mapping[Part, PartPlan]) -> int:
    """A row for each stretch of a point's activations under the same parties, in EAN order. Counts the points."""
    rows = _Parties.concat([_parties_in(part, plan) for part, plan in plans.items()])
    if not len(rows):
        return 0
    rows = rows[np.lexsort((rows.first_quarter, rows.ean))]
    starts = group_starts([getattr(rows, name) for name in ("ean", "fsp", "dso", *_SUPPLY)])
    values = rows[starts].arrays() | {"last_quarter": np.maximum.reduceat(rows.last_quarter, starts)}
    eans, supplied = values.pop("ean"), values["offtake_supplier"] != 0
    for some, left_empty in ((supplied, ()), (~supplied, _SUPPLY)):
        if some.any():
            columns = {name: column[some] for name, column in values.items() if name not in left_empty}
            copy_integers(PointParties, int(some.sum()), {"run": run.pk, **columns})
    return len(np.unique(eans))


def _parties_in(part: Part, plan: PartPlan) -> _Parties:
    services = plan.services
    first, last = (np.full(len(services), quarter) for quarter in (part.quarters[0], part.quarters[-1]))
    supply = (getattr(plan.arrangements, name) for name in _SUPPLY)
    return _Parties(services.point, first, last, services.point_id, services.fsp, services.dso, *supply)


def _store_signs(run: Run, found: Sequence[Cases]) -> int:
    if not found:
        return 0
    every = Cases.concat(found)
    volumes = PointVolumes.objects.filter(
        run=run,
        activation__in=set(every.activation[every.far].tolist()),
        delivery_point__in=set(every.point_id.tolist()),
    )
    sums = volumes.values_list("delivery_point", "activation").annotate(total=Sum("delivered_sum"))
    delivered = {(point, activation): abs(total) for point, activation, total in sums}
    signs, cases = [], []
    for own in found:
        point = int(own.point_id[0])
        sign = Sign(run=run, delivery_point_id=point, fsp_id=int(own.fsp[0]), judged=len(own), far=int(own.far.sum()))
        sign.delivered_sum = sum(delivered[point, activation] for activation in own.activation[own.far].tolist())
        signs.append(sign)
        columns = {name: column.tolist() for name, column in own.arrays().items() if name not in ("point_id", "fsp")}
        for values in zip(*columns.values(), strict=True):
            case = dict(zip(columns, values, strict=True))
            case["days_back"] = [back for back in case["days_back"] if back]
            cases.append(SignCase(sign=sign, activation_id=case.pop("activation"), **case))
    Sign.objects.bulk_create(signs, batch_size=2000)
    SignCase.objects.bulk_create(cases, batch_size=2000)
    return len(signs)
