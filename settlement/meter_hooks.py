"""What the meter data, which lies below, asks of settlement."""

from foundation.calendar import Month
from settlement.runs.models import Run


def published_months() -> set[Month]:
    return set(map(Month.of, Run.objects.exclude(published_at=None).values_list("first_day", flat=True)))
