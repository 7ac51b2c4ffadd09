"""Invented transfer prices, one of which is corrected after publication, and a few downloads."""

import random
from datetime import date, datetime
from decimal import Decimal
from itertools import product

from django.utils import timezone

from flexhub.demo.acting import acting
from flexhub.invented.parties import FSPS, HOME_FSP, INDUSTRIAL_FSP, INTEGRATED_FSP, SUPPLIERS, Company
from foundation.calendar import DAY, QUARTERS_PER_HOUR, Month, start_of
from registry.accounts.demo import demo_memberships
from registry.terms import Role
from settlement.files.downloads import fetch
from settlement.files.models import RECEIVERS, Channel
from settlement.models import Activation, Run, SettlementFile
from settlement.runs.models import State
from settlement.statements.prices.operations import Span, answer_prices, enter_prices, span_of

# EUR/MWh for each three hours of the day.
_DAY_SHAPE = (74, 70, 108, 86, 52, 96, 131, 92)


def _days(first_day: date, last_day: date, price: str) -> Span:
    return span_of(first_day=first_day, last_day=last_day, price=Decimal(price))


def _agree(fsp: Company, supplier: Company, spans: list[Span], reference: str, now: datetime, *, accept: bool) -> None:
    other = acting(Role.SUPPLIER, supplier.number)
    prices = enter_prices(
        actor=acting(Role.FSP, fsp.number), counterparty=other.party, spans=spans, reference=reference, now=now
    )
    if accept:
        answer_prices(actor=other, prices=prices, accept=True, now=now)


def fill(*, today: date, now: datetime) -> None:
    operator, dice = demo_memberships().get(role=Role.OPERATOR).actor, random.Random(1)
    month = first = Month.of(timezone.localdate(Activation.objects.earliest("start").start))
    while month < Month.of(today):
        spans = []
        for quarter in month.quarters[::QUARTERS_PER_HOUR]:
            price = Decimal(_DAY_SHAPE[start_of(quarter).hour // 3] * 100 + dice.randrange(-1500, 1500)).scaleb(-2)
            spans.append(Span(quarter, quarter + QUARTERS_PER_HOUR, price + 4, price - 4))
        enter_prices(actor=operator, spans=spans, reference=f"Hourly default prices {month}", now=now)
        month += 1

    change, ahead = (Month.of(today) - 1).first_day + 15 * DAY, Month.of(today) + 1
    indexed = [_days(first.first_day, change - DAY, "81.25"), _days(change, today, "84.50")]
    default = [span_of(first_day=first.first_day, last_day=today, default_applies=True)]
    special = {
        (INDUSTRIAL_FSP, SUPPLIERS[0]): (indexed, "Framework contract, indexed"),
        (HOME_FSP, SUPPLIERS[1]): ([_days(first.first_day, today, "92.40")], "Fixed price"),
        # It has run out, so that one amount shows a missing price.
        (INTEGRATED_FSP, SUPPLIERS[2]): ([_days(first.first_day, change - DAY, "78.00")], "Trial period"),
    }
    for fsp, supplier in product(FSPS, SUPPLIERS):
        if fsp != supplier:
            _agree(fsp, supplier, *special.get((fsp, supplier), (default, "The default applies")), now, accept=True)
    _agree(HOME_FSP, SUPPLIERS[0], [_days(ahead.first_day, (ahead + 11).last_day, "89.90")], "Offer", now, accept=False)


def after_settling(*, today: date, now: datetime) -> None:
    month = Run.objects.filter(state=State.PUBLISHED).earliest("first_day").month
    mended = [_days(month.first_day, month.last_day, "82.15")]
    _agree(INDUSTRIAL_FSP, SUPPLIERS[0], mended, "Index corrected", now, accept=True)
    for member in demo_memberships().filter(role__in=RECEIVERS):
        for file in SettlementFile.visible_to(member.actor).filter(run__first_day=month.first_day).defer("content"):
            fetch(actor=member.actor, file=file, channel=Channel.PORTAL, now=now, address="192.0.2.17")
