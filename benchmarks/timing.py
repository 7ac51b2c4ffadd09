"""A line of figures for each timed step."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple, dataclass

import psutil
from django.db import connection

_LINE = "{:<28}{:>8}{:>14}{:>18}{:>12}{:>7}\n"


def write_heading() -> None:
    sys.stdout.write(_LINE.format("Step", "Wall s", "Python CPU s", "PostgreSQL CPU s", "Per second", "Load"))


@dataclass
class Spent:
    """Seconds by the clock, and of the CPU in this process and in its connection's PostgreSQL process."""

    wall: float = 0
    python: float = 0
    server: float = 0


@contextmanager
def stopwatch() -> Iterator[Spent]:
    """Filled in when the block ends."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        backend = psutil.Process(cursor.fetchone()[0])

    def clocks() -> tuple[float, float, float]:
        used = backend.cpu_times()
        return time.perf_counter(), time.process_time(), used.user + used.system

    spent, before = Spent(), clocks()
    yield spent
    spent.wall, spent.python, spent.server = (end - start for start, end in zip(before, clocks(), strict=True))


@contextmanager
def timed(step: str, count: int) -> Iterator[Spent]:
    with connection.cursor() as cursor:
        # As autovacuum would have done since the step before.
        cursor.execute("ANALYZE")
    with stopwatch() as spent:
        yield spent
    write_line(step, count, spent)


def write_line(step: str, count: int, *parts: Spent) -> None:
    seconds = [sum(each) for each in zip(*map(astuple, parts), strict=True)]
    figures = [*(f"{one:.1f}" for one in seconds), f"{count / seconds[0]:.0f}", f"{os.getloadavg()[0]:.1f}"]
    sys.stdout.write(_LINE.format(step, *figures))
    sys.stdout.flush()
