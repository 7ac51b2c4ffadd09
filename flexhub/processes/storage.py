"""The database: reached, or started, and brought up to date."""

import importlib.util
import pkgutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from django.apps import apps
from django.conf import settings
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import DatabaseError, connection, connections, transaction
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.utils.translation import gettext as _

from flexhub.embedded.postgres import Postgres
from foundation.locks import holding
from foundation.migrating import create_schema
from foundation.problems import Refused

OLDEST_POSTGRESQL = 15


@contextmanager
def database() -> Iterator[None]:
    """The embedded PostgreSQL, or the one at DATABASE_URL."""
    with Postgres(settings.DATA_DIR).running() if settings.EMBEDDED_DATABASE else nullcontext():
        try:
            _connect()
            yield
        finally:
            connections.close_all()


def check_embedded_database() -> None:
    if settings.EMBEDDED_DATABASE:
        Postgres(settings.DATA_DIR).check()


def require_secret_key() -> None:
    try:
        str(settings.SECRET_KEY)
    except OSError as error:
        raise Refused(
            _("The secret key cannot be kept: %s. Set FLEXHUB_SECRET_KEY or FLEXHUB_DATA_DIR.") % error
        ) from error


def migrate() -> None:
    """Apply what is missing. Of several commands that start at once, one does it and the others wait."""
    try:
        with migration_lock():
            applied = MigrationRecorder(connection).applied_migrations()
            if not applied:
                create_schema()
            elif not shipped_migrations() <= set(applied):
                _apply_migrations()
    except DatabaseError as error:
        raise Refused(_("The database could not be brought up to date: %s") % str(error).strip()) from error


def migration_lock() -> AbstractContextManager[None]:
    return holding("migrations")


def _connect() -> None:
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        if settings.EMBEDDED_DATABASE:
            raise
        raise Refused(_("The database at DATABASE_URL cannot be used: %s") % str(error).strip()) from error
    if (found := connection.get_database_version()[0]) < OLDEST_POSTGRESQL:
        raise Refused(
            _("DATABASE_URL names PostgreSQL %(found)d. FlexHub needs version %(oldest)d or later.")
            % {"found": found, "oldest": OLDEST_POSTGRESQL}
        )


def shipped_migrations() -> set[tuple[str, str]]:
    """By file name, which is much quicker than loading them."""
    shipped = set()
    for app in apps.get_app_configs():
        package, _explicit = MigrationLoader.migrations_module(app.label)
        if package and (spec := importlib.util.find_spec(package)):
            modules = pkgutil.iter_modules(spec.submodule_search_locations or [])
            shipped |= {(app.label, name) for _finder, name, is_package in modules if not is_package and name[0] != "_"}
    return shipped


class WholeMigrations(MigrationExecutor):
    """Django records most migrations only after committing them. A kill in between would block every later start."""

    def apply_migration(
        self, state: ProjectState, migration: Migration, fake: bool = False, fake_initial: bool = False
    ) -> ProjectState:
        with transaction.atomic() if migration.atomic else nullcontext():
            return super().apply_migration(state, migration, fake, fake_initial)


def _apply_migrations() -> None:
    executor = WholeMigrations(connection)
    targets = executor.loader.graph.leaf_nodes()
    plan = executor.migration_plan(targets)
    emit_pre_migrate_signal(0, False, connection.alias, plan=plan)
    executor.migrate(targets, plan)
    emit_post_migrate_signal(0, False, connection.alias, plan=plan, apps=apps)
