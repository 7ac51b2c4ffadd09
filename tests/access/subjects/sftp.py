"""SFTP keys."""

from settlement.sftp.host_keys import private_keys
from tests.access.expectations import BRPS, FSPS, OPERATOR, SUPPLIERS, form, one, read, show
from tests.access.growing import again
from tests.access.market import VIEWERS, named
from tests.support.sftp import key_of, new_pair, public

SECRETS = {"sftp:supplier<": "supplier operator federal", "sftp:rival_brp<": "rival_brp operator federal"}


def build(m):
    private_keys()
    m.sftp_key = key_of(m.actor("supplier"), name=named("sftp:supplier"), now=m.now)
    key_of(m.actor("rival_brp"), name=named("sftp:rival_brp"), now=m.now)


def expectations(m):
    receivers, managers = (*FSPS, *SUPPLIERS, *BRPS), ("supplier", *OPERATOR)
    key = one(m.sftp_key, managers)
    yield from read("sftp-keys api-sftp-keys-list api-sftp-keys-server", (*receivers, *OPERATOR))
    yield from show("sftp-key api-sftp-keys-detail", key)
    body = {"public_key": public(new_pair()), "name": "New", "days": "9"}
    yield from form("add-sftp-key", "api-sftp-keys-list", receivers, body=body)
    yield from form("revoke-sftp-key", "api-sftp-keys-revoke", managers, key)


def grow(m, days):
    for party, role in map(VIEWERS.get, ("fsp", "supplier")):
        again(m.sftp_key, party=m.party[party], role=role, name="Another")
