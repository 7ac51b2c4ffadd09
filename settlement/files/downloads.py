"""The one way in which a file leaves the hub, and its log."""

from datetime import datetime

from django.core.exceptions import PermissionDenied

from registry.access import Actor
from registry.models import Party, Token
from settlement.files.models import Channel, Download, SettlementFile
from settlement.runs.models import Run

__all__ = ["Channel", "fetch", "log_download"]


def fetch(
    *, actor: Actor, file: SettlementFile, channel: Channel, now: datetime, address: str = "", key: str = ""
) -> bytes:
    """Raises PermissionDenied for a file that is not the actor's to see, or was deleted meanwhile."""
    found = SettlementFile.visible_to(actor).select_related("run", "receiver").filter(pk=file.pk).first()
    if found is None:
        raise PermissionDenied
    log_download(actor, found.run, found.receiver, found.name, channel=channel, now=now, address=address, key=key)
    return bytes(found.content)


def log_download(
    actor: Actor,
    run: Run,
    receiver: Party,
    name: str,
    *,
    channel: Channel,
    now: datetime,
    address: str = "",
    key: str = "",
) -> None:
    if actor.token_id and not key:
        key = Token.objects.get(pk=actor.token_id).name
    Download.objects.create(
        run=run,
        name=name,
        receiver=receiver,
        party=actor.party,
        role=actor.role,
        person=str(actor.user or "")[:300],
        key=key[:300],
        channel=channel,
        address=address[:64],
        at=now,
    )
