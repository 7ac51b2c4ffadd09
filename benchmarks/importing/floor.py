"""The least that an import must do: no cell is checked, no day put together, compared or summarised."""

from pathlib import Path

import pyarrow as pa
import pyarrow.csv
from django.db import connection

from benchmarks.timing import Spent, stopwatch
from metering.models import MeterDay

_TABLE = MeterDay._meta.db_table
_BLOCK = 1 << 20
_NUMBERS = dict.fromkeys(["net_kw", *map(str, range(1, 101))], pa.float64())
_TYPES = {"ean": pa.int64(), "start": pa.timestamp("s", "UTC"), "day": pa.date32(), **_NUMBERS}


def parse(path: Path) -> Spent:
    """On all cores, and into memory whole."""
    with stopwatch() as spent:
        pa.csv.read_csv(path, convert_options=pa.csv.ConvertOptions(column_types=_TYPES))
    pa.default_memory_pool().release_unused()
    return spent


def copy() -> Spent:
    """The rows that the import stored go once more into their emptied table, from bytes that are ready to send."""
    rows = bytearray()
    with connection.cursor() as cursor:
        with cursor.copy(f"COPY (SELECT * FROM {_TABLE}) TO STDOUT WITH (FORMAT binary)") as stored:
            for row in stored:
                rows += row
        cursor.execute(f"TRUNCATE {_TABLE}")
        cursor.execute("CHECKPOINT")
        with stopwatch() as spent, cursor.copy(f"COPY {_TABLE} FROM STDIN WITH (FORMAT binary)") as target:
            for start in range(0, len(rows), _BLOCK):
                target.write(memoryview(rows)[start : start + _BLOCK])
    return spent
