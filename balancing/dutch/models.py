from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from balancing.shared.access import OfABrp, OfAnFsp, price_field
from balancing.shared.fields import DIRECTIONS
from balancing.shared.units import MW
from foundation.calendar import quarters_of
from foundation.history import tracked
from foundation.pages import formats
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.models import Party
from registry.terms import Role

LOCK = "dutch afrr"
PRODUCTS = {"aFRR": "aFRR", "mFRR": "mFRR"}


def _direction() -> models.CharField:
    return models.CharField(_("direction"), max_length=4, choices=DIRECTIONS)


@tracked()
class DutchQualification(OfAnFsp):
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    contracted = models.BooleanField(_("for contracted bids too"))

    class Meta:
        verbose_name = _("prequalification")
        verbose_name_plural = _("prequalifications")

    def __str__(self) -> str:
        return str(self.fsp)


@tracked()
class Auction(Guarded):
    day = models.DateField(_("day"), unique=True)
    afrr_up_mw = models.PositiveIntegerField(_("minimum of aFRR up, MW"))
    total_up_mw = models.PositiveIntegerField(_("total up, MW"))
    afrr_down_mw = models.PositiveIntegerField(_("minimum of aFRR down, MW"))
    total_down_mw = models.PositiveIntegerField(_("total down, MW"))
    held_at = models.DateTimeField(_("held"), null=True, blank=True)

    class Meta:
        verbose_name = _("capacity auction")
        verbose_name_plural = _("capacity auctions")

    def __str__(self) -> str:
        return gettext("Capacity for %s") % formats.day(self.day)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: EVERYTHING}


@tracked()
class CapacityBid(OfAnFsp):
    auction = models.ForeignKey(Auction, models.PROTECT, "bids", verbose_name=_("capacity auction"))
    reference = models.CharField(_("bid"), max_length=60)
    product = models.CharField(_("product"), max_length=4, choices=PRODUCTS)
    direction = _direction()
    mw = models.PositiveIntegerField("MW")
    price = price_field(_("price"))  # per MW and hour
    awarded = models.BooleanField(_("awarded"), null=True)

    class Meta:
        verbose_name = _("capacity bid")
        constraints = [models.UniqueConstraint(name="capacity_bid_once", fields=["auction", "fsp", "reference"])]

    def __str__(self) -> str:
        return self.reference

    @property
    def payment_cents(self) -> int | None:
        return int(self.mw * self.price * 100) * (len(quarters_of(self.auction.day)) // 4) if self.awarded else None


@tracked()
class Transfer(OfAnFsp):
    """Of an obligation to bid. The payment for the capacity stays with the provider that won it (our choice)."""

    auction = models.ForeignKey(Auction, models.PROTECT, "transfers", verbose_name=_("capacity auction"))
    taker = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("taken over by"))
    direction = _direction()
    mw = models.PositiveIntegerField("MW")
    accepted_at = models.DateTimeField(_("accepted"), null=True, blank=True)

    class Meta:
        verbose_name = _("transfer of an obligation")
        verbose_name_plural = _("transfers of obligations")

    def __str__(self) -> str:
        return f"{self.fsp} → {self.taker}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(fsp=actor.party) | Q(taker=actor.party)}


@tracked()
class EnergyBid(OfAnFsp):
    quarter = models.IntegerField(db_index=True)
    reference = models.CharField(_("bid"), max_length=60)
    direction = _direction()
    mw = models.PositiveSmallIntegerField("MW")
    price = price_field(_("price"))
    ramp = models.PositiveSmallIntegerField(_("ramp, % a minute"))
    object_name = models.CharField(_("object"), max_length=60, blank=True)
    on_behalf = models.BooleanField(_("made by the TSO"), default=False)

    class Meta:
        verbose_name = _("energy bid")
        verbose_name_plural = _("energy bids")
        constraints = [
            models.UniqueConstraint(name="energy_bid_once", fields=["fsp", "quarter", "reference", "direction"])
        ]

    def __str__(self) -> str:
        return self.reference


class DispatchState(models.Model):
    """One row: where dispatch has got to."""

    incident_w = models.BigIntegerField(default=100 * MW)
    step = models.IntegerField(default=0)
    state = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.step)


class DutchQuarter(models.Model):
    """What the market did in a quarter-hour. It names no party."""

    quarter = models.IntegerField(primary_key=True)
    imbalance_w = ArrayField(models.BigIntegerField(null=True), default=list)  # per step
    day_ahead = price_field("", null=True)
    mfrr_up = price_field("", null=True)
    mfrr_down = price_field("", null=True)
    bids_up = price_field("", null=True)  # of the last bid called
    bids_down = price_field("", null=True)

    def __str__(self) -> str:
        return str(self.quarter)


class Setpoints(OfAnFsp):
    """A provider's whole MW for each step of a quarter-hour, so far as it is dispatched."""

    quarter = models.IntegerField(db_index=True)
    up = ArrayField(models.IntegerField())
    down = ArrayField(models.IntegerField())

    class Meta:
        constraints = [models.UniqueConstraint(name="dutch_setpoints_once", fields=["fsp", "quarter"])]

    def __str__(self) -> str:
        return f"{self.fsp}, {self.quarter}"


@tracked()
class PoolPoint(OfAnFsp):
    """A Dutch connection, which is not in the Belgian register. It holds until the point's next row."""

    ean = models.CharField(_("EAN"), max_length=18)
    first_day = models.DateField(_("first day"))
    brp = models.ForeignKey(Party, models.PROTECT, "+", null=True, verbose_name=_("BRP"))  # none once it has left

    class Meta:
        verbose_name = _("point of a pool")
        verbose_name_plural = _("points of pools")
        constraints = [models.UniqueConstraint(name="pool_point_once", fields=["fsp", "ean", "first_day"])]

    def __str__(self) -> str:
        return self.ean


class ReportedEnergy(models.Model):
    """A point's day, in watt-hours per five minutes."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", db_index=False)
    day = models.DateField()
    ean = models.CharField(max_length=18)
    up = ArrayField(models.BigIntegerField())
    down = ArrayField(models.BigIntegerField())

    class Meta:
        constraints = [models.UniqueConstraint(name="reported_energy_once", fields=["day", "fsp", "ean"])]

    def __str__(self) -> str:
        return f"{self.ean}, {self.day}"


@tracked(exclude=["lines", "per_brp"])
class Confirmation(OfAnFsp):
    """A provider's day as it is settled. It never changes: other figures make a next version."""

    day = models.DateField(_("day"))
    number = models.PositiveSmallIntegerField(_("version"))
    lines = models.JSONField()
    per_brp = models.JSONField()
    energy_cents = models.BigIntegerField(_("for energy"))
    capacity_cents = models.BigIntegerField(_("for capacity"))

    class Meta:
        verbose_name = _("confirmation")
        verbose_name_plural = _("confirmations")
        constraints = [models.UniqueConstraint(name="confirmation_once", fields=["fsp", "day", "number"])]

    def __str__(self) -> str:
        return gettext("aFRR on %s") % formats.day(self.day)


class Adjustment(OfABrp):
    """What providers reported at a BRP's points, as last confirmed, over all providers. Up is positive."""

    quarter = models.IntegerField(db_index=True)
    energy_wh = models.BigIntegerField(_("activated at its points"))

    class Meta:
        verbose_name = _("BRP adjustment")
        verbose_name_plural = _("BRP adjustments")

    def __str__(self) -> str:
        return f"{self.brp}, {self.quarter}"

    @property
    def adjustment_wh(self) -> int:
        return -self.energy_wh
