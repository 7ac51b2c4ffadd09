from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.accounts.models import Membership, active_language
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
        verbose_name_plural = _("notices")
        indexes = [models.Index(name="notification_newest", fields=["party", "role", "-created_at"])]

    def __str__(self) -> str:
        return self.title

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {actor.role: Q(party=actor.party, role=actor.role)}

    @property
    def title(self) -> str:
        return _in_active_language(self.titles)

    @property
    def text(self) -> str:
        return _in_active_language(self.texts)


def _in_active_language(written: dict[str, str]) -> str:
    return written.get(active_language()) or written[settings.LANGUAGE_CODE]


class Unread(Guarded):
    """There until the person has seen the notice."""

    notification = models.ForeignKey(Notification, models.CASCADE, related_name="+")
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return str(self.notification)
