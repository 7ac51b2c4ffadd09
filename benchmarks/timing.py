"""A line of figures for each timed step."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

import psutil
from django.db import connection

_LINE = "{:<28}{:>8}{:>14}{:>18}{:>12}{:>7}\n"


def write_heading() -> None:
    sys.stdout.write(_LINE.format("Step", "Wall s", "Python CPU s", "PostgreSQL CPU s", "Per second", "Load"))


@contextmanager
def timed(step: str, count: int) -> Iterator[None]:
    with connection.cursor() as cursor:
        # As autovacuum would have done since the step before.
        cursor.execute("ANALYZE")
        cursor.execute("SELECT pg_backend_pid()")
        backend = psutil.Process(cursor.fetchone()[0])

    def clocks() -> tuple[float, float, float]:
        spent = backend.cpu_times()
        return time.perf_counter(), time.process_time(), spent.user + spent.system

    before = clocks()
    yield
    seconds = [end - start for start, end in zip(before, clocks(), strict=True)]
    figures = [*(f"{one:.1f}" for one in seconds), f"{count / seconds[0]:.0f}", f"{os.getloadavg()[0]:.1f}"]
    sys.stdout.write(_LINE.format(step, *figures))
    sys.stdout.flush()
