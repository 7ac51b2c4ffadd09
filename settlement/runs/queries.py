"""Which run's figures to show, and its totals."""

from typing import Any

from django.db.models import Q, QuerySet, Sum

from registry.access import Actor
from registry.models import Party
from settlement.runs.models import WITH_RESULTS, Run, State
from settlement.runs.results import Portfolio

UP_AND_DOWN = {
    "up": Sum("watts_sum", filter=Q(down=False), default=0),
    "downward": Sum("watts_sum", filter=Q(down=True), default=0),
}


def standing_runs() -> QuerySet[Run]:
    """For each month its last published run or, until there is one, its last calculated run."""
    runs = Run.objects.filter(state__in=WITH_RESULTS).alias(published=Q(state=State.PUBLISHED))
    return runs.order_by("first_day", "-published", "-number").distinct("first_day")


def last_published() -> Run | None:
    return Run.objects.filter(state=State.PUBLISHED).order_by("first_day", "number").last()


def totals_of(run: Run, actor: Actor) -> list[dict[str, Any]]:
    """Per FSP, supplier, BRPsource and regime, the sums of watts `up` and `down`."""
    roles = ("fsp", "supplier", "brp")
    series = Portfolio.visible_to(actor).filter(run=run)
    rows: Any = series.values(*roles, "regime").annotate(**UP_AND_DOWN).order_by(*roles, "regime")
    parties = Party.objects.in_bulk()
    return [{**row, "down": row["downward"], **{role: parties[row[role]] for role in roles}} for row in rows]
