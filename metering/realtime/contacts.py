"""Heartbeats and keys on their way to gateways, and what their replies show."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime, timedelta
from typing import Any

from django.db import connection, transaction
from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Coalesce
from django.utils import timezone

from metering.gateways.authority import public_key_of
from metering.gateways.models import Gateway, Link, valid_certificates
from metering.realtime import writing
from metering.realtime.keys import Keyring, Secret
from metering.realtime.messages import EARLY_TICKS, PRODUCTS, Reply, ticks_of
from metering.realtime.models import Contact, GatewayDay
from registry.models import Service
from registry.terms import Product

INTERVAL = timedelta(minutes=5)
VERSIONS_EVERY = timedelta(days=1)
AT_ONCE = 200

Outgoing = list[tuple[str, str]]  # a gateway's id and a message


def with_connection(gateways: QuerySet[Gateway], now: datetime) -> QuerySet[Any]:
    """With `connection`. It is unknown until a first heartbeat has had its time, and while none are being sent."""
    is_watched = Q(contact__asked_at__gt=now - 2 * INTERVAL)
    state = Case(
        When(retired_at__isnull=False, then=Value("retired")),
        When(~Exists(valid_certificates(now).filter(gateway=OuterRef("pk"))), then=Value("no-certificate")),
        When(contact__silent_since__lte=now - INTERVAL, then=Value("disconnected")),
        When(is_watched & Q(contact__answered_at__isnull=False), then=Value("connected")),
        default=Value("unknown"),
    )
    return gateways.annotate(connection=state)


def call_soon(gateway: Gateway, now: datetime, **values: int) -> None:
    Contact.objects.update_or_create(gateway=gateway, defaults={"next_at": now, **values})


def count_up(column: str, counts: Sequence[tuple[int, date, int]]) -> None:
    """Adds to a figure of each gateway's day."""
    if counts:
        with connection.cursor() as cursor:
            cursor.execute(
                f"INSERT INTO {GatewayDay._meta.db_table} AS old (gateway_id, day, {column})"
                " SELECT * FROM unnest(%s::bigint[], %s::date[], %s::integer[])"
                f" ON CONFLICT (gateway_id, day) DO UPDATE SET {column} = old.{column} + excluded.{column}",
                list(map(list, zip(*counts, strict=True))),
            )


@transaction.atomic
def due_heartbeats(keyring: Keyring, now: datetime) -> Outgoing:
    """Those that are due, each after the day's key if the gateway has not shown that it has it."""
    due = Contact.objects.filter(next_at__lte=now).order_by("next_at").select_for_update(of=["self"])
    contacts = list(due.select_related("gateway")[:AT_ONCE])
    if not contacts:
        return []
    secrets, keys = keyring.current(now), [contact.pk for contact in contacts]
    messages = key_messages([one.pk for one in contacts if one.key_held != secrets[-1].version], secrets, now)
    for one in contacts:
        stale = not one.versions_at or now - one.versions_at >= VERSIONS_EVERY
        messages.append((one.gateway.gid, writing.heartbeat(one.number + 1, sync=one.needs_sync, versions=stale)))
    goes_on = Exists(valid_certificates(now).filter(gateway=OuterRef("pk")))
    Contact.objects.filter(pk__in=keys).update(
        next_at=Case(When(goes_on, then=Value(now + INTERVAL))),
        number=F("number") + 1,
        asked_at=now,
        silent_since=Coalesce("silent_since", Value(now)),
        key_sent=secrets[-1].version,
    )
    count_up("asked", [(one.pk, timezone.localdate(now), 1) for one in contacts if one.answered_at])
    return messages


def key_messages(gateways: Collection[int], secrets: Sequence[Secret], now: datetime) -> Outgoing:
    """For each product that a gateway serves, and each of its certificates: during a renewal it may hold either."""
    if not gateways:
        return []
    products = defaultdict(list)
    for product in PRODUCTS.values():
        served = Service.objects.filter(product=product, fsp=OuterRef("endpoint__fsp"))
        served = served.filter(delivery_point__ean=OuterRef("endpoint__ean"), period__contains=timezone.localdate(now))
        links = Link.objects.filter(Exists(served), gateway__in=gateways, until=None)
        for gateway in links.values_list("gateway", flat=True).distinct():
            products[gateway].append(product)
    certificates = valid_certificates(now).filter(gateway__in=gateways).order_by("pk")
    return [
        (gid, secret.message(gid, product, public_key_of(pem)))
        for gateway, gid, pem in certificates.values_list("gateway", "gateway__gid", "pem")
        for product in products[gateway] or [Product.AFRR]
        for secret in secrets
    ]


def note_heard(gateways: Collection[int], now: datetime, *, slack: timedelta) -> None:
    """One that was away when its heartbeat left gets another at once. `slack` is how far `heard_at` may lag."""
    heard = Contact.objects.filter(pk__in=gateways)
    was_away = Q(heard_at=None) | Q(heard_at__lt=F("asked_at") - slack)
    heard.filter(was_away, silent_since__isnull=False, next_at__gt=now).update(next_at=now)
    heard.update(heard_at=now)


def note_replies(replies: Mapping[int, Reply], now: datetime) -> None:
    """Only the first reply to a gateway's last heartbeat counts. Its uptime begins after its first ever."""
    if not replies:
        return
    waiting = Contact.objects.filter(pk__in=replies, silent_since__isnull=False).select_for_update().order_by("pk")
    alike, answered = defaultdict(list), []
    for contact in waiting:
        if (reply := replies[contact.pk]).number == contact.number and contact.asked_at:
            on_time = ticks_of(contact.asked_at) - EARLY_TICKS <= reply.created <= ticks_of(now) + EARLY_TICKS
            alike[on_time, reply.software, reply.firmware].append(contact.pk)
            if contact.answered_at:
                answered.append((contact.pk, timezone.localdate(contact.asked_at), 1))
    for (on_time, software, firmware), keys in alike.items():
        versions = {"software": software, "firmware": firmware, "versions_at": now} if software or firmware else {}
        Contact.objects.filter(pk__in=keys).update(
            silent_since=None, answered_at=now, needs_sync=not on_time, key_held=F("key_sent"), **versions
        )
    count_up("answered", answered)
