from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from registry import labels
from registry.access import Actor, Grants, Guarded, market_overseers
from registry.models import DeliveryPoint, Party
from settlement.activations.models import Activation
from settlement.runs.models import Run
from settlement.runs.results import Result


class MonthlyReport(Guarded):
    """It exists once all its rows do. A request is counted once for each point that it calls on."""

    run = models.OneToOneField(Run, models.PROTECT, related_name="+")
    made_at = models.DateTimeField()
    points = models.PositiveIntegerField()
    requests = models.PositiveBigIntegerField()
    judged = models.PositiveBigIntegerField()
    signs = models.PositiveIntegerField()

    class Meta:
        verbose_name = _("monthly report")
        verbose_name_plural = _("monthly reports")
        triggers = Result.Meta.triggers

    def __str__(self) -> str:
        values = {"month": formats.month_in_sentence(self.run.month), "number": self.run.number}
        return gettext("Report on %(month)s, run %(number)d") % values

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor)


def _party(*, null: bool = False) -> models.ForeignKey:
    return models.ForeignKey(Party, models.DO_NOTHING, "+", db_constraint=False, db_index=False, null=null)


class _AboutAPoint(Result):
    delivery_point = models.ForeignKey(DeliveryPoint, models.DO_NOTHING, "+", db_constraint=False, db_index=False)
    fsp = _party()

    class Meta(Result.Meta):
        abstract = True

    def __str__(self) -> str:
        return str(self.delivery_point)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor)


class PointParties(_AboutAPoint):
    """A point's parties, from the first to the last quarter in which it was activated under them."""

    first_quarter = models.IntegerField()
    last_quarter = models.IntegerField()
    dso = _party()
    # Empty for a point without a supply contract.
    offtake_supplier = _party(null=True)
    offtake_brp = _party(null=True)
    injection_supplier = _party(null=True)
    injection_brp = _party(null=True)

    class Meta(Result.Meta):
        indexes = [models.Index(name="point_parties_by_run", fields=["run", "id"])]


class Sign(_AboutAPoint):
    """A point that stood far off its usual level before enough of one FSP's requests."""

    judged = models.PositiveIntegerField()
    far = models.PositiveIntegerField()
    delivered_sum = models.BigIntegerField()  # up and down both positive, after the requests that were far off

    class Meta(Result.Meta):
        constraints = [models.UniqueConstraint(name="sign_once", fields=["run", "delivery_point", "fsp"])]


class SignCase(Guarded):
    """One judged request behind a sign. The levels are sums of watts over the window."""

    sign = models.ForeignKey(Sign, models.CASCADE, "cases")
    activation = models.ForeignKey(Activation, models.DO_NOTHING, "+", db_constraint=False, db_index=False)
    baseline = models.CharField(max_length=4, choices=labels.BASELINES)
    direction = models.CharField(max_length=10, choices=labels.DIRECTIONS)  # of the meter, as the service reads it
    up = models.BooleanField()
    request_quarter = models.IntegerField()
    quarters = models.SmallIntegerField()
    days_back = ArrayField(models.IntegerField())
    level = models.BigIntegerField()
    usual = models.BigIntegerField()
    threshold = models.BigIntegerField()
    far = models.BooleanField()

    class Meta:
        triggers = Result.Meta.triggers

    def __str__(self) -> str:
        return f"{self.sign}, {self.activation}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor)

    @property
    def window(self) -> range:
        return range(self.request_quarter - self.quarters, self.request_quarter)
