"""One part of the hub in a command of its own, as in a container."""

import logging
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils.translation import gettext as _

from flexhub.processes.storage import check_embedded_database
from foundation.commands import HubCommand
from foundation.problems import Refused

log = logging.getLogger("flexhub.processes")
# Seconds that a part gets to finish its work when it is told to stop. docker-compose.yml allows for this.
GRACE = 30
MOST = 256


def how_many(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 1 <= int(text) <= MOST):
        raise ArgumentTypeError(_("give a whole number from %(low)d to %(high)d") % {"low": 1, "high": MOST})
    return int(text)


def add_pulse_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--pulse",
        metavar="FILE",
        type=lambda name: Path(name).absolute(),
        help=_("a file to touch every ten seconds while all is well, for a health check"),
    )


@contextmanager
def pulse_file(path: Path | None) -> Iterator[None]:
    """It is absent before the part is well, and after it has stopped."""
    if path:
        try:
            path.touch()
            path.unlink()
        except OSError as error:
            raise Refused(
                _("Cannot write to %(folder)s: %(cause)s.") % {"folder": path, "cause": error.strerror}
            ) from error
    try:
        yield
    finally:
        if path:
            path.unlink(missing_ok=True)


def announce(command: HubCommand, news: str) -> None:
    """Where a program collects the log, it gets no line that it cannot read."""
    if settings.LOG_FORMAT == "json":
        log.info(news)
    else:
        command.stdout.write(news)
        command.stdout.flush()


def run_until_stopped(command: HubCommand, started: str, *checks: Callable[[], None]) -> None:
    """Say that the part has started, and refuse as soon as a check does."""
    connection.close()
    with suppress(KeyboardInterrupt):
        announce(command, started)
        if settings.LOG_FORMAT == "plain":
            command.progress(_("Press Ctrl-C to stop."))
        while True:
            for check in (check_embedded_database, *checks):
                check()
            time.sleep(0.25)
