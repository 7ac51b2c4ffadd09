"""The daily keys. Each gateway has its own, which follows from the day's secret, so none can read another's data."""

import hmac
import secrets
from base64 import b64encode
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from functools import lru_cache

from cryptography.fernet import InvalidToken
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
from django.db import transaction

from foundation.ciphers import Purpose, cipher
from foundation.locks import lock
from metering.realtime.ciphers import KEY_BYTES, seal
from metering.realtime.messages import KEY, TYPES, ticks_of
from metering.realtime.models import DailyKey
from metering.realtime.writing import compact
from registry.terms import Product

VALID_FOR = timedelta(hours=36)


@dataclass(frozen=True)
class Secret:
    version: int
    valid_from: datetime
    value: bytes

    def key_of(self, gid: str) -> bytes:
        return _derived(self.value, gid)

    def message(self, gid: str, product: Product, public_key: RSAPublicKey) -> str:
        body = {"MT": TYPES[product], "KEY": b64encode(self.key_of(gid)).decode(), "KV": self.version, "KT": "AES"}
        body |= {"VF": ticks_of(self.valid_from), "VT": ticks_of(self.valid_from + VALID_FOR)}
        return compact({"MT": KEY, "Body": seal(compact(body).encode(), public_key)})


@lru_cache(maxsize=50_000)
def _derived(secret: bytes, gid: str) -> bytes:
    return hmac.digest(secret, gid.encode(), "sha256")[:KEY_BYTES]


class Keyring:
    """All secrets that are kept, since late data comes with old keys."""

    def __init__(self) -> None:
        self._secrets: dict[int, Secret] = {}
        self._read()

    def key(self, version: int, gid: str) -> bytes | None:
        secret = self._secrets.get(version)
        return secret.key_of(gid) if secret else None

    def current(self, now: datetime) -> list[Secret]:
        """The newest last. The first call of a day in UTC makes that day's."""
        midnight = datetime.combine(now.astimezone(UTC).date(), time(), UTC)
        if not self._has(midnight):
            with transaction.atomic():
                lock("daily keys")
                self._read()
                if not self._has(midnight):
                    encrypted = cipher(Purpose.DAILY_KEY).encrypt(secrets.token_bytes(32)).decode()
                    DailyKey.objects.create(day=midnight.date(), encrypted=encrypted)
            self._read()
        return [one for one in self._secrets.values() if one.valid_from <= now < one.valid_from + VALID_FOR]

    def _has(self, midnight: datetime) -> bool:
        return any(one.valid_from == midnight for one in self._secrets.values())

    def _read(self) -> None:
        self._secrets = {}
        for stored in DailyKey.objects.order_by("day", "pk"):
            with suppress(InvalidToken):  # of an earlier secret key
                value = cipher(Purpose.DAILY_KEY).decrypt(stored.encrypted)
                self._secrets[stored.pk] = Secret(stored.pk, datetime.combine(stored.day, time(), UTC), value)
