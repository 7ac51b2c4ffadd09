"""Whether each FSP's bank guarantee covers what it owes its suppliers for open months.

The measure is our own. It never reads an agreed price: the TSO chooses the guarantee's amount, so even a bare
"covered or not" would let it find that price.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from django.db.models import F, Q, Sum
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.access import Actor
from registry.agreements.wording import euros
from registry.models import BankGuarantee, Party
from registry.portal.home import Todo
from registry.terms import Regime, Role
from settlement.models import Portfolio, Run
from settlement.runs.models import State
from settlement.runs.queries import standing_runs

# The hub does not learn of payments, so a month counts as paid this long after its first publication.
PAYMENT_DAYS = 30


def open_volumes(today: date) -> dict[int, int]:
    """By FSP, in quarter-hour watts: up less down under CSM, for each supplier to whom that leaves a debt."""
    paid = Run.objects.filter(state=State.PUBLISHED, published_at__date__lt=today - timedelta(PAYMENT_DAYS))
    runs = standing_runs().exclude(first_day__in=paid.values("first_day"))
    transferred = Portfolio.objects.filter(~Q(supplier=F("fsp")), run__in=list(runs), regime=Regime.CSM)
    owed: dict[int, int] = defaultdict(int)
    for row in transferred.values("fsp", "supplier").annotate(net=Sum("watts_sum")).filter(net__gt=0):
        owed[row["fsp"]] += int(row["net"])
    return owed


def shortfalls(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is not Role.TSO or not actor.may_write:
        return
    volumes = open_volumes(today)
    in_force = {one.fsp_id: one for one in BankGuarantee.visible_to(actor).filter(period__contains=today)}
    for fsp in Party.objects.filter(pk__in=volumes).order_by("name"):
        url = f"{reverse('record-guarantee')}?fsp={fsp.enterprise_number}"
        volume = formats.mwh(volumes[fsp.pk])
        if not (guarantee := in_force.get(fsp.pk)):
            yield Todo(_("%s has no bank guarantee") % fsp, url, _("It owes for %s in open months.") % volume, today)
            continue
        exact = formats.to_mwh(volumes[fsp.pk]) * guarantee.valuation_eur_per_mwh
        if (owed := exact.quantize(Decimal("0.01"), ROUND_HALF_UP)) > guarantee.amount_eur:
            values = {"volume": volume, "owed": euros(owed), "amount": euros(guarantee.amount_eur)}
            text = _("%(volume)s in open months is valued at %(owed)s, against a guarantee of %(amount)s.") % values
            yield Todo(_("The bank guarantee of %s falls short") % fsp, url, text, today)
