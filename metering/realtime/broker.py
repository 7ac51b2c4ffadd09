"""Mosquitto's configuration, as the hub writes it: who may connect, and to which topics."""

from collections.abc import Iterable
from datetime import datetime

from django.db.models import Count, Max

from metering.gateways.authority import CONSUMER, Signer, subject_of
from metering.gateways.models import Certificate, valid_certificates
from metering.realtime.messages import MOST_BYTES
from metering.realtime.writing import events_topic, inbox_topic

CONFIGURATION = "mosquitto.conf"
# Over half an hour of 10,000 points. Past this the broker drops what the consumer has not taken.
MOST_QUEUED = 5_000_000

# The paths are relative, because the broker's user may be unable to pass the folders above its own.
_SETTINGS = """\
# Written by FlexHub at each start.
user nobody
listener {port} {host}
cafile authority.pem
certfile broker.pem
keyfile broker.key
crlfile revoked.pem
tls_version tlsv1.2
require_certificate true
use_subject_as_username true
# Or a gateway could take over the consumer's session by its name.
use_username_as_clientid true
allow_anonymous false
acl_file access.list
retain_available false
max_packet_size {most_bytes}
max_inflight_messages 10000
max_queued_messages {most_queued}
persistence true
persistence_location ./
autosave_interval 10
persistent_client_expiration 30d
set_tcp_nodelay true
log_dest file mosquitto.log
log_type error
log_type warning
connection_messages false
"""


def lasting_files(authority: Signer, host: str, port: int, names: Iterable[str], now: datetime) -> dict[str, str]:
    """`names` are those by which gateways know the broker."""
    identity = authority.for_broker(dict.fromkeys(names), now)
    # A little more than the consumer takes, so that a message that is too large is on the error list.
    sizes = {"most_bytes": 4 * MOST_BYTES, "most_queued": MOST_QUEUED}
    return {
        CONFIGURATION: _SETTINGS.format(host=host, port=port, **sizes),
        "authority.pem": identity.authority,
        "broker.pem": identity.certificate,
        "broker.key": identity.private_key,
    }


def access_files(authority: Signer, now: datetime) -> dict[str, str]:
    """The revocation list stops new connections, and the access list also those that are open."""
    lines = _rights(subject_of(CONSUMER).rfc4514_string(), reads=events_topic("+"), writes=inbox_topic("+"))
    for gid, serial in valid_certificates(now).order_by("pk").values_list("gateway__gid", "serial"):
        lines += _rights(subject_of(gid, serial).rfc4514_string(), reads=inbox_topic(gid), writes=events_topic(gid))
    revoked = Certificate.objects.filter(revoked_at__isnull=False, expires_at__gt=now)
    entries = [(one.serial, one.revoked_at or now) for one in revoked.defer("pem")]
    return {"access.list": "\n".join(lines), "revoked.pem": authority.revocation_list(entries, now)}


def access_mark(now: datetime) -> list[int | None]:
    """It changes whenever the access files would."""
    return list(valid_certificates(now).aggregate(count=Count("pk"), last=Max("pk")).values())


def _rights(user: str, *, reads: str, writes: str) -> list[str]:
    return [f"user {user}", f"topic read {reads}#", f"topic write {writes}#", ""]
