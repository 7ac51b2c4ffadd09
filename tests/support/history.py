"""Django empties every table after a test that commits, which history refuses. Only the tests lift that."""

from django.db import transaction
from django.db.backends.postgresql.operations import DatabaseOperations

_SEALS = "SELECT tgrelid::regclass::text, tgname FROM pg_trigger WHERE tgname LIKE '%sealed%'"


def unseal_for_flush():
    flush = DatabaseOperations.execute_sql_flush

    def unsealed(self, statements):
        with transaction.atomic(), self.connection.cursor() as cursor:
            cursor.execute(_SEALS)
            switches = "".join(f"ALTER TABLE {table} {{0}} TRIGGER {name};" for table, name in cursor.fetchall())
            flush(self, [switches.format("DISABLE"), *statements, switches.format("ENABLE")])

    DatabaseOperations.execute_sql_flush = unsealed
