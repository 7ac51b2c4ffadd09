from decimal import Decimal

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from balancing.ladder import rules
from balancing.shared.access import OfAnFsp, price_field
from balancing.shared.fields import DIRECTIONS
from foundation.calendar import start_of
from foundation.history import tracked
from foundation.pages import formats
from registry.access import Actor, Grants, Guarded, market_overseers
from settlement.activations.models import Activation
from settlement.runs.models import Run

LOCK = "bid ladder"


class Verdict(models.TextChoices):
    OPEN = "open", _("Under way")
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Failed")
    REVOKED = "revoked", _("Revoked")


@tracked()
class SimulationTest(OfAnFsp):
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(_("end"))
    state = models.CharField(_("state"), max_length=7, choices=Verdict, default=Verdict.OPEN)

    class Meta:
        verbose_name = _("simulation test")
        verbose_name_plural = _("simulation tests")

    def __str__(self) -> str:
        return gettext("Simulation test of %s") % formats.day(self.start)


@tracked()
class Bid(OfAnFsp):
    reference = models.CharField(_("bid"), max_length=60)
    direction = models.CharField(_("direction"), max_length=4, choices=DIRECTIONS)
    volume_w = models.BigIntegerField(_("volume"))
    first_quarter = models.IntegerField(db_index=True)
    stop_quarter = models.IntegerField(db_index=True)  # the first is also the stop once it is withdrawn
    prices = ArrayField(price_field(""), verbose_name=_("prices"))
    longest = models.SmallIntegerField(_("longest duration"))
    points = ArrayField(models.CharField(max_length=18), verbose_name=_("points and groups"))
    test = models.ForeignKey(SimulationTest, models.PROTECT, "bids", null=True, verbose_name=_("simulation test"))

    class Meta:
        verbose_name = _("bid")
        verbose_name_plural = _("bids")
        constraints = [models.UniqueConstraint(name="bid_once", fields=["fsp", "reference"])]

    def __str__(self) -> str:
        return self.reference

    @property
    def quarters(self) -> range:
        return range(self.first_quarter, self.stop_quarter)

    @property
    def is_up(self) -> bool:
        return self.direction == "up"

    def price_in(self, quarter: int) -> Decimal:
        return Decimal(self.prices[quarter - self.first_quarter])


@tracked()
class CongestionZone(Guarded):
    """The TSO's own list for a day. It has nothing to do with the zones of the NFS."""

    day = models.DateField(_("day"))
    name = models.CharField(_("name"), max_length=100)
    head_points = ArrayField(models.CharField(max_length=18), verbose_name=_("head points"))

    class Meta:
        verbose_name = _("congestion zone")
        verbose_name_plural = _("congestion zones")
        constraints = [models.UniqueConstraint(name="congestion_zone_once", fields=["day", "name"])]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor)


@tracked()
class Bar(OfAnFsp):
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    may_end_contract = models.BooleanField(_("the FRP may end the contract"))

    class Meta:
        verbose_name = _("bar from the ladder")
        verbose_name_plural = _("bars from the ladder")

    def __str__(self) -> str:
        return str(self.fsp)


@tracked()
class Call(OfAnFsp):
    """A bid's activation, with what it earns and how it was controlled."""

    bid = models.ForeignKey(Bid, models.PROTECT, "calls", verbose_name=_("bid"))
    activation = models.OneToOneField(Activation, models.PROTECT, related_name="+", verbose_name=_("activation"))
    first_quarter = models.IntegerField(db_index=True)
    stop_quarter = models.IntegerField()
    acknowledged_at = models.DateTimeField(_("acknowledged"), null=True, blank=True)
    run = models.ForeignKey(Run, models.SET_NULL, "+", null=True, verbose_name=_("run"))  # that it was controlled on
    breach = models.BooleanField(_("outside the limits"), null=True)
    bar = models.ForeignKey(Bar, models.PROTECT, "strikes", null=True, verbose_name=_("bar from the ladder"))

    class Meta:
        verbose_name = _("activated bid")
        verbose_name_plural = _("activated bids")

    def __str__(self) -> str:
        return f"{self.bid}, {formats.moment(start_of(self.first_quarter))}"

    @property
    def ordered(self) -> dict[int, int]:
        """By quarter: what was ordered through the ladder, as far as the activation still has it."""
        orders = zip(self.activation.quarters, self.activation.ordered_w, strict=True)
        standing = () if self.activation.withdrawn_at else orders
        return {quarter: watts for quarter, watts in standing if self.first_quarter <= quarter < self.stop_quarter}

    @property
    def ordered_w(self) -> list[int]:
        return list(self.ordered.values())

    @property
    def payment_cents(self) -> int:
        return 0 if self.bid.test_id else rules.payment(self.ordered_w, list(map(self.bid.price_in, self.ordered)))
