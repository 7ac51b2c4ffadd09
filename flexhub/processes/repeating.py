"""Small, regular work that a command does while it watches its programs."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger(__name__)
# Seconds.
AGAIN_AFTER = 5


@contextmanager
def repeating(title: str, work: Callable[[], bool], seconds: float) -> Iterator[None]:
    """At once, and then with pauses, which are short while `work` tells that it did not succeed.

    In a thread, so that a server that hangs does not hold up the command's end.
    """
    ended = threading.Event()

    def repeat() -> None:
        told = False
        while not ended.is_set():
            try:
                succeeded, told = work(), False
            except Exception as error:
                # The servers may stop with the command.
                if not told and not ended.wait(1):
                    log.warning("%s failed: %s", title, str(error).strip())
                succeeded, told = False, True
            ended.wait(seconds if succeeded else min(seconds, AGAIN_AFTER))

    threading.Thread(target=repeat, name=title, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
