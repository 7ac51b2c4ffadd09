"""Mosquitto, under the configuration that the hub writes, and told of each new or revoked certificate."""

import fcntl
import os
import shutil
import signal
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from django.conf import settings
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from flexhub.embedded import account, watchdog
from flexhub.embedded.folders import open_private
from flexhub.processes.children import GRACE, TETHER
from flexhub.processes.repeating import repeating
from flexhub.processes.sockets import EVERY_ADDRESS
from flexhub.signals import uninterrupted
from foundation.problems import Refused
from metering.gateways.authority import signer
from metering.realtime import broker

# Not on an ordinary user's path.
_PLACES = ["/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin"]
# Seconds.
START_LIMIT, LOOK_EVERY = 60, 1


def program() -> str:
    if found := shutil.which(settings.MOSQUITTO, path=os.pathsep.join([*os.get_exec_path(), *_PLACES])):
        return found
    raise Refused(_("Gateways need Mosquitto 2. Install it with `apt install mosquitto` or `brew install mosquitto`."))


class Broker:
    def __init__(self, folder: Path, host: str, port: int) -> None:
        self._folder, self._host = folder, host
        self.address = EVERY_ADDRESS.get(host, host), port
        self._mark: object = None
        self._tether: subprocess.Popen | None = None

    def start(self, command: str) -> None:
        now = timezone.now()
        names = [urlsplit(url).hostname for url in (settings.MQTT_URL, settings.BASE_URL)]
        names += [self.address[0], "localhost", "127.0.0.1", socket.gethostname()]
        self._write(broker.lasting_files(signer(now), self._host, self.address[1], filter(None, names), now))
        self._write_access()
        self._write({"mosquitto.log": ""})
        with (self._folder / "mosquitto.log").open("a") as log:
            self._tether = subprocess.Popen(
                [*TETHER, str(GRACE), command, "-c", broker.CONFIGURATION],
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                cwd=self._folder,
                env={},
                pass_fds=watchdog.lifelines,
                start_new_session=True,
            )
        deadline = time.monotonic() + START_LIMIT
        while not self._listens():
            self.check()
            if time.monotonic() > deadline:
                raise Refused(_("Mosquitto does not answer. Its log is in %s.") % self._folder)
            time.sleep(0.02)

    def _listens(self) -> bool:
        with suppress(OSError), socket.create_connection(self.address, 1):
            return True
        return False

    def check(self) -> None:
        if self._tether and (status := self._tether.poll()) is not None:
            said = (self._folder / "mosquitto.log").read_text(errors="replace").strip().splitlines()[-3:]
            words = _("%(program)s stopped unexpectedly, with status %(status)d.")
            raise Refused("\n".join([words % {"program": "Mosquitto", "status": status}, *said]))

    def keep_up(self) -> bool:
        try:
            if self._write_access() and self._tether:
                for child in psutil.Process(self._tether.pid).children():
                    child.send_signal(signal.SIGHUP)
        except Exception:
            self._mark = None
            connection.close()
            raise
        return True

    def _write_access(self) -> bool:
        now = timezone.now()
        if is_new := (mark := broker.access_mark(now)) != self._mark:
            self._write(broker.access_files(signer(now), now))
            self._mark = mark
        return is_new

    def _write(self, files: Mapping[str, str]) -> None:
        """Each is replaced whole, since Mosquitto may be reading it."""
        for name, text in files.items():
            (draft := self._folder / f"{name}.new").unlink(missing_ok=True)
            with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
                os.fchown(file.fileno(), *account.server_ids())
                file.write(text)
            draft.replace(self._folder / name)

    def stop(self) -> None:
        if self._tether and self._tether.stdin:
            self._tether.stdin.close()
            self._tether.wait()


@contextmanager
def running(host: str, port: int) -> Iterator[Broker]:
    """`host` is a numeric address."""
    command, folder = program(), settings.DATA_DIR / "mosquitto"
    with open_private(settings.DATA_DIR / "mosquitto.lock") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Refused(_("A broker is already running on %s.") % folder) from None
        account.require_own(folder)
        account.hand_over(folder)
        started = Broker(folder, host, port)
        try:
            started.start(command)
            with repeating("Telling the broker of certificates", started.keep_up, LOOK_EVERY):
                yield started
        finally:
            with uninterrupted():
                started.stop()
