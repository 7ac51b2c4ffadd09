"""Stores samples and reads them back. A reader sees the folded rows and the journal as one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np
import psycopg
from django.db import connection, transaction
from django.db.models import Count, Max, Sum

from foundation.calendar import DAY, day_of, first_quarter, quarters_of
from foundation.columns import Ints
from foundation.locks import lock
from foundation.partitions import make_room
from foundation.steps import STEPS_PER_QUARTER
from metering.realtime.arrays import (
    CELL,
    SUMS,
    Aligned,
    Cells,
    Quarters,
    add_samples,
    joined,
    no_cells,
    no_sums,
    packed,
    unpacked,
)
from metering.realtime.models import JournalEntry, SampleBlock, SampleSums
from registry.terms import Product

# So that one point's samples are found, and a quarter-hour is folded, without reading those of all points.
SHARDS = 17
LOCK = "folding samples"

_UPSERT_BLOCKS = f"""
    INSERT INTO {SampleBlock._meta.db_table} (day, quarter, product, ean, cells)
    SELECT %s, %s, %s, * FROM unnest(%b::bigint[], %b::bytea[])
    ON CONFLICT (day, quarter, product, ean) DO UPDATE SET cells = excluded.cells
"""
_UPSERT_SUMS = f"""
    INSERT INTO {SampleSums._meta.db_table} AS old (day, version, ean, sums)
    SELECT %s, 1, * FROM unnest(%b::bigint[], %b::bytea[])
    ON CONFLICT (day, ean) DO UPDATE SET sums = excluded.sums, version = old.version + 1
    WHERE old.sums <> excluded.sums
"""


def _send(statement: str, *values: Any) -> list[tuple[Any, ...]]:
    """With the values apart and in binary. Django's own cursor would write them into the statement, in hexadecimal."""
    connection.ensure_connection()
    with connection.wrap_database_errors, psycopg.Cursor(connection.connection) as cursor:
        cursor.execute(statement, values, binary=True, prepare=False)
        return cursor.fetchall() if cursor.description else []


def append(samples: Mapping[Product, Cells]) -> None:
    """Takes `arrays.SAMPLE`. They count from the moment that the caller's transaction commits."""
    rows = []
    for product, some in samples.items():
        places = (some["step"] // STEPS_PER_QUARTER).astype(np.int64) * SHARDS + some["ean"] % SHARDS
        order = np.argsort(places, kind="stable")
        distinct, starts = np.unique(places[order], return_index=True)
        for place, own in zip(distinct.tolist(), np.split(some[order], starts[1:]), strict=False):
            rows.append((str(product), *divmod(place, SHARDS), own.tobytes()))
    if rows:
        _send(
            f"INSERT INTO {JournalEntry._meta.db_table} (product, quarter, shard, samples)"
            " SELECT * FROM unnest(%b::text[], %b::integer[], %b::smallint[], %b::bytea[])",
            *map(list, zip(*rows, strict=True)),
        )


def _journal(product: str, quarter: int, shards: Sequence[int]) -> tuple[list[int], Cells]:
    rows = _send(
        f"SELECT id, samples FROM {JournalEntry._meta.db_table}"
        " WHERE quarter = %s AND product = %s AND shard = ANY(%s) ORDER BY id",
        quarter,
        str(product),
        list(shards),
    )
    return [key for key, _data in rows], joined(data for _key, data in rows)


def _blocks(product: str, quarter: int, eans: Ints) -> Cells:
    cells = no_cells(len(eans))
    rows = _send(
        f"SELECT ean, cells FROM {SampleBlock._meta.db_table}"
        " WHERE day = %s AND quarter = %s AND product = %s AND ean = ANY(%b::bigint[])",
        day_of(quarter),
        quarter,
        str(product),
        eans.tolist(),
    )
    for row, (_ean, data) in zip(np.searchsorted(eans, [ean for ean, _data in rows]), rows, strict=True):
        cells[row] = unpacked(data, CELL)
    return cells


def read_cells(product: str, quarter: int, eans: Ints) -> Cells:
    """Sorted EANs by the 225 steps."""
    # The journal first: what is folded meanwhile is then read twice instead of missed.
    _keys, samples = _journal(product, quarter, np.unique(eans % SHARDS).tolist())
    cells = _blocks(product, quarter, eans)
    add_samples(cells, eans, samples)
    return cells


def read_aligned(product: str, quarters: range, eans: Ints) -> Iterator[Aligned]:
    """One quarter-hour after another."""
    before = read_cells(product, quarters.start - 1, eans)
    for quarter in quarters:
        cells = read_cells(product, quarter, eans)
        yield Aligned.of(before, cells)
        before = cells


def fold_next(*, before: int) -> bool:
    """Fold one part of the journal that lies before that quarter-hour. False if there is none."""
    with transaction.atomic():
        lock(LOCK)
        waiting = JournalEntry.objects.filter(quarter__lt=before).order_by("quarter", "product", "shard")
        if found := waiting.values_list("product", "quarter", "shard").first():
            _fold(*found)
    return bool(found)


def fold_all(*, before: int) -> int:
    return sum(1 for _done in iter(lambda: fold_next(before=before), False))


def _fold(product: str, quarter: int, shard: int) -> None:
    keys, samples = _journal(product, quarter, [shard])
    eans, day = np.unique(samples["ean"]), day_of(quarter)
    cells = _blocks(product, quarter, eans)
    add_samples(cells, eans, samples)
    make_room(SampleBlock._meta.db_table, [day])
    _send(_UPSERT_BLOCKS, day, quarter, str(product), eans.tolist(), list(map(packed, cells)))
    _send(f"DELETE FROM {JournalEntry._meta.db_table} WHERE id = ANY(%b::bigint[])", keys)
    if product == Product.AFRR:
        _store_sums(quarter, eans, Aligned.of(_blocks(product, quarter - 1, eans), cells).sums())
        # Late samples hold the first baselines of the quarter-hour after theirs.
        following = Aligned.of(cells, _blocks(product, quarter + 1, eans)).sums()
        if (there := following["samples"] > 0).any():
            _store_sums(quarter + 1, eans[there], following[there])


def _day_sums(day: date, eans: Ints) -> Cells:
    sums = no_sums(len(eans))
    statement = f"SELECT ean, sums FROM {SampleSums._meta.db_table} WHERE day = %s AND ean = ANY(%b::bigint[])"
    rows = _send(statement, day, eans.tolist())
    for row, (_ean, data) in zip(np.searchsorted(eans, [ean for ean, _data in rows]), rows, strict=True):
        sums[row] = unpacked(data, SUMS)
    return sums


def _store_sums(quarter: int, eans: Ints, new: Cells) -> None:
    sums = _day_sums(day := day_of(quarter), eans)
    sums[:, quarter - first_quarter(day)] = new
    store_day_sums(day, eans, sums)


def store_day_sums(day: date, eans: Ints, sums: Cells) -> None:
    _send(_UPSERT_SUMS, day, eans.tolist(), list(map(packed, sums)))


def read_day_sums(day: date, eans: Ints) -> Cells:
    """Of aFRR, for sorted EANs, with what is still in the journal."""
    quarters = quarters_of(day)
    entries = JournalEntry.objects.filter(product=Product.AFRR, quarter__range=(quarters.start - 1, quarters[-1]))
    unfolded = defaultdict(set)
    for quarter, shard in entries.values_list("quarter", "shard").distinct():
        for touched in {quarter, quarter + 1}.intersection(quarters):
            unfolded[touched].add(shard)
    sums = _day_sums(day, eans)
    for quarter, shards in unfolded.items():
        if len(rows := np.flatnonzero(np.isin(eans % SHARDS, list(shards)))):
            [aligned] = read_aligned(Product.AFRR, range(quarter, quarter + 1), eans[rows])
            fresh = aligned.sums()
            sums[rows[fresh["samples"] > 0], quarter - quarters.start] = fresh[fresh["samples"] > 0]
    return sums


def read_quarters(quarters: range, eans: Ints) -> Quarters:
    """The aFRR volumes of some quarter-hours of one day."""
    first = first_quarter(day := day_of(quarters.start))
    return Quarters.of(eans, read_day_sums(day, eans)[:, quarters.start - first : quarters.stop - first])


def mark_of(first_day: date, last_day: date) -> list[int]:
    """Figures that change with the aFRR data of these days. They also change when it is folded."""
    days = SampleSums.objects.filter(day__range=(first_day, last_day)).aggregate(
        rows=Count("ean"), versions=Sum("version", default=0)
    )
    span = (first_quarter(first_day) - 1, first_quarter(last_day + DAY) - 1)
    journal = JournalEntry.objects.filter(product=Product.AFRR, quarter__range=span).aggregate(
        last=Max("pk", default=0)
    )
    return [*days.values(), *journal.values()]
