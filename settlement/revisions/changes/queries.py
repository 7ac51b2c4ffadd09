"""A comparison as one viewer may see it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db.models import BigIntegerField, F, Func, OuterRef, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce

from registry.access import Actor
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.revisions.changes.causes import Why
from settlement.revisions.changes.models import (
    AreaChange,
    Change,
    Comparison,
    Line,
    PerimeterChange,
    PortfolioChange,
)
from settlement.runs.models import sees_all_of_a_run
from settlement.runs.results import AreaVolumes, Correction, Portfolio

C = TypeVar("C", bound=Change)


@dataclass(frozen=True)
class ActivationRow:
    run_id: int
    activation: Activation
    old_sum: int
    new_sum: int
    volumes: int
    causes: int

    @property
    def difference(self) -> int:
        return self.new_sum - self.old_sum


def sees(actor: Actor, model: type[Change]) -> bool:
    return actor.role in model.grants(actor)


def changes(model: type[C], comparison: Comparison, actor: Actor) -> QuerySet[C]:
    return model.visible_to(actor).filter(run=comparison.run_id)


def _headline(actor: Actor) -> type[Change]:
    if actor.role is Role.BRP:
        return PerimeterChange
    return AreaChange if sees(actor, AreaChange) else PortfolioChange


def with_difference(comparisons: QuerySet[Comparison], actor: Actor) -> QuerySet[Any]:
    """Adds `difference`: in the volume that the viewer sees, or for a BRP in its perimeter corrections."""
    total = Func(F("difference"), template="sum(%(expressions)s)::bigint", output_field=BigIntegerField())
    own = _headline(actor).visible_to(actor).filter(run=OuterRef("run")).values(total=total)
    rows = comparisons.select_related("run", "previous")
    return rows.annotate(difference=Coalesce(Subquery(own), 0, output_field=BigIntegerField()))


def totals(comparison: Comparison, actor: Actor) -> tuple[int, int]:
    """The month's total before and after, of what `with_difference` counts."""
    sources: dict[type[Change], tuple[Any, str]] = {
        AreaChange: (AreaVolumes, "delivered_sum"),
        PortfolioChange: (Portfolio, "watts_sum"),
        PerimeterChange: (Correction, "watts_sum"),
    }
    model, field = sources[_headline(actor)]
    rows = model.visible_to(actor).filter(run__in=[comparison.previous_id, comparison.run_id])
    sums = dict(rows.values_list("run").annotate(Sum(field)))
    return sums.get(comparison.previous_id, 0), sums.get(comparison.run_id, 0)


def causes(comparison: Comparison, actor: Actor) -> list[dict[str, Any]]:
    """None for a supplier or BRP: it knows which customer switched or was read again, and so who delivers."""
    rows = AreaChange.objects.all() if sees_all_of_a_run(actor) else AreaChange.visible_to(actor)
    volumes: Counter[Why] = Counter()
    activations = defaultdict(set)
    for found, activation, count in rows.filter(run=comparison.run_id).values_list("causes", "activation", "volumes"):
        for why in Why(found):
            volumes[why] += count
            activations[why].add(activation)
    return [{"why": why, "volumes": volumes[why], "activations": len(activations[why])} for why in sorted(activations)]


def activations(comparison: Comparison, actor: Actor) -> list[ActivationRow]:
    areas = changes(AreaChange, comparison, actor)
    volumes: Counter[int] = Counter()
    found: dict[int, int] = defaultdict(int)
    for key, why, count in areas.values_list("activation", "causes", "volumes"):
        volumes[key] += count
        found[key] |= why
    runs = comparison.previous_id, comparison.run_id
    settled = AreaVolumes.visible_to(actor).filter(run__in=runs, activation__in=found)
    sums = {row[:2]: row[2] for row in settled.values_list("activation", "run").annotate(Sum("delivered_sum"))}
    return [
        ActivationRow(
            runs[1], one, sums.get((one.pk, runs[0]), 0), sums.get((one.pk, runs[1]), 0), volumes[one.pk], found[one.pk]
        )
        for one in Activation.objects.filter(pk__in=found).order_by("start", "pk")
    ]


def activation_lines(comparison: Comparison, actor: Actor, activation: int) -> list[Line]:
    sums: dict[int, Counter[int]] = {comparison.previous_id: Counter(), comparison.run_id: Counter()}
    settled = AreaVolumes.visible_to(actor).filter(run__in=sums, activation=activation)
    for run, first, watts in settled.values_list("run", "first_quarter", "delivered_w"):
        sums[run].update(dict(enumerate(watts, first)))
    old, new = sums.values()
    return [Line(quarter, old[quarter], new[quarter]) for quarter in _span([*old, *new])]


def _span(quarters: Iterable[int]) -> range:
    ordered = sorted(quarters)
    return range(ordered[0], ordered[-1] + 1) if ordered else range(0)
