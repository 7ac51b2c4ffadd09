from datetime import date
from decimal import Decimal

from django.db.backends.postgresql.psycopg_any import DateRange
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.guarantees.models import BankGuarantee
from registry.agreements.life.drafting import checked_period
from registry.agreements.life.steps import lock_agreements_of
from registry.agreements.wording import euros
from registry.audit.recording import change
from registry.notifications.operations import notify
from registry.parties.models import Party
from registry.terms import Role


def record_guarantee(
    *,
    actor: Actor,
    fsp: Party,
    bank: str,
    reference: str,
    amount_eur: Decimal,
    valuation_eur_per_mwh: Decimal,
    first_day: date,
    last_day: date | None = None,
) -> BankGuarantee:
    """From its first day it takes the place of the FSP's earlier ones, which is also how a mistake is mended."""
    actor.must_be(Role.TSO)
    if Role.FSP not in fsp.roles:
        raise Refused(_("%s is not an FSP.") % fsp, field="fsp")
    if amount_eur < 0:
        raise Refused(_("This must not be negative."), field="amount_eur")
    if valuation_eur_per_mwh <= 0:
        raise Refused(_("This must be more than zero."), field="valuation_eur_per_mwh")
    days = checked_period(first_day, last_day)
    with change(actor, gettext_noop("Recorded a bank guarantee")):
        lock_agreements_of(fsp.pk)
        for older in BankGuarantee.objects.filter(fsp=fsp, period__overlap=days):
            older.period = DateRange(min(older.period.lower, first_day), first_day)
            older.save()
        notify(
            fsp,
            Role.FSP,
            lambda: _("The TSO recorded your bank guarantee"),
            lambda: f"{reference} · {euros(amount_eur)} · {formats.period(days)}",
            path=reverse("guarantees"),
        )
        return BankGuarantee.objects.create(
            fsp=fsp,
            bank=bank,
            reference=reference,
            amount_eur=amount_eur,
            valuation_eur_per_mwh=valuation_eur_per_mwh,
            period=days,
        )
