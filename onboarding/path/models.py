from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.models import Party
from registry.terms import Product, Role

# In place of a submeter's EAN.
HEAD_METER, NEW_SUBMETER = "head", "new"


class Procedure(models.TextChoices):
    """The last two are for CRM only."""

    USUAL = "usual", _("An existing point")
    ADDITIONAL = "additional", _("CRM: an additional point, not built yet")
    FAST_TRACK = "fast-track", _("CRM: the fast-track procedure")


class Plan(Guarded):
    """What an FSP has in mind for a point. It is the FSP's own note: it binds nobody, and any EAN will do."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    ean = models.CharField(_("EAN"), max_length=18)
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS, default="mFRR")
    procedure = models.CharField(_("procedure"), max_length=10, choices=Procedure, default=Procedure.USUAL)
    meter = models.CharField(_("delivery point"), max_length=18, default=HEAD_METER)

    class Meta:
        verbose_name = _("point under way")
        verbose_name_plural = _("points under way")
        constraints = [
            models.UniqueConstraint(name="plan_once", fields=["fsp", "ean"]),
            digits("plan_ean", "ean", 18),
            among("plan_product", "product", Product),
        ]

    def __str__(self) -> str:
        return self.ean

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {Role.FSP: Q(fsp=actor.party)}
