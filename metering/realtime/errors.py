"""Puts what did not pass on the error list."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from hashlib import blake2b

from django.utils import timezone

from metering.realtime.causes import Faulty
from metering.realtime.contacts import count_up
from metering.realtime.messages import printable
from metering.realtime.models import GatewayDay, GatewayError

# Per gateway. One that is set up wrongly sends 21,600 messages a day for each point, and the rest is only counted.
LISTED_PER_DAY = 1000
_QUOTED = 600


def record_errors(found: Sequence[tuple[int, bytes, Faulty]], now: datetime) -> None:
    """Each is a gateway's id, its message, and what is wrong. The same message for the same cause is listed once."""
    if not found:
        return
    by_key = {
        (gateway, blake2b(fault.cause.encode() + payload, digest_size=16).hexdigest()): (payload, fault)
        for gateway, payload, fault in found
    }
    gateways, today = {gateway for gateway, _digest in by_key}, timezone.localdate(now)
    listed = GatewayError.objects.filter(gateway__in=gateways, digest__in={digest for _gateway, digest in by_key})
    known = set(listed.values_list("gateway", "digest"))
    before = dict(GatewayDay.objects.filter(gateway__in=gateways, day=today).values_list("gateway", "errors"))
    counts: dict[int, int] = defaultdict(int)
    rows = []
    for (gateway, digest), (payload, fault) in by_key.items():
        if (gateway, digest) not in known:
            counts[gateway] += 1
            if before.get(gateway, 0) + counts[gateway] <= LISTED_PER_DAY:
                rows.append(
                    GatewayError(
                        gateway_id=gateway,
                        received_at=now,
                        cause=fault.cause,
                        detail=printable(fault.detail, 200),
                        message=printable(" ".join(payload[:_QUOTED].decode(errors="replace").split()), _QUOTED),
                        digest=digest,
                    )
                )
    GatewayError.objects.bulk_create(rows, ignore_conflicts=True)
    count_up("errors", [(gateway, today, count) for gateway, count in counts.items()])
