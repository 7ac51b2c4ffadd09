"""The server's own keys: made at first use, and the same on every machine of a hub."""

import base64
import logging
from contextlib import suppress
from dataclasses import dataclass

from cryptography.fernet import InvalidToken
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from django.db import transaction

from foundation.ciphers import Purpose, cipher
from foundation.locks import lock
from settlement.sftp.models import HostKey
from settlement.sftp.public_keys import fingerprint_of

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Identity:
    kind: str
    public_key: str
    fingerprint: str


def private_keys() -> list[bytes]:
    """Those of another secret key are left alone, so that a machine with a wrong setting harms no other."""
    if keys := _readable():
        return keys
    with transaction.atomic():
        lock("sftp host keys")
        if keys := _readable():
            return keys
        if HostKey.objects.exists():
            log.warning("The secret key has changed, so the SFTP server has new host keys. Clients will warn of that.")
        # Many transfer programs in Java know no Ed25519.
        for key in (ed25519.Ed25519PrivateKey.generate(), ec.generate_private_key(ec.SECP256R1())):
            text = key.private_bytes(
                serialization.Encoding.PEM, serialization.PrivateFormat.OpenSSH, serialization.NoEncryption()
            )
            HostKey.objects.create(encrypted=cipher(Purpose.HOST_KEY).encrypt(text).decode())
        return _readable()


def identities() -> list[Identity]:
    """What a client can check the server against."""
    found = []
    for private in private_keys():
        key = serialization.load_ssh_private_key(private, None).public_key()
        line = key.public_bytes(serialization.Encoding.OpenSSH, serialization.PublicFormat.OpenSSH).decode()
        kind = "Ed25519" if isinstance(key, ed25519.Ed25519PublicKey) else "ECDSA"
        found.append(Identity(kind, line, fingerprint_of(base64.b64decode(line.split()[1]))))
    return found


def _readable() -> list[bytes]:
    keys = []
    for stored in HostKey.objects.order_by("pk"):
        with suppress(InvalidToken):
            keys.append(cipher(Purpose.HOST_KEY).decrypt(stored.encrypted))
    return keys
