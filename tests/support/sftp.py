"""Keys, a server on loopback, and OpenSSH's own client with nothing of this machine's user."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from itertools import count

import asyncssh
import pytest
from django.utils import timezone

from settlement.sftp.operations import add_key
from settlement.sftp.server import running
from settlement.sftp.server.limits import Limits
from tests.support.hub import PATIENCE

_numbers = count(1)


def new_pair(algorithm="ssh-ed25519", **options):
    return asyncssh.generate_private_key(algorithm, **options)


def public(pair, form="openssh"):
    return pair.export_public_key(form).decode()


def key_of(actor, pair=None, **options):
    """The stored key, with its private half as `pair`."""
    pair = pair or new_pair()
    key = add_key(actor=actor, public_key=public(pair), **{"now": timezone.now()} | options)
    key.pair = pair
    return key


@contextmanager
def serving(**limits):
    """Gives the port."""
    with socket.create_server(("127.0.0.1", 0)) as listener, running(listener, Limits(**limits)):
        yield listener.getsockname()[1]


def require_openssh():
    if not shutil.which("sftp"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("OpenSSH's client is not installed")


class OpenSsh:
    def __init__(self, folder, port, user_name, pair, known_hosts):
        require_openssh()
        self.own = folder / f"client-{next(_numbers)}"
        self.files = self.own / "files"
        self.files.mkdir(parents=True)
        pair.write_private_key(self.own / "key")
        (self.own / "key").chmod(0o600)
        (self.own / "known_hosts").write_text("".join(f"{line}\n" for line in known_hosts))
        settings = {
            "HostName": "127.0.0.1",
            "Port": port,
            "User": user_name,
            "IdentityFile": self.own / "key",
            "IdentitiesOnly": "yes",
            "IdentityAgent": "none",
            "UserKnownHostsFile": self.own / "known_hosts",
            "GlobalKnownHostsFile": "none",
            "StrictHostKeyChecking": "yes",
            "BatchMode": "yes",
        }
        (self.own / "config").write_text("".join(f"{name} {value}\n" for name, value in settings.items()))

    def run(self, program, *arguments, typed=""):
        command = [program, "-F", self.own / "config", *arguments]
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.own)}
        options = {"capture_output": True, "text": True, "timeout": PATIENCE}
        return subprocess.run(command, input=typed, cwd=self.files, env=environment, **options)

    def sftp(self, *commands, options=()):
        """Stops at the first command that fails, unless it starts with a hyphen. Commands are not echoed."""
        return self.run("sftp", *options, "-b", "-", "hub", typed="".join(f"@{line}\n" for line in commands))

    def fetched(self):
        return {path.name: path.read_bytes() for path in self.files.iterdir()}
