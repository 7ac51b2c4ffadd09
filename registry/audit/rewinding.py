"""Runs an ordinary query, rights included, on earlier versions of the register."""

from datetime import UTC, datetime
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
    by_then = f"pgh_created_at <= '{moment.astimezone(UTC).isoformat()}'"
    present = {m._meta.db_table: f"{_latest(kind, by_then)} AND v.pgh_label <> 'delete'" for m, kind in kinds().items()}
    histories = [kind.versions._meta.db_table for kind in kinds().values()]
    return _with_stand_ins(rows, present | {table: f"SELECT * FROM {table} WHERE {by_then}" for table in histories})


def among_removed(rows: Rows) -> Rows:
    """Every tracked table in the query also holds the rows that were removed from it."""
    return _with_stand_ins(rows, {model._meta.db_table: _latest(kind) for model, kind in kinds().items()})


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


def _latest(kind: Kind, among: str = "true") -> str:
    """Each row's last version among some. A union with the present table would leave the planner without statistics."""
    table = kind.versions._meta.db_table
    later = f"SELECT FROM {table} w WHERE w.pgh_obj_id = v.pgh_obj_id AND w.pgh_id > v.pgh_id AND {among}"
    # That an insert is never the later version spares the database most of the search.
    return f"SELECT {_columns(kind)} FROM {table} v WHERE {among} AND NOT EXISTS ({later} AND w.pgh_label <> 'insert')"


class _Versions(BaseTable):
    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[()]]:
        [kind] = [kind for model, kind in kinds().items() if model._meta.db_table == self.table_name]
        source = f"SELECT {_columns(kind)}, v.pgh_id, v.pgh_label FROM {kind.versions._meta.db_table} v"
        return f"({source}) {compiler.quote_name_unless_alias(self.table_alias)}", ()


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
