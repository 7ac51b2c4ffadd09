"""What a run stores. Quarters are numbered as in `foundation.calendar`; arrays hold watts per quarter."""

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.db.models.functions import Cast
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.calculation.gaps import Cause
from settlement.calculation.measure import Basis
from settlement.runs.models import Run, State

CAUSES = {
    int(Cause.MISSING_VALUE): _("No validated meter value"),
    int(Cause.NO_SUPPLY_CONTRACT): _("No supply contract"),
    int(Cause.NO_BRP): _("The FSP has no BRP"),
    int(Cause.NOT_IN_POOL): _("Not in the FSP's pool"),
    int(Cause.FORBIDDEN_OVERLAP): _("In two activations that cannot be combined"),
}
BASES = {
    int(Basis.METERED): _("Metered"),
    int(Basis.COUNTED_AS_ZERO): _("Counted as zero"),
    int(Basis.NO_FOUR_SECOND_DATA): _("No four-second data"),
}


class Result(Guarded):
    """Results are only ever added. They come by the million, so their foreign keys are not checked row by row."""

    run = models.ForeignKey(Run, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)

    class Meta:
        abstract = True
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]


class Gap(Result):
    """One reason why a run is incomplete."""

    cause = models.SmallIntegerField(_("cause"), choices=CAUSES)
    activation = models.ForeignKey(Activation, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    ean = models.BigIntegerField(_("delivery point"))  # 0 where no one point is at fault
    first_quarter = models.IntegerField(_("first quarter"))
    last_quarter = models.IntegerField(_("last quarter"))

    class Meta(Result.Meta):
        verbose_name = _("gap")
        indexes = [models.Index(name="gap_by_run", fields=["run", "ean", "first_quarter"])]

    def __str__(self) -> str:
        return self.get_cause_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own_points = DeliveryPoint.visible_to(actor).values(number=Cast("ean", models.BigIntegerField()))
        on_own_ground = dict.fromkeys(grid_overseers(actor), Q(ean__in=own_points))
        others = {Role.OPERATOR: EVERYTHING, Role.FSP: Q(activation__fsp=actor.party)}
        return on_own_ground | market_overseers(actor) | others

    @property
    def quarters(self) -> int:
        return self.last_quarter - self.first_quarter + 1


class Volumes(Result):
    """One day's part of an activation."""

    activation = models.ForeignKey(Activation, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    first_quarter = models.IntegerField()
    baseline_w = ArrayField(models.BigIntegerField())
    measured_w = ArrayField(models.BigIntegerField())
    limited_w = ArrayField(models.BigIntegerField())
    delivered_w = ArrayField(models.BigIntegerField())
    delivered_sum = models.BigIntegerField()

    class Meta(Result.Meta):
        abstract = True


class PointVolumes(Volumes):
    """Baseline and measured are empty unless the basis is metered. Partitioned by run: a query names its runs."""

    pk = models.CompositePrimaryKey("run", "activation", "delivery_point", "first_quarter")
    delivery_point = models.ForeignKey(
        DeliveryPoint, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    basis = models.SmallIntegerField(choices=BASES)
    reason = models.SmallIntegerField()  # for its regime

    def __str__(self) -> str:
        return f"{self.activation}, {self.delivery_point}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(activation__fsp=actor.party)}


class AreaVolumes(Volumes):
    """The points' sums per grid and region, so that each viewer gets a total of just what it may see."""

    dso = models.ForeignKey(Party, models.PROTECT, related_name="+", db_index=False)
    region = models.CharField(max_length=10, choices=labels.REGIONS)
    points = models.PositiveIntegerField()
    unmetered_points = models.PositiveIntegerField()

    class Meta(Volumes.Meta):
        constraints = [
            models.UniqueConstraint(name="area_once", fields=["activation", "run", "first_quarter", "dso", "region"])
        ]

    def __str__(self) -> str:
        return f"{self.activation}, {self.dso}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor) | {Role.FSP: Q(activation__fsp=actor.party)}


class Series(Result):
    """Values for some of a month's quarters."""

    quarters = ArrayField(models.IntegerField())
    watts = ArrayField(models.BigIntegerField())
    watts_sum = models.BigIntegerField()

    class Meta(Result.Meta):
        abstract = True


class Portfolio(Series):
    """The volumes, all of one sign, that one FSP moved in the portfolio of one supplier and BRPsource."""

    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    supplier = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("supplier"))
    brp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("BRPsource"))
    regime = models.CharField(_("regime"), max_length=12, choices=labels.REGIMES)
    supply_point = models.CharField(max_length=18, blank=True)  # under Pass-Through and CM only
    injection = models.BooleanField()
    down = models.BooleanField()

    class Meta(Series.Meta):
        indexes = [models.Index(name="portfolio_by_run", fields=["run"])]

    def __str__(self) -> str:
        return f"{self.fsp}, {self.supplier}, {self.brp}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = Q(supplier=actor.party, run__state=State.PUBLISHED)
        return market_overseers(actor) | {Role.OPERATOR: EVERYTHING, Role.SUPPLIER: own}


class Correction(Series):
    """What is added to a BRP's perimeter."""

    class As(models.TextChoices):
        SOURCE = "source", _("BRPsource")
        FSP = "fsp", _("BRPfsp")

    brp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("BRP"))
    role = models.CharField(_("role"), max_length=6, choices=As)

    class Meta(Series.Meta):
        constraints = [models.UniqueConstraint(name="correction_once", fields=["run", "brp", "role"])]

    def __str__(self) -> str:
        return f"{self.brp}, {self.get_role_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = Q(brp=actor.party, run__state=State.PUBLISHED)
        return market_overseers(actor) | {Role.OPERATOR: EVERYTHING, Role.BRP: own}
