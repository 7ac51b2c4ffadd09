from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import Particulars
from registry.access import Actor, Grants, Guarded
from registry.models import DeliveryPoint, Party
from registry.terms import GRID_ROLES

SHORTEST_PREFIX, LONGEST_PREFIX = 7, 16


class Stage(models.TextChoices):
    ASKED = "asked", _("Requested")
    OFFERED = "offered", _("Offered")
    INSTALLED = "installed", _("Installed")


@tracked()
class SubmeterRequest(Particulars):
    measures = models.CharField(_("what it measures"), max_length=300, blank=True)
    power_w = models.PositiveIntegerField(_("flexible power"), null=True, blank=True)
    virtual = models.BooleanField(_("virtual"), default=False)
    offered_on = models.DateField(_("offered"), null=True, blank=True)
    offer = models.TextField(_("offer"), blank=True)
    delivery_point = models.OneToOneField(
        DeliveryPoint, models.PROTECT, related_name="+", null=True, blank=True, verbose_name=_("delivery point")
    )

    class Meta:
        verbose_name = _("request for a submeter")

    @property
    def stage(self) -> Stage:
        if self.delivery_point_id:
            return Stage.INSTALLED
        return Stage.OFFERED if self.offered_on else Stage.ASKED


@tracked()
class EanRange(Guarded):
    """A grid operator's submeters get the EANs that begin with these digits."""

    grid_operator = models.OneToOneField(Party, models.PROTECT, related_name="+", verbose_name=_("grid operator"))
    prefix = models.CharField(_("first digits"), max_length=LONGEST_PREFIX, unique=True)

    class Meta:
        verbose_name = _("EAN range")
        constraints = [
            models.CheckConstraint(
                name="ean_range_digits", condition=Q(prefix__regex=f"^[0-9]{{{SHORTEST_PREFIX},{LONGEST_PREFIX}}}$")
            )
        ]

    def __str__(self) -> str:
        return f"{self.prefix}…"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(GRID_ROLES, Q(grid_operator=actor.party))
