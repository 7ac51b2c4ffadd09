"""Keeping concurrent work apart."""

from collections.abc import Iterable, Iterator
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
def try_holding(name: str) -> Iterator[bool]:
    """As `holding`, but gives False at once if another has it."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(hashtextextended(%s, 0))", [name])
        is_ours = bool(cursor.fetchone()[0])
    try:
        yield is_ours
    finally:
        if is_ours:
            with suppress(Error):
                _advisory("pg_advisory_unlock", name)


def any_held(names: Iterable[str]) -> bool:
    """Whether a live process holds one of these. It only looks, so it keeps nobody waiting."""
    with connection.cursor() as cursor:
        cursor.execute(
            """
            SELECT FROM pg_locks
            WHERE locktype = 'advisory' AND objsubid = 1
              AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
              AND (classid::bigint << 32 | objid::bigint)
                  IN (SELECT hashtextextended(name, 0) FROM unnest(%s::text[]) AS name)
            """,
            [list(names)],
        )
        return bool(cursor.rowcount)


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction that sees the database as it stood at its first query."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield
