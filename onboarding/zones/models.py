from functools import cached_property

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap
from onboarding.zones import rules
from registry.access import Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.agreements.models import NEVER_CHANGES
from registry.models import HeadPoint, Party
from registry.terms import GRID_ROLES, Role


class Way(models.TextChoices):
    UP = "up", _("Up")
    DOWN = "down", _("Down")


def _zone_overseers(actor: Actor, prefix: str = "") -> Grants:
    """Never an FSP: from a zone's volume and its own share, it could work out what its rivals asked for."""
    operator = f"{prefix}operator"
    in_region = Exists(HeadPoint.objects.filter(dso=OuterRef(operator), region=actor.region))
    regional = {Role.REGULATOR: Q(**{f"{operator}__region": actor.region}) | Q(in_region)}
    return dict.fromkeys(GRID_ROLES, Q(**{operator: actor.party})) | regional | market_overseers(actor)


@tracked()
class Zone(Guarded):
    """The grid downstream of one element. A trigger on head points adds each name that they use."""

    operator = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("grid operator"))
    name = models.CharField(_("name"), max_length=100)
    parent = models.ForeignKey("self", models.PROTECT, "+", null=True, blank=True, verbose_name=_("lies in"))

    class Meta:
        verbose_name = _("zone")
        verbose_name_plural = _("zones")
        constraints = [
            models.UniqueConstraint(name="zone_name_once", fields=["operator", "name"]),
            models.CheckConstraint(name="zone_not_in_itself", condition=~Q(parent=F("id"))),
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _zone_overseers(actor)


@tracked()
class Study(Guarded):
    """What the grid operator found for one zone in one direction. The latest holds."""

    zone = models.ForeignKey(Zone, models.PROTECT, "studies", verbose_name=_("zone"))
    direction = models.CharField(_("direction"), max_length=4, choices=Way)
    studied_on = models.DateField(_("studied"))
    # Both are empty for green.
    volume_w = models.PositiveBigIntegerField(_("volume"), null=True, blank=True)
    pivot = models.DateField(_("pivot date"), null=True, blank=True)
    # Empty for all of them.
    months = ArrayField(models.PositiveSmallIntegerField(), default=list, blank=True, verbose_name=_("months"))
    weekdays = ArrayField(models.PositiveSmallIntegerField(), default=list, blank=True, verbose_name=_("weekdays"))
    hours = ArrayField(models.PositiveSmallIntegerField(), default=list, blank=True, verbose_name=_("hours"))
    rebound_w = models.PositiveIntegerField(_("highest rebound per point"), null=True, blank=True)
    rebound_delay = models.PositiveIntegerField(_("shortest delay of a rebound, in minutes"), null=True, blank=True)
    rebound_duration = models.PositiveIntegerField(_("longest rebound, in minutes"), null=True, blank=True)
    offtake_voltage = models.DecimalField(
        _("voltage at peak offtake, in percent"), max_digits=5, decimal_places=2, null=True, blank=True
    )
    injection_voltage = models.DecimalField(
        _("voltage at peak injection, in percent"), max_digits=5, decimal_places=2, null=True, blank=True
    )
    note = models.TextField(_("note"), blank=True)

    class Meta:
        verbose_name = _("zone study")
        verbose_name_plural = _("zone studies")
        triggers = [NEVER_CHANGES]
        constraints = [
            among("study_direction", "direction", Way),
            models.CheckConstraint(
                name="study_red_or_green",
                condition=Q(volume_w=None, pivot=None) | Q(volume_w__isnull=False, pivot__day=1),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.zone}, {self.get_direction_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _zone_overseers(actor, "zone__")

    @property
    def is_red(self) -> bool:
        return self.volume_w is not None

    @cached_property
    def windows(self) -> rules.Windows:
        return rules.Windows(
            frozenset(self.months) or rules.ALL_MONTHS,
            frozenset(self.weekdays) or rules.ALL_WEEKDAYS,
            frozenset(self.hours) or rules.ALL_HOURS,
        )

    @property
    def flags(self) -> list[str]:
        return rules.voltage_flags(self.offtake_voltage, self.injection_voltage)


@tracked()
class Anniversary(Guarded):
    """What has been done for one anniversary of a red zone's pivot date."""

    zone = models.ForeignKey(Zone, models.PROTECT, "anniversaries", verbose_name=_("zone"))
    direction = models.CharField(_("direction"), max_length=4, choices=Way)
    day = models.DateField(_("anniversary"))
    announced_on = models.DateField(_("new limits announced"), null=True, blank=True)
    passed = models.BooleanField(_("passed"), default=False)

    class Meta:
        verbose_name = _("anniversary")
        verbose_name_plural = _("anniversaries")
        constraints = [models.UniqueConstraint(name="anniversary_once", fields=["zone", "direction", "day"])]

    def __str__(self) -> str:
        return f"{self.zone}, {self.get_direction_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _zone_overseers(actor, "zone__")


@tracked()
class Qualification(HoldsForPeriod, Guarded):
    """The result of an NFS for one party at one head point, before any zone's limits."""

    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "+", verbose_name=_("head point"))
    # Empty for the grid user's own.
    fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FSP"))
    # Those of one head point with the same number count once. It shows that there is a rival, so no FSP may see it.
    assets = models.PositiveIntegerField(_("set of assets"), default=1)
    requested_up_w = models.PositiveBigIntegerField(_("requested up"))
    requested_down_w = models.PositiveBigIntegerField(_("requested down"))
    allowed_up_w = models.PositiveBigIntegerField(_("allowed up"))
    allowed_down_w = models.PositiveBigIntegerField(_("allowed down"))
    loaded = models.BooleanField(_("taken from loaded services"), default=False)
    void_from = models.DateField(_("void from"), null=True, blank=True)
    reason = models.TextField(_("reason"), blank=True)

    class Meta:
        verbose_name = _("qualification")
        verbose_name_plural = _("qualifications")
        constraints = [
            no_overlap("qualification_once_a_day", "head_point", "fsp", condition=Q(fsp__isnull=False)),
            no_overlap("own_qualification_once_a_day", "head_point", condition=Q(fsp=None)),
        ]

    def __str__(self) -> str:
        return str(self.head_point)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """An FSP learns its own through `explaining`."""
        return grid_overseers(actor, "head_point__")


class Cause(models.TextChoices):
    REST = "rest", _("Share of what earlier qualifications left")
    HELD = "held", _("What it had when the zone turned red")
    WAITING = "waiting", _("Asked for when the zone was red already")
    SHARED = "shared", _("Share of the zone's volume")
    UNUSED = "unused", _("No service left at the point")


@tracked()
class GridLimit(HoldsForPeriod, Guarded):
    """What one red zone leaves of a qualification, within the time windows of its study."""

    qualification = models.ForeignKey(Qualification, models.CASCADE, "limits", verbose_name=_("qualification"))
    study = models.ForeignKey(Study, models.PROTECT, "+", verbose_name=_("zone study"))
    power_w = models.PositiveBigIntegerField(_("limited to"))
    cause = models.CharField(_("cause"), max_length=10, choices=Cause)

    class Meta:
        verbose_name = _("grid limit")
        verbose_name_plural = _("grid limits")
        constraints = [has_days("zone_limit_has_days")]

    def __str__(self) -> str:
        return str(self.qualification)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "qualification__head_point__")


class Ending(models.TextChoices):
    ENDED = "ended", _("It ended early")
    CHANGED = "changed", _("It was changed")
    TRADED = "traded", _("It was traded")


@tracked()
class MultiYearContract(HoldsForPeriod, Guarded):
    """An approved multi-year CRM contract for a point's full qualified power. Its period starts with the approval."""

    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "+", verbose_name=_("head point"))
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    reference = models.CharField(_("reference"), max_length=100)
    ending = models.CharField(_("what happened"), max_length=10, blank=True, choices=Ending)

    class Meta:
        verbose_name = _("multi-year CRM contract")
        verbose_name_plural = _("multi-year CRM contracts")
        constraints = [has_days("multi_year_has_days"), no_overlap("multi_year_once_a_day", "head_point", "fsp")]

    def __str__(self) -> str:
        return f"{self.head_point}, {self.reference}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "head_point__") | {Role.FSP: Q(fsp=actor.party)}
