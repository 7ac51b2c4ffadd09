import pgtrigger
from django.db import models
from django.db.models import Case, OuterRef, Q, When
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap, span
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.parties.models import Party
from registry.services.conflicts import guard
from registry.terms import Energy, Region, Split, SupplyDirection, Voltage


@tracked()
class HeadPoint(Guarded):
    """A connection to the grid. What changes over its life is in its ConnectionTerms."""

    ean = models.CharField(_("EAN"), max_length=18, unique=True)
    injection_ean = models.CharField(_("injection EAN"), max_length=18, blank=True)
    dso = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("grid operator"))
    region = models.CharField(_("region"), max_length=10, choices=labels.REGIONS)
    voltage = models.CharField(_("voltage"), max_length=2, choices=labels.VOLTAGES)
    energy = models.CharField(_("energy"), max_length=12, choices=labels.ENERGIES, default="electricity")
    address = models.CharField(_("address"), max_length=300, blank=True)
    zone = models.CharField(_("zone"), max_length=100, blank=True)

    class Meta:
        verbose_name = _("head point")
        constraints = [
            digits("head_point_ean", "ean", 18),
            digits("head_point_injection_ean", "injection_ean", 18, or_empty=True),
            models.UniqueConstraint(
                name="head_point_injection_ean_once", fields=["injection_ean"], condition=~Q(injection_ean="")
            ),
            among("head_point_region", "region", Region),
            among("head_point_voltage", "voltage", Voltage),
            among("head_point_energy", "energy", Energy),
        ]
        triggers = [
            pgtrigger.ReadOnly(name="keeps_its_ean", fields=["ean"]),
            guard("check_services_on_update", pgtrigger.Update, "SELECT id FROM changed"),
        ]

    def __str__(self) -> str:
        return self.ean

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """Values that changed after an FSP's last service are not for it: `queries.head_points` gives its own."""
        from registry.points import sight  # late, here and below, because it needs the services

        served = sight.served(actor, delivery_point__head_point=OuterRef("id"))
        return grid_overseers(actor) | served | sight.supplied_openly(actor, "head_point_id")


@tracked()
class ConnectionTerms(HoldsForPeriod, Guarded):
    """A head point's grid user, capacity and metering over a period."""

    head_point = models.ForeignKey(HeadPoint, models.PROTECT, related_name="terms", verbose_name=_("head point"))
    grid_user = models.CharField(_("grid user"), max_length=200)
    offtake_va = models.PositiveIntegerField(_("offtake capacity"))
    injection_va = models.PositiveIntegerField(_("injection capacity"))
    phases = models.PositiveSmallIntegerField(_("phases"), default=3)
    split = models.CharField(_("supply split"), max_length=5, choices=labels.SPLITS, default="net")
    corrected_model = models.BooleanField(_("corrected model chosen"), default=False)
    quarter_hourly = models.BooleanField(_("metered per quarter-hour"), default=True)
    mid_meter = models.BooleanField(_("MID-compliant meter"), default=True)
    energy_sharing = models.BooleanField(_("energy sharing"), default=False)

    STATED = (
        *("grid_user", "offtake_va", "injection_va", "phases", "split"),
        *("corrected_model", "quarter_hourly", "mid_meter", "energy_sharing"),
    )

    class Meta:
        verbose_name = _("connection terms")
        verbose_name_plural = _("connection terms")
        constraints = [
            has_days("terms_have_days"),
            no_overlap("terms_once_a_day", "head_point"),
            among("terms_split", "split", Split),
            models.CheckConstraint(name="terms_phases", condition=Q(phases__in=[1, 3])),
        ]

    def __str__(self) -> str:
        return self.grid_user

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """An FSP may not learn the whole period, nor later values: see `queries.connection_terms`."""
        from registry.points import sight

        return grid_overseers(actor, "head_point__") | sight.served_meanwhile(actor)


@tracked()
class DeliveryPoint(Guarded):
    """Where flexibility is metered: the head meter, under the head point's EAN, or a submeter."""

    ean = models.CharField(_("EAN"), max_length=18, unique=True)
    head_point = models.ForeignKey(
        HeadPoint, models.PROTECT, related_name="delivery_points", verbose_name=_("head point")
    )

    class Meta:
        verbose_name = _("delivery point")
        constraints = [digits("delivery_point_ean", "ean", 18)]
        # The rules on services, and all meter data, rest on these two.
        triggers = [pgtrigger.ReadOnly(name="stays_in_place", fields=["ean", "head_point"])]

    def __str__(self) -> str:
        return self.ean

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        from registry.points import sight

        return grid_overseers(actor, "head_point__") | sight.served(actor, delivery_point=OuterRef("id"))

    @property
    def is_submeter(self) -> bool:
        return self.ean != self.head_point.ean


@tracked()
class Submeter(Guarded):
    """What the grid operator recorded of a submeter. One that came with the register has no such row."""

    delivery_point = models.OneToOneField(
        DeliveryPoint, models.PROTECT, related_name="meter", verbose_name=_("delivery point")
    )
    # No device: its values are the head meter's less those of all real submeters.
    virtual = models.BooleanField(_("virtual"), default=False)
    mid_meter = models.BooleanField(_("MID-compliant meter"))
    installed_on = models.DateField(_("installed"))

    class Meta:
        verbose_name = _("submeter")

    def __str__(self) -> str:
        return str(self.delivery_point)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__")


@tracked()
class NetOfftakeBar(HoldsForPeriod, Guarded):
    """Days on which a point is excluded, because its average net offtake over a year was not positive."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    year = models.PositiveSmallIntegerField(_("year"))

    class Meta:
        verbose_name = _("exclusion for net offtake")
        constraints = [has_days("net_offtake_bar_has_days")]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.year}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__")


@tracked()
class SupplyContract(HoldsForPeriod, Guarded):
    head_point = models.ForeignKey(
        HeadPoint, models.PROTECT, related_name="supply_contracts", verbose_name=_("head point")
    )
    direction = models.CharField(_("direction"), max_length=10, choices=labels.SUPPLY_DIRECTIONS)
    supplier = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("supplier"))
    brp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("BRPsource"))

    class Meta:
        verbose_name = _("supply contract")
        constraints = [
            has_days("supply_has_days"),
            among("supply_direction", "direction", SupplyDirection),
            # Offtake is [0, 0], injection [1, 1], and both [0, 1].
            no_overlap(
                "supply_once_a_day",
                "head_point",
                span(
                    Case(When(direction="injection", then=1), default=0),
                    Case(When(direction="offtake", then=0), default=1),
                ),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.head_point}, {self.supplier}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """An FSP may not learn the whole period: see `queries.supply_contracts`."""
        from registry.points import sight

        return (
            grid_overseers(actor, "head_point__") | sight.served_meanwhile(actor) | sight.supplied_openly(actor, "id")
        )
