from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap, one_of
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Product, Role


class Happening(models.TextChoices):
    STARTED = "started", _("Started")
    CHANGED = "changed", _("Changed")
    REQUALIFIED = "requalified", _("Qualified power changed")
    ENDED = "ended", _("Ended")
    SWITCHED = "switched", _("Passed to another FSP")
    REMOVED = "removed", _("Removed")
    REGROUPED = "regrouped", _("Group changed")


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


class StatedTerms(models.Model):
    """What an FSP states of a service beyond its powers and baseline. Powers are whole watts."""

    contribution_up_w = models.PositiveIntegerField(_("contribution up"), null=True, blank=True)
    contribution_down_w = models.PositiveIntegerField(_("contribution down"), null=True, blank=True)
    realtime_baseline = models.BooleanField(_("real-time baseline"), default=False)
    device = models.CharField(_("device"), max_length=200, blank=True)
    customer_name = models.CharField(_("customer's name"), max_length=200, blank=True)
    customer_info = models.TextField(_("about the customer"), blank=True)
    delivery_point_info = models.TextField(_("about the delivery point"), blank=True)
    # For CRM.
    existing = models.BooleanField(_("existing point"), default=True)
    fast_track = models.BooleanField(_("fast-track procedure"), default=False)
    technology = models.CharField(_("technology"), max_length=200, blank=True)
    co2_compliant = models.BooleanField(_("complies with the CO2 limits"), default=False)
    nrp_w = models.PositiveIntegerField(_("declared reference power"), null=True, blank=True)
    nrp_injection_only = models.BooleanField(_("reference power from injection only"), default=False)
    unsheddable_margin_w = models.PositiveIntegerField(_("unsheddable margin"), null=True, blank=True)
    flexible_power_w = models.PositiveIntegerField(_("flexible power"), null=True, blank=True)

    class Meta:
        abstract = True


STATED = tuple(field.name for field in StatedTerms._meta.fields)


@tracked()
class ServiceTerms(StatedTerms, HoldsForPeriod, Guarded):
    """It names no `Service`, because a change splits that row. A loaded service has no terms."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))

    class Meta:
        verbose_name = _("terms of a service")
        verbose_name_plural = _("terms of services")
        constraints = [
            has_days("service_terms_have_days"),
            no_overlap("service_terms_once_a_day", "delivery_point", "fsp", one_of("product", [*map(str, Product)])),
        ]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.get_product_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}
