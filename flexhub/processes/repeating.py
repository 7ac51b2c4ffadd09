"""Small, regular work that a command does while it watches its programs."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger(__name__)


@contextmanager
def repeating(title: str, work: Callable[[], None], seconds: float) -> Iterator[None]:
    """At once, and then with pauses. In a thread, so that a server that hangs does not hold up the command's end."""
    ended = threading.Event()

    def repeat() -> None:
        while not ended.is_set():
            try:
                work()
            except Exception as error:
                # The servers may stop with the command.
                if not ended.wait(1):
                    log.warning("%s failed: %s", title, str(error).strip())
            ended.wait(seconds)

    threading.Thread(target=repeat, name=title, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
