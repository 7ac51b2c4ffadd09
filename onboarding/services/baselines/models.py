from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Role


@tracked()
class BaselineRefusal(Guarded):
    """Until it is withdrawn, the service can neither be changed to this method nor started again with it."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    baseline = models.CharField(_("baseline"), max_length=4, choices=labels.BASELINES)
    reason = models.TextField(_("reason"))
    refused_on = models.DateField(_("refused"))
    withdrawn_on = models.DateField(_("withdrawn"), null=True, blank=True)

    class Meta:
        verbose_name = _("refusal of a baseline")
        verbose_name_plural = _("refusals of baselines")
        constraints = [
            models.UniqueConstraint(
                name="baseline_refused_once",
                fields=["delivery_point", "product", "fsp", "baseline"],
                condition=Q(withdrawn_on=None),
            )
        ]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.get_baseline_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}
