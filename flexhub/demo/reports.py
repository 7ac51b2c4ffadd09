"""A point that moves before its requests, two missed deadlines, and some months of uptime."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from django.db.models import F

from flexhub.duties import make_monthly_reports
from flexhub.invented.market import MONTHS
from flexhub.invented.parties import DSOS
from foundation.calendar import BRUSSELS, DAY, Month, day_of, format_quarter
from foundation.power import format_kw
from foundation.problems import Problems
from foundation.uptime.models import Component, Stretch
from metering.operations import import_meter_files
from metering.queries import latest_import_id, read_net
from onboarding.ccc.operations import ask_ccc, deliver_ccc
from onboarding.complaints.models import Verdict
from onboarding.complaints.operations import answer_complaint, file_complaint
from registry.access import COMMAND_LINE
from registry.accounts.queries import administrators
from registry.maintenance.models import Maintenance
from registry.maintenance.operations import announce_maintenance
from registry.models import Service
from registry.terms import Baseline, Direction, Product, Region, Role, Voltage
from settlement.activations.queries import participants_of, touching
from settlement.calculation.parts import Order

# The quarters before a request in which the point moves, and by what percentage of its larger power.
_RAMP = {-4: 25, -3: 60, -2: 90, -1: 100, 0: 70}
# How many days ago a CCC was asked for, and how many days it took.
_CHECKS = [(130, 9), (100, 33), (70, 14), (36, 30)]


def fill(*, today: date, now: datetime) -> None:
    _move_a_point(Month.of(today) - 1)
    _deliver_some_late(today, now)
    _invent_uptime(today, now)


def after_settling(*, today: date, now: datetime) -> None:
    make_monthly_reports(today)


def _move_a_point(month: Month) -> None:
    """The steady site that is called on most. The orders stay as they are, so it only takes a larger share."""
    orders = [activation.as_order() for activation in touching(month.first_day, month.last_day)]
    called: dict[int, dict[date, Order]] = defaultdict(dict)
    points = participants_of(orders)
    for order in sorted(orders, key=lambda order: order.requested_at):
        if order.kind.is_ordered and Month.of(day_of(order.request_quarter + min(_RAMP))) == month:
            for ean in points[order.id].tolist():
                called[ean].setdefault(order.days[0], order)
    steady = Service.objects.filter(product=Product.MFRR, baseline=Baseline.LAST_QUARTER, period__upper_inf=True)
    steady = steady.exclude(delivery_point__head_point__voltage=Voltage.LV).select_related("delivery_point")
    service = max(steady.order_by("pk"), key=lambda one: len(called[int(one.delivery_point.ean)]), default=None)
    if not service or not called[int(service.delivery_point.ean)]:
        return
    ean = service.delivery_point.ean
    moves = {
        order.request_quarter + place: int(order.signs[0]) * max(service.max_up_w, service.max_down_w) * part // 100
        for order in called[int(ean)].values()
        for place, part in _RAMP.items()
        if order.request_quarter + place < order.quarters.start
    }
    block = read_net(np.array([int(ean)]), sorted(set(map(day_of, moves))), up_to_import=latest_import_id())
    net = dict(zip(block.quarters.tolist(), block.net(Direction.COMBINED)[0].tolist(), strict=True))
    lines = [f"{ean},{format_quarter(quarter)},{format_kw(net[quarter] + watts)}" for quarter, watts in moves.items()]
    with TemporaryDirectory() as folder:
        path = Path(folder) / "readings.csv"
        path.write_text("\n".join(["ean,start,net_kw", *lines]))
        import_meter_files([(path, path.name)], known_eans={ean: ean}, problems=Problems(), source="Demo")


def _deliver_some_late(today: date, now: datetime) -> None:
    """Checks of sites that nothing else in the demo is about. Each late one draws a complaint."""
    sites = Service.objects.filter(product=Product.MFRR, period__upper_inf=True, period__contains=today - 200 * DAY)
    sites = sites.filter(delivery_point__head_point__voltage=Voltage.MV, delivery_point__head_point__requests=None)
    sites = sites.filter(delivery_point__ean=F("delivery_point__head_point__ean")).order_by("-pk")
    # The complaint that stays open goes to the grid operator whom visitors try first.
    last = list(sites.filter(delivery_point__head_point__dso__enterprise_number=DSOS[Region.FLANDERS].number)[:1])
    others = [service for service in sites[: len(_CHECKS)] if service not in last][: len(_CHECKS) - 1]
    complaints = []
    for service, (ago, took) in zip([*others, *last], _CHECKS, strict=False):
        head, asked_at = service.delivery_point.head_point, now - ago * DAY
        fsp, dso = administrators(service.fsp, Role.FSP)[0].actor, administrators(head.dso, Role.DSO)[0].actor
        request = ask_ccc(actor=fsp, ean=head.ean, assets="A battery", send=True, now=asked_at)
        deliver_ccc(actor=dso, request=request, values={}, now=asked_at + took * DAY)
        if request.decided_on and request.due_on and request.decided_on > request.due_on:
            text = "The check came after its deadline, and our customer missed an auction."
            complaints.append((dso, file_complaint(actor=fsp, request=request, text=text, today=request.decided_on)))
    for dso, complaint in complaints[:1]:
        answer, day = "You are right. We were short of staff, and have since taken on more.", complaint.filed_on + DAY
        answer_complaint(actor=dso, complaint=complaint, state=Verdict.UPHELD, answer=answer, today=day)


def _invent_uptime(today: date, now: datetime) -> None:
    def at(day: date, hour: int) -> datetime:
        return datetime.combine(day, time(hour), BRUSSELS)

    month, hours = Month.of(today), timedelta(hours=2)
    upgrade, outage = at((month - 2).first_day + 12 * DAY, 22), at((month - 1).first_day + 6 * DAY, 9)
    Maintenance.objects.create(
        component=Component.HUB,
        start=upgrade,
        end=upgrade + hours,
        description="Upgrade of the database",
        announced_at=upgrade - 10 * DAY,
    )
    firsts = [
        at((month - MONTHS).first_day, 0),
        upgrade + hours + timedelta(minutes=11),
        outage + timedelta(minutes=47),
    ]
    for first, last in zip(firsts, [upgrade, outage, now], strict=True):
        Stretch.objects.create(component=Component.HUB, first=first, last=last)
    start = at(today + 9 * DAY, 20)
    announce_maintenance(
        actor=COMMAND_LINE, component=Component.HUB, start=start, end=start + hours, description="New release", now=now
    )
