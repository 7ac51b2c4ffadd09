from datetime import datetime, timedelta

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from foundation.calendar import quarters_of
from foundation.history import tracked
from registry.access import Actor, Grants, Guarded, market_overseers
from registry.models import Party
from registry.terms import Role
from settlement.activations.models import Activation, Notice, Stage

TELL_BEFORE = timedelta(minutes=3)
ADVANCE_BEFORE = timedelta(minutes=5)
NOTICE_AFTER = timedelta(minutes=3)


class Timing(models.TextChoices):
    AWAITED = "awaited", _("Awaited")
    ON_TIME = "on-time", _("On time")
    LATE = "late", _("Late")
    MISSING = "missing", _("Missing")
    EXCUSED = "excused", _("Not counted")


@tracked()
class Sanction(Guarded):
    """Three late or missing notices: out of the next auction and, if the TSO so decides, no free bids for a while."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    found_at = models.DateTimeField(_("since"))
    auction = models.CharField(_("auction sat out"), max_length=100, blank=True)
    suspended_from = models.DateTimeField(_("free bids suspended from"), null=True, blank=True)
    suspended_until = models.DateTimeField(_("free bids suspended until"), null=True, blank=True)
    lifted_at = models.DateTimeField(_("lifted"), null=True, blank=True)

    class Meta:
        verbose_name = _("suspension for late notices")

    def __str__(self) -> str:
        return str(self.fsp)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(fsp=actor.party)}


class Deadline(Guarded):
    """A notice that the FSP owes. A loaded activation has none."""

    activation = models.ForeignKey(Activation, models.PROTECT, "deadlines")
    stage = models.CharField(_("notice"), max_length=7, choices=Stage)
    asked_at = models.DateTimeField(null=True)  # when the FSP was told; empty where it acts on its own
    due_at = models.DateTimeField(db_index=True)
    met_at = models.DateTimeField(null=True)
    excused = models.BooleanField(default=False)
    sanction = models.ForeignKey(Sanction, models.PROTECT, "strikes", null=True)

    def __str__(self) -> str:
        return f"{self.activation}, {self.get_stage_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(activation__fsp=actor.party)}

    @staticmethod
    def failed(now: datetime) -> Q:
        return Q(excused=False) & (Q(met_at__gt=F("due_at")) | Q(met_at=None, due_at__lt=now))

    @staticmethod
    def timing(now: datetime) -> models.Case:
        return models.Case(
            models.When(met_at__lte=F("due_at"), then=models.Value(Timing.ON_TIME.value)),
            models.When(excused=True, then=models.Value(Timing.EXCUSED.value)),
            models.When(met_at__isnull=False, then=models.Value(Timing.LATE.value)),
            models.When(due_at__lt=now, then=models.Value(Timing.MISSING.value)),
            default=models.Value(Timing.AWAITED.value),
        )

    @property
    def told_late(self) -> bool:
        """Whether the FSP heard of the start, prolongation or stop less than three minutes ahead."""
        return self.asked_at is not None and self.asked_at > self.due_at - NOTICE_AFTER - TELL_BEFORE


class Breach(Guarded):
    """A notice's line above what its point or group may be asked for. `allowed_w` is the lowest in its quarters."""

    pk = models.CompositePrimaryKey("notice", "ean", "first_quarter")
    notice = models.ForeignKey(Notice, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    ean = models.BigIntegerField()
    first_quarter = models.IntegerField()
    allowed_w = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.ean:018}"


class Occasion(models.TextChoices):
    REQUEST = "request", _("A request")
    NOTICE = "notice", _("A notice")
    CHANGE = "change", _("A change")


class RunningTotals(Guarded):
    """One message to a BRPsource, as sent: a value for each quarter of the day. It leads to no point and no FSP."""

    brp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("BRP"), db_index=False)
    day = models.DateField(_("day"))
    number = models.PositiveIntegerField(_("number"))  # counts from 1 for each BRP and day
    sent_at = models.DateTimeField(_("sent"))
    occasion = models.CharField(max_length=7, choices=Occasion)
    notified_w = ArrayField(models.BigIntegerField())
    max_down_w = ArrayField(models.BigIntegerField())  # zero or negative
    max_up_w = ArrayField(models.BigIntegerField())

    class Meta:
        verbose_name = verbose_name_plural = _("running totals")
        constraints = [models.UniqueConstraint(name="running_totals_once", fields=["brp", "day", "number"])]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.brp}, {self.day}, {self.number}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.BRP: Q(brp=actor.party)}

    @property
    def quarters(self) -> range:
        return quarters_of(self.day)

    @property
    def values(self) -> list[tuple[int, int, int]]:
        return list(zip(self.notified_w, self.max_down_w, self.max_up_w, strict=True))
