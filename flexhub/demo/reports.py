"""A point that moves before its requests, two complaints, and some months of uptime."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from flexhub.duties import make_monthly_reports
from flexhub.invented.market import MONTHS
from foundation.calendar import BRUSSELS, DAY, Month, day_of, format_quarter
from foundation.power import format_kw
from foundation.problems import Problems
from foundation.uptime.models import Component, Stretch
from metering.operations import import_meter_files
from metering.queries import latest_import_id, read_net
from onboarding.complaints.models import Verdict
from onboarding.complaints.operations import answer_complaint, file_complaint
from onboarding.requests.models import Request, State
from registry.access import COMMAND_LINE
from registry.accounts.queries import administrators
from registry.maintenance.models import Maintenance
from registry.maintenance.operations import announce_maintenance
from registry.models import Service
from registry.terms import Baseline, Direction, Product, Role, Voltage
from settlement.activations.queries import participants_of, touching
from settlement.calculation.parts import Order

# The quarters before a request in which the point moves, and by what part of its power.
_RAMP = {-4: 15, -3: 35, -2: 50, -1: 55, 0: 40}


def fill(*, today: date, now: datetime) -> None:
    _move_a_point(Month.of(today) - 1)
    _complain(today)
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
    service = max(steady.order_by("pk"), key=lambda one: len(called[int(one.delivery_point.ean)]))
    ean = service.delivery_point.ean
    moves = {
        order.request_quarter + place: (service.max_up_w if order.signs[0] > 0 else -service.max_down_w) * part // 100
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


def _complain(today: date) -> None:
    waiting = Request.objects.filter(state=State.PENDING, asker_role=Role.FSP, decider_role=Role.DSO)
    text = "Our customer is waiting for this, and we will miss the next auction without it."
    complaints = [
        file_complaint(actor=administrators(request.fsp, Role.FSP)[0].actor, request=request, text=text, today=today)
        for request in waiting.order_by("due_on", "pk")[:2]
    ]
    for complaint in complaints[:1]:
        dso = administrators(complaint.request.decider, Role.DSO)[0].actor
        answer = "This took longer than it should have. It is now first in our queue."
        answer_complaint(actor=dso, complaint=complaint, state=Verdict.UPHELD, answer=answer, today=today)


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
