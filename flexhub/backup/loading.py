"""Copies a backup's rows into its schema, as the owner of the tables and no more. All within one transaction."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection
from django.utils.translation import gettext as _

from flexhub.backup import catalog
from flexhub.backup.archive import Reader, table_member
from flexhub.backup.catalog import quoted
from flexhub.backup.manifest import Manifest, Table
from foundation.problems import Refused


def load(archive: Reader, manifest: Manifest) -> None:
    _require_same_shape(manifest)
    filled = {name: table for name, table in manifest.tables.items() if table.rows}
    _add_partitions(manifest)
    with _without_triggers(), _without_foreign_keys(list(filled)):
        catalog.do(f"DELETE FROM {quoted(name)}" for name in catalog.tables())
        for name, table in filled.items():
            _load_table(archive, name, table)
        # Before the foreign keys are checked, which is by a join.
        catalog.do(f"ANALYZE {quoted(name)}" for name in filled)
    # Unlike setval, this is undone with the transaction.
    catalog.do(
        f"ALTER SEQUENCE {quoted(name)} RESTART WITH {int(manifest.sequences[owner])}"
        for owner, name in catalog.sequences().items()
    )


def _require_same_shape(manifest: Manifest) -> None:
    """The order of columns may differ."""
    present = catalog.tables()
    ours = {f"{name}.{column}" for name in manifest.tables if name in present for column in catalog.columns(name)}
    theirs = {f"{name}.{column}" for name, table in manifest.tables.items() for column in table.columns}
    if odd := (ours ^ theirs) | (catalog.sequences().keys() ^ manifest.sequences.keys()):
        raise Refused(
            _("The tables in this backup are not those that its migrations make. They differ in %s.")
            % ", ".join(sorted(odd)[:10])
        )


def _add_partitions(manifest: Manifest) -> None:
    present = {partition.name for partition in catalog.partitions()}
    catalog.do(
        f"CREATE TABLE {quoted(partition.name)} PARTITION OF {quoted(partition.parent)} {partition.bounds}"
        for partition in manifest.partitions
        if partition.name not in present
    )


@contextmanager
def _without_triggers() -> Iterator[None]:
    """They would write history a second time, and refuse the history that there is."""
    found = catalog.ask(
        "SELECT DISTINCT tgrelid::regclass::text FROM pg_trigger"
        " WHERE NOT tgisinternal AND tgrelid = ANY(%s::regclass[])",
        [quoted(name) for name in (*catalog.tables(), *(partition.name for partition in catalog.partitions()))],
    )
    catalog.do(f"ALTER TABLE {table} DISABLE TRIGGER USER" for (table,) in found)
    yield
    catalog.do(f"ALTER TABLE {table} ENABLE TRIGGER USER" for (table,) in found)


@contextmanager
def _without_foreign_keys(tables: list[str]) -> Iterator[None]:
    """Added afterwards, each is checked by one query. Left in place, they would queue a check for every row."""
    found = catalog.ask(
        "SELECT conrelid::regclass::text, quote_ident(conname), pg_get_constraintdef(oid) FROM pg_constraint"
        " WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY(%s::regclass[]) ORDER BY oid",
        [quoted(name) for name in tables],
    )
    catalog.do(f"ALTER TABLE {table} DROP CONSTRAINT {name}" for table, name, _rule in found)
    yield
    # A table whose checks wait for the commit cannot be altered.
    connection.check_constraints()
    catalog.do(f"ALTER TABLE {table} ADD CONSTRAINT {name} {rule}" for table, name, rule in found)


def _load_table(archive: Reader, name: str, table: Table) -> None:
    with connection.wrap_database_errors, connection.cursor() as cursor:
        with cursor.copy(f"COPY {quoted(name)} ({quoted(*table.columns)}) FROM STDIN") as rows:
            for block in archive.blocks(table_member(name)):
                rows.write(block)
        if cursor.rowcount != table.rows:
            raise Refused(
                _("%(file)s holds %(found)d rows of %(table)s, and should hold %(rows)d.")
                % {"file": archive.name, "found": cursor.rowcount, "table": name, "rows": table.rows}
            )
