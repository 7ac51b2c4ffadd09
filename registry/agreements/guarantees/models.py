from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from foundation.periods import HoldsForPeriod, no_overlap
from registry.access import Actor, Grants, Guarded, market_overseers
from registry.parties.models import Party
from registry.terms import Role


@tracked()
class BankGuarantee(HoldsForPeriod, Guarded):
    """One that was replaced from its first day on has no days."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    bank = models.CharField(_("bank"), max_length=200)
    reference = models.CharField(_("reference"), max_length=100)
    amount_eur = models.DecimalField(_("amount"), max_digits=12, decimal_places=2)
    # The TSO's own figure. Any comparison with the agreed prices would let it work those out.
    valuation_eur_per_mwh = models.DecimalField(_("valuation price"), max_digits=9, decimal_places=4)

    class Meta:
        verbose_name = _("bank guarantee")
        constraints = [no_overlap("one_guarantee_a_day", "fsp")]

    def __str__(self) -> str:
        return f"{self.fsp}, {self.reference}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(fsp=actor.party)}
