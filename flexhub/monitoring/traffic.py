"""Counts of requests. With PROMETHEUS_MULTIPROC_DIR, each of gunicorn's processes keeps its own in a file there."""

import os
from collections.abc import Iterable

from prometheus_client import Counter, Histogram, Metric
from prometheus_client.multiprocess import MultiProcessCollector

_REQUESTS = Counter("flexhub_requests", "Requests that were answered.", ["route", "method", "status"], registry=None)
_DURATIONS = Histogram(
    "flexhub_request_duration_seconds",
    "Time until the answer began.",
    ["route"],
    buckets=[0.025, 0.1, 0.3, 1, 3, 10, 30],
    registry=None,
)


def count(*, route: str, method: str, status: int, seconds: float) -> None:
    _REQUESTS.labels(route, method, status).inc()
    _DURATIONS.labels(route).observe(seconds)


def counted() -> Iterable[Metric]:
    if os.environ.get("PROMETHEUS_MULTIPROC_DIR"):
        return MultiProcessCollector(None).collect()
    return [*_REQUESTS.collect(), *_DURATIONS.collect()]
