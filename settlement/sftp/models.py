from datetime import datetime
from enum import StrEnum

from django.db import models
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _

import registry.models  # noqa: F401  (history needs it before any of its parts)
from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, Level
from registry.accounts.models import own_or_operator
from registry.accounts.queries import held_roles, usable_memberships
from registry.models import Party, Token, User
from registry.terms import Role
from settlement.files.models import RECEIVERS

MAX_NAME_LENGTH = 100


class State(StrEnum):
    ACTIVE = "active"
    SUSPENDED = "suspended"
    EXPIRED = "expired"
    REVOKED = "revoked"


@tracked(exclude=["public_key", "last_used_at", "last_used_from"])
class SftpKey(Guarded):
    """Lets a program fetch the files of a party in one role."""

    party = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    name = models.CharField(_("name"), max_length=MAX_NAME_LENGTH)
    kind = models.CharField(_("type"), max_length=30)
    public_key = models.TextField()
    fingerprint = models.CharField(_("fingerprint"), max_length=50, db_index=True)
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("created by")
    )
    token = models.ForeignKey(
        Token, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("created with token")
    )
    created_at = models.DateTimeField(_("created"))
    expires_at = models.DateTimeField(_("expires"))
    revoked_at = models.DateTimeField(_("revoked"), null=True, blank=True)
    last_used_at = models.DateTimeField(_("last used"), null=True, blank=True)
    last_used_from = models.CharField(_("last used from"), max_length=64, blank=True)

    # Added by `with_state`.
    state: str

    class Meta:
        verbose_name = _("SFTP key")
        verbose_name_plural = _("SFTP keys")
        # Any other role would see the files of others, also before they are published.
        constraints = [
            models.CheckConstraint(name="sftp_key_of_a_receiver", condition=Q(role__in=list(map(str, RECEIVERS))))
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return own_or_operator(actor) if actor.role in (*RECEIVERS, Role.OPERATOR) else {}

    @property
    def actor(self) -> Actor:
        """With no person: a program downloads, not whoever added its key."""
        return Actor(Role(self.role), self.party, level=Level.READER)

    @property
    def user_name(self) -> str:
        return user_name(self.party, self.role)


def user_name(party: Party, role: str) -> str:
    return f"{party.enterprise_number}-{role.lower()}"


def with_state(keys: QuerySet[SftpKey], now: datetime) -> QuerySet[SftpKey]:
    """A key is suspended while its party, or the person who added it, is without the role."""
    creator = usable_memberships().filter(user=OuterRef("created_by"), party=OuterRef("party"), role=OuterRef("role"))
    state = Case(
        When(Q(revoked_at__isnull=False) | Q(token__revoked_at__isnull=False), then=Value(State.REVOKED.value)),
        When(expires_at__lte=now, then=Value(State.EXPIRED.value)),
        When(held_roles() & (Q(created_by=None) | Q(Exists(creator))), then=Value(State.ACTIVE.value)),
        default=Value(State.SUSPENDED.value),
    )
    return keys.annotate(state=state)  # type: ignore[no-redef]


def active_keys(now: datetime) -> QuerySet[SftpKey]:
    return with_state(SftpKey.objects.select_related("party"), now).filter(Q(state=State.ACTIVE.value))


class HostKey(Guarded):
    """A private key by which the server proves who it is, encrypted with the hub's secret key."""

    encrypted = models.TextField()

    def __str__(self) -> str:
        return f"host key {self.pk}"
