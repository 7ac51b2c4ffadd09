"""A grid operator's correction with estimates, and an upload that would change a published month."""

from collections.abc import Iterator
from datetime import date, datetime

from django.core.files.base import ContentFile

from foundation.calendar import DAY, Month, first_quarter, format_quarter
from foundation.power import format_kw
from metering.imports.uploading import METER_DATA
from metering.models import MeterDay
from metering.queries import day_values, latest_import_id
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.models import Service
from registry.terms import Product, Role, Voltage
from registry.uploads import operations, work
from registry.uploads.models import Upload

_NIGHT = range(4, 16)


def fill(*, today: date, now: datetime) -> None:
    for actor, ean in _point(today):
        if last := MeterDay.objects.filter(ean=int(ean)).order_by("day").last():
            sent = _send(actor, ean, last.day, "estimated", now)
            work.process(operations.confirm(actor=actor, upload=sent, now=now).pk, clock=lambda: now)


def after_settling(*, today: date, now: datetime) -> None:
    for actor, ean in _point(today):
        _send(actor, ean, (Month.of(today) - 1).first_day, "validated", now)


def _point(today: date) -> Iterator[tuple[Actor, str]]:
    services = Service.objects.filter(product=Product.MFRR, delivery_point__head_point__voltage=Voltage.MV)
    for membership in demo_memberships().filter(role=Role.DSO).order_by("pk")[:1]:
        own = services.filter(delivery_point__head_point__dso=membership.party, period__contains=today - 7 * DAY)
        for ean in own.order_by("pk").values_list("delivery_point__ean", flat=True)[:1]:
            yield membership.actor, ean


def _send(actor: Actor, ean: str, day: date, quality: str, now: datetime) -> Upload:
    """Three hours of a night, a fifth higher."""
    lines = [
        f"{ean},{format_quarter(value.quarter)},{format_kw(value.watts * 6 // 5)},{quality}"
        for value in day_values(ean, day, up_to_import=latest_import_id())
        if value.quarter - first_quarter(day) in _NIGHT
    ]
    file = ContentFile("\n".join(["ean,start,net_kw,quality", *lines]).encode(), f"correction-{day}.csv")
    upload = operations.receive(actor=actor, kind=METER_DATA, file=file, now=now)
    work.process(upload.pk, clock=lambda: now)
    return upload
