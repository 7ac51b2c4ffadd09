"""Runs an ordinary query, rights included, on earlier versions of the register."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

from django.db import connection
from django.db.models import QuerySet
from django.db.models.sql import Query
from django.db.models.sql.compiler import SQLCompiler
from django.db.models.sql.datastructures import BaseTable

from registry.audit.kinds import Kind, kinds

Rows = TypeVar("Rows", bound=QuerySet[Any])
StandIn = Callable[[Kind], str]


def as_known_at(rows: Rows, moment: datetime) -> Rows:
    """Every tracked table in the query reads as it stood at that moment."""
    return _with_stand_ins(rows, partial(_as_it_stood, moment=moment))


def among_removed(rows: Rows) -> Rows:
    """Every tracked table in the query also holds the rows that were removed from it."""
    return _with_stand_ins(rows, _with_removed)


def over_versions(rows: Rows) -> Rows:
    """The query's own table holds each version of each row. Its related rows are the present ones."""
    rows = rows.all()
    alias = rows.query.get_initial_alias()
    rows.query.alias_map[alias] = _Versions(rows.model._meta.db_table, alias)
    return rows


def _columns(kind: Kind) -> str:
    """A version as a row of the table itself, empty in the columns that history does not keep."""
    return ", ".join(
        f'{"v.pgh_obj_id" if field.primary_key else f"NULL::{field.db_type(connection)}"} AS "{field.column}"'
        if field not in kind.fields
        else f'v."{field.column}"'
        for field in kind.model._meta.fields
    )


def _as_it_stood(kind: Kind, moment: datetime) -> str:
    table, by_then = kind.versions._meta.db_table, f"pgh_created_at <= '{moment.isoformat()}'"
    return (
        f"SELECT {_columns(kind)} FROM {table} v WHERE v.{by_then} AND v.pgh_label <> 'delete' AND NOT EXISTS"
        f" (SELECT FROM {table} w WHERE w.pgh_obj_id = v.pgh_obj_id AND w.pgh_id > v.pgh_id AND w.{by_then}"
        " AND w.pgh_label <> 'insert')"
    )


def _with_removed(kind: Kind) -> str:
    present = ", ".join(f'"{field.column}"' for field in kind.model._meta.fields)
    return (
        f"SELECT {present} FROM {kind.model._meta.db_table} UNION ALL"
        f" SELECT {_columns(kind)} FROM {kind.versions._meta.db_table} v WHERE v.pgh_label = 'delete'"
    )


class _Versions(BaseTable):
    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        [kind] = [kind for model, kind in kinds().items() if model._meta.db_table == self.table_name]
        source = f"SELECT {_columns(kind)}, v.pgh_id, v.pgh_label FROM {kind.versions._meta.db_table} v"
        return f"({source}) {compiler.quote_name_unless_alias(self.table_alias)}", []


class _Compiler(SQLCompiler):
    """A WITH query of the same name hides a table, also from subqueries."""

    def as_sql(self, *args: Any, **kwargs: Any) -> Any:
        sql, params = super().as_sql(*args, **kwargs)
        stand_in: StandIn = self.query.stand_in  # type: ignore[attr-defined]
        stand_ins = [
            f"{table} AS NOT MATERIALIZED ({stand_in(kind)})"
            for model, kind in kinds().items()
            if f'"{(table := model._meta.db_table)}"' in sql
        ]
        return f"WITH {', '.join(stand_ins)} {sql}" if stand_ins else sql, params


class _Query(Query):
    stand_in: StandIn

    def get_compiler(self, *args: Any, **kwargs: Any) -> SQLCompiler:
        compiler = super().get_compiler(*args, **kwargs)
        compiler.__class__ = _Compiler
        return compiler


def _with_stand_ins(rows: Rows, stand_in: StandIn) -> Rows:
    rows = rows.all()
    rows.query.__class__ = _Query
    rows.query.stand_in = stand_in  # type: ignore[attr-defined]
    return rows
