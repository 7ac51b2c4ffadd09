"""Queries that Django takes longer to build and compile than PostgreSQL takes to run. That is done once per process."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from functools import lru_cache
from typing import Any, NoReturn, TypeAlias

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import QuerySet

from foundation.bulk import composed

Keys: TypeAlias = int | Collection[int]
Queries: TypeAlias = QuerySet[Any] | list[QuerySet[Any]]

# Numbers that no row has. Each holds the place of a key in the finished statement.
_BLANK = 7_431_902_658_117_000_000
_BLANKS = re.compile(rf"\b{_BLANK // 100}(\d\d)\b")


class _ReadsRows(Exception):
    pass


class Prepared:
    """Call it as `build`, and get the rows of the query sets that `build` gives.

    Positional arguments choose the statement, so they must be hashable and have few values. Keyword arguments are keys,
    or lists of keys for `__in`, which `build` may only pass to a filter. It must depend on nothing else, such as the
    clock or the language. One that reads the database itself is simply called each time.
    """

    def __init__(self, build: Callable[..., Queries]) -> None:
        self._build = build
        self._statements = lru_cache(500)(self._compile)

    def __call__(self, *choices: Any, **keys: Keys) -> list[Any]:
        shape = tuple((name, isinstance(value, int)) for name, value in keys.items())
        if (statements := self._statements(choices, shape)) is None:
            return [row for rows in _each(self._build(*choices, **keys)) for row in rows]
        written = {place: _written(value) for place, value in enumerate(keys.values())}
        return [row for statement in statements for row in statement.rows(written)]

    def _compile(self, choices: tuple[Any, ...], shape: tuple[tuple[str, bool], ...]) -> "list[_Statement] | None":
        blanks = {name: _BLANK + place if alone else [_BLANK + place] for place, (name, alone) in enumerate(shape)}
        try:
            with connection.execute_wrapper(_refuse):
                return [_Statement(rows) for rows in _each(self._build(*choices, **blanks))]
        except _ReadsRows:
            return None


class _Statement:
    def __init__(self, rows: QuerySet[Any]) -> None:
        self._rows: Any = rows.all()
        self._compiler = self._rows.query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            self._sql = composed(*self._compiler.as_sql()).replace("%", "%%")
        except EmptyResultSet:
            self._sql = ""

    def rows(self, keys: Mapping[int, str]) -> Iterable[Any]:
        """Django still makes the rows, from copies that skip the compiling. Threads share the originals."""
        if not self._sql:
            return ()
        sql = _BLANKS.sub(lambda blank: keys[int(blank[1])], self._sql)
        compiler, query = copy(self._compiler), copy(self._rows.query)
        compiler.connection = connections[DEFAULT_DB_ALIAS]
        compiler.as_sql = lambda: (sql, ())
        query.get_compiler = lambda *_args, **_options: compiler
        rows: Any = QuerySet(self._rows.model, query)
        rows._iterable_class, rows._fields = self._rows._iterable_class, self._rows._fields
        return list(rows)


def _each(queries: Queries) -> list[QuerySet[Any]]:
    return queries if isinstance(queries, list) else [queries]


def _written(keys: Keys) -> str:
    return ", ".join(f"{key:d}" for key in ([keys] if isinstance(keys, int) else keys)) or "NULL"


def _refuse(*_statement: Any) -> NoReturn:
    raise _ReadsRows
