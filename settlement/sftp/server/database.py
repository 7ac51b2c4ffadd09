"""Runs queries in threads, so that the event loop never waits for one."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from django.db import Error, connection, connections

T = TypeVar("T")
log = logging.getLogger(__name__)


class Unavailable(Exception):
    """The cause is in the operator's log, and is not for a client to read."""


class Database:
    def __init__(self, threads: int) -> None:
        self._connections: list[Any] = []
        self._pool = ThreadPoolExecutor(threads, "sftp", lambda: self._connections.append(connections["default"]))
        self._failing = False

    async def run(self, work: Callable[[], T]) -> T:
        try:
            result = await asyncio.wrap_future(self._pool.submit(_connected, work))
        except Error as error:
            if not self._failing:
                log.error("The SFTP server cannot use the database: %s", str(error).strip())
            self._failing = True
            raise Unavailable from error
        self._failing = False
        return result

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)
        for one in self._connections:
            one.inc_thread_sharing()
            one.close()


def _connected(work: Callable[[], T]) -> T:
    """Looks before the work instead of repeating it after a failure, which could log a download twice."""
    if connection.connection is not None and not connection.is_usable():
        connection.close()
    return work()
