"""Turns an empty hub into the one that a backup was made of, whole or not at all."""

from contextlib import ExitStack
from dataclasses import dataclass

from django.db import DatabaseError, transaction
from django.db.models import F
from django.utils.translation import gettext as _

from flexhub.backup import catalog, keys, loading, schema, uploads
from flexhub.backup.archive import Reader
from flexhub.backup.manifest import Manifest
from flexhub.processes.storage import migrate, migration_lock, shipped_migrations
from flexhub.settling import Tell
from foundation.outbox.models import Mail
from foundation.problems import Refused
from registry.uploads.models import BUSY, Upload
from settlement.runs.models import Run, State


@dataclass(frozen=True)
class Checked:
    """A backup that this release can restore."""

    archive: Reader
    manifest: Manifest
    # Of its secrets, unless this hub has the same.
    old_key: str | None

    @property
    def loses_secrets(self) -> bool:
        sample = self.manifest.sample
        return bool(sample and not self.old_key and not keys.opens(keys.own_key(), sample))


@dataclass(frozen=True)
class Unfinished:
    runs: int
    uploads: int
    mails: int


def check(archive: Reader, *, key_is_lost: bool = False) -> Checked:
    """Needs no database."""
    manifest = archive.manifest()
    schema.require_known(manifest)
    return Checked(archive, manifest, keys.key_to_leave(manifest, lost=key_is_lost))


def restore(backup: Checked, *, hold_mail: bool = False, tell: Tell) -> Unfinished:
    catalog.use_plain_settings()
    _require_utf8()
    with migration_lock():
        try:
            schema.rebuild(backup.manifest)
            tell(_("Loading %d rows") % backup.manifest.rows)
            mails = _fill(backup, hold_mail)
        except DatabaseError as error:
            raise Refused(_("The backup could not be restored: %s") % str(error).strip()) from error
        if not shipped_migrations() <= set(backup.manifest.migrations):
            tell(_("The backup is restored. It is of an earlier release, so the hub is now upgraded."))
            migrate()
    return Unfinished(
        runs=Run.objects.filter(state=State.RUNNING).count(),
        uploads=Upload.objects.filter(state__in=BUSY).count(),
        mails=mails,
    )


def _fill(backup: Checked, hold_mail: bool) -> int:
    """Returns how many mails waited. The schema is still the backup's, so no query may name a later column."""
    # The files go again if even the commit fails.
    with ExitStack() as files, transaction.atomic():
        schema.require_empty()
        loading.load(backup.archive, backup.manifest)
        if backup.old_key:
            keys.encrypt_anew(backup.old_key)
        files.enter_context(uploads.put_back(backup.archive, backup.manifest.files))
        waiting = Mail.objects.filter(due_at__isnull=False)
        if not hold_mail:
            return waiting.count()
        # As mail that was given up, which the operator can send again from the portal.
        why = _("Held back at a restore, as it may have been sent after the backup was made.")
        return waiting.update(due_at=None, attempts=F("attempts") + 1, error=why)


def _require_utf8() -> None:
    if (found := catalog.ask("SHOW server_encoding")[0][0]) != "UTF8":
        raise Refused(_("The database at DATABASE_URL is in %s. Create it in UTF-8.") % found)
