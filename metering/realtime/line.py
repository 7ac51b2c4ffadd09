"""A connection to the broker, for the consumer and the simulator. Its owner drives it, so no thread does."""

import ssl
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from paho.mqtt import client as mqtt
from paho.mqtt.enums import CallbackAPIVersion

USUAL_PORT = 8883
KEEP_ALIVE = 60


@dataclass(frozen=True)
class Identity:
    """In PEM: the hub's authority, and a certificate with its private key."""

    authority: str
    certificate: str
    private_key: str

    def context(self) -> ssl.SSLContext:
        context = ssl.create_default_context(cadata=self.authority)
        # The hub's authority certifies no server but its broker, which may go by any name inside a network.
        context.check_hostname = False
        with TemporaryDirectory(prefix="flexhub-identity-") as folder:
            (file := Path(folder, "identity.pem")).write_text(self.certificate + self.private_key)
            context.load_cert_chain(file)
        return context


def address_of(url: str) -> tuple[str, int]:
    """Raises ValueError."""
    parts = urlsplit(url)
    if parts.scheme != "mqtts" or not parts.hostname:
        raise ValueError(url)
    return parts.hostname, parts.port or USUAL_PORT


def new_client(name: str, identity: Identity, *, lasting: bool) -> mqtt.Client:
    """The broker keeps the messages of a `lasting` one while it is away, until it acknowledges them itself."""
    client = mqtt.Client(CallbackAPIVersion.VERSION2, name, clean_session=not lasting, manual_ack=lasting)
    client.tls_set_context(identity.context())
    return client


def has_unread(client: mqtt.Client) -> bool:
    """What TLS has already taken off the socket does not wake a selector."""
    socket = client.socket()
    return isinstance(socket, ssl.SSLSocket) and socket.pending() > 0
