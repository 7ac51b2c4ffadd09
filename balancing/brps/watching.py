"""What falls due for a BRP by the day: its day-ahead limit, and its guarantee."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.brps import rules
from balancing.brps.contracts import in_force, largest_invoice
from balancing.brps.imbalance import daily_means
from balancing.brps.models import LOCK, BrpContract, Excess
from balancing.brps.schedules import day_ahead_imbalance
from balancing.shared.columns import euros, mw
from foundation.calendar import DAY, Month
from foundation.daily import actual_day, first_time
from foundation.locks import lock
from foundation.pages import formats
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def portfolio_size(contract: BrpContract, day: date) -> int:
    """The highest daily mean of the past year. Without one, the position of its guarantee (our choice)."""
    means = daily_means(contract.brp_id, date(day.year - 1, 1, 1), date(day.year - 1, 12, 31))
    return max(means.values(), default=contract.position_w)


def guarantee_faults(contract: BrpContract, day: date) -> Iterator[tuple[str, bool]]:
    """Why it must rise, and whether at once. Days before it was recorded were known then, and do not count."""
    this = Month.of(day)
    means = daily_means(contract.brp_id, (this - 1).first_day, day)
    past = max((mean for one, mean in means.items() if one < this.first_day), default=0)
    if contract.guarantee_cents < (needed := rules.guarantee_cents(past)):
        yield (
            _("Last month's position of %(power)s needs %(amount)s.") % {"power": mw(past), "amount": euros(needed)},
            False,
        )
    means = {one: mean for one, mean in means.items() if one >= contract.guaranteed_on}
    if any(
        rules.must_rise(contract.position_w, [mean for one, mean in means.items() if Month.of(one) == month])
        for month in (this - 1, this)
    ):
        yield _("On more than two days of a month, the position was over a fifth higher than it was set for."), False
    if rules.is_far_above(contract.position_w, highest := max(means.values(), default=0)):
        yield (
            _("A position of %s is over two fifths higher than it was set for, which is never allowed.") % mw(highest),
            True,
        )
    if contract.guarantee_cents <= (invoice := largest_invoice(contract.brp_id)):
        yield _("It must exceed the largest of the last 12 invoices, %s.") % euros(invoice), False


def watch_brps(day: date) -> int:
    """Once a day for each, when the day's gates have closed."""
    contracts = [
        one for one in in_force(day, day).select_related("brp") if first_time(f"brp {one.pk} watched on {day}")
    ]
    if not contracts:
        return 0
    with change(COMMAND_LINE, gettext_noop("Checked a BRP's limits")):
        lock(LOCK)
        return sum(_watch_schedule(one, day) + _watch_guarantee(one, day) for one in contracts)


def _tell(contract: BrpContract, title: Any, *, tso_too: bool = False) -> None:
    path = reverse("brp-contract", args=[contract.pk])
    notify(contract.brp, Role.BRP, title, path=path)
    for tso in Party.objects.filter(roles__contains=[Role.TSO]) if tso_too else ():
        notify(tso, Role.TSO, title, lambda: str(contract.brp), path=path)


def _watch_schedule(contract: BrpContract, day: date) -> bool:
    worst = max(day_ahead_imbalance(contract.brp_id, day), key=abs, default=0)
    if not (worst and rules.exceeds(worst, size := portfolio_size(contract, day), contract.day_ahead_percent)):
        return False
    Excess.objects.create(
        brp=contract.brp, day=day, imbalance_w=worst, limit_w=size * contract.day_ahead_percent // 100
    )
    _tell(contract, lambda: _("The day-ahead imbalance of %s is over its limit") % formats.day(day))
    if (
        Excess.objects.filter(brp=contract.brp, day__range=(Month.of(day).first_day, day)).count() % rules.EXCESS_DAYS
        == 0
    ):
        contract.barred_until = until = actual_day(day) + (rules.BAR_DAYS - 1) * DAY
        contract.save(update_fields=["barred_until"])
        _tell(contract, lambda: _("You may make no intraday trades up to and including %s.") % formats.day(until))
    return True


def _watch_guarantee(contract: BrpContract, day: date) -> bool:
    faults, today = list(guarantee_faults(contract, day)), actual_day(day)
    due = today if any(at_once for _why, at_once in faults) else today + rules.RAISE_WITHIN
    if not faults or (contract.raise_by and contract.raise_by <= due):
        return False
    contract.raise_by = due
    contract.save(update_fields=["raise_by"])
    _tell(contract, lambda: _("The BRP guarantee must rise by %s") % formats.day(due), tso_too=True)
    return True
