"""Gives an empty hub the schema that a backup was made in."""

import re

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _

from flexhub import __version__
from flexhub.backup import catalog
from flexhub.backup.catalog import quoted
from flexhub.backup.manifest import Manifest
from flexhub.processes.storage import WholeMigrations
from foundation.migrating import create_schema
from foundation.problems import Refused

# What a hub writes by itself, when it has only been migrated or served.
HOUSEKEEPING = {
    "auth_permission",
    "django_content_type",
    "django_migrations",
    "django_session",
    "foundation_milestone",
    "foundation_stretch",
    "history_cursorkey",
    "metering_authority",
    "metering_dailykey",
    "portal_cache",
    "settlement_hostkey",
}


def tables_in_use() -> list[str]:
    return [name for name in catalog.tables() if name not in HOUSEKEEPING and catalog.has_rows(name)]


def require_known(manifest: Manifest) -> None:
    """Needs no database."""
    unknown = sorted(set(manifest.migrations) - _known(MigrationLoader(None)))
    if _numbers(manifest.release) > _numbers(__version__):
        raise Refused(
            _("This backup was made by FlexHub %(theirs)s, and this is %(ours)s. Upgrade it first.")
            % {"theirs": manifest.release, "ours": __version__}
        )
    if unknown:
        raise Refused(
            _("This backup was made by a newer FlexHub, which has the migration %s. Upgrade this one first.")
            % ".".join(unknown[0])
        )


def require_empty() -> None:
    """Until the transaction ends, nothing else can write in it."""
    _refuse_if_used()
    if names := catalog.tables():
        catalog.do([f"LOCK {quoted(*names)}"])
        _refuse_if_used()


def rebuild(manifest: Manifest) -> None:
    """In several transactions, as one would take more locks than a server allows. The hub is empty after each."""
    theirs = set(manifest.migrations)
    with transaction.atomic():
        require_empty()
        if not set(catalog.migrations()) <= theirs:
            _drop()
    executor = WholeMigrations(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    wanted = [(migration, back) for migration, back in plan if (migration.app_label, migration.name) in theirs]
    if wanted == plan and not executor.loader.applied_migrations:
        create_schema()
    elif wanted:
        executor.migrate(None, wanted)


def _drop() -> None:
    if functions := catalog.functions():
        catalog.do([f"DROP FUNCTION {', '.join(functions)} CASCADE"])
    catalog.do([f"DROP TABLE {quoted(*catalog.tables())} CASCADE"])


def _known(loader: MigrationLoader) -> set[tuple[str, str]]:
    shipped = loader.disk_migrations
    return {*shipped, *(replaced for migration in shipped.values() for replaced in migration.replaces)}


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall("[0-9]+", release)[:3]]


def _refuse_if_used() -> None:
    if tables_in_use():
        raise Refused(
            _(
                "This hub holds data, and a backup is only restored into an empty one. Set FLEXHUB_DATA_DIR to a new "
                "folder, or DATABASE_URL to a new database."
            )
        )
