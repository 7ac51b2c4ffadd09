"""Runs a program for as long as standard input stays open.

The command holds the other end, so the program ends with the command, even after kill -9.
"""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress

SECONDS_TO_GO = 10


def main(grace: float, command: list[str]) -> int:
    # A service manager signals every process at once; this one must stay to see the program out.
    signal.signal(signal.SIGTERM, lambda number, frame: None)
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, close_fds=False, process_group=0)
    while child.poll() is None and not select.select([sys.stdin], [], [], 0.1)[0]:
        pass
    # To gunicorn and Celery these mean: finish what you are doing; give it back and go.
    for request, seconds in ((signal.SIGTERM, grace), (signal.SIGQUIT, SECONDS_TO_GO)):
        child.send_signal(request)
        with suppress(subprocess.TimeoutExpired):
            child.wait(seconds)
    # Whatever the program itself has started. A group's number is not given out again while it has members.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    # A negative status is left to mean that this process itself was killed.
    status = child.wait()
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]), sys.argv[2:]))
