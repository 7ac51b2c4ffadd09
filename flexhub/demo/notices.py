"""Activations of the last hours and the next, with their notices, a breach and a suspension.

They come after the demo's months are settled, so that no run waits for their meter data.
"""

from datetime import date, datetime, timedelta

from django.utils import timezone

from flexhub.demo.acting import acting
from flexhub.invented.parties import DSOS, INDUSTRIAL_FSP, TSO
from foundation.calendar import EPOCH, QUARTER, Month, quarter_of
from foundation.problems import Problems
from registry.loading.rows import Rows
from registry.models import Service
from registry.services.exclusions import excluded_on
from registry.terms import Product, Region, Role
from settlement.activations.models import Activation, Stage
from settlement.activations.recording import record_activation
from settlement.calculation.kinds import Kind
from settlement.notices.checks import LINE_COLUMNS
from settlement.notices.sanctions import review_strikes
from settlement.notices.sending import send_notice

_MINUTE = timedelta(minutes=1)
_POINTS = 4


def after_settling(*, today: date, now: datetime) -> None:
    tso = acting(Role.TSO, TSO.number)
    fsp = acting(Role.FSP, INDUSTRIAL_FSP.number)
    pool = Service.objects.filter(
        fsp=fsp.party,
        product=Product.MFRR,
        delivery_point__head_point__dso__enterprise_number=DSOS[Region.FLANDERS].number,
        qualified_up_w__gt=0,
    )
    for day in (today - timedelta(days=1), today, today + timedelta(days=1)):
        pool = pool.filter(period__contains=day).exclude(excluded_on(day, "delivery_point"))
    powers = dict(pool.order_by("delivery_point__ean").values_list("delivery_point__ean", "qualified_up_w")[:_POINTS])
    usual = {ean: watts * 6 // 10_000 * 1000 for ean, watts in powers.items()}
    too_much = usual | {ean: watts * 6 // 5 for ean, watts in list(powers.items())[:1]}

    def order(quarter: int, shares: list[int], kind: Kind) -> Activation:
        assert fsp.party
        start = EPOCH + quarter * QUARTER
        return record_activation(
            actor=tso,
            fsp=fsp.party,
            kind=kind,
            start=start,
            end=start + len(shares) * QUARTER,
            ordered_w=[sum(usual.values()) * share // 100 for share in shares],
            reference=f"{INDUSTRIAL_FSP.name[:3].upper()}-{timezone.localtime(start):%y%m%d-%H%M}",
            now=min(start - 9 * _MINUTE, now),
        )

    def notify(activation: Activation, stage: Stage, volumes: dict[str, int], at: datetime) -> None:
        lines = [{"ean": ean, "notified_kw": watts} for ean, watts in volumes.items()]
        send_notice(
            actor=fsp, activation=activation, stage=stage, rows=Rows.of(lines, LINE_COLUMNS, Problems()), now=at
        )

    present = quarter_of(now)
    # Minutes after the start and the end. Published months stay as they are.
    for quarter, first, final, volumes in ((present - 14, 5, 12, usual), (present - 7, 1, 6, too_much)):
        if quarter >= Month.of(today).quarters.start:
            past = order(quarter, [100, 100, 100], Kind.MFRR_STANDARD)
            notify(past, Stage.FIRST, usual, past.start + first * _MINUTE)
            notify(past, Stage.FINAL, volumes, past.end + final * _MINUTE)
    order(present + 2, [60, 100, 100, 80], Kind.MFRR_FREE)
    review_strikes(now)
