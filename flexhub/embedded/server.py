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
from contextlib import ExitStack, contextmanager, nullcontext, suppress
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
        with watchdog.finally_or_after_a_kill(self.stop_if_unused, self.name, self.data_dir), users:
            try:
                with self._explained(), self._gate():
                    alone = not self._in_use()
                    fcntl.flock(users, fcntl.LOCK_SH)
                    self._join(alone=alone)
                yield self
            finally:
                # Closing is not enough while a forked process has the file open.
                fcntl.flock(users, fcntl.LOCK_UN)

    def stop_if_unused(self) -> None:
        # Asked first without the gate, so that Ctrl-C need not wait for another command's long start.
        if self._in_use():
            return
        # A data folder that was removed under its server must not be made again.
        with uninterrupted(), self._gate() if self.data_dir.is_dir() else nullcontext():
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
        with ExitStack() as opened:
            path, way = opened.enter_context(account.way_into(folder))
            log = opened.enter_context(open_private(self.log))
            alive = opened.enter_context(self._open_lock("alive"))
            fcntl.flock(alive, fcntl.LOCK_EX)
            # systemd clears old files out of /tmp, but not from a folder that is locked.
            runtime = os.open(self.runtime, os.O_RDONLY)
            opened.callback(os.close, runtime)
            fcntl.flock(runtime, fcntl.LOCK_SH)
            return subprocess.Popen(
                [program, *arguments(path)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd="/",
                env={"PATH": os.defpath, "LC_ALL": "C", "TZ": "UTC"},
                pass_fds=[alive.fileno(), runtime, *way],
                start_new_session=True,
                umask=0o077,
                **account.as_server(),
            )

    def failure(self, message: str) -> Refused:
        lines = self.log.read_text(errors="replace").splitlines() if self.log.exists() else []
        return Refused("\n".join([message, _("The end of %s:") % self.log, *lines[-8:]]) if lines else message)

    def _join(self, *, alone: bool) -> None:
        if not alone and not wait_until(lambda: not self._is_alive() or self._reachable(), SILENCE_LIMIT):
            raise self.failure(_("Another command runs the embedded %s, but it does not answer.") % self.title)
        if not (self._is_alive() and self._reachable()):
            self._stop()
            self._start()

    def _start(self) -> None:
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
        """End whatever is left of the server, be it all or nothing."""
        asked: set[psutil.Process] = set()

        def ended() -> bool:
            processes = set(self._processes())
            for process in processes - asked:
                with suppress(psutil.NoSuchProcess):
                    process.send_signal(self.stop_signal)
            asked.update(processes)
            return not processes and not self._is_alive()

        if not wait_until(ended, STOP_LIMIT):
            raise self.failure(_("The embedded %s did not stop.") % self.title)
        if self._started:
            self._started.wait()
        if self._owns_runtime():
            shutil.rmtree(self.runtime, ignore_errors=True)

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

    def _lock_file(self, lock: str) -> Path:
        return self.data_dir / f".{self.name}.{lock}"

    def _open_lock(self, lock: str) -> TextIO:
        return open_private(self._lock_file(lock))

    def _in_use(self) -> bool:
        return self._blocks("users", fcntl.LOCK_EX)

    def _is_alive(self) -> bool:
        return self._blocks("alive", fcntl.LOCK_SH)

    def _blocks(self, lock: str, attempt: int) -> bool:
        try:
            with suppress(FileNotFoundError), self._lock_file(lock).open("r+") as file:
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
