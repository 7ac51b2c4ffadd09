"""Whether the hub can do its work, answered in bounded time whatever state its servers are in."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import cache

import psycopg
from django.conf import settings
from django.db import connection
from kombu import Connection

log = logging.getLogger(__name__)
# Seconds, for all checks together.
PATIENCE = 3
TIMEOUTS = {"socket_connect_timeout": PATIENCE, "socket_timeout": PATIENCE}


class Check:
    """Runs in a thread, since no time-out of libpq's covers a server that freezes or a name that does not resolve.

    Those who ask meanwhile share that thread, so a flood of probes takes one connection.
    """

    def __init__(self, name: str, look: Callable[[], set[str]]) -> None:
        self._name, self._look = name, look
        self._lock = threading.Lock()
        self._latest: Future[set[str]] | None = None
        self._failing = False

    def start(self) -> Future[set[str]]:
        """Gives the names of the parts that are well."""
        with self._lock:
            if self._latest is None or self._latest.done():
                self._latest = Future()
                threading.Thread(target=self._run, args=[self._latest], daemon=True).start()
            return self._latest

    def _run(self, outcome: Future[set[str]]) -> None:
        well: set[str] = set()
        try:
            well = self._look()
        except Exception as error:
            if not self._failing:
                log.warning("The %s cannot be used: %s", self._name, str(error).strip())
        self._failing = not well
        outcome.set_result(well)


@cache
def _needed_migrations() -> set[tuple[str, str]]:
    # Loaded late, to keep the portal's start quick.
    from flexhub.processes.storage import shipped_migrations

    return shipped_migrations()


def _database() -> set[str]:
    # A server that vanishes in mid-query would otherwise hold the one thread for many minutes.
    limits = {"connect_timeout": PATIENCE, "keepalives_idle": PATIENCE, "tcp_user_timeout": PATIENCE * 1000}
    with psycopg.connect(**connection.get_connection_params() | limits, autocommit=True) as database:
        try:
            applied = set(database.execute("SELECT app, name FROM django_migrations"))
        except psycopg.errors.UndefinedTable:
            applied = set()
    return {"database", "migrations"} if _needed_migrations() <= applied else {"database"}


def _broker() -> set[str]:
    # Not the application's connection, which asks the database for its prefix.
    with Connection(settings.CELERY_BROKER_URL, transport_options=TIMEOUTS) as broker:
        broker.ensure_connection(max_retries=0)
    return {"broker"}


_CHECKS = [Check("database", _database), Check("broker", _broker)]


def parts() -> dict[str, bool]:
    """Why a part is not well goes to the log only."""
    deadline = time.monotonic() + PATIENCE
    well: set[str] = set()
    for outcome in [check.start() for check in _CHECKS]:
        with suppress(TimeoutError):
            well |= outcome.result(max(deadline - time.monotonic(), 0))
    return {part: part in well for part in ("database", "migrations", "broker")}
