from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Role


class Happening(models.TextChoices):
    STARTED = "started", _("Started")
    CHANGED = "changed", _("Changed")
    REQUALIFIED = "requalified", _("Qualified power changed")
    ENDED = "ended", _("Ended")
    SWITCHED = "switched", _("Passed to another FSP")
    REMOVED = "removed", _("Removed")


class PoolChange(Guarded):
    """What the FRP is told, and where an FSP finds why a service ended."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    happening = models.CharField(_("change"), max_length=12, choices=Happening)
    from_day = models.DateField(_("with effect from"))
    reason = models.TextField(_("reason"), blank=True)
    made_on = models.DateField(_("made"))
    frp_told = models.BooleanField(default=False)

    class Meta:
        verbose_name = _("pool change")
        verbose_name_plural = _("pool changes")
        indexes = [models.Index(name="pool_change_untold", fields=["id"], condition=Q(frp_told=False))]

    def __str__(self) -> str:
        return self.get_happening_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}
