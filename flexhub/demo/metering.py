"""A grid operator's correction with estimates, values that it still owes, and an upload that waits."""

from collections.abc import Iterator
from datetime import date, datetime
from itertools import islice

from django.core.files.base import ContentFile

from foundation.calendar import DAY, Month, first_quarter, format_quarter
from foundation.power import format_kw
from metering.imports.uploading import METER_DATA
from metering.models import MeterDay
from metering.queries import day_values, latest_import_id
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.models import Service
from registry.terms import Baseline, Product, Role, Voltage
from registry.uploads import operations, work
from registry.uploads.models import Upload
from settlement.activations.queries import touching

_NIGHT = range(4, 16)


def fill(*, today: date, now: datetime) -> None:
    for actor, ean in _point(today):
        if last := MeterDay.objects.filter(ean=int(ean)).order_by("day").last():
            _store(actor, ean, last.day, "estimated", now)
    # Only a High X of Y baseline reads days without an activation, so these gaps hold up no run.
    month = Month.of(today) - 1
    days = (month.first_day + number * DAY for number in range(month.last_day.day))
    for day in islice((day for day in days if not touching(day - DAY, day).exists()), 1):
        for actor, ean in _point(today, steady=True):
            _store(actor, ean, day, "unvalidated", now)


def after_settling(*, today: date, now: datetime) -> None:
    for actor, ean in _point(today):
        _send(actor, ean, (Month.of(today) - 1).first_day, "validated", now)


def _point(today: date, *, steady: bool = False) -> Iterator[tuple[Actor, str]]:
    services = Service.objects.filter(product=Product.MFRR, delivery_point__head_point__voltage=Voltage.MV)
    if steady:
        looking_back = Service.objects.exclude(baseline__in=["", Baseline.LAST_QUARTER])
        services = services.exclude(delivery_point__in=looking_back.values("delivery_point"))
    for membership in demo_memberships().filter(role=Role.DSO).order_by("pk")[:1]:
        own = services.filter(delivery_point__head_point__dso=membership.party, period__contains=today - 7 * DAY)
        for ean in own.order_by("pk").values_list("delivery_point__ean", flat=True)[:1]:
            yield membership.actor, ean


def _store(actor: Actor, ean: str, day: date, quality: str, now: datetime) -> None:
    sent = _send(actor, ean, day, quality, now)
    work.process(operations.confirm(actor=actor, upload=sent, now=now).pk, clock=lambda: now)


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
