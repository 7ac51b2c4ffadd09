import pgtrigger
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.models import Party
from registry.terms import Role
from settlement.runs.models import Run, State

RECEIVERS = (Role.FSP, Role.SUPPLIER, Role.BRP)


class FileType(models.TextChoices):
    TOE01 = "TOE01", _("Volumes per supplier and BRP")
    TOE02 = "TOE02", _("Volumes per BRP and FSP")
    TOE03 = "TOE03", _("Pass-Through volumes per head point")
    TOE04 = "TOE04", _("Volumes per supplier and FSP")
    CM = "CM", _("Corrected-model volumes per head point")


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
        return "text/csv" if self.type == FileType.CM else "application/xml"
