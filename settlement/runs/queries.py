"""Which run's figures to show."""

from django.db.models import Q, QuerySet

from settlement.runs.models import WITH_RESULTS, Run, State


def standing_runs() -> QuerySet[Run]:
    """For each month its last published run or, until there is one, its last calculated run."""
    runs = Run.objects.filter(state__in=WITH_RESULTS).alias(published=Q(state=State.PUBLISHED))
    return runs.order_by("first_day", "-published", "-number").distinct("first_day")


def last_published() -> Run | None:
    return Run.objects.filter(state=State.PUBLISHED).order_by("first_day", "number").last()
