"""Keeping concurrent work apart."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import Error, connection, transaction


def _advisory(function: str, name: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(hashtextextended(%s, 0))", [name])


def lock(name: str) -> None:
    """Wait for a named piece of work, and hold it until the transaction ends."""
    _advisory("pg_advisory_xact_lock", name)


@contextmanager
def holding(name: str) -> Iterator[None]:
    """As `lock`, but around transactions. PostgreSQL lets go if the process dies."""
    _advisory("pg_advisory_lock", name)
    try:
        yield
    finally:
        # A broken connection has let go already, and its own error says more.
        with suppress(Error):
            _advisory("pg_advisory_unlock", name)


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction that sees the database as it stood at its first query."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield
