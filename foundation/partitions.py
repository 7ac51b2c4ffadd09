"""Large tables in parts. Models, queries and COPY name the whole table, and PostgreSQL finds the part.

No table has a default partition: adding another beside it would have to lock all readers out.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db import connection

from foundation.calendar import Month

# Other years share a partition per decade, so that a file of wrong dates cannot make more than PostgreSQL can lock.
MONTHLY_YEARS = range(2020, 2060)

# What LIKE does not copy. Checks are inherited, and keys and indexes are quicker to build once the rows are in.
_BELONGINGS = """
    SELECT format('ALTER TABLE %%s ADD CONSTRAINT %%I %%s', conrelid::regclass, conname, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE conrelid = %(table)s::regclass AND contype IN ('p', 'u', 'f', 'x')
    UNION ALL SELECT replace(pg_get_indexdef(indexrelid), ' ON ONLY ', ' ON ') FROM pg_index
    WHERE indrelid = %(table)s::regclass AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)
    UNION ALL SELECT format(
        '%%s; COMMENT ON TRIGGER %%I ON %%s IS %%L',
        pg_get_triggerdef(oid), tgname, tgrelid::regclass, obj_description(oid, 'pg_trigger')
    ) FROM pg_trigger WHERE tgrelid = %(table)s::regclass AND NOT tgisinternal
"""


@dataclass(frozen=True)
class ByMonth:
    """A partition for each month that has rows. Call `make_room` before adding any."""

    column: str

    def __str__(self) -> str:
        return f"RANGE ({self.column})"

    def bounds(self, rows_in: str) -> dict[str, str]:
        return _monthly_bounds(day for (day,) in _ask(f"SELECT DISTINCT {self.column} FROM {rows_in}"))


@dataclass(frozen=True)
class ByHash:
    """A fixed number of partitions, with all rows of one key in the same. They need no upkeep."""

    column: str
    count: int

    def __str__(self) -> str:
        return f"HASH ({self.column})"

    def bounds(self, rows_in: str) -> dict[str, str]:
        return {f"{rest:02}": f"WITH (MODULUS {self.count}, REMAINDER {rest})" for rest in range(self.count)}


def make_room(table: str, days: Iterable[date]) -> None:
    """Add the partitions that a table `ByMonth` lacks for these days. Its writers must take turns, under one lock.

    Unlike creating a partition in place, attaching one neither waits for readers nor holds them up, however long the
    transaction lasts. A rollback takes it away again.
    """
    wanted = {f"{table}_{suffix}": bounds for suffix, bounds in _monthly_bounds(days).items()}
    for (name,) in _ask("SELECT name FROM unnest(%s::text[]) AS name WHERE to_regclass(name) IS NULL", [list(wanted)]):
        _do(
            f"CREATE TABLE {name} (LIKE {table} INCLUDING ALL EXCLUDING INDEXES)",
            f"ALTER TABLE {table} ATTACH PARTITION {name} FOR VALUES {wanted[name]}",
        )


def rebuild(table: str, scheme: ByMonth | ByHash | None) -> None:
    """Partition a table, or with None make it whole again. It keeps its rows, constraints, indexes and triggers.

    The rows are copied, so this is for a migration. Nothing may refer to the table, and it may own no sequence.
    """
    former = f"{table}_former"
    belongings = [statement for (statement,) in _ask(_BELONGINGS, {"table": table})]
    _do(
        f"ALTER TABLE {table} RENAME TO {former}",
        f"CREATE TABLE {table} (LIKE {former} INCLUDING ALL EXCLUDING INDEXES)"
        + (f" PARTITION BY {scheme}" if scheme else ""),
    )
    _do(
        *(
            f"CREATE TABLE {table}_{suffix} PARTITION OF {table} FOR VALUES {bounds}"
            for suffix, bounds in (scheme.bounds(former) if scheme else {}).items()
        ),
        f"INSERT INTO {table} SELECT * FROM {former}",
        f"DROP TABLE {former}",
        *belongings,
    )


def _monthly_bounds(days: Iterable[date]) -> dict[str, str]:
    found = {}
    for month in sorted(set(map(Month.of, days))):
        if month.year in MONTHLY_YEARS:
            suffix, first, after = f"{month.first_day:%Y_%m}", month, month + 1
        else:
            decade = month.year // 10 * 10
            suffix, first, after = f"{decade}s", Month(decade, 1), Month(decade + 10, 1)
        found[suffix] = f"FROM ('{first.first_day}') TO ('{after.first_day}')"
    return found


def _ask(sql: str, values: Any = None) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, values)
        return list(cursor.fetchall())


def _do(*statements: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute("; ".join(statements))
