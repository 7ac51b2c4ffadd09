"""A switch arrives as a row with a later first day. It ends the open-ended row before it, stored or in the table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

import pandas as pd
from django.db.models import F, Value

from foundation.calendar import DAY
from foundation.upsert import upsert
from registry.loading.rows import Rows, any_of
from registry.models import ConnectionTerms, Party, SupplyContract
from registry.terms import SupplyDirection

_SIDES: dict[str, tuple[str, ...]] = {SupplyDirection.BOTH: (SupplyDirection.OFFTAKE, SupplyDirection.INJECTION)}


@dataclass(frozen=True)
class Ending:
    """The row that ends something open-ended, whose it was, and its new last day."""

    row: int
    ean: str
    holder: str
    last_day: date


def end_earlier_terms(rows: Rows) -> list[Ending]:
    held = ConnectionTerms.objects.annotate(side=Value(""), holder=F("grid_user"))
    table = rows.good.assign(side="", holder=rows.good.grid_user)
    return list(_end_earlier(rows, table, held))


def end_earlier_contracts(rows: Rows, parties: dict[str, Party]) -> list[Ending]:
    held = SupplyContract.objects.annotate(side=F("direction"), holder=F("supplier__name"))
    good = rows.good
    table = good.assign(
        ean=good.head_point, side=good.direction, holder=good.supplier.map(lambda number: parties[number].name)
    )
    return list(_end_earlier(rows, table, held))


def _end_earlier(rows: Rows, table: pd.DataFrame, held: Any) -> Iterator[Ending]:
    starts: dict[tuple[int, str], list[tuple[date, int, str]]] = defaultdict(list)
    listed = list(table[["head_point_id", "side", "first_day", "last_day", "holder", "row", "ean"]].itertuples())
    for one in listed:
        for side in _SIDES.get(one.side, [one.side]):
            starts[one.head_point_id, side].append((one.first_day or date.min, one.row, one.ean))

    def ending(head: int, side: str, first_day: date | None, holder: str) -> Ending | None:
        """Both directions of a contract must pass on the same day, or one would be left without a word."""
        successors = [
            min((start for start in starts.get((head, each), ()) if start[0] > (first_day or date.min)), default=None)
            for each in _SIDES.get(side, [side])
        ]
        first, second = successors[0], successors[-1]
        return Ending(*first[1:], holder, first[0] - DAY) if first and second and first[0] == second[0] else None

    still_open = held.filter(period__upper_inf=True, head_point__in=any_of(set(table.head_point_id), "bigint"))
    stored = {
        (head, side, days.lower): holder
        for head, side, days, holder in still_open.values_list("head_point_id", "side", "period", "holder")
    }
    last_days = {}
    for one in listed:
        stored.pop((one.head_point_id, one.side, one.first_day), None)
        if one.last_day is None and (found := ending(one.head_point_id, one.side, one.first_day, one.holder)):
            last_days[one.Index] = found.last_day
            yield found
    rows.frame.loc[list(last_days), "last_day"] = pd.Series(last_days, dtype=object)

    ended = []
    for (head, side, first_day), holder in stored.items():
        if found := ending(head, side, first_day, holder):
            ended.append((head, side, first_day, found.last_day))
            yield found
    frame = pd.DataFrame(ended, columns=["head_point_id", "direction", "first_day", "last_day"], dtype=object)
    if held.model is ConnectionTerms:
        del frame["direction"]
    upsert(held.model, frame, list(frame.columns[:-1]))
