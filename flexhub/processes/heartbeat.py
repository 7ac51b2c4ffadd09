"""The hub's sign of life. It does not wait in the queue, where busy workers would pass for an outage."""

from contextlib import AbstractContextManager

from django.db import connection
from django.utils import timezone

from flexhub.processes import queue
from flexhub.processes.repeating import repeating
from foundation.uptime.models import Component
from foundation.uptime.noting import note_alive

SECONDS = 60


def beating() -> AbstractContextManager[None]:
    """For as long as the scheduler runs."""
    return repeating("The heartbeat", note_if_alive, SECONDS)


def note_if_alive() -> bool:
    """A worker's main process answers through the broker, also while all its other processes are at work."""
    try:
        if alive := queue.answers(queue.LASTING_WORKERS, seconds=queue.ANSWER_LIMIT):
            note_alive(Component.HUB, timezone.now())
        return alive
    finally:
        connection.close()
