"""What people do with an upload. The checking and storing are in `work`."""

import hashlib
import secrets
from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from foundation.locks import lock
from foundation.problems import Refused
from foundation.tables.archives import check_listing
from foundation.tables.limits import MB, Unreadable
from registry.access import Actor
from registry.uploads.kinds import Kind, kinds
from registry.uploads.models import KEPT_WAITING, OPEN, Upload, UploadState

FOLDER = "uploads"
MAX_OPEN = 20
# A file is saved just before its row, so a young one without a row is no orphan.
_ORPHANED_AFTER = timedelta(hours=1)


def receive(*, actor: Actor, kind: Kind, file: File, now: datetime, dry_run: bool = False) -> Upload:
    actor.must_be(*kind.roles)
    if file.size > kind.max_bytes:
        raise Refused(_("A file may hold at most %d MB. Split it.") % (kind.max_bytes // MB), field="file")
    try:
        check_listing(file)
    except Unreadable as error:
        raise Refused(error.message, field="file") from None
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    with transaction.atomic():
        lock(f"uploads of {actor.party and actor.party.pk}")
        if Upload.visible_to(actor).filter(state__in=OPEN).count() >= MAX_OPEN:
            raise Refused(_("You have %d uploads waiting. Confirm or discard some of them first.") % MAX_OPEN)
        return Upload.objects.create(
            kind=kind.name,
            party=actor.party,
            role=actor.role,
            dry_run=dry_run,
            language=get_language() or settings.LANGUAGE_CODE,
            name=file.name or kind.name,
            size=file.size,
            sha256=digest.hexdigest(),
            location=default_storage.save(f"{FOLDER}/{secrets.token_hex(16)}", file),
            sent_at=now,
            sent_by=actor.signature,
            user=actor.user,
            token_id=actor.token_id,
        )


@transaction.atomic
def confirm(*, actor: Actor, upload: Upload, now: datetime) -> Upload:
    """Confirming again changes nothing."""
    upload = _own(actor, upload)
    if upload.state in (UploadState.STORING, UploadState.STORED):
        return upload
    if upload.state != UploadState.READY or now >= upload.expires_at:
        raise Refused(_("Only an upload that is checked, free of errors and still waiting can be confirmed."))
    upload.state, upload.confirmed_at = UploadState.STORING, now
    upload.user, upload.token_id = actor.user, actor.token_id
    upload.attempts = upload.done = upload.total = 0
    upload.save()
    return upload


@transaction.atomic
def discard(*, actor: Actor, upload: Upload, now: datetime) -> Upload:
    upload = _own(actor, upload)
    if upload.state != UploadState.READY:
        raise Refused(_("Only an upload that waits for confirmation can be discarded."))
    close(upload, UploadState.DISCARDED, now=now)
    return upload


def _own(actor: Actor, upload: Upload) -> Upload:
    actor.must_be(*kinds()[upload.kind].roles)
    if found := Upload.visible_to(actor).select_for_update().filter(pk=upload.pk).first():
        return found
    raise PermissionDenied


def close(upload: Upload, state: UploadState, *, now: datetime) -> None:
    upload.state, upload.closed_at = state, now
    upload.save()
    transaction.on_commit(lambda: default_storage.delete(upload.location), robust=True)


def clear_stale(*, now: datetime) -> None:
    """Expire what nobody confirmed, and delete any file that a crash left behind."""
    with transaction.atomic():
        waiting = Upload.objects.filter(closed_at=None, state=UploadState.READY, sent_at__lte=now - KEPT_WAITING)
        for upload in waiting.select_for_update():
            close(upload, UploadState.EXPIRED, now=now)
    if default_storage.exists(FOLDER):
        present = {f"{FOLDER}/{name}" for name in default_storage.listdir(FOLDER)[1]}
        for location in present - set(Upload.objects.filter(closed_at=None).values_list("location", flat=True)):
            with suppress(FileNotFoundError):
                if default_storage.get_modified_time(location) < now - _ORPHANED_AFTER:
                    default_storage.delete(location)
