"""Activations with the totals that a viewer may see."""

from collections.abc import Sequence
from typing import Any

from django.db.models import BigIntegerField, Case, F, Func, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce

from foundation.calendar import start_of
from registry.access import Actor
from settlement.activations.models import Notice, Reach, sees_order
from settlement.models import Activation, AreaVolumes, Footprint, PointVolumes, Run
from settlement.runs.models import State
from settlement.runs.queries import standing_runs


def with_totals(activations: QuerySet[Activation], actor: Actor) -> QuerySet[Any]:
    """Adds `points`, `breaches`, `ordered`, `delivered` and `standing`. Until the final notice, the latest counts."""
    runs = list(standing_runs())
    template = "(SELECT sum(watts) FROM unnest(%(expressions)s) watts)"
    ordered = Case(When(~Q(kind="daid"), then=Func(F("ordered_w"), template=template, output_field=BigIntegerField())))
    last = Notice.objects.filter(activation=OuterRef(OuterRef("pk"))).order_by("-pk").values("pk")[:1]
    reaches = Reach.visible_to(actor).filter(notice=Subquery(last))
    return activations.annotate(
        points=Coalesce(_total(Footprint.visible_to(actor), "points"), _sum(reaches, "points")),
        breaches=_sum(reaches, "breaches"),
        ordered=ordered if sees_order(actor) else Value(None, BigIntegerField()),
        delivered=_total(AreaVolumes.visible_to(actor).filter(run__in=runs), "delivered_sum"),
        standing=Case(
            When(withdrawn_at__isnull=False, then=Value("withdrawn")),
            When(_covered([run for run in runs if run.state == State.PUBLISHED]), then=Value("settled")),
            When(_covered(runs), then=Value("provisional")),
            default=Value("open"),
        ),
    )


def runs_for(activation: Activation) -> list[Run]:
    """Also those that settled it before a folder moved it to another month."""
    runs, months = list(standing_runs()), activation.months
    published = [run for run in runs if run.state == State.PUBLISHED and run.month not in months]
    settled = set(AreaVolumes.objects.filter(run__in=published, activation=activation).values_list("run", flat=True))
    return [run for run in runs if run.month in months or run.pk in settled]


def runs_bound_to(activation: Activation, *, known: bool = True) -> list[Run]:
    """The runs of its months that are published or may yet be. With `known`, only those that have read it, or will."""
    runs = Run.objects.filter(first_day__in=[month.first_day for month in activation.months])
    if known:
        runs = runs.filter(Q(last_activation_id__gte=activation.pk) | Q(pinned_at=None))
    return [run for run in runs.exclude(state__in=[State.FAILED, State.INCOMPLETE]) if not run.is_preview]


def settled_points(activation: Activation, actor: Actor) -> QuerySet[PointVolumes]:
    return PointVolumes.visible_to(actor).filter(activation=activation, run__in=runs_for(activation))


def _total(rows: QuerySet[Any], field: str) -> Subquery:
    return _sum(rows.filter(activation=OuterRef("pk")), field)


def _sum(rows: QuerySet[Any], field: str) -> Subquery:
    total = Func(F(field), template="sum(%(expressions)s)::bigint", output_field=BigIntegerField())
    return Subquery(rows.values(total=total))


def _covered(runs: Sequence[Run]) -> Q:
    """Whether an activation starts and ends in the months of these runs, and was known to them."""
    starts, ends = Q(pk__in=[]), Q(pk__in=[])
    for run in runs:
        begin, end = start_of(run.month.quarters.start), start_of(run.month.quarters.stop)
        known = Q(pk__lte=run.last_activation_id or 0)
        starts |= known & Q(start__gte=begin, start__lt=end)
        ends |= known & Q(end__gt=begin, end__lte=end)
    return starts & ends
