from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.audit.past import Past, PastGrants
from registry.models import Party
from registry.terms import Role
from settlement.runs.models import MAX_REASON_LENGTH, RUN_WATCHERS, Run, sees_all_of_a_run

REPORTED_TO = (Role.FSP, Role.BRP)


@tracked()
class YearlyCheck(Guarded):
    year = models.PositiveSmallIntegerField(_("year"), unique=True)
    started_at = models.DateTimeField(_("started"))
    closed_at = models.DateTimeField(_("closed"), null=True, blank=True)
    conclusion = models.CharField(_("conclusion"), max_length=MAX_REASON_LENGTH, blank=True)

    class Meta:
        verbose_name = _("yearly check")
        verbose_name_plural = _("yearly checks")
        constraints = [
            models.CheckConstraint(name="yearly_check_concluded", condition=Q(closed_at=None) | ~Q(conclusion=""))
        ]

    def __str__(self) -> str:
        return gettext("Yearly check of %d") % self.year

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(RUN_WATCHERS, EVERYTHING) | dict.fromkeys(REPORTED_TO, Q(closed_at__isnull=False))

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return {} if sees_all_of_a_run(actor) else {actor.role: Past(without=["conclusion"])}


class CheckRun(Guarded):
    """A run that a check started. It stays off the month's path unless it is released."""

    run = models.OneToOneField(Run, models.PROTECT, primary_key=True, related_name="+")
    yearly_check = models.ForeignKey(YearlyCheck, models.PROTECT, related_name="runs")
    current = models.BooleanField(default=True)  # until its month is tried again
    released = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.run)


class Effect(Guarded):
    """What one month of a check means for one party. Sums are of quarter-hour watts."""

    class On(models.TextChoices):
        UP = "up", _("Delivered up")
        DOWN = "down", _("Delivered down")
        SOURCE = "source", _("Corrected as BRPsource")
        FSP = "fsp", _("Corrected as BRPfsp")

    check_run = models.ForeignKey(CheckRun, models.PROTECT, related_name="effects")
    party = models.ForeignKey(Party, models.PROTECT, related_name="+")
    on = models.CharField(max_length=6, choices=On)
    old_sum = models.BigIntegerField()
    new_sum = models.BigIntegerField()
    difference = models.BigIntegerField()
    absolute = models.BigIntegerField()  # the quarters' differences without their signs

    class Meta:
        constraints = [models.UniqueConstraint(name="effect_once", fields=["check_run", "party", "on"])]

    def __str__(self) -> str:
        return f"{self.party}, {self.get_on_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = Q(party=actor.party, check_run__yearly_check__closed_at__isnull=False)
        return market_overseers(actor) | {
            Role.OPERATOR: EVERYTHING,
            Role.FSP: own & Q(on__in=FSP_EFFECTS),
            Role.BRP: own & ~Q(on__in=FSP_EFFECTS),
        }


FSP_EFFECTS = (Effect.On.UP, Effect.On.DOWN)
