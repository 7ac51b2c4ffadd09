"""Brings many rows into a table by their natural key, touching only those that differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from django.db import connection, models, transaction

from foundation.columns import Ints
from foundation.periods import period

# From this many new rows on, the planner should hear of them before the next query.
_WORTH_ANALYSING = 1000


@dataclass(frozen=True)
class Upserted:
    ids: Ints  # one for each row of the frame
    added: int
    changed: int


@transaction.atomic
def upsert(model: type[models.Model], frame: pd.DataFrame, key: Sequence[str]) -> Upserted:
    """The frame's columns are the model's, with `first_day` and `last_day` for a period. Its keys must be distinct.

    A column that the frame lacks keeps its value, or in a new row takes its default.
    """
    if frame.empty:
        return Upserted(np.zeros(0, np.int64), 0, 0)
    values = {name: frame[name].tolist() for name in frame.columns}
    if "first_day" in values:
        values["period"] = list(map(cache(period), values.pop("first_day"), values.pop("last_day")))
    fields: dict[str, Any] = {field.attname: field for field in model._meta.concrete_fields if not field.primary_key}
    defaults = {name: field.get_default() for name, field in fields.items() if name not in values}
    table, columns = model._meta.db_table, _listed(values)
    same_key = " AND ".join(f"{_key('t', name, fields)} = {_key('i', name, fields)}" for name in key)

    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TEMPORARY TABLE incoming AS SELECT 0 AS place, {columns} FROM {table} LIMIT 0")
        with cursor.copy("COPY incoming FROM STDIN") as copy:
            for row in zip(range(len(frame)), *values.values(), strict=True):
                copy.write_row(row)
        cursor.execute("ANALYZE incoming")
        cursor.execute(
            f"UPDATE {table} t SET ({columns}) = ROW({_listed(values, 'i.')}) FROM incoming i"
            f" WHERE {same_key} AND ROW({_listed(values, 't.')}) IS DISTINCT FROM ROW({_listed(values, 'i.')})"
        )
        changed = cursor.rowcount
        new = f"FROM incoming i WHERE NOT EXISTS (SELECT FROM {table} t WHERE {same_key})"
        cursor.execute(f"SELECT count(*) {new}")
        [added] = cursor.fetchone()
        if added:
            # Materialised, so that the search does not wade through the rows that it is adding.
            cursor.execute(
                f"WITH new AS MATERIALIZED (SELECT i.* {new} ORDER BY place)"
                f" INSERT INTO {table} ({_listed([*values, *defaults])})"
                f" SELECT {columns}{', %s' * len(defaults)} FROM new",
                list(defaults.values()),
            )
        if added >= _WORTH_ANALYSING:
            cursor.execute(f"ANALYZE {table}")
        cursor.execute(f"SELECT min(t.id) FROM incoming i JOIN {table} t ON {same_key} GROUP BY place ORDER BY place")
        ids = np.array(cursor.fetchall(), np.int64)[:, 0]
        cursor.execute("DROP TABLE incoming")
    return Upserted(ids, added, changed)


def _listed(names: Any, prefix: str = "") -> str:
    return ", ".join(f'{prefix}"{name}"' for name in names)


def _key(alias: str, name: str, fields: dict[str, Any]) -> str:
    """Never null, so that a hash join can match on it."""
    if name == "first_day":
        return f"coalesce(lower({alias}.period), '-infinity')"
    return f'coalesce({alias}."{name}", 0)' if fields[name].null else f'{alias}."{name}"'
