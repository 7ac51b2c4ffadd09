"""Backups made and restored in the test's own process, and ways to compare two hubs."""

import io
from collections import Counter
from contextlib import contextmanager

from django.db import connection, transaction
from django.utils import timezone

from flexhub.backup.archive import Reader, Writer
from flexhub.backup.restoring import check, restore
from flexhub.backup.saving import back_up

TABLES = """
    SELECT relname, array_agg(quote_ident(attname) ORDER BY attname) FROM pg_class JOIN pg_attribute ON attrelid = oid
    WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p') AND attnum > 0 AND NOT attisdropped
    GROUP BY relname
"""
RULES = r"""
    SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid), convalidated) FROM pg_constraint
        WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', pg_get_triggerdef(oid), tgenabled) FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT concat_ws(' ', tgrelid::regclass, tgenabled) FROM pg_trigger WHERE tgisinternal
    UNION ALL SELECT regexp_replace(indexdef, 'INDEX \S+', '') FROM pg_indexes WHERE schemaname = 'public'
"""


def contents():
    """Every row of every table and partition, read without the code under test."""
    with connection.cursor() as cursor:
        cursor.execute(TABLES)
        found = {}
        for table, columns in cursor.fetchall():
            cursor.execute(f'SELECT ROW({", ".join(columns)})::text FROM "{table}" ORDER BY 1')
            found[table] = [row for (row,) in cursor.fetchall()]
        return found


def differing(one, other):
    return {table for table in one.keys() | other.keys() if one.get(table) != other.get(table)}


def rules():
    """Constraints, triggers and indexes, and whether they are in force."""
    with connection.cursor() as cursor:
        cursor.execute(RULES)
        return Counter(line for (line,) in cursor.fetchall())


@contextmanager
def for_a_while():
    """The hub is empty again afterwards."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def backed_up(*, with_key=False, tell=lambda _message: None):
    target = io.BytesIO()
    back_up(target, now=timezone.now(), with_key=with_key, tell=tell)
    return target.getvalue()


def read(content):
    return Reader(io.BytesIO(content), "hub.backup")


def restored(content, *, key_is_lost=False, **options):
    return restore(check(read(content), key_is_lost=key_is_lost), tell=lambda _message: None, **options)


def repacked(content, change=lambda manifest: manifest, members=None):
    """Another backup with a good checksum. `members` gives new contents by name."""
    old, target = read(content), io.BytesIO()
    new = Writer(target)
    for name in (name for name in old._zip.namelist() if name.endswith(".zst")):
        with new.member(name) as write:
            write((members or {}).get(name, b"".join(old.blocks(name))))
    new.finish(change(old.manifest()))
    return target.getvalue()
