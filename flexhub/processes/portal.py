"""The portal under gunicorn, with the worker, the scheduler, the SFTP server and the gateways' broker."""

import os
import select
import socket
import time
from argparse import ArgumentParser
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.processes import gateways, heartbeat, queue, sftp
from flexhub.processes.children import GRACE, Children, children
from flexhub.processes.sockets import EVERY_ADDRESS, bracketed, listen, name_of, port_number
from flexhub.processes.storage import check_embedded_database, require_secret_key
from foundation.problems import Refused

PROCESSES = 2
GUNICORN = [
    # Browsers open connections that they do not use yet; each would hold up a worker without threads.
    "--threads=4",
    "--timeout=120",
    "--preload",
    "--no-control-socket",
    "--logger-class=flexhub.monitoring.gunicorn.Logger",
]


def add_portal_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help=_("the address to listen on (default: 127.0.0.1)"))
    parser.add_argument(
        "--port", default=8000, type=port_number, help=_("the port; 0 picks a free one (default: 8000)")
    )


def add_address_arguments(parser: ArgumentParser) -> None:
    add_portal_arguments(parser)
    parser.add_argument(
        "--sftp-host",
        metavar="HOST",
        default=settings.SFTP_HOST,
        help=_("the SFTP server's address (default: that of the portal)"),
    )
    parser.add_argument(
        "--sftp-port",
        metavar="PORT",
        default=settings.SFTP_PORT,
        type=port_number,
        help=_("its port; 0 picks a free one (default: 2222, or a free one if that is taken or with --port 0)"),
    )
    parser.add_argument(
        "--mqtt-host",
        metavar="HOST",
        default=settings.MQTT_HOST,
        help=_("the address of the gateways' broker (default: that of the portal)"),
    )
    parser.add_argument(
        "--mqtt-port",
        metavar="PORT",
        default=settings.MQTT_PORT,
        type=port_number,
        help=_("its port; 0 picks a free one (default: 8883, or a free one if that is taken or with --port 0)"),
    )


def require_free_ports(options: dict[str, Any]) -> None:
    with listen(options["host"], options["port"]):
        listen(options["sftp_host"] or options["host"], options["sftp_port"] or 0, "--sftp-port").close()
        listen(options["mqtt_host"] or options["host"], options["mqtt_port"] or 0, "--mqtt-port").close()


class Portal:
    def __init__(self, url: str, sftp_url: str, checks: Sequence[Callable[[], None]]) -> None:
        self.url = url
        self.sftp_url = sftp_url
        self.mqtt_url = ""
        self._checks = [check_embedded_database, queue.check_embedded_broker, *checks]

    @property
    def addresses(self) -> str:
        lines = [_("The portal is at %s") % self.url, _("The SFTP server is at %s") % self.sftp_url]
        return "\n".join(lines + [_("The gateways' broker is at %s") % self.mqtt_url] * bool(self.mqtt_url))

    def watch(self, check: Callable[[], None]) -> None:
        self._checks.append(check)

    def check(self) -> None:
        """Refuse if any part has stopped."""
        for check in self._checks:
            check()

    def wait(self) -> None:
        """Return at Ctrl-C."""
        with suppress(KeyboardInterrupt):
            while True:
                self.check()
                time.sleep(0.25)


@contextmanager
def serving(options: dict[str, Any], tell: Callable[[str], None]) -> Iterator[Portal]:
    """At the addresses in a command's options, from the moment that the portal, a worker and the SFTP server answer."""
    host, sftp_host = options["host"], options["sftp_host"] or options["host"]
    mqtt = gateways.free_address(options["mqtt_host"] or host, options["mqtt_port"], any_port=not options["port"])
    with (
        listen(host, options["port"]) as listener,
        sftp.listen_beside_portal(sftp_host, options["sftp_port"], any_port=not options["port"], tell=tell) as files,
        _environment(listener, host) as environment,
        queue.broker(),
        children(
            environment | {"FLEXHUB_SFTP_PORT": str(files.getsockname()[1]), "FLEXHUB_MQTT_PORT": str(mqtt[1])}
        ) as started,
    ):
        _start_gunicorn(started, listener, processes=PROCESSES, grace=GRACE)
        worker = queue.start_worker(started, "serve")
        queue.start_scheduler(started)
        with sftp.running(files) as server, gateways.running(mqtt, tell) as broker:
            portal = Portal(_url(listener, host), sftp.url_of(files, sftp_host), [started.check, server.check])
            if broker:
                portal.mqtt_url = gateways.url_of(broker)
                portal.watch(broker.check)
            _await_page(portal.check, listener, host)
            queue.await_worker(started, worker)
            with heartbeat.beating():
                yield portal


@contextmanager
def serving_alone(host: str, port: int, *, processes: int, grace: int) -> Iterator[tuple[str, Children]]:
    """Gives the portal's address, once it answers there."""
    with (
        listen(host, port) as listener,
        _environment(listener, host) as environment,
        queue.broker(),
        children(environment, grace=grace) as started,
    ):
        _start_gunicorn(started, listener, processes=processes, grace=grace)
        _await_page(started.check, listener, host)
        url = _url(listener, host)
        # Or visitors would still be let in, to wait for nobody, while gunicorn finishes.
        listener.close()
        yield url, started


def _url(listener: socket.socket, host: str) -> str:
    return f"http://{name_of(listener, host)}:{listener.getsockname()[1]}/"


@contextmanager
def _environment(listener: socket.socket, host: str) -> Iterator[dict[str, str]]:
    require_secret_key()
    environment = {
        "FLEXHUB_ALLOWED_HOSTS": _allowed_hosts(name_of(listener, host), listener.getsockname()[0]),
        "FLEXHUB_BASE_URL": os.environ.get("FLEXHUB_BASE_URL") or _url(listener, host),
    }
    # Where gunicorn's processes keep their counts. A new one, so that they start at zero.
    with TemporaryDirectory(prefix="flexhub-metrics-") if settings.METRICS_TOKEN else nullcontext() as counts:
        yield environment | ({"PROMETHEUS_MULTIPROC_DIR": counts} if counts else {})


def _start_gunicorn(started: Children, listener: socket.socket, *, processes: int, grace: int) -> None:
    # It inherits the open socket, so that nothing can take the port in between.
    number = listener.fileno()
    # It needs a moment of the grace to see its processes out.
    options = [f"--bind=fd://{number}", f"--workers={processes}", f"--graceful-timeout={grace - 2}", *GUNICORN]
    started.start(_("The web server"), "gunicorn", *options, "flexhub.wsgi", descriptors=[number])


def _allowed_hosts(name: str, address: str) -> str:
    """The name in the printed address, and the operator's own list or else the names that this machine goes by."""
    if chosen := os.environ.get("FLEXHUB_ALLOWED_HOSTS"):
        return f"{chosen},{name}"
    names = [name, "localhost", "127.0.0.1"]
    if address in EVERY_ADDRESS:
        own = [one for interface in psutil.net_if_addrs().values() for one in interface]
        names += [bracketed(one.address) for one in own if one.family in (socket.AF_INET, socket.AF_INET6)]
        names.append(socket.gethostname())
    return ",".join(dict.fromkeys(names))


def _await_page(check: Callable[[], None], listener: socket.socket, host: str) -> None:
    bound, port = listener.getsockname()[:2]
    name, address = name_of(listener, host), (EVERY_ADDRESS.get(bound, bound), port)
    deadline = time.monotonic() + queue.START_LIMIT
    status = []
    with suppress(OSError), socket.create_connection(address, timeout=queue.START_LIMIT) as visit:
        visit.sendall(b"GET / HTTP/1.0\r\nHost: %s\r\n\r\n" % name.encode("idna"))
        while not select.select([visit], [], [], 0.1)[0] and time.monotonic() < deadline:
            check()
        visit.settimeout(1)
        with visit.makefile("rb") as answer:
            status = answer.read().split()[1:2]
    if not status or status[0].startswith(b"5"):
        raise Refused(_("The portal does not answer."))
