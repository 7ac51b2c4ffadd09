"""Leaves a server on behalf of a command that was killed outright.

A shell waits on a pipe that only the command holds open, and then runs `python -m flexhub.embedded`.
"""

import os
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from flexhub.python import child_environment, module_command

# A child that inherits these keeps the servers up until it has ended too.
lifelines: set[int] = set()


@contextmanager
def finally_or_after_a_kill(leave: Callable[[], None], server: str, data_dir: Path) -> Iterator[None]:
    """Call `leave` at the end of the block. If that is not reached, or is cut short, the watchdog does the same."""
    end, lifeline = os.pipe()
    watchdog = subprocess.Popen(
        ["/bin/sh", "-c", 'read _; exec "$@"', "sh", *module_command("flexhub.embedded", server, str(data_dir))],
        stdin=end,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd="/",
        env=child_environment(),
        start_new_session=True,
    )
    os.close(end)
    lifelines.add(lifeline)
    try:
        yield
    finally:
        leave()
        watchdog.kill()
        watchdog.wait()
        lifelines.remove(lifeline)
        os.close(lifeline)
