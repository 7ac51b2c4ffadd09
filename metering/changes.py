"""What changed in the meter data between two imports."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from metering.models import MeterDay

_EANS_AT_ONCE = 5000


class ChangedDay(NamedTuple):
    ean: str
    day: date
    import_id: int


def changed_days(
    eans: Iterable[str | int], days: Iterable[date], *, after_import: int, up_to_import: int
) -> list[ChangedDay]:
    """Each new version of these points' days, by EAN, day and import. A day that changed twice comes twice."""
    numbers, wanted = sorted(set(map(int, eans))), sorted(set(days))
    if after_import >= up_to_import or not wanted:
        return []
    versions = MeterDay.objects.filter(day__in=wanted, meter_import__gt=after_import, meter_import__lte=up_to_import)
    return [
        ChangedDay(f"{ean:018}", day, import_id)
        for start in range(0, len(numbers), _EANS_AT_ONCE)
        for ean, day, import_id in versions.filter(ean__in=numbers[start : start + _EANS_AT_ONCE])
        .order_by("ean", "day", "meter_import_id")
        .values_list("ean", "day", "meter_import_id")
    ]
