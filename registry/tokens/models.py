from datetime import datetime
from enum import StrEnum

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, Level
from registry.accounts.models import LEVELS, User, own_or_operator
from registry.parties.models import Party
from registry.terms import Role


class State(StrEnum):
    ACTIVE = "active"
    EXPIRED = "expired"
    REVOKED = "revoked"


def active_at(now: datetime) -> Q:
    return Q(revoked_at=None, expires_at__gt=now)


@tracked(exclude=["digest", "last_used_at"])
class Token(Guarded):
    """Lets a program act for a party in one role. Only a hash of the secret is kept."""

    party = models.ForeignKey(Party, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    level = models.CharField(_("rights"), max_length=15, choices=LEVELS)
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("created by")
    )
    parent = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("created with token")
    )
    created_at = models.DateTimeField(_("created"))
    expires_at = models.DateTimeField(_("expires"))
    revoked_at = models.DateTimeField(_("revoked"), null=True, blank=True)
    last_used_at = models.DateTimeField(_("last used"), null=True, blank=True)

    class Meta:
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return own_or_operator(actor)

    @property
    def state(self) -> State:
        """For showing. An operation is given its moment, and filters on that."""
        if self.revoked_at:
            return State.REVOKED
        return State.ACTIVE if timezone.now() < self.expires_at else State.EXPIRED

    @property
    def actor(self) -> Actor:
        return Actor(Role(self.role), self.party, self.created_by, Level(self.level), self.pk)
