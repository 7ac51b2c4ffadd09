"""Takes each file through the import and the floor, and holds the figures against their targets."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from django.db import connection
from django.db.models import Sum

from benchmarks.importing import floor
from benchmarks.importing.files import CASES, MeterFile
from benchmarks.importing.trial import import_alone
from benchmarks.timing import Spent
from metering.models import MeterDay, MeterMonth
from metering.queries import latest_import_id, read_net
from registry.terms import Direction

TIMES_THE_FLOOR, MAX_MB, MAX_BYTES_PER_QUARTER = 3, 1000, 12
_TABLES = [MeterDay._meta.db_table, MeterMonth._meta.db_table]
_DAYS_AT_ONCE = 30_000
_STEP = "{:<52}{:>8}{:>14}{:>18}\n"
_TARGET = "{:<58}{:>18}{:>14}  {}\n"


def run(folder: Path, names: list[str], *, size: int, small: int, days: int) -> None:
    path, targets = folder / "meter.csv", []
    for case in (CASES[name] for name in names):
        for file in (MeterFile(case, values, days) for values in (small, size) if values):
            spent, peak = _import(file, path)
            targets.append(_held(f"{case.title}: memory for {file.values:,} values", peak / 1e6, "MB", MAX_MB))
        disk = _bytes_on_disk() / file.quarters
        parsing, copying = floor.parse(path), floor.copy()
        title = f"{case.title}: {file.points:,} points, {path.stat().st_size / 1e6:,.0f} MB"
        _show(title, {"Import": spent, "Floor: parse": parsing, "Floor: COPY": copying})
        times = spent.wall / (parsing.wall + copying.wall)
        targets.append(_held(f"{case.title}: time", times, "x the floor", TIMES_THE_FLOOR))
        targets.append(_held(f"{case.title}: disk per quarter", disk, "bytes", MAX_BYTES_PER_QUARTER))
    sys.stdout.writelines([_TARGET.format("What", "Found", "Target", "Result"), *targets])


def _import(file: MeterFile, path: Path) -> tuple[Spent, int]:
    file.write(path)
    with path.open("rb") as written, connection.cursor() as cursor:
        # Or the import would share the disk with what came before it.
        os.fsync(written.fileno())
        cursor.execute(f"TRUNCATE {', '.join(_TABLES)}")
        cursor.execute("CHECKPOINT")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        found = pool.submit(import_alone, file, path).result()
    _check(file)
    return found


def _check(file: MeterFile) -> None:
    """Every value is read back as settlement reads it."""
    eans, step, total = np.array(file.eans, np.int64), _DAYS_AT_ONCE // file.days, 0
    for start in range(0, file.points, step):
        points = np.arange(start, min(start + step, file.points))
        stored = read_net(eans[points], file.dates, up_to_import=latest_import_id()).net(Direction.COMBINED)
        written = file.net(np.repeat(points, file.days), np.tile(np.arange(file.days), len(points)))
        if not np.array_equal(stored.ravel(), written.ravel()):
            raise SystemExit(f"{file.case.title}: the stored values are not those of the file.")
        total += int(written.sum(dtype=np.int64))
    sums = MeterMonth.objects.aggregate(quarters=Sum("combined_quarters"), watts=Sum("combined_watts"))
    if sums != {"quarters": file.quarters, "watts": total}:
        raise SystemExit(f"{file.case.title}: the summaries are not those of the file.")


def _bytes_on_disk() -> int:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT sum(pg_total_relation_size(coalesce(relid, whole)))"
            " FROM unnest(%s::regclass[]) AS whole LEFT JOIN pg_partition_tree(whole) ON true",
            [_TABLES],
        )
        return int(cursor.fetchone()[0])


def _show(title: str, steps: dict[str, Spent]) -> None:
    sys.stdout.write(_STEP.format(title, "Wall s", "Python CPU s", "PostgreSQL CPU s"))
    for step, spent in steps.items():
        sys.stdout.write(_STEP.format(f"  {step}", *(f"{one:.1f}" for one in (spent.wall, spent.python, spent.server))))
    sys.stdout.write(f"  Load {os.getloadavg()[0]:.1f}\n\n")
    sys.stdout.flush()


def _held(what: str, found: float, unit: str, most: int) -> str:
    figure = f"{found:.{0 if unit == 'MB' else 2}f} {unit}"
    return _TARGET.format(what, figure, f"at most {most}", "met" if found <= most else "missed")
