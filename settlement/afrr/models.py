import pgtrigger
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from foundation.pages import formats
from registry.access import Actor, Grants, Guarded, market_overseers
from registry.models import Group, Party
from registry.terms import Role
from settlement.activations.models import Activation

MAX_TEXT_LENGTH = 4000


class _OfAnFsp(Guarded):
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))

    class Meta:
        abstract = True

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(fsp=actor.party)}


class SetpointBatch(_OfAnFsp):
    """The setpoints of one day that came together, as `setpoints.GIVEN`. A later batch wins at the same step."""

    day = models.DateField(db_index=True)
    given = models.BinaryField()
    ramp_w = models.PositiveIntegerField(null=True)  # per minute
    sent_at = models.DateTimeField()
    sent_by = models.TextField()

    class Meta:
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update)]

    def __str__(self) -> str:
        return f"{self.fsp}, {self.day}"


@tracked()
class ControlDay(_OfAnFsp):
    """A day on which a pool had setpoints. Its report is made once the day is over."""

    day = models.DateField(_("day"))
    deviations = models.PositiveIntegerField(_("deviations"), null=True, blank=True)
    due_on = models.DateField(_("deadline"), null=True, blank=True)  # while an explanation is owed
    explanation = models.TextField(_("explanation"), blank=True)

    class Meta:
        verbose_name = _("control-quality report")
        verbose_name_plural = _("control-quality reports")
        constraints = [models.UniqueConstraint(name="control_day_once", fields=["fsp", "day"])]

    def __str__(self) -> str:
        return gettext("aFRR on %s") % formats.day(self.day)


class DayTrace(models.Model):
    """The pool's stream that a day's report rests on, as a packed `quality.Trace`."""

    report = models.OneToOneField(ControlDay, models.CASCADE, primary_key=True, related_name="trace")
    mark = models.JSONField()  # of its inputs
    ramp_w = models.PositiveIntegerField(null=True)
    data = models.BinaryField()

    def __str__(self) -> str:
        return str(self.report)


class Booking(models.Model):
    """Marks an activation that the hub made from a day's setpoints."""

    activation = models.OneToOneField(Activation, models.PROTECT, primary_key=True, related_name="booking")
    report = models.ForeignKey(ControlDay, models.PROTECT, "bookings")

    def __str__(self) -> str:
        return str(self.activation)


@tracked(exclude=["data"])
class PrequalificationTest(_OfAnFsp):
    """It has its own copy of the samples, which outlasts theirs."""

    name = models.CharField(_("name"), max_length=100)
    group = models.ForeignKey(Group, models.PROTECT, "+", null=True, blank=True, verbose_name=_("group"))
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(_("end"))
    ramp_w = models.PositiveIntegerField(_("ramp per minute"), null=True, blank=True)
    method = models.TextField(_("method"), blank=True)
    deviations = models.PositiveIntegerField(_("deviations"))
    made_at = models.DateTimeField(_("recorded"))
    kept_until = models.DateField(_("kept until"))
    data = models.BinaryField()

    class Meta:
        verbose_name = _("prequalification test")
        verbose_name_plural = _("prequalification tests")
        constraints = [models.CheckConstraint(name="prequalification_in_order", condition=Q(start__lt=F("end")))]

    def __str__(self) -> str:
        return self.name
