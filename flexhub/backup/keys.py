"""The secrets that are encrypted with the hub's key. A restore encrypts them anew if the new hub has another."""

import os
from collections.abc import Iterator
from typing import Any

from allauth.mfa.models import Authenticator
from cryptography.fernet import InvalidToken
from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.backup import catalog
from flexhub.backup.manifest import Manifest, Sample
from flexhub.processes.storage import require_secret_key
from foundation.ciphers import Purpose, cipher
from foundation.problems import Refused
from metering.gateways.models import Authority
from metering.realtime.models import DailyKey
from settlement.sftp.models import HostKey

# The field in which each kind is stored. Allauth's is JSON, with the secrets among other values.
PLACES: dict[Purpose, tuple[Any, str]] = {
    Purpose.HOST_KEY: (HostKey, "encrypted"),
    Purpose.SECOND_FACTOR: (Authenticator, "data"),
    Purpose.AUTHORITY: (Authority, "encrypted"),
    Purpose.DAILY_KEY: (DailyKey, "encrypted"),
}
_FERNET = "gAAAA"


def own_key() -> str:
    require_secret_key()
    return str(settings.SECRET_KEY)


def is_in_data_folder() -> bool:
    return not os.environ.get("FLEXHUB_SECRET_KEY")


def opens(key: str, sample: Sample) -> bool:
    try:
        cipher(sample.purpose, key).decrypt(sample.encrypted)
    except InvalidToken:
        return False
    return True


def choose_sample() -> Sample | None:
    """One that the hub's key opens, else the newest. Those of an earlier key may still lie about."""
    newest = None
    for purpose, _number, value in _stored():
        for sample in (Sample(purpose, text) for text in _encrypted_in(value)):
            if opens(own_key(), sample):
                return sample
            newest = newest or sample
    return newest


def key_to_leave(manifest: Manifest, *, lost: bool) -> str | None:
    """The key of the backup's secrets, if that is not this hub's."""
    if not manifest.sample or opens(own_key(), manifest.sample):
        return None
    given = os.environ.get("FLEXHUB_OLD_SECRET_KEY")
    for key in (manifest.secret_key, given):
        if key and opens(key, manifest.sample):
            return key
    if given:
        raise Refused(_("FLEXHUB_OLD_SECRET_KEY is not the secret key of the hub that this backup was made of."))
    if not lost:
        raise Refused(
            _(
                "The second factors and SFTP host keys in this backup are encrypted with another secret key than this "
                "hub's. Set FLEXHUB_OLD_SECRET_KEY to the key of the hub that it was made of. If that is lost, add "
                "--key-is-lost."
            )
        )
    return None


def encrypt_anew(old_key: str) -> None:
    for purpose, number, value in _stored():
        model, field = PLACES[purpose]
        model._default_manager.filter(pk=number).update(**{field: _moved(value, purpose, old_key)})


def _stored() -> Iterator[tuple[Purpose, int, Any]]:
    """The newest of each kind first. The schema may be of an earlier release, without some of these tables."""
    present = catalog.tables()
    for purpose, (model, field) in PLACES.items():
        if model._meta.db_table in present:
            for number, value in model._default_manager.order_by("-pk").values_list("pk", field):
                yield purpose, number, value


def _encrypted_in(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _encrypted_in(part)
    elif isinstance(value, str) and value.startswith(_FERNET):
        yield value


def _moved(value: Any, purpose: Purpose, old_key: str) -> Any:
    if isinstance(value, dict):
        return {name: _moved(part, purpose, old_key) for name, part in value.items()}
    if isinstance(value, list):
        return [_moved(part, purpose, old_key) for part in value]
    if isinstance(value, str) and value.startswith(_FERNET) and opens(old_key, Sample(purpose, value)):
        return cipher(purpose).encrypt(cipher(purpose, old_key).decrypt(value)).decode()
    return value
