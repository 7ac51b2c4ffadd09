"""The hub's tables as PostgreSQL knows them. The models cannot tell, since they may be of a later release."""

from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from flexhub.backup.manifest import Partition

_HERE = "current_schema()::text::regnamespace"
# Values read the same on every server, and no limit that is meant for pages ends the work.
_SETTINGS = {
    "DateStyle": "ISO, YMD",
    "IntervalStyle": "postgres",
    "bytea_output": "hex",
    "extra_float_digits": "3",
    "idle_in_transaction_session_timeout": "0",
    "lock_timeout": "0",
    "max_parallel_workers_per_gather": "0",
    "row_security": "off",
    "statement_timeout": "0",
    # Rows keep their order on the disk.
    "synchronize_seqscans": "off",
    "transaction_timeout": "0",
}


def ask(sql: str, *values: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, values or None)
        return list(cursor.fetchall())


def do(statements: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def quoted(*names: str) -> str:
    return ", ".join('"{}"'.format(name.replace('"', '""')) for name in names)


def use_plain_settings() -> None:
    """For as long as the connection lasts. An older server does not know them all."""
    ask(
        "SELECT set_config(name, value, false) FROM unnest(%s::text[], %s::text[]) AS wanted (name, value)"
        " JOIN pg_settings USING (name)",
        list(_SETTINGS),
        list(_SETTINGS.values()),
    )


def migrations() -> list[tuple[str, str]]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def prefixes() -> tuple[str, ...]:
    """Every table and function of a hub is named after its app."""
    labels = {app.label for app in apps.get_app_configs()} | {app for app, _name in migrations()}
    return tuple(f"{label}_" for label in {"django", *labels})


def tables() -> list[str]:
    """A partitioned table counts as one."""
    ours = prefixes()
    return [name for name in _all_tables() if name.startswith(ours)]


def strangers() -> list[str]:
    return sorted(set(_all_tables()) - set(tables()))


def _all_tables() -> list[str]:
    found = ask(
        f"SELECT relname FROM pg_class WHERE relnamespace = {_HERE} AND relkind IN ('r', 'p') AND NOT relispartition"
    )
    return sorted(name for (name,) in found)


def columns(table: str) -> list[str]:
    """Without those that PostgreSQL works out itself."""
    found = ask(
        "SELECT attname FROM pg_attribute WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped"
        " AND attgenerated = '' ORDER BY attnum",
        quoted(table),
    )
    return [name for (name,) in found]


def has_rows(table: str) -> bool:
    return bool(ask(f"SELECT FROM {quoted(table)} LIMIT 1"))


def partitions() -> list[Partition]:
    found = ask(f"""
        SELECT child.relname, parent.relname, pg_get_expr(child.relpartbound, child.oid)
        FROM pg_inherits JOIN pg_class child ON child.oid = inhrelid JOIN pg_class parent ON parent.oid = inhparent
        WHERE parent.relnamespace = {_HERE} AND parent.relkind = 'p' ORDER BY 2, 1
    """)
    ours = set(tables())
    return [Partition(*row) for row in found if row[1] in ours]


def sequences() -> dict[str, str]:
    """Their names, by the column that owns them: a name depends on how its table came about."""
    found = ask(f"""
        SELECT coalesce(owner.relname || '.' || attname, sequence.relname), sequence.relname FROM pg_class sequence
        LEFT JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = sequence.oid AND deptype IN ('a', 'i')
        LEFT JOIN pg_class owner ON owner.oid = refobjid
        LEFT JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
        WHERE sequence.relnamespace = {_HERE} AND sequence.relkind = 'S' ORDER BY 1
    """)
    ours = prefixes()
    return {owner: name for owner, name in found if owner.startswith(ours)}


def functions() -> list[str]:
    """With the types of their arguments."""
    found = ask(f"SELECT proname, oid::regprocedure::text FROM pg_proc WHERE pronamespace = {_HERE}")
    ours = (*prefixes(), "_pgtrigger_", "_pgh_")
    return [signature for name, signature in found if name.startswith(ours)]
