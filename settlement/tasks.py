"""A run's steps as Celery tasks."""

from datetime import datetime
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.db import InterfaceError, OperationalError, close_old_connections, connection
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError as BrokerError

from foundation.calendar import Month
from foundation.problems import Refused
from registry.access import Actor
from registry.uploads.tasks import tending
from settlement.runs import steps
from settlement.runs.models import Run, State, Step
from settlement.runs.operations import start_run

# A database or broker that is restarting gets about four minutes.
RETRIES = 8


@shared_task(bind=True, max_retries=RETRIES)
def perform_step(task: Any, step_id: int) -> None:
    try:
        for next_id in steps.perform(step_id):
            perform_step.delay(next_id)
    except Exception as error:
        close_old_connections()
        if isinstance(error, OperationalError | InterfaceError | BrokerError) and task.request.retries < RETRIES:
            raise task.retry(exc=error, countdown=2**task.request.retries) from error
        steps.fail(Step.objects.get(pk=step_id).run_id, steps.cause_of(error), now=timezone.now())
        raise


def dispatch(run: Run) -> None:
    """Give the workers whatever the run can do now. Safe to repeat."""
    for step_id in steps.advance(run.pk, now=timezone.now())[1]:
        perform_step.delay(step_id)


def queue_run(*, actor: Actor, month: Month, now: datetime, reason: str | None = None) -> Run:
    run = start_run(actor=actor, month=month, now=now, reason=reason)
    try:
        dispatch(run)
    except BrokerError as error:
        steps.fail(run.pk, steps.cause_of(error), now=now)
        raise Refused(_("The workers cannot be reached. Try again in a moment.")) from error
    return run


@receiver(tending)
def resume_stalled_runs(**details: Any) -> None:
    """A run that nobody works on has lost its tasks, with a worker or with the broker's memory."""
    for run in Run.objects.filter(state=State.RUNNING):
        if not steps.is_worked_on(run):
            dispatch(run)


@worker_ready.connect
def resume_runs(**details: Any) -> None:
    """Tasks that a dead worker held would otherwise only come back after an hour."""
    for run in Run.objects.filter(state=State.RUNNING):
        dispatch(run)
    connection.close()
