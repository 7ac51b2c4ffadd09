"""The programs that a command starts, watches and ends together."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.embedded import watchdog
from flexhub.python import child_environment, module_command
from flexhub.signals import uninterrupted
from foundation.problems import Refused

# By its path, so that it need not load the rest of this package.
TETHER = [sys.executable, "-I", "-S", str(Path(__file__).with_name("tether.py"))]
# Seconds that a program gets to finish its work. Someone who pressed Ctrl-C is waiting.
GRACE = 5


class Children:
    def __init__(self, environment: dict[str, str], grace: int = GRACE) -> None:
        self._grace = grace
        self._environment = child_environment(FLEXHUB_DATA_DIR=str(settings.DATA_DIR), **environment)
        self._running: dict[str, subprocess.Popen] = {}

    def start(self, title: str, module: str, *arguments: str, descriptors: Sequence[int] = ()) -> None:
        # In a session of its own, Ctrl-C reaches only the command, which then ends things in the right order.
        self._running[title] = subprocess.Popen(
            [*TETHER, str(self._grace), *module_command(module, *arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            cwd="/",
            env=self._environment,
            pass_fds=[*descriptors, *watchdog.lifelines],
            start_new_session=True,
        )

    def check(self) -> None:
        for title, process in self._running.items():
            if (status := process.poll()) is not None:
                raise Refused(
                    _("%(program)s stopped unexpectedly, with status %(status)d.")
                    % {"program": title, "status": status}
                )

    def stop(self) -> None:
        for process in self._running.values():
            if process.stdin:
                process.stdin.close()
        for process in self._running.values():
            if process.wait() < 0:
                _kill_session(process.pid)


def _kill_session(leader: int) -> None:
    """A tether that was itself killed has left its program running."""
    for pid in psutil.pids():
        with suppress(ProcessLookupError, PermissionError):
            if pid != leader and os.getsid(pid) == leader:
                os.kill(pid, signal.SIGKILL)


@contextmanager
def children(environment: dict[str, str] | None = None, *, grace: int = GRACE) -> Iterator[Children]:
    started = Children(environment or {}, grace)
    try:
        yield started
    finally:
        with uninterrupted():
            started.stop()
