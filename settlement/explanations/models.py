from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.models import Party
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.runs.models import Run


@tracked()
class BundleDownload(Guarded):
    """That a party took a checking bundle. The audit trail has the person or token."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="+", verbose_name=_("run"))
    activation = models.ForeignKey(Activation, models.PROTECT, "+", null=True, blank=True, verbose_name=_("activation"))
    party = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    downloaded_at = models.DateTimeField(_("downloaded"))

    class Meta:
        verbose_name = _("download of a checking bundle")

    def __str__(self) -> str:
        return f"{self.run}, {self.party}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """It is for those who oversee the hub. A regional regulator sees its own."""
        own = models.Q(party=actor.party, role=actor.role)
        return {Role.OPERATOR: EVERYTHING, Role.REGULATOR: own if actor.region else EVERYTHING}
