"""The real `flexhub` command, on a data folder of its own."""

import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from flexhub.embedded.folders import runtime_folder

CHECKOUT = Path(__file__).resolve().parents[2]
# Seconds: only there so that a test that hangs comes to an end.
PATIENCE = 240
# The server of the other tests; a setting that would hide a missing flush; one that slows every start.
NOT_PASSED_ON = ("DATABASE_URL", "PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE")


def eventually(find, what):
    """The first true result of `find`."""
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline, f"gave up waiting until {what}"
        time.sleep(0.01)
    return found


class Hub:
    def __init__(self, data_dir, env=None):
        self.command = [sys.executable, str(CHECKOUT / "manage.py")]
        self.env = {name: value for name, value in os.environ.items() if name not in NOT_PASSED_ON} | (env or {})
        self.data_dir = data_dir
        self.options = {}
        self._started = []

    @property
    def data_dir(self):
        return Path(self.env["FLEXHUB_DATA_DIR"])

    @data_dir.setter
    def data_dir(self, folder):
        self.env["FLEXHUB_DATA_DIR"] = str(folder)

    def start(self, *arguments, **options):
        """A `Popen` in a session of its own, with text pipes for all three streams unless `options` say otherwise."""
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        options = {"env": self.env, "encoding": "utf-8", "start_new_session": True} | streams | self.options | options
        process = subprocess.Popen([*self.command, *map(str, arguments)], **options)
        self._started.append(process)
        return process

    def run(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def finish(self, process):
        """Close a started command's input, and wait for its end."""
        stdout, stderr = process.communicate(timeout=PATIENCE)
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def address(self, process):
        """Wait for `serve` or `demo` to print where the portal is."""
        for line in process.stdout:
            if found := re.search(r"http://\S+", line):
                return found.group()
        raise AssertionError(f"no address was printed: {self.finish(process).stderr}")

    def processes(self):
        """Every live process that belongs to this hub or its demo, the commands themselves included."""
        folders = [self.data_dir.resolve(), self.data_dir.resolve() / "demo"]
        marks = [str(runtime_folder(folder, server)) for folder in folders for server in ("postgres", "valkey")]
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                if process.status() != psutil.STATUS_ZOMBIE and (
                    Path(process.environ().get("FLEXHUB_DATA_DIR", "/")) in folders
                    or Path(process.cwd()).is_relative_to(folders[0])
                    or any(mark in argument for mark in marks for argument in process.cmdline())
                ):
                    found.append(process)
        return found

    def each(self, read):
        """Something of every process. One that ends meanwhile, as a database session may, is left out."""
        found = {}
        for process in self.processes():
            with suppress(psutil.NoSuchProcess):
                found[process] = read(process)
        return found

    def close(self):
        for process in self._started:
            process.terminate()
        for process in self._started:
            with process:
                try:
                    process.wait(PATIENCE)
                finally:
                    process.kill()
        if self._started:
            eventually(lambda: not self.processes(), "the hub's processes have ended")
