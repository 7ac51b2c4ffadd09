from datetime import datetime, timedelta
from enum import StrEnum

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, Level
from registry.accounts.models import LEVELS, User, own_or_operator
from registry.parties.models import Party
from registry.terms import Role


class State(StrEnum):
    OPEN = "open"
    ACCEPTED = "accepted"
    WITHDRAWN = "withdrawn"
    EXPIRED = "expired"


def open_at(now: datetime) -> Q:
    return Q(accepted_at=None, withdrawn_at=None, expires_at__gt=now)


def unanswered(now: datetime) -> Q:
    """Open, or expired in the last month."""
    return open_at(now - timedelta(days=30))


@tracked(exclude=["digest"])
class Invitation(Guarded):
    """For one role. Those that were sent together share a link, of which only a hash is kept."""

    email = models.EmailField(_("e-mail"))
    party = models.ForeignKey(Party, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    level = models.CharField(_("rights"), max_length=15, choices=LEVELS)
    digest = models.CharField(max_length=64, db_index=True)
    link_shown = models.BooleanField(_("link shown to its sender"), default=False)
    invited_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("invited by")
    )
    by_operator = models.BooleanField(_("sent by the operator"), default=False)
    created_at = models.DateTimeField(_("sent"))
    expires_at = models.DateTimeField(_("expires"))
    accepted_at = models.DateTimeField(_("accepted"), null=True, blank=True)
    withdrawn_at = models.DateTimeField(_("withdrawn"), null=True, blank=True)

    class Meta:
        verbose_name = _("invitation")
        verbose_name_plural = _("invitations")
        constraints = [among("invitation_role", "role", Role), among("invitation_level", "level", Level)]

    def __str__(self) -> str:
        return self.email

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return own_or_operator(actor)

    @property
    def state(self) -> State:
        """For showing. An operation is given its moment, and filters on that."""
        if self.accepted_at:
            return State.ACCEPTED
        if self.withdrawn_at:
            return State.WITHDRAWN
        return State.OPEN if timezone.now() < self.expires_at else State.EXPIRED
