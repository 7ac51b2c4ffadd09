"""Activations with the totals that a viewer may see."""

from collections.abc import Sequence
from typing import Any

from django.db.models import BigIntegerField, Case, F, Func, OuterRef, Q, QuerySet, Subquery, Value, When

from foundation.calendar import start_of
from registry.access import Actor
from settlement.activations.models import sees_order
from settlement.models import Activation, AreaVolumes, Footprint, PointVolumes, Run
from settlement.runs.models import State
from settlement.runs.queries import standing_runs


def with_totals(activations: QuerySet[Activation], actor: Actor) -> QuerySet[Any]:
    """Adds `points`, `ordered`, `delivered` and `standing`."""
    runs = list(standing_runs())
    template = "(SELECT sum(watts) FROM unnest(%(expressions)s) watts)"
    ordered = Case(When(~Q(kind="daid"), then=Func(F("ordered_w"), template=template, output_field=BigIntegerField())))
    return activations.annotate(
        points=_total(Footprint.visible_to(actor), "points"),
        ordered=ordered if sees_order(actor) else Value(None, BigIntegerField()),
        delivered=_total(AreaVolumes.visible_to(actor).filter(run__in=runs), "delivered_sum"),
        standing=Case(
            When(_covered([run for run in runs if run.state == State.PUBLISHED]), then=Value("settled")),
            When(_covered(runs), then=Value("provisional")),
            default=Value("open"),
        ),
    )


def runs_for(activation: Activation) -> list[Run]:
    return [run for run in standing_runs() if run.month in activation.months]


def settled_points(activation: Activation, actor: Actor) -> QuerySet[PointVolumes]:
    return PointVolumes.visible_to(actor).filter(activation=activation, run__in=runs_for(activation))


def _total(rows: QuerySet[Any], field: str) -> Subquery:
    total = Func(F(field), template="sum(%(expressions)s)::bigint", output_field=BigIntegerField())
    return Subquery(rows.filter(activation=OuterRef("pk")).values(total=total))


def _covered(runs: Sequence[Run]) -> Q:
    """Whether an activation starts and ends in the months of these runs, and was known to them."""
    starts, ends = Q(pk__in=[]), Q(pk__in=[])
    for run in runs:
        begin, end = start_of(run.month.quarters.start), start_of(run.month.quarters.stop)
        known = Q(pk__lte=run.last_activation_id or 0)
        starts |= known & Q(start__gte=begin, start__lt=end)
        ends |= known & Q(end__gt=begin, end__lte=end)
    return starts & ends
