"""Runs an ordinary query, rights included, on earlier versions of the register."""

from datetime import datetime
from functools import cache
from typing import Any, TypeVar

from django.db import connection
from django.db.models import QuerySet
from django.db.models.sql import Query
from django.db.models.sql.compiler import SQLCompiler
from django.db.models.sql.datastructures import BaseTable

from registry.audit.kinds import Kind, kinds

Rows = TypeVar("Rows", bound=QuerySet[Any])
# By table name, the query that takes its place.
StandIns = dict[str, str]


def as_known_at(rows: Rows, moment: datetime) -> Rows:
    """Every tracked table in the query reads as it stood at that moment."""
    by_then = f"pgh_created_at <= '{moment.isoformat()}'"
    present = {model._meta.db_table: _as_it_stood(kind, by_then) for model, kind in kinds().items()}
    histories = [kind.versions._meta.db_table for kind in kinds().values()]
    return _with_stand_ins(rows, present | {table: f"SELECT * FROM {table} WHERE {by_then}" for table in histories})


def among_removed(rows: Rows) -> Rows:
    """Every tracked table in the query also holds the rows that were removed from it."""
    return _with_stand_ins(rows, {model._meta.db_table: _with_removed(kind) for model, kind in kinds().items()})


def over_versions(rows: Rows) -> Rows:
    """The query's own table holds each version of each row. Its related rows are the present ones."""
    rows = rows.all()
    alias = rows.query.get_initial_alias()
    rows.query.alias_map[alias] = _Versions(rows.model._meta.db_table, alias)
    return rows


@cache
def _columns(kind: Kind) -> str:
    """A version as a row of the table itself, empty in the columns that history does not keep."""
    return ", ".join(
        f'{"v.pgh_obj_id" if field.primary_key else f"NULL::{field.db_type(connection)}"} AS "{field.column}"'
        if field not in kind.fields
        else f'v."{field.column}"'
        for field in kind.model._meta.fields
    )


def _as_it_stood(kind: Kind, by_then: str) -> str:
    """A row's first version is never a later one, which spares the database most of the search."""
    table = kind.versions._meta.db_table
    return (
        f"SELECT {_columns(kind)} FROM {table} v WHERE v.{by_then} AND v.pgh_label <> 'delete' AND NOT EXISTS"
        f" (SELECT FROM {table} w WHERE w.pgh_obj_id = v.pgh_obj_id AND w.pgh_id > v.pgh_id AND w.{by_then}"
        " AND w.pgh_label <> 'insert')"
    )


@cache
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
        stand_ins: StandIns = self.query.stand_ins  # type: ignore[attr-defined]
        used = [f"{table} AS NOT MATERIALIZED ({query})" for table, query in stand_ins.items() if f'"{table}"' in sql]
        return f"WITH {', '.join(used)} {sql}" if used else sql, params


class _Query(Query):
    stand_ins: StandIns

    def get_compiler(self, *args: Any, **kwargs: Any) -> SQLCompiler:
        compiler = super().get_compiler(*args, **kwargs)
        compiler.__class__ = _Compiler
        return compiler


def _with_stand_ins(rows: Rows, stand_ins: StandIns) -> Rows:
    rows = rows.all()
    rows.query.__class__ = _Query
    rows.query.stand_ins = stand_ins  # type: ignore[attr-defined]
    return rows
