"""Taking a port."""

import errno
import socket
from argparse import ArgumentTypeError

from django.utils.translation import gettext as _

from foundation.problems import Refused

# The loopback address at which to visit a server that listens on every address.
EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class PortInUse(Refused):
    pass


def port_number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise ArgumentTypeError(_("a port is a number from 0 to 65535"))
    return int(text)


def listen(host: str, port: int, option: str = "--port") -> socket.socket:
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, _type, _protocol, _name, address = min(found, key=lambda one: one[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        place = {"host": host, "port": port, "option": option, "cause": getattr(error, "strerror", None) or error}
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise PortInUse(
                _("Port %(port)d of %(host)s is in use. Choose another with %(option)s.") % place
            ) from error
        raise Refused(_("Cannot listen on port %(port)d of %(host)s: %(cause)s") % place) from error


def name_of(listener: socket.socket, host: str) -> str:
    """The host to put in a URL."""
    return bracketed(EVERY_ADDRESS.get(listener.getsockname()[0], host))


def bracketed(host: str) -> str:
    return f"[{host.strip('[]').partition('%')[0]}]" if ":" in host else host
