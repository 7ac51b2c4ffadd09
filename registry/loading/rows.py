"""A table's rows on their way in. Each check names every row at fault, and the good rows go on to the next."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from django.db import models
from django.db.models.expressions import RawSQL
from django.utils.translation import gettext as _

from foundation.periods import describe, overlapping_pairs
from foundation.problems import Problems
from foundation.tables import Column, read_table
from foundation.upsert import upsert

Message = str | Callable[[Any], str]


def any_of(values: Iterable[Any], sql_type: str = "text") -> RawSQL:
    """EANs or ids, for an `__in` that takes a million as easily as one."""
    return RawSQL(f"SELECT unnest(%s::{sql_type}[])", [_array(values)])


def _array(values: Iterable[Any]) -> str:
    return "{" + ",".join(map(str, filter(None, values))) + "}"


@dataclass
class Count:
    rows: int = 0
    added: int = 0
    changed: int = 0


@dataclass
class Rows:
    file: str
    frame: pd.DataFrame
    problems: Problems
    readable: bool = True
    count: Count = field(default_factory=Count)

    @classmethod
    def read(
        cls, path: Path, columns: Sequence[Column], problems: Problems, *, name: str, stop_past: int | None = None
    ) -> Self:
        table = read_table(path, columns, problems, name=name, stop_past=stop_past)
        return cls(name, table.frame, problems, table.readable, Count(len(table.frame)))

    @classmethod
    def of(cls, records: Sequence[Mapping[str, Any]], columns: Sequence[Column], problems: Problems) -> Self:
        """Rows whose values need no reading. One that is left out takes its column's default."""
        values = {column.name: [record.get(column.name, column.default) for record in records] for column in columns}
        frame = pd.DataFrame(values, dtype=object).assign(row=np.arange(len(records)) + 1, ok=True)
        return cls("", frame, problems, count=Count(len(records)))

    @property
    def good(self) -> pd.DataFrame:
        return self.frame[self.frame.ok]

    def report(self, row: int | None, column: str, message: str) -> None:
        self.problems.add(message, file=self.file, row=row, column=column)

    def reject(self, wrong: Any, column: str, message: Message) -> None:
        """`wrong` marks rows of the frame, or of a part of it. A message may be a function of the row."""
        if not wrong.any():
            return
        at_fault = self.frame.loc[wrong.index[wrong.astype(bool)]]
        for row in at_fault.itertuples():
            self.report(row.row, column, message if isinstance(message, str) else message(row))
        self.frame.loc[at_fault.index, "ok"] = False

    def reject_where(self, column: str, is_wrong: Callable[[Any], bool], message: Message) -> None:
        """Judge each distinct value that could be read."""
        values = self.frame[column].dropna()
        self.reject(values.isin([value for value in values.unique() if is_wrong(value)]), column, message)

    def check_period(self) -> None:
        both = self.frame.dropna(subset=["first_day", "last_day"])
        self.reject(both.last_day < both.first_day, "last_day", _("The last day lies before the first day."))

    def check_not_negative(self, *columns: str) -> None:
        for column in columns:
            self.reject_where(column, lambda watts: watts < 0, _("This must not be negative."))

    def resolve(
        self, column: str, known: Mapping[Any, Any], defined_in: tuple["Rows | None", str], unknown: str
    ) -> None:
        """Add the column `<column>_id`. No second problem is raised for a value whose own row was at fault."""
        source, source_column = defined_in
        values = self.frame[column]
        found = pd.Series([known.get(value) for value in values.tolist()], values.index, object)
        absent = values.notna() & found.isna()
        unexcused = absent & ~values.isin(source.frame[source_column].dropna()) & source.readable if source else absent
        self.reject(unexcused, column, lambda row: unknown % getattr(row, column))
        self.frame.loc[absent, "ok"] = False
        self.frame[f"{column}_id"] = found

    def keep_once(self, key: Sequence[str], values: Sequence[str] | None = None, *, message: str = "") -> None:
        """Rows with one key must agree on `values`. With none named they must be equal, and one is kept."""
        good = self.good
        repeats = good[good.duplicated(list(key), keep=False)]
        first: dict[tuple[Any, ...], Any] = {}
        compared = values or [name for name in good.columns if name != "row" and not name.endswith("_id")]
        dropped = []
        for index, row in repeats.to_dict("index").items():
            earlier = first.setdefault(tuple(row[name] for name in key), row)
            if differing := [name for name in compared if row[name] != earlier[name]]:
                text = message or _("Row %(row)d has the same %(key)s, with another value here.")
                self.report(row["row"], differing[0], text % {"row": earlier["row"], "key": ", ".join(key)})
            if differing or (earlier is not row and not values):
                dropped.append(index)
        self.frame.loc[dropped, "ok"] = False

    def store(self, model: type[models.Model], key: Sequence[str], *same: str, **named: str) -> pd.Series:
        """Store the good rows: `same` are named as in the model, `named` gives the others. Returns their ids."""
        good = self.good
        sources = {name: name for name in same} | named
        done = upsert(model, pd.DataFrame({name: good[source] for name, source in sources.items()}), key)
        self.count.added += done.added
        self.count.changed += done.changed
        return pd.Series(done.ids, good.index, np.int64)

    def rows_by_id(self, ids: pd.Series) -> dict[int, int]:
        return dict(zip(ids.tolist(), self.frame.row[ids.index].tolist(), strict=True))

    def report_overlaps(self, model: Any, ids: pd.Series, key: str, rule: str, condition: str = "true") -> None:
        """Name each stored row that shares a day with another of the same key."""
        named = f"a.{key} IN (SELECT unnest('{_array(map(int, self.frame[key][ids.index].unique()))}'::bigint[]))"
        if len(ids) and (pairs := overlapping_pairs(model, key, f"{named} AND ({condition})")):
            self.report_pairs(model, self.rows_by_id(ids), [(rule, "first_day", *pair) for pair in pairs])

    def report_pairs(self, model: Any, rows: Mapping[int, int], pairs: Collection[tuple[str, str, int, int]]) -> None:
        """Each pair has its rule, its column and two ids, at least one of them from this file."""
        stored = model.objects.in_bulk({one for *_rule, a, b in pairs for one in (a, b)} - set(rows))
        for rule, column, *ids in pairs:
            other, own = sorted(ids, key=lambda one: rows.get(one, 0))
            if other in rows:
                where = _("See row %d.") % rows[other]
            else:
                what = {"what": stored[other], "period": describe(stored[other].period)}
                where = _("The register already holds: %(what)s, %(period)s.") % what
            self.report(rows.get(own), column, f"{rule} {where}")
