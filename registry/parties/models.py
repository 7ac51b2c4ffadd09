from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.terms import MARKET_ROLES, Region, Role


@tracked()
class Party(Guarded):
    enterprise_number = models.CharField(_("enterprise number"), max_length=10, unique=True)
    name = models.CharField(_("name"), max_length=200)
    roles = ArrayField(models.CharField(max_length=10, choices=labels.ROLES), verbose_name=_("roles"))
    email = models.EmailField(_("e-mail"), blank=True)
    phone = models.CharField(_("phone"), max_length=30, blank=True, default="", db_default="")
    address = models.CharField(_("address"), max_length=200, blank=True, default="", db_default="")
    gln = models.CharField(_("GLN"), max_length=13, blank=True)
    eic = models.CharField(_("EIC"), max_length=16, blank=True)
    region = models.CharField(_("region"), max_length=10, blank=True, choices=labels.REGIONS)

    class Meta:
        verbose_name = _("party")
        verbose_name_plural = _("parties")
        constraints = [
            digits("party_enterprise_number", "enterprise_number", 10),
            among("party_region", "region", ["", *Region]),
            models.CheckConstraint(
                name="party_roles", condition=models.Q(roles__contained_by=[str(role) for role in MARKET_ROLES])
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        # Every member of the market must be able to find the parties that it deals with.
        return dict.fromkeys(Role, EVERYTHING)
