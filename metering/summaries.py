"""A small row per point and month, so that completeness and yearly averages never read the values themselves."""

from dataclasses import dataclass

import numpy as np
from django.db import transaction
from django.db.models import Exists, Max, Min
from numpy.typing import NDArray

from foundation.columns import Ints, group_starts
from foundation.daily import Milestone, first_time
from foundation.locks import lock
from metering.block import MISSING
from metering.models import MONTH_DAYS, MeterDay, MeterImport, MeterMonth
from metering.queries import latest_import_id
from metering.storage import IMPORT_LOCK, binary_cursor, latest_days
from metering.values import DAY_ZERO, DAYS_AT_ONCE, Channel, DayValues, Quality, day_number, month_starts
from registry.terms import Direction

# The order of a summary's counts and sums.
NEEDS = (Direction.OFFTAKE, Direction.INJECTION, Direction.COMBINED)
_REBUILT = "meter summaries"
_TABLE = MeterMonth._meta.db_table
_WATTS = [f"{need}_watts" for need in NEEDS]
_VALUES = ["counts", *_WATTS, *(f"{need}_quarters" for need in NEEDS)]
# With the limit, the planner can only use the index.
_READ = f"""
    SELECT wanted.place - 1, found.*
    FROM unnest(%s::integer[], %s::bigint[]) WITH ORDINALITY AS wanted (day, ean, place),
    LATERAL (
        SELECT counts, {", ".join(_WATTS)} FROM {_TABLE}
        WHERE month = DATE '{DAY_ZERO}' + wanted.day AND ean = wanted.ean LIMIT 1
    ) AS found
"""
_WRITE = f"""
    INSERT INTO {_TABLE} (month, ean, {", ".join(_VALUES)})
    SELECT DATE '{DAY_ZERO}' + day, ean, {", ".join(_VALUES)}
    FROM unnest(%b::integer[], %b::bigint[], %b::bytea[], {", ".join(["%b::bigint[]"] * 6)})
        AS new (day, ean, {", ".join(_VALUES)})
    ON CONFLICT (month, ean) DO UPDATE SET {", ".join(f"{name} = excluded.{name}" for name in _VALUES)}
"""


@dataclass(frozen=True, eq=False)
class _Tally:
    """A row per day and a column per need: the quarters that count in settlement, and their net watts."""

    quarters: NDArray[np.int64]
    watts: NDArray[np.int64]


def _tally(values: DayValues) -> _Tally:
    tally = _Tally(*np.zeros((2, len(values.qualities), len(NEEDS)), np.int64))
    counting = {channel: watts != MISSING for channel, watts in values.watts.items()}
    if values.qualities.any():
        for channel, counts in counting.items():
            counts &= values.quality(channel) != Quality.UNVALIDATED.value
    if set(counting) == {Channel.NET}:
        tally.quarters[:] = counting[Channel.NET].sum(axis=1, dtype=np.uint8)[:, None]
        tally.watts[:] = (values.watts[Channel.NET] * counting[Channel.NET]).sum(axis=1, dtype=np.int64)[:, None]
    elif counting:
        stated, taken, given = (counting.get(channel, np.zeros(values.qualities.shape, bool)) for channel in Channel)
        net = values.of(Channel.OFFTAKE) * taken - values.of(Channel.INJECTION) * given
        np.copyto(net, values.of(Channel.NET), where=stated)
        for place, counts in enumerate([stated | taken, stated | given, stated | (taken & given)]):
            tally.quarters[:, place] = counts.sum(axis=1, dtype=np.uint8)
            tally.watts[:, place] = (net * counts).sum(axis=1, dtype=np.int64)
    return tally


def summarise(eans: Ints, days: Ints, new: DayValues, old: DayValues | None = None) -> None:
    """Take in days that replace `old`. A point's days stand together and in order. Hold the import's lock."""
    if not len(eans):
        return
    months = month_starts(days)
    starts = group_starts([eans, months])
    keys = [months[starts].tolist(), eans[starts].tolist()]
    counts = np.zeros((len(starts), len(NEEDS), MONTH_DAYS), np.uint8)
    tally = _tally(new)
    watts = np.add.reduceat(tally.watts - (_tally(old).watts if old else 0), starts)
    with binary_cursor() as cursor:
        if found := cursor.execute(_READ, keys, prepare=False).fetchall():
            places, stored, *sums = zip(*found, strict=True)
            counts[list(places)] = np.frombuffer(b"".join(stored), np.uint8).reshape(-1, *counts.shape[1:])
            watts[list(places)] += np.array(sums, np.int64).T
        counts[np.searchsorted(starts, np.arange(len(eans)), "right") - 1, :, days - months] = tally.quarters
        packed = [row.tobytes() for row in counts]
        cursor.execute(_WRITE, [*keys, packed, *watts.T.tolist(), *counts.sum(axis=2).T.tolist()], prepare=False)


def catch_up() -> bool:
    """Summarise, once, what was imported before there were summaries. Whether there was anything to do."""
    waiting = MeterImport.objects.filter(~Exists(Milestone.objects.filter(name=_REBUILT)), summarised=False)
    if not waiting.exists():
        return False
    with transaction.atomic():
        lock(IMPORT_LOCK)
        if not first_time(_REBUILT):
            return False
        MeterMonth.objects.all().delete()
        latest = latest_import_id()
        spans = MeterDay.objects.values("ean").annotate(first=Min("day"), last=Max("day")).order_by("ean")
        waiting_days: list[Ints] = []
        size = 0
        for ean, first, last in spans.values_list("ean", "first", "last").iterator(10_000):
            days = np.arange(day_number(first), day_number(last) + 1)
            waiting_days.append(np.stack([np.full(len(days), ean), days]))
            if (size := size + len(days)) >= DAYS_AT_ONCE:
                _rebuild(waiting_days, latest)
                waiting_days, size = [], 0
        _rebuild(waiting_days, latest)
    return True


def _rebuild(spans: list[Ints], latest: int) -> None:
    if spans:
        eans, days = np.concatenate(spans, axis=1)
        values = latest_days(eans, days, up_to_import=latest)
        kept = values.counts() > 0
        summarise(eans[kept], days[kept], values[kept])
