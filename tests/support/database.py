"""Making and emptying the tests' database."""

import secrets
from contextlib import contextmanager

from django.conf import settings
from django.core.management.commands import flush
from django.db import connection, transaction
from django.db.backends.postgresql.operations import DatabaseOperations


@contextmanager
def empty_database(like="template1"):
    """The connection leads to it meanwhile. It starts as a copy of the database `like`."""
    before, name = connection.settings_dict["NAME"], f"test_flexhub_{secrets.token_hex(4)}"

    def change_to(other):
        connection.close()
        connection.settings_dict["NAME"] = other

    connection.close()
    with connection._nodb_cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name} TEMPLATE {like}")
    change_to(name)
    try:
        yield
    finally:
        change_to(before)
        with connection._nodb_cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


def flush_quickly():
    """Django truncates every table after a test that commits. History refuses that, and it takes seconds."""

    def delete_all(self, statements):
        tables = [*self.connection.introspection.django_table_names(), settings.CACHES["default"]["LOCATION"]]
        with transaction.atomic(), self.connection.cursor() as cursor:
            # No trigger fires in this role, so neither do the seals and the foreign keys.
            cursor.execute("SET LOCAL session_replication_role = replica")
            cursor.execute("".join(f"DELETE FROM {table};" for table in tables))

    DatabaseOperations.execute_sql_flush = delete_all
    # It would add Django's permissions, which nothing uses.
    flush.emit_post_migrate_signal = lambda *arguments: None
