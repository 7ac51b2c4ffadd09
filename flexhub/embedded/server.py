"""One server, shared by all commands on a data folder: the first one in starts it and the last one out stops it.

Three file locks hold all the state, so a crash or a reboot leaves nothing stale to be believed:

- `gate`: held by the one command that is joining or leaving;
- `users`: held, shared, by each command that uses the server;
- `alive`: inherited by every process of the server, and so free only when the last of them has ended.
"""

import fcntl
import importlib.util
import os
import shutil
import signal
import subprocess
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

import psutil
from django.utils.translation import gettext as _

from flexhub.embedded import account, watchdog
from flexhub.embedded.folders import open_private, runtime_folder, socket_folder
from flexhub.signals import uninterrupted
from foundation.problems import Refused

# Seconds. Recovery after a crash, and the last checkpoint, take as long as the disk needs.
START_LIMIT = 900
STOP_LIMIT = 120
# Seconds that a server which another command started may stay silent.
SILENCE_LIMIT = 30


def wait_until(holds: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not holds():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


class Server(ABC):
    name: str
    title: str
    package: str
    # Patterns for the program and for all that it needs, from the folder that the package is installed in.
    program: str
    needs: tuple[str, ...]
    stop_signal: signal.Signals

    def __init__(self, data_dir: Path) -> None:
        self.data_dir = data_dir
        self.folder = data_dir / self.name
        self.log = data_dir / f"{self.name}.log"
        self.runtime = runtime_folder(data_dir, self.name)
        self.sockets = socket_folder(data_dir, self.name)
        self._started: subprocess.Popen | None = None

    def prepare(self, program: Path) -> None:  # noqa: B027
        """Make `folder` ready for a start. No process of the server runs."""

    @abstractmethod
    def arguments(self, folder: str) -> list[str]:
        """The server's arguments, one of which names `sockets`."""

    @abstractmethod
    def answers(self) -> bool: ...

    @contextmanager
    def running(self) -> Iterator["Server"]:
        with self._explained():
            account.require_own(self.folder)
            users = self._open_lock("users")
        with users, watchdog.watching(self.name, self.data_dir):
            try:
                with self._explained(), self._gate():
                    alone = not self._in_use()
                    fcntl.flock(users, fcntl.LOCK_SH)
                    self._join(alone=alone)
                yield self
            finally:
                fcntl.flock(users, fcntl.LOCK_UN)
                self.stop_if_unused()

    def stop_if_unused(self) -> None:
        # Asked first without the gate, so that Ctrl-C need not wait for another command's long start.
        if self._in_use():
            return
        with uninterrupted(), self._gate():
            if not self._in_use():
                self._stop()

    def check(self) -> None:
        if not self._is_alive():
            raise self.failure(_("The embedded %s has stopped.") % self.title)

    def installed_program(self) -> Path:
        for program in self._installation().glob(self.program):
            return program
        raise self._not_installed()

    def spawn(self, program: Path, folder: Path, arguments: Callable[[str], list[str]]) -> subprocess.Popen:
        """Start a program of the server on a folder, out of reach of the terminal's signals and the user's locale."""
        account.hand_over(folder)
        with self._open_lock("alive") as alive, open_private(self.log) as log, account.way_into(folder) as (path, way):
            fcntl.flock(alive, fcntl.LOCK_EX)
            return subprocess.Popen(
                [program, *arguments(path)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd="/",
                env={"PATH": os.defpath, "LC_ALL": "C", "TZ": "UTC"},
                pass_fds=[alive.fileno(), *way],
                start_new_session=True,
                umask=0o077,
                **account.as_server(),
            )

    def failure(self, message: str) -> Refused:
        with open_private(self.log) as log:
            ending = "".join(log.readlines()[-8:]).rstrip()
        return Refused("\n".join([message, _("The end of %s:") % self.log, ending]))

    def _join(self, *, alone: bool) -> None:
        if self._is_alive():
            if self._reachable():
                return
            if alone:
                self._stop()
            elif not wait_until(lambda: self._reachable() or not self._is_alive(), SILENCE_LIMIT):
                raise self.failure(_("Another command runs the embedded %s, but it does not answer.") % self.title)
        if not self._is_alive():
            self._start()

    def _start(self) -> None:
        self._remove_runtime()
        self.runtime.mkdir(mode=0o700)
        if account.is_root():
            self.runtime.chmod(0o711)
        account.hand_over(self.sockets)
        with suppress(FileNotFoundError):
            self.log.replace(self.log.with_suffix(".previous.log"))
        program = self._runnable_program()
        self.prepare(program)
        process = self._started = self.spawn(program, self.folder, self.arguments)
        wait_until(lambda: process.poll() is not None or self.answers(), START_LIMIT)
        if not self.answers():
            raise self.failure(_("The embedded %s did not start.") % self.title)

    def _stop(self) -> None:
        def ended() -> bool:
            for process in self._processes():
                with suppress(psutil.NoSuchProcess):
                    process.send_signal(self.stop_signal)
            return wait_until(lambda: not self._is_alive(), 2)

        if self._is_alive() and not wait_until(ended, STOP_LIMIT):
            raise self.failure(_("The embedded %s did not stop.") % self.title)
        if self._started:
            self._started.wait()
        self._remove_runtime()

    def _processes(self) -> Iterator[psutil.Process]:
        """Found by what they are, since the number in a pid file may by now be a stranger's."""
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if (
                    process.name() == Path(self.program).name
                    and process.uids().real == account.server_ids()[0]
                    and any(str(self.sockets) in argument for argument in process.cmdline())
                ):
                    yield process

    def _reachable(self) -> bool:
        return self._owns_runtime() and self.answers()

    def _owns_runtime(self) -> bool:
        """Anyone may make a folder of that name, and must not get our connections by it."""
        try:
            return self.runtime.lstat().st_uid == os.geteuid()
        except FileNotFoundError:
            return False

    def _remove_runtime(self) -> None:
        if self._owns_runtime():
            shutil.rmtree(self.runtime)

    def _installation(self) -> Path:
        spec = importlib.util.find_spec(self.package)
        if spec is None or spec.origin is None:
            raise self._not_installed()
        return Path(spec.origin).resolve().parent.parent

    def _not_installed(self) -> Refused:
        return Refused(_("The embedded %s is not installed. Install FlexHub again.") % self.title)

    def _runnable_program(self) -> Path:
        program, source, target = self.installed_program(), self._installation(), self.runtime / "programs"
        if account.can_run(program):
            return program
        files = [file for pattern in (self.program, *self.needs) for file in source.glob(pattern)]
        account.copy_for_server(files, source, target)
        return target / program.relative_to(source)

    def _open_lock(self, lock: str) -> TextIO:
        return open_private(self.data_dir / f".{self.name}.{lock}")

    def _in_use(self) -> bool:
        return self._blocks("users", fcntl.LOCK_EX)

    def _is_alive(self) -> bool:
        return self._blocks("alive", fcntl.LOCK_SH)

    def _blocks(self, lock: str, attempt: int) -> bool:
        with self._open_lock(lock) as file:
            try:
                fcntl.flock(file, attempt | fcntl.LOCK_NB)
            except BlockingIOError:
                return True
            return False

    @contextmanager
    def _gate(self) -> Iterator[None]:
        with self._open_lock("gate") as gate:
            fcntl.flock(gate, fcntl.LOCK_EX)
            yield

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise Refused(
                _("The embedded %(server)s cannot run in %(folder)s (FLEXHUB_DATA_DIR): %(cause)s")
                % {"server": self.title, "folder": self.data_dir, "cause": error}
            ) from error
