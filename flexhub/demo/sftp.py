"""Keys to look at. Nobody holds their private halves, so a visitor adds one of their own to connect."""

from datetime import date, datetime

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from flexhub.invented.parties import INDUSTRIAL_FSP, SUPPLIERS
from registry.accounts.demo import demo_memberships
from registry.terms import Role
from settlement.sftp.operations import add_key, revoke_key


def fill(*, today: date, now: datetime) -> None:
    for party, role in ((SUPPLIERS[0], Role.SUPPLIER), (INDUSTRIAL_FSP, Role.FSP)):
        actor = demo_memberships().get(party__enterprise_number=party.number, role=role).actor
        old = add_key(actor=actor, public_key=_public_key(), name="Former transfer server", days=90, now=now)
        add_key(actor=actor, public_key=_public_key(), name="Billing system", now=now)
        revoke_key(actor=actor, key=old, now=now)


def _public_key() -> bytes:
    return Ed25519PrivateKey.generate().public_key().public_bytes(Encoding.OpenSSH, PublicFormat.OpenSSH)
