"""A container's health check: `python -m flexhub.probe TARGET`.

It runs every few seconds, so it loads nothing but the standard library.
"""

import socket
import sys
import time
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

# Seconds.
PULSE_EVERY = 10
PULSE_LOST_AFTER = 60
PATIENCE = 5
USAGE = "usage: python -m flexhub.probe http://HOST:PORT/PATH | sftp://HOST:PORT | mqtts://HOST:PORT | PULSE_FILE"


def complaint(target: str) -> str:
    """Empty if all is well."""
    try:
        address = urlsplit(target)
        checks = {"http": _page, "sftp": _greeting, "mqtts": _port}
        return checks[address.scheme](address) if address.scheme else _pulse(Path(target))
    except (KeyError, ValueError):
        return USAGE
    except (OSError, HTTPException) as error:
        return f"{target}: {error}"


def _page(address: SplitResult) -> str:
    visit = HTTPConnection(address.netloc, timeout=PATIENCE)
    try:
        visit.request("GET", address.path or "/")
        answer = visit.getresponse()
        return "" if answer.status == 200 else f"{answer.status} {answer.read(200).decode(errors='replace')}"
    finally:
        visit.close()


def _greeting(address: SplitResult) -> str:
    with socket.create_connection((address.hostname, address.port or 22), PATIENCE) as visit:
        return "" if visit.recv(255).startswith(b"SSH-2.0-") else "No SFTP server answers there."


def _port(address: SplitResult) -> str:
    """The broker says nothing to a visitor without a certificate."""
    with socket.create_connection((address.hostname, address.port or 8883), PATIENCE):
        return ""


def _pulse(file: Path) -> str:
    age = time.time() - file.stat().st_mtime
    return "" if age <= PULSE_LOST_AFTER else f"{file} was last touched {age:.0f} seconds ago."


if __name__ == "__main__":
    sys.exit((complaint(sys.argv[1]) or 0) if len(sys.argv) == 2 else USAGE)
