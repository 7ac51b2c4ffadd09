from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import AboutAService
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Role


class Ground(models.TextChoices):
    ACCESS = "access", _("The access or supply contract has lapsed")
    CONNECTION = "connection", _("The connection contract has lapsed")
    COMPLIANCE = "compliance", _("An asset no longer complies with the technical rules")
    SHARING = "sharing", _("Energy sharing has started under transfer of energy")
    DANGER = "danger", _("The grid is in danger")
    MANDATE = "mandate", _("The mandate has ended")
    GRID_CONTRACT = "fsp-dso", _("The FSP-DSO contract has ended")
    FRP_CONTRACT = "fsp-frp", _("The FSP-FRP contract has ended")


# Grounds for a removal only where the register itself shows them. Otherwise they are a suspicion.
ON_PAPER = (Ground.MANDATE, Ground.GRID_CONTRACT, Ground.FRP_CONTRACT)


@tracked()
class Suspicion(AboutAService):
    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    # Filled once it has ended the service.
    last_day = models.DateField(_("last day"), null=True, blank=True)

    class Meta:
        verbose_name = _("suspicion")


class Lapse(Guarded):
    """A running service that has lost something that it rests on. Worked out anew each day."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    ground = models.CharField(_("ground"), max_length=12, choices=Ground)
    found_on = models.DateField(_("found"))

    class Meta:
        verbose_name = _("lapsed ground")
        constraints = [
            models.UniqueConstraint(name="lapse_once", fields=["delivery_point", "product", "fsp", "ground"])
        ]

    def __str__(self) -> str:
        return self.get_ground_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}
