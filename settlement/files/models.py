from datetime import date, timedelta

import pgtrigger
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.models import Party
from registry.terms import Role
from settlement.runs.models import Run, State

RECEIVERS = (Role.FSP, Role.SUPPLIER, Role.BRP)
MONTHS_KEPT = 12
# Our choice, so that a late correction can still be fetched.
DAYS_KEPT_AT_LEAST = 90


def kept_until(run: Run) -> date:
    """The last day on which a run's files can be fetched."""
    usual = (run.month + MONTHS_KEPT).last_day
    return (
        max(usual, timezone.localdate(run.published_at) + timedelta(DAYS_KEPT_AT_LEAST)) if run.published_at else usual
    )


class FileType(models.TextChoices):
    TOE01 = "TOE01", _("Volumes per supplier and BRP")
    TOE02 = "TOE02", _("Volumes per BRP and FSP")
    TOE03 = "TOE03", _("Pass-Through volumes per head point")
    TOE04 = "TOE04", _("Volumes per supplier and FSP")
    CM = "CM", _("Corrected-model volumes per head point")
    CORR = "CORR", _("Perimeter corrections per role")


CSV_TYPES = (FileType.CM, FileType.CORR)


class Channel(models.TextChoices):
    PORTAL = "portal", _("Portal")
    API = "api", _("API")
    SFTP = "sftp", _("SFTP")


class SettlementFile(Guarded):
    """Kept in the database, so that one transaction publishes a month and one backup holds it."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="files")
    type = models.CharField(_("type"), max_length=5, choices=FileType)
    receiver = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("receiver"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    name = models.CharField(_("name"), max_length=100, unique=True)
    size = models.PositiveBigIntegerField(_("size"))
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()

    class Meta:
        verbose_name = _("file")
        constraints = [models.UniqueConstraint(name="file_once", fields=["run", "type", "receiver"])]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update)]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = Q(receiver=actor.party, role=actor.role, run__state=State.PUBLISHED)
        return dict.fromkeys(RECEIVERS, own) | market_overseers(actor) | {Role.OPERATOR: EVERYTHING}

    @property
    def media_type(self) -> str:
        return "text/csv" if self.type in CSV_TYPES else "application/xml"

    @property
    def kept_until(self) -> date:
        return kept_until(self.run)


class Download(Guarded):
    """Who fetched what, when and how. It names the file and does not point to it, since it outlives it."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="+", verbose_name=_("run"))
    name = models.CharField(_("file"), max_length=100, db_index=True)
    receiver = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("receiver"))
    party = models.ForeignKey(Party, models.PROTECT, related_name="+", null=True, verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    person = models.CharField(_("person"), max_length=300, blank=True)
    key = models.CharField(_("token or key"), max_length=300, blank=True)
    channel = models.CharField(_("channel"), max_length=6, choices=Channel)
    address = models.CharField(_("network address"), max_length=64, blank=True)
    at = models.DateTimeField(_("fetched"), db_index=True)

    class Meta:
        verbose_name = _("download")
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        own = dict.fromkeys((*RECEIVERS, Role.TSO, Role.FRP), Q(party=actor.party, role=actor.role))
        federal = {Role.REGULATOR: EVERYTHING} if actor.sees_whole_market else {}
        return own | federal | {Role.OPERATOR: EVERYTHING}
