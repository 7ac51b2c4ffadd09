"""A run's place among the publications of its month."""

from django.db.models import QuerySet

from settlement.runs.models import Run, State


def published_before(run: Run) -> QuerySet[Run]:
    return Run.objects.filter(first_day=run.first_day, state=State.PUBLISHED, number__lt=run.number).order_by("number")


def correction_number(run: Run) -> int:
    """0 for a month's first publication. For a run that is not published, the number that it would get."""
    return published_before(run).count()
