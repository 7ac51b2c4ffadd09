"""Requests per caller and minute, over all web processes.

Each process counts in memory, and adds to a sum in the broker once per hundredth of the limit. So ordinary use never
reaches the broker, and a caller gets past the limit by at most a hundredth for each process.
"""

import logging
import threading
from dataclasses import dataclass
from functools import cache

from django.conf import settings
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

log = logging.getLogger(__name__)

STEPS = 100
# Past this a process forgets its callers, so that a flood of addresses cannot fill its memory.
MOST_CALLERS = 100_000
_PATIENCE_SECONDS = 0.5


@cache
def _broker(celery_url: str) -> Redis:
    url = celery_url.replace("redis+socket", "unix", 1).replace("?virtual_host=", "?db=")
    return Redis.from_url(
        url, socket_timeout=_PATIENCE_SECONDS, socket_connect_timeout=_PATIENCE_SECONDS, retry=Retry(NoBackoff(), 1)
    )


@dataclass(slots=True)
class _Count:
    known: int = 0
    unshared: int = 0


class Counts:
    """One process's. While the broker is away it counts for itself, and it tries again the next minute."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._minute = 0
        self._counts: dict[str, _Count] = {}
        self._alone_in: int | None = None

    def admit(self, caller: str, *, minute: int, limit: int) -> bool:
        with self._lock:
            if minute > self._minute or len(self._counts) >= MOST_CALLERS:
                self._minute, self._counts = minute, {}
            count = self._counts.setdefault(caller, _Count())
            if count.known >= limit:
                return False
            count.known += 1
            count.unshared += 1
            if count.unshared < limit // STEPS or self._alone_in == minute:
                return True
            more, count.unshared = count.unshared, 0
        total = self._share(caller, minute, more)
        with self._lock:
            count.known = max(count.known, total + count.unshared)
        return total <= limit

    def _share(self, caller: str, minute: int, more: int) -> int:
        key = f"flexhub:requests:{minute}:{caller}"
        try:
            with _broker(settings.CELERY_BROKER_URL).pipeline() as both:
                both.incrby(key, more)
                both.expire(key, 120)
                return int(both.execute()[0])
        except RedisError as error:
            self._alone_in = minute
            log.warning("Requests are counted per process for this minute, since the broker is away: %s", error)
            return 0
