"""A published correction of the first month, for a faulty meter and a late supplier switch, and three disputes."""

from datetime import date, datetime
from decimal import Decimal

from django.core.files.base import ContentFile
from django.db.models import F, QuerySet
from django.utils import timezone

from flexhub.demo.acting import acting
from flexhub.invented.parties import BRP_OF, INDUSTRIAL_FSP, SUPPLIERS, TSO
from foundation.calendar import format_quarter
from foundation.power import format_kw, to_kwh
from metering.imports.uploading import METER_DATA
from onboarding.requests.life import grid_role
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.models import Party, SupplyContract
from registry.points.operations import add_supply_contract
from registry.regime.rules import Reason
from registry.terms import Role, SupplyDirection
from registry.uploads import operations, work
from settlement.calculation.measure import Basis
from settlement.models import PointVolumes, Run
from settlement.revisions.disputes.models import Dispute
from settlement.revisions.disputes.operations import decide_dispute, open_dispute, published_volumes, write_message
from settlement.runs.models import State
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.runs.steps import calculate_here


def after_settling(*, today: date, now: datetime) -> None:
    published = Run.objects.filter(state=State.PUBLISHED).order_by("first_day")
    first, last = published[0], published.reverse()[0]
    volumes = _volumes(first)
    faulty = volumes.filter(measured_w__0__gt=0).first() or volumes[0]
    upheld = _dispute(faulty, "Our own meter shows a deeper drop. Was the meter misread?", now, more=True)
    write_message(actor=_grid(faulty), dispute=upheld, text="We will have the meter read on site.", now=timezone.now())
    _correct_meter(faulty, now)
    verdict = "The reading on site bears you out. We have sent the corrected values."
    decide_dispute(actor=_grid(faulty), dispute=upheld, upheld=True, reason=verdict, now=timezone.now())
    _switch_supplier(volumes.exclude(delivery_point=faulty.delivery_point), first)

    operator = demo_memberships().get(role=Role.OPERATOR).actor
    reason = "A meter was misread, and a supplier switch was reported late."
    run = start_run(actor=operator, month=first.month, now=timezone.now(), reason=reason)
    calculate_here(run)
    confirm_run(actor=acting(Role.TSO, TSO.number), run=run, now=timezone.now())
    publish_run(actor=operator, run=run, now=timezone.now())

    waiting, unfounded = _volumes(last)[:2]
    _dispute(waiting, "The meter values in the hours before the request look too low to us.", now, more=True)
    rejected = _dispute(unfounded, "We notified more than was settled.", now, more=False)
    verdict = "A notice does not set the volume: the meter does, and its values are validated."
    decide_dispute(actor=_grid(unfounded), dispute=rejected, upheld=False, reason=verdict, now=timezone.now())


def _grid(volume: PointVolumes) -> Actor:
    dso = volume.delivery_point.head_point.dso
    return acting(grid_role(dso), dso.enterprise_number)


def _volumes(run: Run) -> QuerySet[PointVolumes]:
    """Of head meters, the largest first."""
    rows = PointVolumes.objects.filter(
        run=run, activation__fsp__enterprise_number=INDUSTRIAL_FSP.number, basis=Basis.METERED
    )
    return rows.filter(delivery_point__ean=F("delivery_point__head_point__ean")).order_by("-delivered_sum", "pk")


def _dispute(volume: PointVolumes, reason: str, now: datetime, *, more: bool) -> Dispute:
    fsp, ean, run = acting(Role.FSP, INDUSTRIAL_FSP.number), volume.delivery_point.ean, volume.run
    claimed = round(to_kwh(published_volumes(fsp, volume.activation, ean)[run] * 11 // 10)) + 1
    return open_dispute(
        actor=fsp,
        activation=volume.activation,
        ean=ean,
        month=run.month,
        reason=reason,
        claimed_kwh=Decimal(claimed) if more else None,
        now=now,
    )


def _correct_meter(volume: PointVolumes, now: datetime) -> None:
    """It delivered a tenth more. Where that passes the point's maximum, a tenth less, so that the volume changes."""
    lines = ["ean,start,net_kw"]
    for place, (baseline, measured, limited) in enumerate(
        zip(volume.baseline_w, volume.measured_w, volume.limited_w, strict=True)
    ):
        tenths = 11 if baseline - measured == limited else 9
        start, watts = format_quarter(volume.first_quarter + place), baseline - limited * tenths // 10
        lines.append(f"{volume.delivery_point.ean},{start},{format_kw(watts)}")
    actor, file = _grid(volume), ContentFile("\n".join(lines).encode(), "read-on-site.csv")
    upload = operations.receive(actor=actor, kind=METER_DATA, file=file, now=now)
    work.process(upload.pk, clock=lambda: now)
    work.process(operations.confirm(actor=actor, upload=upload, now=now).pk, clock=lambda: now)


def _switch_supplier(volumes: QuerySet[PointVolumes], run: Run) -> None:
    """For that month alone, so that the later ones stand."""
    lasting = SupplyContract.objects.filter(
        direction=SupplyDirection.BOTH, period__upper_inf=True, period__startswith__lt=run.first_day
    )
    ordinary = volumes.filter(reason=Reason.NO_OTHER_ARRANGEMENT)
    volume = ordinary.filter(delivery_point__head_point__in=lasting.values("head_point"))[0]
    contract = lasting.get(head_point=volume.delivery_point.head_point)
    other = next(one for one in SUPPLIERS if one.number != contract.supplier.enterprise_number)
    switched = [Party.objects.get(enterprise_number=one.number) for one in (other, BRP_OF[other])]
    for first_day, (supplier, brp) in (
        (run.first_day, switched),
        ((run.month + 1).first_day, [contract.supplier, contract.brp]),
    ):
        values = {"head_point": contract.head_point.ean, "direction": contract.direction, "supplier": supplier}
        values |= {"brp": brp, "first_day": first_day, "last_day": None}
        add_supply_contract(actor=_grid(volume), values=values, why="A switch that was reported late")
