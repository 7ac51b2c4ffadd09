"""Works out what a check's run means for each FSP and BRP."""

from collections import Counter, defaultdict

from django.db.models import Sum

from settlement.revisions.changes.models import Comparison, PerimeterChange, PortfolioChange
from settlement.revisions.yearly.models import CheckRun, Effect
from settlement.runs.results import Correction, Portfolio

_Key = tuple[int, str]
_WAYS = {False: Effect.On.UP.value, True: Effect.On.DOWN.value}


def store_effects(check_run: CheckRun, comparison: Comparison) -> None:
    old, new = _sums(comparison.previous_id), _sums(comparison.run_id)
    # A volume that only goes to another supplier cancels out here: it is the same to the FSP's settlement.
    moved: dict[_Key, Counter[int]] = defaultdict(Counter)
    for change in PortfolioChange.objects.filter(run=comparison.run_id, fsp__isnull=False).iterator(200):
        assert change.fsp_id
        moved[change.fsp_id, _WAYS[change.down]].update({line.quarter: line.difference for line in change.lines()})
    absolute = Counter({key: sum(map(abs, quarters.values())) for key, quarters in moved.items()})
    perimeters = PerimeterChange.objects.filter(run=comparison.run_id).values_list("brp", "role", "absolute")
    absolute.update({(brp, role): watts for brp, role, watts in perimeters})
    check_run.effects.all().delete()
    Effect.objects.bulk_create(
        Effect(
            check_run=check_run,
            party_id=key[0],
            on=key[1],
            old_sum=old[key],
            new_sum=new[key],
            difference=new[key] - old[key],
            absolute=absolute[key],
        )
        for key in sorted({*old, *new})
    )


def _sums(run: int) -> Counter[_Key]:
    delivered = Portfolio.objects.filter(run=run).values_list("fsp", "down").annotate(Sum("watts_sum"))
    corrected = Correction.objects.filter(run=run).values_list("brp", "role", "watts_sum")
    sums = {(fsp, _WAYS[down]): watts for fsp, down, watts in delivered}
    return Counter(sums | {(brp, role): watts for brp, role, watts in corrected})
