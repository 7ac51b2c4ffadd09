"""Where a hub keeps things. The settings use this, so asking for a path creates nothing."""

import fcntl
import hashlib
import os
import secrets
import sys
from pathlib import Path
from typing import TextIO


def data_folder() -> Path:
    if chosen := os.environ.get("FLEXHUB_DATA_DIR"):
        return Path(chosen).expanduser().resolve()
    if sys.platform == "darwin":
        return (Path.home() / "Library/Application Support/flexhub").resolve()
    return (Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "flexhub").resolve()


def runtime_folder(data_dir: Path, server: str) -> Path:
    """What a server needs only while it runs.

    A socket's path holds about 100 characters, so this is outside the data folder. It ignores TMPDIR, because
    commands from different shells must find the same place.
    """
    digest = hashlib.sha256(os.fsencode(f"{os.geteuid()}:{data_dir}")).hexdigest()
    return Path(f"/tmp/flexhub-{server}-{digest[:16]}")


def socket_folder(data_dir: Path, server: str) -> Path:
    return runtime_folder(data_dir, server) / "socket"


def postgres_address(data_dir: Path) -> dict[str, str]:
    """In libpq's words. The port only names the socket's file."""
    return {"host": str(socket_folder(data_dir, "postgres")), "port": "5432", "user": "flexhub", "dbname": "postgres"}


def valkey_socket(data_dir: Path) -> Path:
    return socket_folder(data_dir, "valkey") / "valkey.sock"


def open_private(path: Path) -> TextIO:
    """Open a file of the data folder to read and append, creating both for the owner alone."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    return os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND, 0o600), "r+", errors="replace")


def stored_secret_key(data_dir: Path) -> str:
    """The hub's own key, made by whoever asks first."""
    with open_private(data_dir / "secret-key") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        if not (key := file.read().strip()):
            key = secrets.token_urlsafe(48)
            file.write(key + "\n")
            file.flush()
            os.fsync(file.fileno())
        return key
