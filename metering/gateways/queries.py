"""Gateways and endpoints with what their lists show."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.db.models import DecimalField, F, OuterRef, QuerySet, Subquery, Sum, Value
from django.db.models.functions import Cast, NullIf
from django.http import Http404, HttpResponse
from django.utils import timezone

from foundation.documents import files
from metering.gateways.models import Endpoint, Gateway, GatewayModel, Link, Paper, valid_certificates
from metering.realtime.contacts import with_connection
from metering.realtime.models import GatewayDay
from registry.terms import GRID_ROLES, Role

WATCHERS = (Role.FSP, Role.TSO, Role.FRP, Role.REGULATOR)
GATEWAY_ROLES = (*WATCHERS, Role.OPERATOR)
ENDPOINT_ROLES = (*GRID_ROLES, Role.FSP, Role.FRP, Role.REGULATOR)
UPTIME_DAYS = 30


def with_health(gateways: QuerySet[Gateway], now: datetime) -> QuerySet[Any]:
    """Heartbeats and errors are those of the last `UPTIME_DAYS`."""
    since = timezone.localdate(now) - timedelta(days=UPTIME_DAYS)
    days = GatewayDay.objects.filter(gateway=OuterRef("pk"), day__gt=since).values("gateway")
    sums = {name: Subquery(days.annotate(sum=Sum(name)).values("sum")) for name in ("asked", "answered", "errors")}
    last = valid_certificates(now).filter(gateway=OuterRef("pk")).order_by("-expires_at").values("expires_at")[:1]
    more: dict[str, Any] = {"heard_at": F("contact__heard_at"), "expires_at": Subquery(last)}
    return with_uptime(with_connection(gateways, now).annotate(**more, **sums))


def with_uptime(counts: QuerySet[Any]) -> QuerySet[Any]:
    """The percentage of heartbeats that were answered. Rounded down, so that 100 means all."""
    permille = Value(1000) * F("answered") / NullIf("asked", 0)
    return counts.annotate(uptime=Cast(permille * Value(Decimal("0.1")), DecimalField(max_digits=4, decimal_places=1)))


def with_gateway(endpoints: QuerySet[Endpoint]) -> QuerySet[Any]:
    link = Link.objects.filter(endpoint=OuterRef("pk"), until=None)
    return endpoints.annotate(gid=Subquery(link.values("gateway__gid")))


def paper_download(row: GatewayModel | Endpoint) -> HttpResponse:
    owner, stem = ("model", "security-papers") if isinstance(row, GatewayModel) else ("endpoint", "designation")
    if not (paper := Paper.objects.filter(**{owner: row}).first()):
        raise Http404
    return files.download(files.File(bytes(paper.content), paper.media_type), f"{stem}-{row.pk}")
