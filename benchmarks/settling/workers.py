"""Real Celery workers of one process each, and what a run costs them and PostgreSQL in each stage."""

import re
import time
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import psutil
from django.db import connection
from django.utils import timezone

from benchmarks.settling.market import MONTH
from flexhub.processes.children import Children, children
from flexhub.processes.queue import await_worker, start_worker
from registry.access import COMMAND_LINE
from settlement.runs.models import Run, Stage, State
from settlement.tasks import queue_run

_LOOK_EVERY = 0.05
_PROGRESS = f"SELECT state, stage FROM {Run._meta.db_table} WHERE id = %s"


@dataclass(frozen=True)
class Timing:
    run: Run
    stages: dict[Stage, np.ndarray]  # seconds: on the clock, of the workers' CPU and of PostgreSQL's

    @property
    def total(self) -> np.ndarray:
        return np.asarray(np.sum(list(self.stages.values()), axis=0))

    @property
    def seconds(self) -> float:
        return float(self.total[0])

    @property
    def serial_share(self) -> float:
        """Of the time, in the two stages that are a single step."""
        return float(self.stages[Stage.PIN][0] + self.stages[Stage.FILES][0]) / self.seconds


class Crew:
    def __init__(self, stack: ExitStack) -> None:
        """The workers end with the stack."""
        self._stack = stack
        self._started: list[Children] = []
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_backend_pid()")
            self._postgres = psutil.Process(cursor.fetchone()[0]).parent()
        self._peaks = {"worker": 0, "PostgreSQL": 0}

    def add_worker(self) -> None:
        # One set of children holds one worker.
        self._started.append(started := self._stack.enter_context(children()))
        await_worker(started, start_worker(started, "bench", processes=1))

    def settle(self) -> Timing:
        """From the operator's request until the run is calculated, with its files stored."""
        workers = [one for one in psutil.Process().children(recursive=True) if _is_worker(one)]
        stages, stage = {one: np.zeros(3) for one in Stage}, Stage.PIN
        before = self._clocks(workers)
        run = queue_run(actor=COMMAND_LINE, month=MONTH, now=timezone.now())
        state, looks = State.RUNNING, 0
        while state == State.RUNNING:
            time.sleep(_LOOK_EVERY)
            for started in self._started:
                started.check()
            with connection.cursor() as cursor:
                cursor.execute(_PROGRESS, [run.pk])
                state, reached = cursor.fetchone()
            if reached != stage or state != State.RUNNING:
                now = self._clocks(workers)
                stages[stage], stage, before = now - before, Stage(reached), now
            # A backend's peak goes with it, and one may last for just a step.
            if (looks := looks + 1) % 10 == 0:
                self._note_peak("PostgreSQL", self._postgres.children())
        self._note_peak("worker", workers)
        run.refresh_from_db()
        if run.state != State.CALCULATED:
            raise SystemExit(f"{run} ended as {run.state}. {run.failure}")
        return Timing(run, stages)

    @property
    def peak_bytes(self) -> dict[str, int]:
        return dict(self._peaks)

    def _note_peak(self, kind: str, processes: Iterable[psutil.Process]) -> None:
        for process in processes:
            with suppress(OSError):
                if found := re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{process.pid}/status").read_text()):
                    self._peaks[kind] = max(self._peaks[kind], int(found[1]) * 1024)

    def _clocks(self, workers: list[psutil.Process]) -> np.ndarray:
        return np.array([time.perf_counter(), _cpu(workers), _cpu([self._postgres, *self._postgres.children()])])


def _is_worker(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return "--app=flexhub.celery" in process.cmdline()
    return False


def _cpu(processes: Iterable[psutil.Process]) -> float:
    """With that of their children that have ended."""
    seconds = 0.0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            seconds += sum(process.cpu_times()[:4])
    return seconds
