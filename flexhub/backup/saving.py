"""Writes one snapshot of a hub, which may go on working meanwhile."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from typing import IO

from django.core.files import File
from django.db import connection
from django.utils.translation import gettext as _

from flexhub import __version__
from flexhub.backup import catalog, keys, schema, uploads
from flexhub.backup.archive import Writer, table_member
from flexhub.backup.catalog import quoted
from flexhub.backup.manifest import Manifest, Sample, Table
from flexhub.processes.storage import migration_lock
from flexhub.settling import Tell
from foundation.locks import snapshot
from foundation.problems import Refused

# A restore must not bring back a session that has been ended since.
LEFT_OUT = ("django_session", "portal_cache")
_MOST_SNAPSHOTS = 10


def back_up(target: IO[bytes], *, now: datetime, with_key: bool, tell: Tell) -> tuple[Manifest, int]:
    """Returns what was written, and how many bytes. The hub is taken as it is found, and not migrated."""
    catalog.use_plain_settings()
    with _frozen(tell) as (names, files):
        if not (migrations := catalog.migrations()):
            raise Refused(_("This database holds no hub, so there is nothing to back up."))
        if not schema.tables_in_use():
            tell(_("Warning: this hub is empty. Check FLEXHUB_DATA_DIR and DATABASE_URL."))
        if strangers := catalog.strangers():
            tell(_("These tables are not FlexHub's and are left out: %s.") % ", ".join(strangers))
        sample = keys.choose_sample()
        archive = Writer(target)
        try:
            manifest = Manifest(
                release=__version__,
                made_at=now.isoformat(timespec="seconds"),
                postgresql=connection.get_database_version()[0],
                migrations=migrations,
                sample=sample,
                secret_key=_key_to_keep(sample, with_key, tell),
                partitions=catalog.partitions(),
                # Sequences know no snapshot. Read after its start, they are past every number in it.
                sequences={owner: _next_number(name) for owner, name in catalog.sequences().items()},
                files={location: uploads.save(archive, location, file) for location, file in files.items()},
                tables={name: _save_table(archive, name) for name in names if name not in LEFT_OUT},
            )
            return manifest, archive.finish(manifest)
        finally:
            archive.abandon()


@contextmanager
def _frozen(tell: Tell) -> Iterator[tuple[list[str], dict[str, File]]]:
    """A snapshot, with its tables and its waiting uploads.

    A worker may finish an upload and delete its file just after the snapshot starts; the next one will not need it.
    """
    missed_before: list[int] = []
    for attempt in range(1, _MOST_SNAPSHOTS + 1):
        with ExitStack() as stack:
            with migration_lock():
                names = catalog.tables()
                stack.enter_context(snapshot())
                # Before the first query: a table that is rewritten after it would look empty.
                catalog.do(f"LOCK {quoted(name)} IN ACCESS SHARE MODE" for name in names)
                files, missing = uploads.open_waiting(stack)
            if set(missing) <= set(missed_before) or attempt == _MOST_SNAPSHOTS:
                for number in missing:
                    tell(_("Warning: the file of upload %d is not in FLEXHUB_DATA_DIR, and is left out.") % number)
                yield names, files
                return
        missed_before = missing


def _key_to_keep(sample: Sample | None, with_key: bool, tell: Tell) -> str | None:
    if not sample:
        return None
    if not keys.opens(keys.own_key(), sample):
        tell(
            _(
                "Warning: this secret key does not open the hub's second factors and SFTP host keys. A restore will "
                "ask for the one that does. Check FLEXHUB_SECRET_KEY."
            )
        )
        return None
    if with_key:
        tell(_("The backup holds the hub's secret key."))
        return keys.own_key()
    tell(_("The backup does not hold the hub's secret key. Keep that too: a restore needs it."))
    return None


def _next_number(sequence: str) -> int:
    return int(catalog.ask(f"SELECT last_value + is_called::int FROM {quoted(sequence)}")[0][0])


def _save_table(archive: Writer, name: str) -> Table:
    columns = catalog.columns(name)
    with connection.wrap_database_errors, connection.cursor() as cursor, archive.member(table_member(name)) as write:
        with cursor.copy(f"COPY (SELECT {quoted(*columns)} FROM {quoted(name)}) TO STDOUT") as rows:
            for row in rows:
                write(row)
        return Table(columns, cursor.rowcount)
