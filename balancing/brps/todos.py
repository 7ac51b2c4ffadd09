from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from balancing.brps.models import BrpContract, ImbalanceStatement, Pooling
from balancing.brps.schedules import trades
from balancing.shared.columns import euros
from foundation.calendar import DAY
from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role


def todos(actor: Actor, today: date) -> Iterator[Todo]:
    contracts = list(BrpContract.visible_to(actor).exclude(last_day__lt=today)) if actor.role is Role.BRP else []
    for contract in contracts:
        url = reverse("brp-contract", args=[contract.pk])
        if not contract.signed_at:
            yield Todo(_("Sign your BRP contract"), url, due=contract.first_day)
        if contract.raise_by:
            yield Todo(
                _("The BRP guarantee must rise by %s") % formats.day(contract.raise_by), url, due=contract.raise_by
            )
    if contracts and actor.party:
        for pooling in Pooling.objects.filter(head=actor.party, accepted_at=None, last_day=None, first_day__gt=today):
            yield Todo(
                _("%s asks you to head its pool") % pooling.brp,
                reverse("pooling", args=[pooling.pk]),
                due=pooling.first_day - DAY,
            )
        if not all(trade.matches for trade in trades(today + DAY, today + DAY, actor.party.pk)):
            yield Todo(_("Match tomorrow's trades"), reverse("trades"), due=today)
        for one in ImbalanceStatement.visible_to(actor).filter(amount_cents__gt=0, paid_on=None).defer("data"):
            yield Todo(
                _("Pay %s") % euros(one.amount_cents), reverse("imbalance-statement", args=[one.pk]), one, one.due_on
            )
