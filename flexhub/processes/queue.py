"""The broker, and the Celery programs that work on it."""

import os
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Protocol

from django.conf import settings
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from flexhub.celery import app
from flexhub.embedded.valkey import Valkey
from flexhub.processes.children import Children, children
from foundation.problems import Refused

# Each process may hold a chunk of a month in memory.
MOST_PROCESSES = 8
# A worker that ends with the command that started it is not one for other commands to rely on.
TEMPORARY = "temporary"
LASTING_WORKERS = f"^(?!{TEMPORARY}-)"
# Seconds.
START_LIMIT = 120
ASK_EVERY = 2
ANSWER_LIMIT = 10


class Workers(Protocol):
    def check(self) -> None:
        """Refuse if no worker is alive any more. Cheap enough to call in a loop."""


@contextmanager
def broker() -> Iterator[None]:
    """The embedded Valkey, or the Redis at REDIS_URL, ready for `.delay`."""
    with Valkey(settings.DATA_DIR).running() if settings.EMBEDDED_BROKER else nullcontext():
        _require_broker()
        try:
            yield
        except OperationalError as error:
            raise _unusable(error) from error


@contextmanager
def workers() -> Iterator[Workers]:
    """The broker and the workers that run on it; if there are none, one that ends with the block."""
    with broker():
        if answers(LASTING_WORKERS, seconds=1):
            yield RunningWorkers()
        else:
            with children() as started:
                await_worker(started, start_worker(started, TEMPORARY))
                yield OwnWorker(started)


class RunningWorkers:
    def __init__(self) -> None:
        self._heard = time.monotonic()

    def check(self) -> None:
        if time.monotonic() - self._heard > ASK_EVERY:
            _require_broker()
            if not answers(LASTING_WORKERS, seconds=ANSWER_LIMIT):
                raise Refused(_("No worker answers any more."))
            self._heard = time.monotonic()


class OwnWorker:
    def __init__(self, started: Children) -> None:
        self._started = started

    def check(self) -> None:
        self._started.check()
        check_embedded_broker()


def check_embedded_broker() -> None:
    if settings.EMBEDDED_BROKER:
        Valkey(settings.DATA_DIR).check()


def start_worker(started: Children, kind: str, processes: int | None = None) -> str:
    """Returns the worker's name."""
    name = f"{kind}-{secrets.token_hex(4)}"
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    options = [f"--hostname={name}@%h", f"--concurrency={processes or min(cores, MOST_PROCESSES)}"]
    # Workers have nothing to tell each other, and looking for the others delays the start.
    options += ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    celery = ["celery", "--app=flexhub.celery", "--quiet", "--skip-checks"]
    started.start(_("The worker"), *celery, "worker", *options, "--loglevel=WARNING")
    return name


def await_worker(started: Children, name: str) -> None:
    deadline = time.monotonic() + START_LIMIT
    while not answers(f"^{name}@", seconds=0.2):
        started.check()
        if time.monotonic() > deadline:
            raise Refused(_("The worker did not start."))


def start_scheduler(started: Children, pulse: Path | None = None) -> None:
    started.start(_("The scheduler"), "flexhub.beat", *([str(pulse)] if pulse else []))


def answers(name_pattern: str, *, seconds: float) -> bool:
    return bool(app.control.ping(pattern=name_pattern, matcher="pcre", limit=1, timeout=seconds))


def _require_broker() -> None:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except (OperationalError, ValueError) as error:
        raise _unusable(error) from error


def _unusable(error: Exception) -> Refused:
    if settings.EMBEDDED_BROKER:
        return Valkey(settings.DATA_DIR).failure(_("The embedded Valkey cannot be used: %s") % error)
    return Refused(_("The broker at REDIS_URL cannot be used: %s") % error)
