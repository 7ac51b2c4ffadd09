import numpy as np
import pgtrigger
from django.contrib.postgres.fields import ArrayField, DateRangeField
from django.db import models
from django.db.models import Exists, F, Func, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month, day_of, days_from, quarter_of
from foundation.constraints import among
from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.audit.past import Past, PastGrants
from registry.models import DeliveryPoint, Party, Service
from registry.terms import Role
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import Order

KINDS = labels.choices(
    {
        Kind.MFRR_FREE: _("mFRR free bid"),
        Kind.MFRR_STANDARD: _("mFRR standard"),
        Kind.MFRR_FLEX: _("mFRR flex"),
        Kind.SDR_4: _("SDR 4 hours"),
        Kind.SDR_12: _("SDR 12 hours"),
        Kind.AFRR: "aFRR",
        Kind.DAID: "DA/ID",
    }
)


class Stage(models.TextChoices):
    """In the order in which they come. The bid is not the FSP's notice: it holds the points named with the request."""

    BID = "bid", _("Points of the bid")
    ADVANCE = "advance", _("Advance notice")
    FIRST = "first", _("First notice")
    FINAL = "final", _("Final notice")


def sees_order(actor: Actor) -> bool:
    """The order is for the whole activation, which may reach beyond one grid or region."""
    return actor.role is Role.FSP or actor.sees_whole_market


@tracked()
class Activation(Guarded):
    reference = models.CharField(_("activation"), max_length=100, unique=True)
    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    kind = models.CharField(_("kind"), max_length=15, choices=KINDS)
    requested_at = models.DateTimeField(_("requested"))
    start = models.DateTimeField(_("start"), db_index=True)
    end = models.DateTimeField(_("end"), db_index=True)
    ordered_w = ArrayField(models.IntegerField(), verbose_name=_("ordered"))  # per quarter; zeros for DA/ID
    simulation = models.BooleanField(_("simulation test"), default=False)
    recorded_at = models.DateTimeField(_("recorded"), null=True, blank=True)  # empty for a loaded one
    withdrawn_at = models.DateTimeField(_("withdrawn"), null=True, blank=True)
    replaces = models.ForeignKey("self", models.PROTECT, "+", null=True, blank=True, verbose_name=_("replaces"))

    class Meta:
        verbose_name = _("activation")
        constraints = [
            among("activation_kind", "kind", Kind),
            models.CheckConstraint(
                name="activation_times_in_order", condition=Q(requested_at__lte=F("start"), start__lt=F("end"))
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        on_own_ground = Q(Exists(Footprint.visible_to(actor).filter(activation=OuterRef("pk"))))
        on_own_ground |= Q(Exists(Reach.visible_to(actor).filter(notice__activation=OuterRef("pk"))))
        return (
            dict.fromkeys(grid_overseers(actor), on_own_ground)
            | market_overseers(actor)
            | {Role.FSP: Q(fsp=actor.party)}
        )

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return {} if sees_order(actor) else {actor.role: Past(without=["ordered_w"])}

    @property
    def is_booked(self) -> bool:
        """Whether the hub made it from setpoints."""
        return self.kind == Kind.AFRR and hasattr(self, "booking")

    @property
    def quarters(self) -> range:
        return range(quarter_of(self.start), quarter_of(self.end))

    @property
    def months(self) -> set[Month]:
        return set(map(Month.of, days_from(day_of(self.quarters[0]), day_of(self.quarters[-1]))))

    def as_order(self) -> Order:
        ordered = np.array(self.ordered_w, np.int64)
        return Order(self.pk, self.fsp_id, Kind(self.kind), self.requested_at, self.quarters, ordered, self.simulation)


class Notice(Guarded):
    """The FSP's word on which points deliver. Notices are only added; the last final one counts."""

    activation = models.ForeignKey(Activation, models.PROTECT, related_name="notices")
    final = models.BooleanField(_("final"))
    stage = models.CharField(_("notice"), max_length=7, choices=Stage, default="final", db_default="final")
    recorded_at = models.DateTimeField(_("recorded"))
    loaded = models.BooleanField(_("loaded"), default=True, db_default=True)  # from a market folder, and so on time
    carried = models.BooleanField(default=False, db_default=False)  # a copy, fitted to a corrected activation

    class Meta:
        verbose_name = _("notice")
        constraints = [among("notice_stage", "stage", Stage.values)]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.activation}, {self.recorded_at}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        seen = Q(activation__in=Activation.visible_to(actor).values("pk")) & ~Q(stage=Stage.BID)
        return dict.fromkeys(Activation.grants(actor), seen)


class NoticeLine(Guarded):
    """The volume of a delivery point or group, from the first to the last quarter."""

    pk = models.CompositePrimaryKey("notice", "ean", "first_quarter")
    # No foreign key constraint: checking millions of rows one by one would take longer than storing them.
    notice = models.ForeignKey(Notice, models.DO_NOTHING, related_name="lines", db_constraint=False, db_index=False)
    ean = models.BigIntegerField()
    first_quarter = models.IntegerField()
    last_quarter = models.IntegerField()
    notified_w = models.IntegerField()

    class Meta:
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.ean:018}"


class Footprint(Guarded):
    """A grid and region in which an activation has points. Derived from its final notice; it decides who may see it."""

    activation = models.ForeignKey(Activation, models.PROTECT, related_name="footprints")
    dso = models.ForeignKey(Party, models.PROTECT, related_name="+")
    region = models.CharField(max_length=10, choices=labels.REGIONS)
    points = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(name="footprint_once", fields=["activation", "dso", "region"])]

    def __str__(self) -> str:
        return f"{self.activation}, {self.dso}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor) | {Role.FSP: Q(activation__fsp=actor.party)}


class Reach(Guarded):
    """A grid and region in which a notice calls on points, and whether its operator has had that in a digest."""

    notice = models.ForeignKey(Notice, models.PROTECT, related_name="reaches", db_index=False)
    dso = models.ForeignKey(Party, models.PROTECT, related_name="+")
    region = models.CharField(max_length=10, choices=labels.REGIONS)
    points = models.PositiveIntegerField()
    breaches = models.PositiveIntegerField()  # points and groups
    told = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="reach_once", fields=["notice", "dso", "region"])]
        indexes = [models.Index(name="reach_untold", fields=["dso"], condition=Q(told=False))]

    def __str__(self) -> str:
        return f"{self.notice}, {self.dso}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor) | {Role.FSP: Q(notice__activation__fsp=actor.party)}


@tracked()
class ExcludedDay(Guarded):
    """A day that the FRP agreed to leave out of a point's baselines."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, related_name="+", db_index=False)
    day = models.DateField(_("day"), db_index=True)
    reason = models.CharField(_("reason"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("excluded day")
        constraints = [models.UniqueConstraint(name="excluded_day_once", fields=["delivery_point", "day"])]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.day}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """An FSP sees the days up to the end of its service, as its baselines look back. Never show it `reason`."""
        onward = Func(OuterRef("day"), template="daterange(%(expressions)s, NULL)", output_field=DateRangeField())
        own = Service.objects.filter(fsp=actor.party, delivery_point=OuterRef("delivery_point"), period__overlap=onward)
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(Exists(own))}

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return {Role.FSP: Past(without=["reason"])}

    def reason_for(self, actor: Actor) -> str:
        """Another FSP may have given it. An FSP finds its own reason on its request."""
        return "" if actor.role is Role.FSP else self.reason


@tracked()
class ZeroCount(Guarded):
    """Staff's decision that a point counts for zero in an activation, so that its meter values are not needed."""

    activation = models.ForeignKey(Activation, models.PROTECT, related_name="+", db_index=False)
    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, related_name="+")
    reason = models.CharField(_("reason"), max_length=500)

    class Meta:
        verbose_name = _("zero count")
        constraints = [
            models.UniqueConstraint(name="zero_count_once", fields=["activation", "delivery_point"]),
            models.CheckConstraint(name="zero_count_has_reason", condition=~Q(reason="")),
        ]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.activation}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(activation__fsp=actor.party)}
