"""What follows when a run ends or is published. It happens in the transaction of that change."""

from django.db import transaction
from django.db.models import Exists, OuterRef

from settlement.revisions.changes.comparing import compare
from settlement.revisions.changes.models import Comparison
from settlement.revisions.disputes.operations import settle_disputes
from settlement.revisions.yearly.effects import store_effects
from settlement.revisions.yearly.models import CheckRun
from settlement.revisions.yearly.operations import note_ended
from settlement.runs.models import WITH_RESULTS, Run, State


def run_ended(run: Run) -> None:
    if run.has_results:
        _compare(run)
    if check_run := CheckRun.objects.filter(run=run).first():
        note_ended(check_run)


def run_published(run: Run) -> None:
    """Later runs that are waiting would now correct this one."""
    for each in Run.objects.filter(first_day=run.first_day, number__gte=run.number, state__in=WITH_RESULTS):
        _compare(each)
    settle_disputes(run)


def compare_older_runs() -> int:
    """For those that were stored without a comparison."""
    before = Run.objects.filter(first_day=OuterRef("first_day"), number__lt=OuterRef("number"), state=State.PUBLISHED)
    runs = Run.objects.filter(Exists(before), state__in=WITH_RESULTS).exclude(pk__in=Comparison.objects.values("run"))
    return sum(map(_compare, runs.order_by("pk")))


@transaction.atomic
def _compare(run: Run) -> bool:
    if not (comparison := compare(run)):
        return False
    check_run = CheckRun.objects.filter(run=run).first()
    # The report of a closed check stays as the parties received it.
    if check_run and not check_run.yearly_check.closed_at:
        store_effects(check_run, comparison)
    return True
