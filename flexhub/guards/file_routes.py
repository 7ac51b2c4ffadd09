"""The routes that take a file, and the largest that each takes from an actor. Any other route takes a small body."""

from collections.abc import Callable, Mapping
from typing import Any

from registry.access import Actor
from registry.agreements.attached import MAX_SCAN_BYTES
from registry.terms import Role
from registry.uploads.kinds import kinds_for
from settlement.notices.serializers import MOST_FILE_BYTES

# From the actor and the URL's arguments. Zero is for someone who may not send a file there.
Largest = Callable[[Actor, Mapping[str, Any]], int]


def _upload(actor: Actor, arguments: Mapping[str, Any]) -> int:
    """The API is told the kind in the body, so it allows for the role's largest."""
    own = kinds_for(actor.role).values()
    return max((kind.max_bytes for kind in own if arguments.get("kind", kind.name) == kind.name), default=0)


def _scan(actor: Actor, arguments: Mapping[str, Any]) -> int:
    return MAX_SCAN_BYTES


def _notice(actor: Actor, arguments: Mapping[str, Any]) -> int:
    return MOST_FILE_BYTES if actor.role == Role.FSP else 0


FILE_ROUTES: dict[str, Largest] = {
    "new-upload": _upload,
    "api-uploads-list": _upload,
    "api-activations-notify": _notice,
    "new-unified-request": _scan,
    "attach-scan-agreement": _scan,
    "api-agreements-attach-scan": _scan,
    "attach-exclusivity": _scan,
    "new-gateway-model": _scan,
    "api-gateway-models-list": _scan,
    "new-endpoint": _scan,
    "send-xml-bid": _scan,
    "api-bids-send-xml": _scan,
    "api-endpoints-list": _scan,
    "api-service-requests-attach-exclusivity": _scan,
}
