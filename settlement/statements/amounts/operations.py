"""Stores the amounts of a published run, and a new version whenever their prices have changed."""

from collections import Counter, defaultdict
from dataclasses import asdict
from datetime import date, datetime

from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.locks import lock
from foundation.pages import formats
from registry.notifications.operations import holding_notices, notify, send_together
from registry.terms import Regime, Role
from settlement.runs.models import Run, State
from settlement.runs.results import Portfolio
from settlement.statements.amounts import rules
from settlement.statements.amounts.models import Amount, AmountLine, Cause, has_later_version
from settlement.statements.prices.queries import MonthPrices, Pair


def lock_prices() -> None:
    """So that a publication and a new price cannot miss each other."""
    lock("transfer prices")


@transaction.atomic
def value_run(run: Run, *, now: datetime, only: Pair | None = None) -> list[Amount]:
    """Gives the versions that it added. The run must be the last of its month to be valued."""
    lock_prices()
    standing = Amount.objects.filter(~has_later_version(), first_day=run.first_day).prefetch_related("lines")
    series = Portfolio.objects.filter(run=run, regime=Regime.CSM).exclude(fsp=F("supplier"))
    if only:
        standing, series = standing.filter(fsp=only[0], supplier=only[1]), series.filter(fsp=only[0], supplier=only[1])
    before = {(one.fsp_id, one.supplier_id): one for one in standing}
    volumes: dict[Pair, Counter[tuple[int, bool]]] = defaultdict(Counter)
    for one in series.iterator(200):
        for quarter, watts in zip(one.quarters, one.watts, strict=True):
            volumes[one.fsp_id, one.supplier_id][quarter, one.down] += watts

    prices, added = MonthPrices(run.month), []
    for pair in sorted({*volumes, *before}):
        lines = rules.priced(((key[0], watts) for key, watts in volumes[pair].items()), prices.between(pair))
        last = before.get(pair)
        if not (last and last.run_id == run.pk and _lines_of(last) == lines):
            added.append(_store(run, pair, lines, last, now))
    return added


@transaction.atomic
def revalue(first_day: date, last_day: date, *, now: datetime, only: Pair | None = None) -> int:
    """After a change of prices on these days. Both parties hear of each amount that gets a new version."""
    lock_prices()
    published = Run.objects.filter(state=State.PUBLISHED, first_day__range=(first_day.replace(day=1), last_day))
    last_runs = published.order_by("first_day", "-number").distinct("first_day")
    valued = set(Amount.objects.filter(run__in=published).values_list("run", flat=True).distinct())
    added = [amount for run in last_runs if run.pk in valued for amount in value_run(run, now=now, only=only)]
    with holding_notices() as notices:
        for amount in added:
            _tell(amount)
    send_together(notices, path=reverse("amounts"))
    return len(added)


def _lines_of(amount: Amount) -> list[rules.Line]:
    stored = sorted(amount.lines.all(), key=lambda line: line.pk)
    return [rules.Line(one.day, one.down, one.source, one.quarters, one.watts, one.prices) for one in stored]


def _store(run: Run, pair: Pair, lines: list[rules.Line], last: Amount | None, now: datetime) -> Amount:
    if last and last.run_id == run.pk:
        cause = Cause.PRICES
    else:
        corrects = Run.objects.filter(first_day=run.first_day, state=State.PUBLISHED, number__lt=run.number).exists()
        cause = Cause.CORRECTION if corrects else Cause.PUBLICATION
    if last:
        earlier = last.earlier_cents if last.cents is None else last.cents
    else:
        earlier = 0 if cause == Cause.CORRECTION else None
    amount = Amount.objects.create(
        run=run,
        first_day=run.first_day,
        fsp_id=pair[0],
        supplier_id=pair[1],
        version=last.version + 1 if last else 1,
        cause=cause,
        up_sum=sum(sum(line.watts) for line in lines if not line.down),
        down_sum=sum(sum(line.watts) for line in lines if line.down),
        cents=rules.total(line.cents for line in lines),
        earlier_cents=earlier,
        made_at=now,
    )
    AmountLine.objects.bulk_create(
        AmountLine(amount=amount, watts_sum=sum(line.watts), cents=line.cents, **asdict(line)) for line in lines
    )
    return amount


def _tell(amount: Amount) -> None:
    """With no figure and no name, because the operator can read the outbox."""
    for party, role in ((amount.fsp, Role.FSP), (amount.supplier, Role.SUPPLIER)):
        notify(
            party,
            role,
            lambda: _("An amount for %s has a new version") % formats.month_in_sentence(amount.first_day),
            lambda: _("Its prices have changed. The earlier version is kept, and the new one shows the difference."),
            path=reverse("amount", args=[amount.pk]),
        )
