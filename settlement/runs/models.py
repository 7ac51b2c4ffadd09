"""A run, its steps, and what it pinned."""

import uuid

import pgtrigger
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month, quarter_of
from foundation.history import tracked
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.audit.past import Past, PastGrants
from registry.terms import GRID_ROLES, Role

RUN_WATCHERS = (Role.OPERATOR, Role.FRP, Role.REGULATOR, *GRID_ROLES)
CONFIRMERS = (Role.TSO, Role.FRP)
MAX_REASON_LENGTH = 500


def sees_all_of_a_run(actor: Actor) -> bool:
    """A run's reason, an objection and what came after its pin may be about any point or party."""
    return actor.role is Role.OPERATOR or actor.sees_whole_market


class State(models.TextChoices):
    RUNNING = "running", _("Calculating")
    INCOMPLETE = "incomplete", _("Incomplete")
    FAILED = "failed", _("Failed")
    CALCULATED = "calculated", _("Calculated")
    CONFIRMED = "confirmed", _("Confirmed")
    PUBLISHED = "published", _("Published")


WITH_RESULTS = (State.CALCULATED, State.CONFIRMED, State.PUBLISHED)


class Stage(models.IntegerChoices):
    PIN = 0, _("Pinning the inputs")
    BASELINES = 1, _("Working out baselines")
    SCALING = 2, _("Scaling to the orders")
    FILES = 3, _("Writing totals and files")


# The cause of a failure is for the operator alone: it can name any point.
@tracked(exclude=["stage", "failure", "marks"])
class Run(Guarded):
    first_day = models.DateField(_("month"))
    number = models.PositiveIntegerField(_("number"))  # counts from 1 in each month
    state = models.CharField(_("state"), max_length=12, choices=State, default=State.RUNNING)
    stage = models.SmallIntegerField(choices=Stage, default=Stage.PIN)
    chunk_size = models.PositiveIntegerField(_("points per step"))
    transaction_id = models.UUIDField(_("transaction id"), default=uuid.uuid4)
    meter_import_id = models.BigIntegerField(_("last meter import read"), null=True)
    last_activation_id = models.BigIntegerField(_("last activation known"), null=True)
    marks = models.JSONField(null=True)  # see `freshness`
    failure = models.TextField(blank=True)
    reason = models.CharField(_("reason"), max_length=500, blank=True, db_default="")  # why it was calculated again
    started_at = models.DateTimeField(_("started"))
    started_by = models.CharField(_("started by"), max_length=300, blank=True)
    pinned_at = models.DateTimeField(_("inputs pinned"), null=True)
    finished_at = models.DateTimeField(_("finished"), null=True)
    confirmed_at = models.DateTimeField(_("confirmed"), null=True)
    confirmed_by = models.CharField(_("confirmed by"), max_length=300, blank=True)
    objected_at = models.DateTimeField(_("objected to"), null=True)
    objected_by = models.CharField(_("objected to by"), max_length=300, blank=True, db_default="", default="")
    objection = models.CharField(_("objection"), max_length=500, blank=True, db_default="", default="")
    set_aside_at = models.DateTimeField(_("set aside"), null=True)
    published_at = models.DateTimeField(_("published"), null=True)
    published_by = models.CharField(_("published by"), max_length=300, blank=True)

    class Meta:
        verbose_name = _("run")
        constraints = [
            models.UniqueConstraint(name="run_number_once", fields=["first_day", "number"]),
            models.CheckConstraint(
                name="run_aside_not_published", condition=models.Q(set_aside_at=None) | ~models.Q(state="published")
            ),
        ]
        triggers = [
            pgtrigger.Protect(
                name="published_never_changes",
                operation=pgtrigger.Update | pgtrigger.Delete,
                condition=pgtrigger.Q(old__state="published"),
            )
        ]

    def __str__(self) -> str:
        return gettext("%(month)s, run %(number)d") % {"month": self.month, "number": self.number}

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(RUN_WATCHERS, EVERYTHING)

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return {} if sees_all_of_a_run(actor) else {actor.role: Past(without=["reason", "objection"])}

    @property
    def is_objected_to(self) -> bool:
        """The TSO lifts its objection by confirming after all."""
        return self.state == State.CALCULATED and self.objected_at is not None and not self.set_aside_at

    @property
    def month(self) -> Month:
        return Month.of(self.first_day)

    @property
    def is_preview(self) -> bool:
        """Started before its month had ended."""
        return quarter_of(self.started_at) < self.month.quarters.stop

    @property
    def has_results(self) -> bool:
        return self.state in WITH_RESULTS


class Step(Guarded):
    """One task's work. Its results and `done` are stored in one transaction, which makes it safe to repeat."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="steps", db_index=False)
    stage = models.SmallIntegerField(choices=Stage)
    index = models.PositiveIntegerField()
    done = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0, db_default=0)

    class Meta:
        constraints = [models.UniqueConstraint(name="step_once", fields=["run", "stage", "index"])]

    def __str__(self) -> str:
        return f"{self.run}, {self.get_stage_display()} {self.index}"


class Blob(Guarded):
    """Packed tables: a run's pinned inputs, which stay, or what one stage hands to the next, which does not."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="blobs", db_index=False)
    name = models.CharField(max_length=50)
    index = models.PositiveIntegerField()
    pinned = models.BooleanField()
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(name="blob_once", fields=["run", "name", "index"])]
        triggers = [
            pgtrigger.Protect(
                name="pinned_never_changes",
                operation=pgtrigger.Update | pgtrigger.Delete,
                condition=pgtrigger.Q(old__pinned=True),
            )
        ]

    def __str__(self) -> str:
        return f"{self.run}, {self.name} {self.index}"
