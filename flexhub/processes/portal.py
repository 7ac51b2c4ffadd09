"""The portal under gunicorn, with the worker and the scheduler that it needs."""

import errno
import os
import select
import socket
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil
from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.embedded.postgres import Postgres
from flexhub.processes import queue
from flexhub.processes.children import Children, children
from foundation.problems import Refused

# The loopback address at which to visit a server that listens on every address.
EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}
GUNICORN = [
    "--workers=2",
    # Browsers open connections that they do not use yet; each would hold up a worker without threads.
    "--threads=4",
    "--timeout=120",
    "--graceful-timeout=3",
    "--preload",
    "--no-control-socket",
    "--log-level=warning",
]


def add_address_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help=_("the address to listen on (default: 127.0.0.1)"))
    parser.add_argument("--port", default=8000, type=_port, help=_("the port; 0 picks a free one (default: 8000)"))


def require_free_port(host: str, port: int) -> None:
    _listen(host, port).close()


class Portal:
    def __init__(self, url: str, started: Children) -> None:
        self.url = url
        self._started = started

    def check(self) -> None:
        """Refuse if any part has stopped."""
        if settings.EMBEDDED_DATABASE:
            Postgres(settings.DATA_DIR).check()
        queue.check_embedded_broker()
        self._started.check()

    def wait(self) -> None:
        """Return at Ctrl-C."""
        with suppress(KeyboardInterrupt):
            while True:
                self.check()
                time.sleep(0.25)


@contextmanager
def serving(host: str, port: int) -> Iterator[Portal]:
    """The portal, a worker and the scheduler, from the moment that the first two answer."""
    # gunicorn inherits the open socket, so that nothing can take the port in between.
    with _listen(host, port) as listener:
        _require_secret_key()
        address, port = listener.getsockname()[:2]
        name = _bracketed(EVERY_ADDRESS.get(address, host))
        url = f"http://{name}:{port}/"
        addresses = {
            "FLEXHUB_ALLOWED_HOSTS": _allowed_hosts(name, address),
            "FLEXHUB_BASE_URL": os.environ.get("FLEXHUB_BASE_URL") or url,
        }
        with queue.broker(), children(**addresses) as started:
            socket_number = listener.fileno()
            arguments = [f"--bind=fd://{socket_number}", *GUNICORN, "flexhub.wsgi"]
            started.start(_("The web server"), "gunicorn", *arguments, descriptors=[socket_number])
            worker = queue.start_worker(started, "serve")
            queue.start_scheduler(started)
            portal = Portal(url, started)
            _await_page(portal, name, (EVERY_ADDRESS.get(address, address), port))
            queue.await_worker(started, worker)
            yield portal


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise ArgumentTypeError(_("a port is a number from 0 to 65535"))
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, _type, _protocol, _name, address = min(found, key=lambda one: one[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        place = {"host": host, "port": port, "cause": getattr(error, "strerror", None) or error}
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise Refused(_("Port %(port)d of %(host)s is in use. Choose another with --port.") % place) from error
        raise Refused(_("Cannot listen on port %(port)d of %(host)s: %(cause)s") % place) from error


def _require_secret_key() -> None:
    try:
        str(settings.SECRET_KEY)
    except OSError as error:
        raise Refused(
            _("The secret key cannot be kept: %s. Set FLEXHUB_SECRET_KEY or FLEXHUB_DATA_DIR.") % error
        ) from error


def _bracketed(host: str) -> str:
    return f"[{host.strip('[]').partition('%')[0]}]" if ":" in host else host


def _allowed_hosts(name: str, address: str) -> str:
    """The name in the printed address, and the operator's own list or else the names that this machine goes by."""
    if chosen := os.environ.get("FLEXHUB_ALLOWED_HOSTS"):
        return f"{chosen},{name}"
    names = [name, "localhost", "127.0.0.1"]
    if address in EVERY_ADDRESS:
        own = [one for interface in psutil.net_if_addrs().values() for one in interface]
        names += [_bracketed(one.address) for one in own if one.family in (socket.AF_INET, socket.AF_INET6)]
        names.append(socket.gethostname())
    return ",".join(dict.fromkeys(names))


def _await_page(portal: Portal, name: str, address: tuple[str, int]) -> None:
    deadline = time.monotonic() + queue.START_LIMIT
    status = []
    with suppress(OSError), socket.create_connection(address, timeout=queue.START_LIMIT) as visit:
        visit.sendall(b"GET / HTTP/1.0\r\nHost: %s\r\n\r\n" % name.encode("idna"))
        while not select.select([visit], [], [], 0.1)[0] and time.monotonic() < deadline:
            portal.check()
        visit.settimeout(1)
        with visit.makefile("rb") as answer:
            status = answer.read().split()[1:2]
    if not status or status[0].startswith(b"5"):
        raise Refused(_("The portal does not answer."))
