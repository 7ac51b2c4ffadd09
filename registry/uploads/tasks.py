from contextlib import suppress
from datetime import datetime
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.core.files import File
from django.db import InterfaceError, OperationalError, close_old_connections, connection
from django.db.models import QuerySet
from django.dispatch import Signal
from django.utils import timezone
from kombu.exceptions import OperationalError as BrokerError

from registry.access import Actor
from registry.uploads import operations, work
from registry.uploads.kinds import Kind
from registry.uploads.models import BUSY, Upload

# A database that is restarting gets about four minutes.
RETRIES = 8

# Lets the layers above look for their own stalled work in the same round.
tending = Signal()


@shared_task(bind=True, max_retries=RETRIES)
def process_upload(task: Any, upload_id: int) -> None:
    try:
        work.process(upload_id, clock=timezone.now)
    except Exception as error:
        close_old_connections()
        if isinstance(error, OperationalError | InterfaceError) and task.request.retries < RETRIES:
            raise task.retry(exc=error, countdown=2**task.request.retries) from error
        work.fail(upload_id, now=timezone.now())
        raise


def queue_upload(*, actor: Actor, kind: Kind, file: File, now: datetime, dry_run: bool = False) -> Upload:
    return _dispatch(operations.receive(actor=actor, kind=kind, file=file, now=now, dry_run=dry_run))


def queue_confirmed(*, actor: Actor, upload: Upload, now: datetime) -> Upload:
    return _dispatch(operations.confirm(actor=actor, upload=upload, now=now))


def _dispatch(upload: Upload) -> Upload:
    # Without a broker the upload waits, and `tend_uploads` offers it again.
    with suppress(BrokerError):
        process_upload.delay(upload.pk)
    return upload


def _busy() -> QuerySet[Upload]:
    return Upload.objects.filter(closed_at=None, state__in=BUSY)


@shared_task
def tend_uploads() -> None:
    operations.clear_stale(now=timezone.now())
    for upload in _busy():
        if not work.is_worked_on(upload):
            _dispatch(upload)
    tending.send(sender=None)


@worker_ready.connect
def resume_uploads(**details: Any) -> None:
    """Tasks that a dead worker held would otherwise only come back after an hour."""
    for upload in _busy():
        _dispatch(upload)
    connection.close()
