"""The SFTP server. It runs inside the command, which spares starting Django once more."""

import socket
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.processes.sockets import PortInUse, listen, name_of

if TYPE_CHECKING:
    from settlement.sftp.server import Server


def listen_beside_portal(host: str, port: int | None, *, any_port: bool, tell: Callable[[str], None]) -> socket.socket:
    """Only a port that someone has named is insisted on, so that several hubs can run on one machine."""
    if port is not None or any_port:
        return listen(host, port or 0, "--sftp-port")
    try:
        return listen(host, settings.SFTP_USUAL_PORT)
    except PortInUse:
        listener = listen(host, 0)
        ports = {"usual": settings.SFTP_USUAL_PORT, "free": listener.getsockname()[1]}
        tell(_("Port %(usual)d is in use, so the SFTP server takes port %(free)d. Name one with --sftp-port.") % ports)
        return listener


def url_of(listener: socket.socket, host: str) -> str:
    return f"sftp://{name_of(listener, host)}:{listener.getsockname()[1]}/"


def running(listener: socket.socket) -> "AbstractContextManager[Server]":
    # Loaded late, to keep the other commands quick.
    from settlement.sftp import server

    return server.running(listener)
