from datetime import date, timedelta

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from onboarding.ccc.models import Ccc, Screened
from onboarding.deadlines import NFS_DAYS
from onboarding.requests.models import Request, State, with_the_request
from onboarding.zones.models import Way
from onboarding.zones.rules import ALL_HOURS, ALL_MONTHS, ALL_WEEKDAYS, Windows
from registry.access import Actor, Grants, Guarded
from registry.agreements.models import NEVER_CHANGES
from registry.models import Agreement


@tracked()
class NfsRequest(Screened):
    cabin = models.CharField(_("cabin number"), max_length=50, blank=True)
    # These five are filled on sending. A loaded service can stand for the CCC and for the mandate.
    ccc = models.ForeignKey(Ccc, models.PROTECT, "+", null=True, blank=True, verbose_name=_("CCC"))
    mandate = models.ForeignKey(Agreement, models.PROTECT, "+", null=True, blank=True, verbose_name=_("mandate"))
    grid_user = models.CharField(_("grid user"), max_length=200, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    injection_ean = models.CharField(_("injection EAN"), max_length=18, blank=True)

    handed_in_on = models.DateField(_("last sent or changed"), null=True, blank=True)
    complete_on = models.DateField(_("marked as complete"), null=True, blank=True)
    by_silence = models.BooleanField(_("complete for want of an answer"), default=False)
    fee_eur = models.DecimalField(_("fee"), max_digits=9, decimal_places=2, null=True, blank=True)
    paid_on = models.DateField(_("paid"), null=True, blank=True)

    class Meta:
        verbose_name = _("request for an NFS")

    def may_be_inadmissible(self, today: date) -> bool:
        return self.complete_on is None and super().may_be_inadmissible(today)

    def is_complete(self, today: date) -> bool:
        """Silence counts from the day after the term, whether or not that is on record yet."""
        silent = self.request.state == State.PENDING and self.screen_by is not None and today > self.screen_by
        return self.complete_on is not None or silent

    @property
    def awaits_payment(self) -> bool:
        return bool(self.fee_eur) and self.paid_on is None

    @property
    def result_due(self) -> date | None:
        if self.awaits_payment or self.handed_in_on is None:
            return None
        return max(self.handed_in_on, self.paid_on or date.min) + timedelta(NFS_DAYS)


class Modulation(models.TextChoices):
    LESS_CONSUMPTION = "less-consumption", _("Less consumption")
    MORE_CONSUMPTION = "more-consumption", _("More consumption")
    LESS_PRODUCTION = "less-production", _("Less production")
    MORE_PRODUCTION = "more-production", _("More production")
    ISLANDING = "islanding", _("Islanding")


# Islanding is up for a site that takes power, and down for one that gives it.
WAY_OF = {
    Modulation.LESS_CONSUMPTION: Way.UP,
    Modulation.MORE_CONSUMPTION: Way.DOWN,
    Modulation.LESS_PRODUCTION: Way.DOWN,
    Modulation.MORE_PRODUCTION: Way.UP,
}


@tracked()
class Asset(Guarded):
    """A line of the request. In a draft it may lack its power, or part of its rebound."""

    request = models.ForeignKey(Request, models.PROTECT, "assets", verbose_name=_("request"))
    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=20, choices=Modulation)
    direction = models.CharField(_("direction"), max_length=4, choices=Way)
    power_w = models.PositiveIntegerField(_("power"), null=True, blank=True)
    # Empty for all. Monday is 1.
    months = ArrayField(models.PositiveSmallIntegerField(), blank=True, default=list, verbose_name=_("months"))
    weekdays = ArrayField(models.PositiveSmallIntegerField(), blank=True, default=list, verbose_name=_("days"))
    from_hour = models.PositiveSmallIntegerField(_("from hour"), default=0)
    to_hour = models.PositiveSmallIntegerField(_("until hour"), default=24)
    rebound_delay_min = models.PositiveIntegerField(_("delay of the rebound"), null=True, blank=True)
    rebound_duration_min = models.PositiveIntegerField(_("duration of the rebound"), null=True, blank=True)
    rebound_w = models.PositiveIntegerField(_("power of the rebound"), null=True, blank=True)

    class Meta:
        verbose_name = _("asset")
        verbose_name_plural = _("assets")
        ordering = ["pk"]
        constraints = [
            among("asset_kind", "kind", Modulation),
            among("asset_direction", "direction", Way),
            models.CheckConstraint(name="asset_hours", condition=Q(from_hour__lt=24, to_hour__range=(1, 24))),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def available(self) -> Windows:
        """Hours that end before they start run through midnight."""
        hours = ((self.from_hour + passed) % 24 for passed in range((self.to_hour - self.from_hour) % 24))
        return Windows(
            frozenset(self.months) or ALL_MONTHS,
            frozenset(self.weekdays) or ALL_WEEKDAYS,
            frozenset(hours) or ALL_HOURS,
        )

    @property
    def rebound(self) -> list[int | None]:
        return [self.rebound_delay_min, self.rebound_duration_min, self.rebound_w]

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)


@tracked(exclude=["colour", "sentences"])
class NfsResult(Guarded):
    """The result as it was given, for its PDF. A request that is decided again gets another."""

    request = models.ForeignKey(Request, models.PROTECT, "nfs_results", verbose_name=_("request"))
    given_on = models.DateField(_("given"))
    state = models.CharField(_("state"), max_length=12, choices=State)
    grid_operator = models.CharField(_("grid operator"), max_length=200)
    asked_up_w = models.PositiveIntegerField(_("requested up"))
    asked_down_w = models.PositiveIntegerField(_("requested down"))
    up_w = models.PositiveIntegerField(_("qualified up"))
    down_w = models.PositiveIntegerField(_("qualified down"))
    # Only where a limit has time windows.
    outside_up_w = models.PositiveIntegerField(_("up, outside the time windows"), null=True, blank=True)
    outside_down_w = models.PositiveIntegerField(_("down, outside the time windows"), null=True, blank=True)
    reason = models.TextField(_("reason"), blank=True)
    zone = models.CharField(_("zone"), max_length=200, blank=True)
    colour = models.CharField(max_length=10)
    # The limits with their windows and causes, by language.
    sentences = models.JSONField(default=dict, blank=True)

    class Meta:
        verbose_name = _("NFS result")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return str(self.request)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)
