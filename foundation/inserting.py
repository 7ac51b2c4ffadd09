"""Stores many new rows by COPY. `bulk_create` spends most of its time on building and parsing the statement.

This takes model instances. For NumPy columns see `bulk`, and for a table whose rows may exist already, `upsert`.
"""

import json
from collections.abc import Sequence
from operator import attrgetter
from typing import TypeVar

from django.db import connection, models

M = TypeVar("M", bound=models.Model)


def insert_all(rows: Sequence[M]) -> Sequence[M]:
    """They get their ids. Their values must be plain: no expressions, lazy texts or database defaults."""
    if not rows:
        return rows
    meta, quote, alias = rows[0]._meta, connection.ops.quote_name, connection.alias
    fields = meta.concrete_fields
    values_of = attrgetter(*(field.attname for field in fields))
    as_json = [place for place, field in enumerate(fields) if isinstance(field, models.JSONField)]
    columns = ", ".join(quote(field.column or "") for field in fields)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        cursor.execute(
            "SELECT nextval((SELECT pg_get_serial_sequence(%s, 'id')::regclass)) FROM generate_series(1, %s)",
            [meta.db_table, len(rows)],
        )
        ids = cursor.fetchall()
        with cursor.copy(f"COPY {quote(meta.db_table)} ({columns}) FROM STDIN") as copy:
            for row, (key,) in zip(rows, ids, strict=True):
                row.pk, row._state.adding, row._state.db = key, False, alias
                values = list(values_of(row))
                for place in as_json:
                    values[place] = json.dumps(values[place])
                copy.write_row(values)
    return rows
