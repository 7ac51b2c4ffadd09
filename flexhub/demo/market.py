"""Groups, changes on the supply market and reference powers. No settled month is touched."""

import io
from datetime import date, datetime

from django.core.files.base import ContentFile
from django.db.models import QuerySet
from django.utils.translation import gettext_noop

from flexhub.demo.acting import acting
from flexhub.invented.parties import BRP_OF, DSOS, HOME_FSP, INDUSTRIAL_FSP, SUPPLIERS, TSO
from foundation.calendar import DAY, Month
from foundation.periods import period
from foundation.tables import write_csv
from onboarding.groups.applications import record_application
from onboarding.groups.asking import ask_for_group
from onboarding.nrp.asking import ask_for_nrp
from onboarding.nrp.determining import contest_nrp
from onboarding.nrp.models import Method
from onboarding.requests import life
from onboarding.services import pool
from onboarding.supply.uploading import SUPPLY_CHANGES
from registry.access import Actor
from registry.audit.recording import change
from registry.models import HeadPoint, Service
from registry.terms import Product, Region, Role, Voltage
from registry.uploads import operations, work

_CHANGE = ["reference", "change", "head_point", "grid_user", "supplier", "brp"]


def fill(*, today: date, now: datetime) -> None:
    dso, frp = acting(Role.DSO, DSOS[Region.FLANDERS].number), acting(Role.FRP, TSO.number)
    running = Service.objects.filter(
        delivery_point__head_point__dso=dso.party, product=Product.MFRR, period__contains=period(today)
    ).order_by("-delivery_point__ean")
    _groups(frp, dso, today, now)
    _reference_powers(frp, dso, running, today, now)
    _supply_changes(dso, running, now)


def _groups(frp: Actor, dso: Actor, today: date, now: datetime) -> None:
    fsp, first_day = acting(Role.FSP, HOME_FSP.number), (Month.of(today) + 1).first_day
    assert fsp.party
    record_application(actor=frp, fsp=fsp.party, reference=f"PQ-{today.year}-014", first_day=today)
    crm = ask_for_group(actor=fsp, name="Home batteries", product=Product.CRM, dso=dso.party, first_day=today, now=now)
    life.approve_request(actor=frp, request=crm.request, now=now)
    ask_for_group(actor=fsp, name="Heat pumps", product=Product.MFRR, first_day=first_day, now=now)


def _reference_powers(frp: Actor, dso: Actor, running: QuerySet[Service], today: date, now: datetime) -> None:
    """One that waits for the grid operator, one that the FSP may contest, and one that it did."""
    fsp = acting(Role.FSP, INDUSTRIAL_FSP.number)
    crm = Service.objects.filter(product=Product.CRM).values("delivery_point")
    services = list(running.filter(fsp=fsp.party).exclude(delivery_point__in=crm)[:3])
    for service in services:
        service.pk, service._state.adding = None, True
        service.product, service.baseline, service.period = Product.CRM, "", period(today)
    with change(dso, gettext_noop("Started services")):
        pool.start(services, today=today)
    month = Month.of(today) - 1
    for stage, service in enumerate(services):
        asked = ask_for_nrp(
            actor=frp,
            ean=service.delivery_point.ean,
            cmu_id=f"CMU-{101 + stage}",
            delivery_period=f"{today.year + 1}-{today.year + 2}",
            method=Method.HISTORY,
            expected_w=service.max_up_w,
            first_day=month.first_day,
            last_day=month.last_day,
            excluded_days=[month.first_day + 10 * DAY],
            now=now,
        )
        if stage > 0:
            life.approve_request(actor=dso, request=asked.request, now=now, values={"accept_gaps": True})
        if stage > 1:
            contest_nrp(actor=fsp, request=asked.request, reason="A production line was down that month.", now=now)


def _supply_changes(dso: Actor, running: QuerySet[Service], now: datetime) -> None:
    """A stored file on points without a service, and one that waits with the services that it would end."""

    def send(name: str, rows: list[list[str]], *, confirm: bool) -> None:
        text = io.StringIO()
        write_csv(text, _CHANGE, rows)
        file = ContentFile(text.getvalue().encode(), name)
        upload = operations.receive(actor=dso, kind=SUPPLY_CHANGES, file=file, now=now)
        work.process(upload.pk, clock=lambda: now)
        if confirm:
            operations.confirm(actor=dso, upload=upload, now=now)
            work.process(upload.pk, clock=lambda: now)

    pool_site = HeadPoint.objects.filter(dso=dso.party, terms__grid_user__startswith="Swimming pool").latest("pk")
    parties = [SUPPLIERS[2].number, BRP_OF[SUPPLIERS[2]].number]
    send("market-messages-1.csv", [["M-1001", "Supplier switch", pool_site.ean, "", *parties]], confirm=True)
    homes = running.filter(delivery_point__head_point__voltage=Voltage.LV).values_list("delivery_point__ean", flat=True)
    changes = [["Customer switch", "New occupant"], ["Move out", ""], ["Energy sharing start", ""]]
    rows = [
        [f"M-{number}", name, ean, grid_user, "", ""]
        for number, (ean, (name, grid_user)) in enumerate(zip(homes[:3], changes, strict=False), 1002)
    ]
    send("market-messages-2.csv", rows, confirm=False)
