"""Checks an upload or, once it is confirmed, checks it again and stores it. Safe to repeat."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict, replace
from datetime import datetime
from pathlib import Path
from tempfile import NamedTemporaryFile

from django.core.files.storage import default_storage
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.utils import translation
from django.utils.translation import gettext as _

from foundation.locks import any_held, holding
from foundation.problems import Problems
from foundation.tables.limits import MAX_PROBLEMS
from registry.access import Actor
from registry.audit.recording import change
from registry.terms import Role
from registry.uploads.findings import replace_findings
from registry.uploads.kinds import Effect, Job, Outcome, kinds
from registry.uploads.models import BUSY, Upload, UploadState
from registry.uploads.operations import close

# A file that kills its worker must not do so for ever.
MAX_ATTEMPTS = 5
_TOLD = 50

Clock = Callable[[], datetime]


def process(upload_id: int, *, clock: Clock) -> None:
    with holding(_lock_of(upload_id)):
        upload = Upload.objects.filter(pk=upload_id, state__in=BUSY).first()
        if upload and upload.attempts >= MAX_ATTEMPTS:
            fail(upload_id, now=clock())
        elif upload:
            upload.attempts += 1
            upload.save(update_fields=["attempts"])
            with translation.override(upload.language), _local_copy(upload) as path, _reporting(upload) as progress:
                actor = Actor(Role(upload.role), upload.party, upload.user, token_id=upload.token_id)
                trial = upload.state == UploadState.CHECKING
                job = Job(actor, path, upload.name, trial, Problems(keep=MAX_PROBLEMS), progress, clock)
                _attempt(upload, job, clock)


def is_worked_on(upload: Upload) -> bool:
    return any_held([_lock_of(upload.pk)])


def _lock_of(upload_id: int) -> str:
    return f"upload {upload_id}"


@transaction.atomic
def fail(upload_id: int, *, now: datetime) -> None:
    if upload := Upload.objects.select_for_update().filter(pk=upload_id, state__in=BUSY).first():
        close(upload, UploadState.FAILED, now=now)


@transaction.atomic
def _attempt(upload: Upload, job: Job, clock: Clock) -> None:
    """The rows and the upload's new state are committed together, which is what makes it happen once."""
    kind = kinds()[upload.kind]
    source = {"file": upload.name, "number": upload.pk, "sender": upload.sent_by}
    with change(job.actor, kind.action, why=_("File %(file)s, upload %(number)d, sent by %(sender)s") % source):
        outcome = kind.store(job)
        as_confirmed = not job.trial and not job.problems and outcome.basis == upload.basis
        transaction.set_rollback(not as_confirmed)

    _note(upload, Outcome() if job.problems else outcome, job)
    if outcome.keep and not job.problems:
        outcome.keep(upload, as_confirmed)
    if job.problems:
        close(upload, UploadState.REFUSED, now=clock())
    elif as_confirmed or upload.dry_run:
        close(upload, UploadState.STORED if as_confirmed else UploadState.PASSED, now=clock())
    else:
        upload.state, upload.overtaken, upload.confirmed_at = UploadState.READY, not job.trial, None
        upload.save()


def _note(upload: Upload, outcome: Outcome, job: Job) -> None:
    upload.errors = len(job.problems) or len(outcome.rejections)
    upload.new, upload.changed, upload.unchanged = (outcome.counts.get(effect) for effect in Effect)
    upload.preview = [asdict(row) for row in outcome.preview]
    upload.basis, upload.details = outcome.basis, dict(outcome.details)
    upload.assumptions = [
        str(each if each.file != upload.name else replace(each, file="")) for each in job.problems.assumptions[:_TOLD]
    ]
    found = job.problems.kept or (outcome.rejections or outcome.remarks)[:MAX_PROBLEMS]
    replace_findings(upload, found, are_errors=bool(upload.errors))


@contextmanager
def _local_copy(upload: Upload) -> Iterator[Path]:
    """The storage need not be a disk."""
    with default_storage.open(upload.location) as stored, NamedTemporaryFile(prefix="flexhub-upload-") as copy:
        shutil.copyfileobj(stored, copy)
        copy.flush()
        yield Path(copy.name)


@contextmanager
def _reporting(upload: Upload) -> Iterator[Callable[[int, int], None]]:
    """Over a connection of its own, since nobody can see into the transaction that does the work."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as aside:

        def progress(done: int, total: int) -> None:
            with aside.cursor() as cursor:
                statement = f"UPDATE {Upload._meta.db_table} SET done = %s, total = %s WHERE id = %s"
                cursor.execute(statement, [done, total, upload.pk])

        yield progress
