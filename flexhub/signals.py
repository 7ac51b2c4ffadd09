"""Ctrl-C, and the signals that mean the same."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Stopped(KeyboardInterrupt):
    """Libraries already clean up after Ctrl-C, so every request to stop takes that shape."""

    def __init__(self, number: int) -> None:
        super().__init__()
        self.number = number


def raise_on_stop_signals() -> None:
    def stop(number: int, frame: FrameType | None) -> None:
        raise Stopped(number)

    under_nohup = signal.getsignal(signal.SIGHUP) is signal.SIG_IGN
    for number in STOP_SIGNALS:
        if not (number == signal.SIGHUP and under_nohup):
            signal.signal(number, stop)


def stop_behind(error: BaseException | None) -> Stopped | None:
    """The request to stop that an error comes from. Interrupted code often fails in a way of its own."""
    while error is not None and not isinstance(error, Stopped):
        error = error.__context__
    return error


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Let a short piece of cleaning up finish, however often Ctrl-C is pressed."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    before = {number: signal.signal(number, signal.SIG_IGN) for number in STOP_SIGNALS if in_main_thread}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
