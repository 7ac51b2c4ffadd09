"""Statements for a month, a calendar quarter or a year. Each bills its period's total, less what was billed."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import numpy as np
from django.db.models import QuerySet, Sum
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.brps import rules
from balancing.brps.contracts import heads_in, in_force
from balancing.brps.imbalance import Perimeter, perimeter, published_run
from balancing.brps.models import LOCK, ImbalanceStatement, Span
from balancing.brps.prices import prices_in
from balancing.shared.access import BUYERS
from foundation.calendar import Month, start_of
from foundation.columns import Ints, pack
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.activations.queries import touching

_MONTHS = {Span.MONTH: 1, Span.QUARTER: 3, Span.YEAR: 12}


@dataclass(frozen=True, eq=False)
class Billed(Perimeter):
    quarter: Ints
    price_cents: Ints
    imbalance_cents: Ints
    mismatch_cents: Ints


def _within(first: date, last: date) -> QuerySet[ImbalanceStatement]:
    return ImbalanceStatement.objects.filter(first_day__gte=first, last_day__lte=last)


def _system(month: Month) -> dict[int, dict[str, Any]]:
    system = prices_in(month.quarters)
    for name, words in (
        ("price", _("The imbalance price of %s is missing.")),
        ("loss_percent", _("The loss percentage of %s is missing.")),
    ):
        if lacking := next((at for at in month.quarters if system.get(at, {}).get(name) is None), None):
            raise Refused(words % formats.moment(start_of(lacking)), field="month")
    if not published_run(month) and touching(month.first_day, month.last_day).exists():
        raise Refused(
            _("The corrections of %s are not published yet.") % formats.month_in_sentence(month), field="month"
        )
    return system


def _pools(month: Month, span: Span, today: date) -> dict[int, list[int]]:
    """The members by the BRP that is billed. A wider statement keeps the pools of its months."""
    if span is not Span.MONTH:
        monthly = _within(month.first_day, month.last_day).order_by("pk")
        if not monthly and in_force(month.first_day, month.last_day).exists():
            raise Refused(
                _("Send the monthly statements of %s first.") % formats.month_in_sentence(month), field="month"
            )
        return dict(monthly.values_list("brp", "members"))
    heads, pools = heads_in(month, today), defaultdict(list)
    for brp in sorted(set(in_force(month.first_day, month.last_day).values_list("brp", flat=True))):
        pools[heads.get(brp, brp)].append(brp)
    return pools


def _billed(members: list[int], month: Month, system: dict[int, dict[str, Any]]) -> tuple[Billed, int]:
    found = [perimeter(brp, month.first_day, month.last_day, system) for brp in members]
    total = Perimeter(*np.sum([list(own.arrays().values()) for own, _unstated in found], axis=0))
    prices: list[Decimal] = [system[quarter]["price"] for quarter in month.quarters]
    cents = np.array(list(map(rules.amounts, total.imbalance.tolist(), total.mismatch.tolist(), prices)), np.int64).T
    billed = Billed(
        **total.arrays(),
        quarter=np.array(month.quarters),
        price_cents=np.array([int(100 * price) for price in prices]),
        imbalance_cents=cents[0],
        mismatch_cents=cents[1],
    )
    return billed, sum(unstated for _own, unstated in found)


def send_statements(*, actor: Actor, span: str, month: Month, now: datetime) -> str:
    """For the month, or the calendar quarter or year that holds it. A BRP gets another only if its figures changed."""
    actor.must_be(*BUYERS)
    span, today = Span(span), timezone.localdate(now)
    months = [month - (month.month - 1) % _MONTHS[span] + number for number in range(_MONTHS[span])]
    first, last = months[0].first_day, months[-1].last_day
    if last >= today:
        raise Refused(_("This period is not over yet."), field="month")
    with change(actor, gettext_noop("Sent imbalance statements")):
        lock(LOCK)
        if ImbalanceStatement.objects.filter(first_day__lte=first, last_day__gte=last).exclude(span=span).exists():
            raise Refused(
                _("A wider statement has settled this period. Send that one again to correct it."), field="span"
            )
        parts: dict[int, list[tuple[Billed, int]]] = {
            brp: [] for brp in _within(first, last).values_list("brp", flat=True)
        }
        members = defaultdict[int, set[int]](set)
        for each in months:
            pools = {brp: own for brp, own in _pools(each, span, today).items() if own}
            system = _system(each) if pools else {}
            for brp, own in pools.items():
                parts.setdefault(brp, []).append(_billed(own, each, system))
                members[brp].update(own)
        parties = Party.objects.in_bulk(parts)
        new = (
            ImbalanceStatement(
                brp=parties[brp], span=span, first_day=first, last_day=last, members=sorted(members[brp])
            )
            for brp in sorted(parts)
        )
        if not (sent := sum(_send(statement, parts[statement.brp_id], today) for statement in new)):
            raise Refused(_("There is nothing new for that period."), field="month")
        if span is not Span.MONTH:
            _within(first, last).filter(provisional=True).update(provisional=False)
    return _("Statements sent: %d.") % sent


def _send(statement: ImbalanceStatement, parts: list[tuple[Billed, int]], today: date) -> bool:
    billed = Billed.concat([part for part, _unstated in parts])
    statement.data = pack({"billed": billed})
    earlier = _within(statement.first_day, statement.last_day).filter(brp=statement.brp)
    same = earlier.filter(span=statement.span).order_by("pk").last()
    if same and (bytes(same.data), same.members) == (statement.data, statement.members):
        return False
    statement.imbalance_cents, statement.mismatch_cents = (
        int(billed.imbalance_cents.sum()),
        int(billed.mismatch_cents.sum()),
    )
    statement.earlier_cents = earlier.aggregate(sum=Sum("amount_cents", default=0))["sum"]
    statement.amount_cents = statement.imbalance_cents + statement.mismatch_cents - statement.earlier_cents
    statement.provisional = statement.amount_cents < 0 and statement.span == Span.MONTH
    statement.unstated, statement.sent_on, statement.due_on = (
        sum(count for _part, count in parts),
        today,
        today + rules.PAY_WITHIN,
    )
    statement.save()
    notify(statement.brp, Role.BRP, lambda: str(statement), path=reverse("imbalance-statement", args=[statement.pk]))
    return True


def record_payment(*, actor: Actor, statement: ImbalanceStatement, paid_on: date, now: datetime) -> None:
    actor.must_be(*BUYERS)
    if not statement.sent_on <= paid_on <= timezone.localdate(now):
        raise Refused(_("Give a day from when it was sent until today."), field="paid_on")
    with change(actor, gettext_noop("Recorded a payment")):
        ImbalanceStatement.objects.filter(pk=statement.pk).update(paid_on=paid_on)
