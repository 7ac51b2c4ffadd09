"""A place in a list, sealed so that its holder can neither read nor make one."""

import secrets
import struct
from base64 import urlsafe_b64decode, urlsafe_b64encode
from functools import cached_property

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from django.utils.translation import gettext as _

from foundation.history.models import CursorKey
from foundation.problems import Refused
from registry.access import Actor

_NONCE = 12


class Cursors:
    """For one party, role and query parameter. No two are alike, so comparing them tells nothing either."""

    def __init__(self, actor: Actor, parameter: str) -> None:
        self._parameter = parameter
        self._holder = f"{parameter} {actor.role} {actor.party and actor.party.pk}".encode()

    @cached_property
    def _cipher(self) -> AESGCM:
        key, _new = CursorKey.objects.get_or_create(pk=1, defaults={"secret": secrets.token_bytes(32)})
        return AESGCM(bytes(key.secret))

    def seal(self, *numbers: int) -> str:
        nonce = secrets.token_bytes(_NONCE)
        sealed = self._cipher.encrypt(nonce, struct.pack(f">{len(numbers)}q", *numbers), self._holder)
        return urlsafe_b64encode(nonce + sealed).decode().rstrip("=")

    def read(self, cursor: str, count: int) -> tuple[int, ...]:
        try:
            sealed = urlsafe_b64decode(cursor + "==")
            return struct.unpack(f">{count}q", self._cipher.decrypt(sealed[:_NONCE], sealed[_NONCE:], self._holder))
        except (ValueError, InvalidTag, struct.error):
            message = _("This hub did not give this cursor to this party and role.")
            raise Refused(message, field=self._parameter) from None
