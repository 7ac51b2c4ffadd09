"""Days of meter values into and out of PostgreSQL, in binary."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import psycopg
from django.db import connection
from numpy.typing import NDArray

from foundation.bulk import copy_fixed
from foundation.columns import Ints, group_starts
from foundation.partitions import make_room
from metering.block import MISSING
from metering.models import MeterDay
from metering.values import DAY_ZERO, SLOTS, Channel, DayValues, month_starts, numbered_day

IMPORT_LOCK = "meter import"
ARRAY_FIELDS = [*(channel.field for channel in Channel), "qualities"]

# One index scan for each span of days. The planner has no other choice, whatever its statistics say after a large load.
# It leaves out the other partitions only for dates that it is given as constants.
_LATEST = f"""
    SELECT span.place + (latest.day - DATE '{DAY_ZERO}' - span.first_day), {", ".join(ARRAY_FIELDS)}
    FROM unnest(%s::bigint[], %s::integer[], %s::integer[], %s::integer[]) AS span (ean, first_day, last_day, place),
    LATERAL (
        SELECT DISTINCT ON (day) day, {", ".join(ARRAY_FIELDS)}
        FROM {MeterDay._meta.db_table}
        WHERE ean = span.ean
            AND day BETWEEN DATE '{DAY_ZERO}' + span.first_day AND DATE '{DAY_ZERO}' + span.last_day
            AND day BETWEEN %s AND %s AND meter_import_id <= %s
        ORDER BY day DESC, meter_import_id DESC
    ) AS latest
"""


@contextmanager
def binary_cursor() -> Iterator[psycopg.Cursor[Any]]:
    """Django's own cursors only take text, in which an array is twice as long."""
    connection.ensure_connection()
    with connection.wrap_database_errors, psycopg.Cursor(connection.connection) as cursor:
        cursor.format = psycopg.pq.Format.BINARY
        yield cursor


def latest_days(eans: Ints, days: Ints, *, up_to_import: int) -> DayValues:
    """A row for each pair of EAN and day number: its newest version, if it has one."""
    months = month_starts(days)
    starts = group_starts([eans, months, days - np.arange(len(days))])
    ends = np.append(starts[1:], len(days))[: len(starts)] - 1
    spans = np.stack([eans[starts], days[starts], days[ends], starts])
    rows = []
    with binary_cursor() as cursor:
        for month in np.unique(months[starts]):
            own = spans[:, months[starts] == month]
            within = numbered_day(own[1].min()), numbered_day(own[2].max())
            rows += cursor.execute(_LATEST, [*own.tolist(), *within, up_to_import], prepare=False).fetchall()
    return unpack(len(days), rows)


def unpack(count: int, rows: Sequence[tuple[Any, ...]]) -> DayValues:
    """Each row is its place in the result, followed by ARRAY_FIELDS."""
    values = DayValues({}, np.zeros((count, SLOTS), np.uint8))
    if not rows:
        return values
    places, *channels, qualities = zip(*rows, strict=True)

    def fill(target: NDArray, arrays: Sequence[bytes | None], layout: str) -> None:
        present = [place for place, array in zip(places, arrays, strict=True) if array]
        target[present] = np.frombuffer(b"".join(filter(None, arrays)), layout).reshape(-1, SLOTS)

    for channel, arrays in zip(Channel, channels, strict=True):
        if any(arrays):
            values.watts[channel] = np.full((count, SLOTS), MISSING, np.int32)
            fill(values.watts[channel], arrays, "<i4")
    fill(values.qualities, qualities, "u1")
    return values


def store_days(eans: Ints, days: Ints, values: DayValues, *, import_id: int) -> None:
    """Hold the import's lock."""
    make_room(MeterDay._meta.db_table, map(numbered_day, np.unique(days).tolist()))
    arrays: dict[str, NDArray] = {channel.field: watts for channel, watts in values.watts.items()}
    present = [(watts != MISSING).any(axis=1) for watts in arrays.values()]
    arrays["qualities"] = values.qualities
    present.append(values.qualities.any(axis=1))
    # Rows that have the same fields have the same length, so NumPy can lay them out.
    kinds = np.packbits(present, axis=0, bitorder="little")[0]
    for kind in np.unique(kinds):
        rows = np.flatnonzero(kinds == kind)
        fields = {"ean": (">i8", eans[rows]), "meter_import_id": (">i8", import_id), "day": (">i4", days[rows])}
        for bit, (name, array) in enumerate(arrays.items()):
            if kind >> bit & 1:
                fields[name] = (f"({SLOTS},){array.dtype.newbyteorder('<').str}", array[rows])
        copy_fixed(MeterDay, len(rows), fields)
