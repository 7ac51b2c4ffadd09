"""Moves a run along. Its progress lives in the database, so any process can take the next step, or repeat one."""

from collections.abc import Callable
from datetime import datetime

from django.db import transaction
from django.db.models import Count, F, Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.locks import any_held, holding, snapshot
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from settlement.runs.models import Run, Stage, State, Step
from settlement.runs.results import Gap
from settlement.runs.stages import WORK
from settlement.runs.telling import tell_outcome

# A step that kills its worker must not do so for ever.
MAX_ATTEMPTS = 5


def perform(step_id: int) -> list[int]:
    """Do a step unless it is done, and return the steps that should be started now."""
    with holding(_lock_of(step_id)):
        _count_attempt(step_id)
        with snapshot():
            step = Step.objects.select_related("run").get(pk=step_id)
            repeated = step.done
            if not repeated and step.run.state == State.RUNNING:
                WORK[step.stage](step.run, step.index, timezone.now())
                Step.objects.filter(pk=step_id).update(done=True)
    released, ready = advance(step.run_id, now=timezone.now())
    # Whoever did a repeated step may have died before starting its successors.
    return ready if released or repeated else []


def _count_attempt(step_id: int) -> None:
    """Before the step's transaction, so that the count outlasts the process."""
    due = Step.objects.filter(pk=step_id, done=False, run__state=State.RUNNING)
    if not due.filter(attempts__lt=MAX_ATTEMPTS).update(attempts=F("attempts") + 1) and (step := due.first()):
        cause = _("One step was interrupted %d times. The workers may be short of memory.") % MAX_ATTEMPTS
        fail(step.run_id, cause, now=timezone.now())


def is_worked_on(run: Run) -> bool:
    return any_held(map(_lock_of, run.steps.values_list("pk", flat=True)))


def _lock_of(step_id: int) -> str:
    return f"step {step_id}"


@transaction.atomic
def advance(run_id: int, *, now: datetime) -> tuple[bool, list[int]]:
    """Leave each stage that is done. Returns whether a new stage began, and the steps that can be done now."""
    run = Run.objects.select_for_update(no_key=True).get(pk=run_id)
    began = False
    while run.state == State.RUNNING:
        if ready := list(run.steps.filter(stage=run.stage, done=False).order_by("index").values_list("pk", flat=True)):
            return began, ready
        if run.stage == Stage.FILES:
            _finish(run, State.CALCULATED, now)
        elif run.stage == Stage.BASELINES and Gap.objects.filter(run=run).exists():
            _finish(run, State.INCOMPLETE, now)
        else:
            run.stage, began = run.stage + 1, True
            run.save(update_fields=["stage"])
    return False, []


@transaction.atomic
def fail(run_id: int, cause: str, *, now: datetime) -> None:
    run = Run.objects.select_for_update(no_key=True).get(pk=run_id)
    if run.state == State.RUNNING:
        run.failure = cause
        _finish(run, State.FAILED, now)


def cause_of(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if isinstance(error, Exception) else _("It was interrupted.")


def _finish(run: Run, state: State, now: datetime) -> None:
    from settlement.revisions.following import run_ended  # late, because it builds on runs

    run.state, run.finished_at = state, now
    with change(COMMAND_LINE, gettext_noop("Ended the calculation of a run")):
        run.save(update_fields=["state", "finished_at", "failure"])
        run_ended(run)
    run.blobs.filter(pinned=False).delete()
    tell_outcome(run)


def progress_of(run: Run) -> tuple[int, int]:
    """Steps done, and steps in all. Until the inputs are pinned there is only one."""
    counts = run.steps.aggregate(finished=Count("pk", filter=Q(done=True)), all=Count("pk"))
    return counts["finished"], counts["all"]


def calculate_here(run: Run, after_step: Callable[[], object] = lambda: None) -> None:
    """Do all steps in this process."""
    while ready := advance(run.pk, now=timezone.now())[1]:
        for step_id in ready:
            perform(step_id)
            after_step()
    run.refresh_from_db()
