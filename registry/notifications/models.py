from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.parties.models import Party


class Notification(Guarded):
    """For one party in one role, or for the operator. Title and text are kept per language."""

    party = models.ForeignKey(Party, models.PROTECT, null=True, related_name="+")
    role = models.CharField(max_length=10, choices=labels.ROLES)
    titles = models.JSONField()
    texts = models.JSONField()
    path = models.CharField(max_length=300, blank=True)
    created_at = models.DateTimeField(_("sent"), auto_now_add=True)

    class Meta:
        verbose_name = _("notice")

    def __str__(self) -> str:
        return str(self.titles["en"])

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {actor.role: Q(party=actor.party, role=actor.role)}
