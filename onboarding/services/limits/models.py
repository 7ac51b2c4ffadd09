from datetime import datetime

from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from foundation.calendar import quarter_of
from foundation.history import tracked
from foundation.periods import HoldsForPeriod
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.audit.past import Past, PastGrants
from registry.models import DeliveryPoint, Service
from registry.terms import Role


@tracked()
class Limit(HoldsForPeriod, Guarded):
    """The most that a point may be asked for, whichever FSP has it. `period` holds the days that it touches."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    # Empty for every product.
    product = models.CharField(_("product"), max_length=4, blank=True, choices=labels.PRODUCTS)
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(_("end"))
    # Empty for a direction that is not limited.
    up_w = models.PositiveIntegerField(_("at most up"), null=True, blank=True)
    down_w = models.PositiveIntegerField(_("at most down"), null=True, blank=True)
    reason = models.TextField(_("reason"))
    lifted_from = models.DateTimeField(_("lifted from"), null=True, blank=True)

    class Meta:
        verbose_name = _("limit")
        constraints = [
            models.CheckConstraint(name="limit_has_quarters", condition=Q(start__lt=F("end"))),
            models.CheckConstraint(name="limit_has_a_power", condition=~Q(up_w=None, down_w=None)),
        ]

    def __str__(self) -> str:
        return str(self.delivery_point)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = Service.objects.filter(
            fsp=actor.party, delivery_point=OuterRef("delivery_point"), period__overlap=OuterRef("period")
        )
        touches = Q(Exists(own), product="") | Q(Exists(own.filter(product=OuterRef("product"))))
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: touches}

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return {Role.FSP: Past()}

    @property
    def quarters(self) -> range:
        """Those in which it holds: none, if it was lifted before it began."""
        return range(quarter_of(self.start), quarter_of(self.lifted_from or self.end))

    @property
    def excludes(self) -> bool:
        return self.up_w == 0 and self.down_w == 0

    def can_be_lifted(self, now: datetime) -> bool:
        return self.lifted_from is None and quarter_of(now) + 1 < quarter_of(self.end)
