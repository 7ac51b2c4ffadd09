"""The stored outcome of comparing two runs. Arrays hold watts per quarter; a difference is new less old."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of
from foundation.pages import formats
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.models import DeliveryPoint, Party
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import Regime, Role
from settlement.activations.models import Activation
from settlement.runs.models import RUN_WATCHERS, Run, State
from settlement.runs.results import Correction
from settlement.statements.models import MonthlyStatement

ABSENT = -1  # for a reason, where the point takes no part in that run
_PUBLISHED = Q(run__state=State.PUBLISHED)


def _unchecked(model: type[models.Model], **options: Any) -> Any:
    """Rows come by the million, so their keys are not checked one by one."""
    return models.ForeignKey(model, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False, **options)


class Comparison(Guarded):
    """It is made again if another run of the month is published first. Once its own run is published, it stands."""

    run = models.OneToOneField(Run, models.PROTECT, primary_key=True, related_name="+")
    previous = models.ForeignKey(Run, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField(_("correction"))

    class Meta:
        verbose_name = _("correction")

    def __str__(self) -> str:
        values = {"month": formats.month(self.run.month), "number": self.number, "run": self.run.number}
        if self.is_published:
            return gettext("%(month)s, correction %(number)d") % values
        return gettext("%(month)s, what run %(run)d changes") % values

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        grants = dict.fromkeys(RUN_WATCHERS, EVERYTHING)
        if actor.role in grants:
            return grants
        shares = [model.visible_to(actor) for model in (MonthlyStatement, AreaChange, PortfolioChange, PerimeterChange)]
        concerned = Q(*(Exists(rows.filter(run=OuterRef("run"))) for rows in shares), _connector=Q.OR)
        return grants | dict.fromkeys((Role.FSP, Role.SUPPLIER, Role.BRP), _PUBLISHED & concerned)

    @property
    def is_published(self) -> bool:
        return self.run.state == State.PUBLISHED


@dataclass(frozen=True)
class Line:
    quarter: int
    old: int
    new: int

    @property
    def difference(self) -> int:
        return self.new - self.old


class Change(Guarded):
    run = _unchecked(Run)

    class Meta:
        abstract = True
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update)]


class QuarterChange(Change):
    old_w = ArrayField(models.BigIntegerField())
    new_w = ArrayField(models.BigIntegerField())
    old_sum = models.BigIntegerField()
    new_sum = models.BigIntegerField()
    difference = models.BigIntegerField()
    absolute = models.BigIntegerField()  # the quarters' differences without their signs, which cannot cancel out

    quarters: Any

    class Meta(Change.Meta):
        abstract = True

    def lines(self) -> Iterator[Line]:
        return map(Line, self.quarters, self.old_w, self.new_w)


class PointChange(QuarterChange):
    """One day's part of an activation, at a point whose volume changed or went to another party or regime."""

    activation = _unchecked(Activation)
    delivery_point = _unchecked(DeliveryPoint)
    first_quarter = models.IntegerField()
    causes = models.IntegerField()
    # Of the side that changed hands, or else of the offtake. 0 for none.
    old_supplier = _unchecked(Party, null=True)
    new_supplier = _unchecked(Party, null=True)
    old_brp = _unchecked(Party, null=True)
    new_brp = _unchecked(Party, null=True)
    old_reason = models.SmallIntegerField()
    new_reason = models.SmallIntegerField()
    # The first corrected value that it reads, and the last import that changed that day. 0 for none.
    meter_quarter = models.IntegerField()
    meter_import = models.BigIntegerField()

    class Meta(Change.Meta):
        indexes = [
            models.Index(name="point_change_by_size", fields=["run", "-absolute", "id"]),
            models.Index(name="point_change_by_activation", fields=["run", "activation", "delivery_point"]),
        ]

    def __str__(self) -> str:
        return f"{self.delivery_point}, {self.activation}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = _PUBLISHED & Q(activation__fsp=actor.party)
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: own}

    @property
    def quarters(self) -> Sequence[int]:
        return range(self.first_quarter, self.first_quarter + len(self.new_w))

    @property
    def day(self) -> date:
        return day_of(self.first_quarter)

    @property
    def meter_day(self) -> date | None:
        return day_of(self.meter_quarter) if self.meter_quarter else None

    @property
    def meter_import_number(self) -> int | None:
        return self.meter_import or None

    @property
    def old_regime(self) -> Regime | None:
        return regime_of(self.old_reason)

    @property
    def new_regime(self) -> Regime | None:
        return regime_of(self.new_reason)


def regime_of(reason: int) -> Regime | None:
    return None if reason == ABSENT else REGIME_BY_REASON[Reason(reason)]


class AreaChange(Change):
    """The point changes with the same causes, per grid and region, so that no page has to count them."""

    activation = _unchecked(Activation)
    dso = _unchecked(Party)
    region = models.CharField(max_length=10, choices=labels.REGIONS)
    causes = models.IntegerField()
    volumes = models.PositiveIntegerField()  # 0 where only the order changed
    difference = models.BigIntegerField()

    class Meta(Change.Meta):
        indexes = [models.Index(name="area_change_by_run", fields=["run", "activation"])]

    def __str__(self) -> str:
        return f"{self.activation}, {self.dso}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor) | {Role.FSP: _PUBLISHED & Q(activation__fsp=actor.party)}


class SeriesChange(QuarterChange):
    """The arrays hold only the quarters that differ. The old and new sums are the whole month's."""

    quarters = ArrayField(models.IntegerField())

    class Meta(Change.Meta):
        abstract = True


class PortfolioChange(SeriesChange):
    """A head point's series stands a second time without FSP and BRP, as its supplier's files have it."""

    fsp = _unchecked(Party, null=True)
    supplier = _unchecked(Party)
    brp = _unchecked(Party, null=True)
    regime = models.CharField(_("regime"), max_length=12, choices=labels.REGIMES)
    supply_point = models.CharField(max_length=18, blank=True)
    injection = models.BooleanField()
    down = models.BooleanField()

    class Meta(Change.Meta):
        indexes = [models.Index(name="portfolio_change_by_run", fields=["run"])]

    def __str__(self) -> str:
        return ", ".join(str(party) for party in (self.fsp, self.supplier, self.brp) if party)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """Each receiver sees the series that its files hold."""
        pooled = _PUBLISHED & Q(regime__in=[Regime.CSM, Regime.OPT_OUT])
        return dict.fromkeys((*market_overseers(actor), Role.OPERATOR), Q(fsp__isnull=False)) | {
            Role.SUPPLIER: _PUBLISHED & Q(supplier=actor.party) & (Q(supply_point="") | Q(fsp=None)),
            Role.FSP: pooled & Q(fsp=actor.party),
            Role.BRP: pooled & Q(brp=actor.party),
        }


class PerimeterChange(SeriesChange):
    brp = _unchecked(Party)
    role = models.CharField(_("role"), max_length=6, choices=Correction.As)

    class Meta(Change.Meta):
        indexes = [models.Index(name="perimeter_change_by_run", fields=["run"])]

    def __str__(self) -> str:
        return f"{self.brp}, {self.get_role_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.OPERATOR: EVERYTHING, Role.BRP: _PUBLISHED & Q(brp=actor.party)}
