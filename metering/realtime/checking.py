"""Trying out one message, as the command, the page and the API do."""

from base64 import b64decode
from typing import Any

from django.utils.translation import gettext as _

from foundation.problems import Refused
from foundation.steps import moment_of
from metering.realtime.causes import Cause, Faulty
from metering.realtime.ciphers import KEY_BYTES
from metering.realtime.messages import Data, read_message


def check_message(payload: bytes, key: str = "") -> list[dict[str, Any]]:
    """Its samples, of which a heartbeat or a key request has none. `key` is in base64."""
    secret = _read_key(key) if key else None
    try:
        read = read_message(payload, lambda _version: secret)
    except Faulty as fault:
        if fault.cause is Cause.UNKNOWN_KEY:
            raise Refused(_("The body is encrypted. Give its key."), field="key") from None
        raise Refused(str(fault), field="key" if fault.cause is Cause.NOT_DECRYPTED else "message") from None
    return [one._asdict() | {"time": moment_of(one.step)} for one in read.samples] if isinstance(read, Data) else []


def _read_key(text: str) -> bytes:
    try:
        if len(key := b64decode(text.strip(), validate=True)) == KEY_BYTES:
            return key
    except ValueError:
        pass
    raise Refused(_("A key is 16 bytes in base64: 24 characters, of which the last two are “==”."), field="key")
