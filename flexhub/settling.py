"""Sees a run through to its end, for a command that waits on it."""

import time
from collections.abc import Callable

from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from flexhub.processes.queue import Workers
from foundation.problems import Refused
from settlement import tasks
from settlement.runs import steps
from settlement.runs.models import Run, State

Tell = Callable[[str], None]


def calculate_here(run: Run, tell: Tell) -> None:
    watch = _watcher(run, tell)
    try:
        watch()
        steps.calculate_here(run, after_step=watch)
    except BaseException as error:
        # Nobody else is working on this run, so it must not go on looking busy. The connection may be in mid-query.
        connection.close()
        steps.fail(run.pk, steps.cause_of(error), now=timezone.now())
        raise
    _refuse_if_failed(run)


def calculate_on_workers(run: Run, workers: Workers, tell: Tell) -> None:
    """If this command is stopped, the run goes on wherever a worker runs or starts."""
    watch = _watcher(run, tell)
    tasks.dispatch(run)
    while watch() == State.RUNNING:
        workers.check()
        time.sleep(0.1)
    _refuse_if_failed(run)


def _watcher(run: Run, tell: Tell) -> Callable[[], str]:
    """A function that reads the run's state, and tells each new stage."""
    told = set()

    def watch() -> str:
        run.refresh_from_db()
        if run.state == State.RUNNING and run.stage not in told:
            told.add(run.stage)
            tell(f"{run}: {run.get_stage_display()}")
        return run.state

    return watch


def _refuse_if_failed(run: Run) -> None:
    if run.state == State.FAILED:
        raise Refused(_("%(run)s failed: %(cause)s") % {"run": run, "cause": run.failure})
