"""Who is kept whole when a zone is shared."""

from datetime import date

from onboarding.zones.holdings import Heads
from onboarding.zones.models import MultiYearContract
from onboarding.zones.rules import SMALL_POINT_W
from registry.models import ConnectionTerms
from registry.terms import Region, Voltage


def small_points(heads: Heads, day: date) -> dict[int, int]:
    """For each low-voltage point in Flanders, the largest request that is never limited."""
    terms = ConnectionTerms.objects.filter(
        head_point__in=heads, head_point__region=Region.FLANDERS, head_point__voltage=Voltage.LV, period__contains=day
    )
    return {head: SMALL_POINT_W[phases] for head, phases in terms.values_list("head_point", "phases")}


def contracted(heads: Heads, anniversary: date) -> set[tuple[int, int]]:
    """The head points and FSPs whose multi-year contract still runs on this day."""
    contracts = MultiYearContract.objects.filter(head_point__in=heads, period__contains=anniversary)
    return set(contracts.values_list("head_point", "fsp"))
