"""A download over HTTP, by the portal or the API."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self

from allauth.account.adapter import get_adapter
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from registry.access import Actor
from settlement.files.downloads import fetch
from settlement.files.models import Channel, SettlementFile


@dataclass(frozen=True)
class Asking:
    actor: Actor
    channel: Channel
    now: datetime
    address: str
    gets_content: bool  # a HEAD request does not, so it is no download

    @classmethod
    def of(cls, request: Any, actor: Actor, channel: Channel) -> Self:
        try:
            # It knows whether a proxy's header can be trusted.
            address = get_adapter().get_client_ip(request)
        except PermissionDenied:
            address = ""
        return cls(actor, channel, timezone.now(), address, request.method != "HEAD")

    @property
    def how(self) -> dict[str, Any]:
        return {"channel": self.channel, "now": self.now, "address": self.address}


def download_of(file: SettlementFile, asking: Asking) -> HttpResponse:
    content = fetch(actor=asking.actor, file=file, **asking.how) if asking.gets_content else b""
    disposition = content_disposition_header(as_attachment=True, filename=file.name) or ""
    headers = {"Content-Disposition": disposition, "Content-Length": str(file.size)}
    return HttpResponse(content, content_type=file.media_type, headers=headers)
