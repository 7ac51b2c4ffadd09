"""Samples arrive in the journal, and are folded into a row per point and quarter-hour once that is over."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from metering.gateways.models import Endpoint, Gateway
from metering.realtime.causes import Cause
from registry import labels
from registry.access import Actor, Grants, Guarded, market_overseers
from registry.parties.models import Party
from registry.terms import Role


class JournalEntry(models.Model):
    """The samples that one transaction brought for some points' quarter-hour, as `arrays.SAMPLE`."""

    product = models.CharField(max_length=4)
    quarter = models.IntegerField()
    shard = models.SmallIntegerField()
    samples = models.BinaryField()

    class Meta:
        indexes = [models.Index(name="journal_by_quarter", fields=["quarter", "product", "shard"])]

    def __str__(self) -> str:
        return f"{self.product} {self.quarter} {self.shard}"


class SampleBlock(models.Model):
    """A point's quarter-hour, as packed `arrays.CELL`. Partitioned by month, so give a query its day."""

    pk = models.CompositePrimaryKey("day", "quarter", "product", "ean")
    ean = models.BigIntegerField()
    day = models.DateField()
    quarter = models.IntegerField()
    product = models.CharField(max_length=4)
    cells = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.ean:018} {self.quarter}"


class SampleSums(models.Model):
    """What settlement needs of a point's day of aFRR, as packed `arrays.SUMS`. It outlasts the samples."""

    pk = models.CompositePrimaryKey("day", "ean")
    ean = models.BigIntegerField()
    day = models.DateField()
    version = models.IntegerField()  # rises with every change
    sums = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.ean:018} {self.day}"


class DailyKey(models.Model):
    """The secret from which each gateway's key of a day follows, encrypted with the hub's secret key."""

    day = models.DateField(db_index=True)  # in UTC
    encrypted = models.TextField()

    def __str__(self) -> str:
        return f"key {self.pk}"


class Contact(models.Model):
    """What the consumer knows of a gateway's connection."""

    gateway = models.OneToOneField(Gateway, models.CASCADE, primary_key=True, related_name="contact")
    next_at = models.DateTimeField(null=True, db_index=True)  # of the next heartbeat
    number = models.IntegerField(default=0)
    asked_at = models.DateTimeField(null=True)
    silent_since = models.DateTimeField(null=True)  # the first heartbeat since the last reply
    answered_at = models.DateTimeField(null=True)
    heard_at = models.DateTimeField(null=True)
    needs_sync = models.BooleanField(default=False)
    software = models.CharField(max_length=50, blank=True)
    firmware = models.CharField(max_length=50, blank=True)
    versions_at = models.DateTimeField(null=True)
    key_sent = models.IntegerField(default=0)
    key_held = models.IntegerField(default=0)  # the one sent before a heartbeat that was answered

    def __str__(self) -> str:
        return str(self.gateway)


class GatewayDay(models.Model):
    pk = models.CompositePrimaryKey("gateway", "day")
    gateway = models.ForeignKey(Gateway, models.CASCADE, "days", db_index=False)
    day = models.DateField()
    asked = models.IntegerField(db_default=0)
    answered = models.IntegerField(db_default=0)
    errors = models.IntegerField(db_default=0)

    def __str__(self) -> str:
        return f"{self.gateway} {self.day}"


class GatewayError(Guarded):
    """A message, or some of its samples, that did not pass."""

    gateway = models.ForeignKey(Gateway, models.CASCADE, "+", db_index=False, verbose_name=_("gateway"))
    received_at = models.DateTimeField(_("received"), db_index=True)
    cause = models.CharField(_("cause"), max_length=20, choices=Cause)
    detail = models.CharField(_("where"), max_length=200)
    message = models.TextField(_("message"))  # its start
    digest = models.CharField(max_length=32)

    class Meta:
        verbose_name = _("error")
        # The broker sends a message again if it missed the acknowledgement.
        constraints = [models.UniqueConstraint(name="gateway_error_once", fields=["gateway", "digest"])]

    def __str__(self) -> str:
        return self.get_cause_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(gateway__fsp=actor.party)}


@tracked()
class Fallback(Guarded):
    """The FRP's request for a file with the samples of a gap."""

    endpoint = models.ForeignKey(Endpoint, models.PROTECT, "fallbacks", verbose_name=_("endpoint"))
    product = models.CharField(_("product"), max_length=4, choices=labels.PRODUCTS)
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(_("end"))
    asker = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("requested by"))
    due_on = models.DateField(_("deadline"))
    answered_at = models.DateTimeField(_("answered"), null=True, blank=True)

    class Meta:
        verbose_name = _("request for a fallback file")
        verbose_name_plural = _("requests for a fallback file")
        constraints = [models.CheckConstraint(name="fallback_in_order", condition=Q(start__lt=models.F("end")))]

    def __str__(self) -> str:
        return f"{self.endpoint}, {self.product}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(endpoint__fsp=actor.party)}
