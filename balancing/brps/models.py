from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from balancing.brps.rules import Flow
from balancing.shared.access import OfABrp, price_field
from foundation.history import tracked
from foundation.pages import formats
from foundation.periods import period
from registry.access import Actor, Grants, market_overseers
from registry.models import Party
from registry.terms import Role

LOCK = "imbalance"
FLOWS = {
    Flow.OFFTAKE.value: _("Offtake"),
    Flow.INJECTION.value: _("Injection"),
    Flow.BUY.value: _("Purchase"),
    Flow.SELL.value: _("Sale"),
    Flow.IMPORT.value: _("Import from abroad"),
    Flow.EXPORT.value: _("Export abroad"),
    Flow.BRP_FSP.value: _("BRPfsp"),
}


class Source(models.TextChoices):
    METERED = "metered", _("Metered")
    DISTRIBUTION = "distribution", _("Allocated by a DSO")
    CLOSED = "closed", _("Allocated by a closed grid")
    BORDER = "border", _("Across the border")


class Span(models.TextChoices):
    MONTH = "month", _("Monthly statement")
    QUARTER = "quarter", _("Quarterly settlement")
    YEAR = "year", _("Final statement")


@tracked()
class BrpContract(OfABrp):
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"), null=True, blank=True)
    is_ccp = models.BooleanField(_("exchange (CCP)"))
    day_ahead_percent = models.PositiveSmallIntegerField(_("day-ahead imbalance allowed, %"))
    signed_at = models.DateTimeField(_("signed"), null=True, blank=True)
    position_w = models.BigIntegerField(_("position of the guarantee"))
    guarantee_cents = models.BigIntegerField(_("guarantee"))
    guaranteed_on = models.DateField(_("guarantee recorded"))
    raise_by = models.DateField(_("guarantee to be raised by"), null=True, blank=True)
    barred_until = models.DateField(_("no intraday trades up to"), null=True, blank=True)

    class Meta:
        verbose_name = _("BRP contract")
        verbose_name_plural = _("BRP contracts")
        constraints = [models.UniqueConstraint(name="brp_contract_once", fields=["brp"], condition=Q(last_day=None))]

    def __str__(self) -> str:
        return str(self.brp)


@tracked()
class Pooling(OfABrp):
    """For whole months, once the head has accepted."""

    head = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("head of the pool"))
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"), null=True, blank=True)
    accepted_at = models.DateTimeField(_("accepted"), null=True, blank=True)

    class Meta:
        verbose_name = _("pooling agreement")
        verbose_name_plural = _("pooling agreements")

    def __str__(self) -> str:
        return f"{self.brp} → {self.head}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.BRP: Q(brp=actor.party) | Q(head=actor.party)}


@tracked()
class Nomination(OfABrp):
    """One line of a daily schedule, with a value per quarter-hour."""

    day = models.DateField(_("day"), db_index=True)
    intraday = models.BooleanField(_("intraday"))
    flow = models.CharField(_("kind"), max_length=9, choices=FLOWS)
    counterparty = models.ForeignKey(Party, models.PROTECT, "+", null=True, verbose_name=_("counterparty"))
    power_w = ArrayField(models.BigIntegerField(), verbose_name=_("power"))

    class Meta:
        verbose_name = _("nomination")
        verbose_name_plural = _("nominations")
        constraints = [
            models.UniqueConstraint(
                name="nomination_once", fields=["brp", "day", "intraday", "flow", "counterparty"], nulls_distinct=False
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_flow_display()}, {formats.day(self.day)}"


@tracked()
class Excess(OfABrp):
    """A day on which the day-ahead imbalance passed its limit."""

    day = models.DateField(_("day"))
    imbalance_w = models.BigIntegerField(_("largest day-ahead imbalance"))
    limit_w = models.BigIntegerField(_("limit"))

    class Meta:
        verbose_name = _("day over the day-ahead limit")
        constraints = [models.UniqueConstraint(name="excess_once", fields=["brp", "day"])]

    def __str__(self) -> str:
        return formats.day(self.day)


@tracked(exclude=["injection_w", "offtake_w"])
class Allocation(OfABrp):
    """What one grid operator states of a BRP's day. A quarter-hour that it has not stated is null."""

    day = models.DateField(_("day"), db_index=True)
    source = models.CharField(_("kind"), max_length=12, choices=Source)
    sender = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("grid operator"))
    version = models.PositiveIntegerField(_("version"), default=1)
    injection_w = ArrayField(models.BigIntegerField(null=True), verbose_name=_("injection"))
    offtake_w = ArrayField(models.BigIntegerField(null=True), verbose_name=_("offtake"))

    class Meta:
        verbose_name = _("allocation")
        verbose_name_plural = _("allocations")
        constraints = [models.UniqueConstraint(name="allocation_once", fields=["brp", "day", "source", "sender"])]

    def __str__(self) -> str:
        return f"{self.brp}, {formats.day(self.day)}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys((Role.DSO, Role.CDSO), Q(sender=actor.party)) | super().grants(actor)


class SystemQuarter(models.Model):
    """What holds for all BRPs in a quarter-hour."""

    quarter = models.IntegerField(primary_key=True)
    imbalance_w = models.BigIntegerField(null=True)
    marginal = models.DecimalField(max_digits=13, decimal_places=6, null=True)  # MIP or MDP
    stated_price = price_field("", null=True)  # in place of the one worked out
    loss_percent = models.DecimalField(max_digits=6, decimal_places=3, null=True)

    def __str__(self) -> str:
        return str(self.quarter)


@tracked(exclude=["data"])
class ImbalanceStatement(OfABrp):
    """Its figures never change. An amount above zero is paid by the BRP."""

    span = models.CharField(_("kind"), max_length=7, choices=Span)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    members = ArrayField(models.BigIntegerField())  # the BRPs whose imbalance it sums
    imbalance_cents = models.BigIntegerField(_("for imbalance"))
    mismatch_cents = models.BigIntegerField(_("for mismatched trades"))
    earlier_cents = models.BigIntegerField(_("billed before"))
    amount_cents = models.BigIntegerField(_("to be paid by the BRP"))
    unstated = models.PositiveIntegerField(_("allocation values missing"))
    sent_on = models.DateField(_("sent"))
    due_on = models.DateField(_("payment due"))
    paid_on = models.DateField(_("paid"), null=True, blank=True)
    provisional = models.BooleanField(_("provisional"))
    data = models.BinaryField()

    class Meta:
        verbose_name = _("imbalance statement")
        verbose_name_plural = _("imbalance statements")

    def __str__(self) -> str:
        return f"{self.get_span_display()}, {formats.period(period(self.first_day, self.last_day))}"
