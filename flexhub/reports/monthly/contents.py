"""The rows of a monthly report. Whoever may see the report may see them all."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

import numpy as np
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Count, Exists, OuterRef, QuerySet

from foundation.calendar import day_of, start_of
from foundation.periods import period
from registry.access import Actor
from registry.models import Party
from settlement.activations.models import Activation
from settlement.explanations.pinned import plan_of
from settlement.oversight.models import MonthlyReport, PointParties, Sign
from settlement.runs.inputs import Plan
from settlement.runs.models import Run, State
from settlement.runs.queries import DayOfQuarter
from settlement.runs.results import AreaVolumes, PointVolumes


@dataclass(frozen=True)
class ActivationRow:
    """For its quarters within the month. Volumes are sums of watts; up and down are told apart per quarter."""

    id: int
    reference: str
    fsp: Party
    kind: str
    simulation: bool
    start: datetime
    end: datetime
    ordered: int | None
    delivered_up: int
    delivered_down: int

    @property
    def delivered(self) -> int:
        return self.delivered_up + self.delivered_down


@dataclass(frozen=True)
class FspRow:
    fsp: Party
    brp_fsp: Party
    period: DateRange


def reports_for(actor: Actor) -> QuerySet[MonthlyReport]:
    later = Run.objects.filter(
        first_day=OuterRef("run__first_day"), number__gt=OuterRef("run__number"), state=State.PUBLISHED
    )
    return MonthlyReport.visible_to(actor).select_related("run").annotate(replaced=Exists(later))


class Contents:
    def __init__(self, report: MonthlyReport) -> None:
        self.report, self.run = report, report.run

    @cached_property
    def _plan(self) -> Plan:
        return plan_of(self.run)

    @cached_property
    def parties(self) -> dict[int, Party]:
        return Party.objects.in_bulk()

    @cached_property
    def _delivered(self) -> dict[tuple[int, int], Any]:
        """Per activation and first quarter of a part, the watts in each quarter."""
        sums: dict[tuple[int, int], Any] = defaultdict(int)
        areas = AreaVolumes.objects.filter(run=self.run)
        for activation, first, watts in areas.values_list("activation", "first_quarter", "delivered_w"):
            sums[activation, first] += np.array(watts, np.int64)
        return dict(sums)

    @cached_property
    def activations(self) -> list[ActivationRow]:
        parts_of = defaultdict(list)
        for part in self._plan.parts:
            parts_of[part.order].append(part)
        ids = [order.id for order in parts_of]
        references = dict(Activation.objects.filter(pk__in=ids).values_list("pk", "reference"))
        rows = []
        for order in sorted(parts_of, key=lambda order: (order.quarters.start, order.id)):
            parts = parts_of[order]
            watts = np.concatenate([self._delivered.get((order.id, part.quarters.start), [0]) for part in parts])
            rows.append(
                ActivationRow(
                    id=order.id,
                    reference=references[order.id],
                    fsp=self.parties[order.fsp],
                    kind=str(order.kind),
                    simulation=order.simulation,
                    start=start_of(min(part.quarters.start for part in parts)),
                    end=start_of(max(part.quarters.stop for part in parts)),
                    ordered=sum(int(part.ordered.sum()) for part in parts) if order.kind.is_ordered else None,
                    delivered_up=int(watts[watts > 0].sum()),
                    delivered_down=int(watts[watts < 0].sum()),
                )
            )
        return rows

    def days(self) -> dict[date, list[int]]:
        """Up and down, for the days that have any."""
        sums: dict[date, list[int]] = defaultdict(lambda: [0, 0])
        for (_activation, first), watts in self._delivered.items():
            sums[day_of(first)][0] += int(watts[watts > 0].sum())
            sums[day_of(first)][1] += int(watts[watts < 0].sum())
        return sums

    @cached_property
    def fsps(self) -> list[FspRow]:
        """Each FSP with a BRP in the month, whether or not it was activated."""
        month, designations = self.run.month, self._plan.designations
        found = designations[designations.touches(month.first_day, month.last_day)]
        firsts = np.maximum(found.first, month.first_day.toordinal()).tolist()
        lasts = np.minimum(found.last, month.last_day.toordinal()).tolist()
        rows = [
            FspRow(self.parties[fsp], self.parties[brp], period(date.fromordinal(first), date.fromordinal(last)))
            for fsp, brp, first, last in zip(found.fsp.tolist(), found.brp_fsp.tolist(), firsts, lasts, strict=True)
        ]
        return sorted(rows, key=lambda row: (row.fsp.name, row.period.lower))

    def points(self) -> QuerySet[Any]:
        rows = PointParties.objects.filter(run=self.run)
        return rows.annotate(first_day=DayOfQuarter("first_quarter"), last_day=DayOfQuarter("last_quarter"))

    def volumes(self) -> QuerySet[Any]:
        # Naming the activations lets the primary key find one point.
        return PointVolumes.objects.filter(run=self.run, activation__in={part.order.id for part in self._plan.parts})

    def signs(self) -> QuerySet[Sign]:
        return (
            Sign.objects.filter(run=self.run).select_related("delivery_point", "fsp").order_by("-delivered_sum", "pk")
        )

    def per_fsp(self) -> list[dict[str, Any]]:
        signs = dict(Sign.objects.filter(run=self.run).values_list("fsp").annotate(count=Count("pk")))
        own: dict[Party, list[ActivationRow]] = defaultdict(list)
        for row in self.activations:
            own[row.fsp].append(row)
        return [
            {
                "fsp": fsp,
                "activations": len(own[fsp]),
                "up": sum(row.delivered_up for row in own[fsp]),
                "down": sum(row.delivered_down for row in own[fsp]),
                "signs": signs.get(fsp.pk, 0),
            }
            for fsp in sorted(own, key=str)
        ]
