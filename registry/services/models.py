import pgtrigger
from django.db import models
from django.db.models import OuterRef, Q, Subquery
from django.db.models.lookups import IsNull
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap, one_of
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.parties.models import Party
from registry.points.models import DeliveryPoint, HeadPoint
from registry.services.conflicts import guard
from registry.terms import Baseline, Direction, Product, Role

_HEADS_OF_SERVICES = "SELECT p.head_point_id FROM changed JOIN registry_deliverypoint p ON p.id = delivery_point_id"
_OWN_HEADS = "SELECT head_point_id FROM changed"


@tracked()
class Service(HoldsForPeriod, Guarded):
    """One delivery point, one product and one FSP over a period: the market's SDP-Flex."""

    delivery_point = models.ForeignKey(
        DeliveryPoint, models.PROTECT, related_name="services", verbose_name=_("delivery point")
    )
    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    direction = models.CharField(_("direction"), max_length=10, choices=labels.DIRECTIONS, default="combined")
    max_up_w = models.PositiveIntegerField(_("maximum up"))
    max_down_w = models.PositiveIntegerField(_("maximum down"))
    qualified_up_w = models.PositiveIntegerField(_("qualified up"))
    qualified_down_w = models.PositiveIntegerField(_("qualified down"))
    baseline = models.CharField(_("baseline"), max_length=4, blank=True, choices=labels.BASELINES)
    monday_category = models.BooleanField(_("days after a day off count apart"), default=False)

    class Meta:
        verbose_name = _("service")
        constraints = [
            has_days("service_has_days"),
            among("service_product", "product", Product),
            among("service_direction", "direction", Direction),
            among("service_baseline", "baseline", ["", *Baseline]),
            models.CheckConstraint(
                name="service_baseline_chosen", condition=~Q(product__in=["mFRR", "DAID"], baseline="")
            ),
            no_overlap("service_once_a_day", "delivery_point", one_of("product", [str(p) for p in Product])),
        ]
        triggers = [
            guard("check_services_on_insert", pgtrigger.Insert, _HEADS_OF_SERVICES),
            guard("check_services_on_update", pgtrigger.Update, _HEADS_OF_SERVICES),
        ]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.get_product_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}


@tracked()
class MeterCombination(HoldsForPeriod, Guarded):
    """The FRP's leave for one FSP to have services on both the head meter and a submeter."""

    head_point = models.ForeignKey(HeadPoint, models.PROTECT, related_name="+", verbose_name=_("head point"))
    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))

    class Meta:
        verbose_name = _("meter combination")
        constraints = [has_days("combination_has_days")]
        triggers = [
            guard("check_services_on_update", pgtrigger.Update, _OWN_HEADS, old_rows=True),
            guard("check_services_on_delete", pgtrigger.Delete, _OWN_HEADS, old_rows=True),
        ]

    def __str__(self) -> str:
        return f"{self.head_point}, {self.fsp}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "head_point__") | {Role.FSP: Q(fsp=actor.party)}


@tracked()
class Group(HoldsForPeriod, Guarded):
    """Low-voltage services of one FSP and product that act under one EAN."""

    ean = models.CharField(_("EAN"), max_length=18, unique=True)
    name = models.CharField(_("name"), max_length=200)
    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)

    class Meta:
        verbose_name = _("group")
        constraints = [
            has_days("group_has_days"),
            digits("group_ean", "ean", 18),
            among("group_product", "product", Product),
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        # This stops at the first member. For EXISTS the database would join the whole grid.
        first_member = Assignment.visible_to(actor).filter(group=OuterRef("id")).values("id")[:1]
        has_member = Q(IsNull(Subquery(first_member), False))
        return (
            dict.fromkeys(grid_overseers(actor), has_member) | market_overseers(actor) | {Role.FSP: Q(fsp=actor.party)}
        )


@tracked()
class Assignment(HoldsForPeriod, Guarded):
    """A service's place in a group."""

    service = models.ForeignKey(Service, models.PROTECT, related_name="assignments", verbose_name=_("service"))
    group = models.ForeignKey(Group, models.PROTECT, related_name="assignments", verbose_name=_("group"))

    class Meta:
        verbose_name = _("group assignment")
        constraints = [has_days("assignment_has_days"), no_overlap("assignment_once_a_day", "service")]

    def __str__(self) -> str:
        return f"{self.service}, {self.group}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "service__delivery_point__head_point__") | {Role.FSP: Q(service__fsp=actor.party)}
