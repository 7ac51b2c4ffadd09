from typing import ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, Level
from registry.parties.models import Party
from registry.terms import Role

LEVELS = labels.choices({Level.READER: _("Reader"), Level.EDITOR: _("Editor"), Level.ADMINISTRATOR: _("Administrator")})


def active_language() -> str:
    return get_language() or settings.LANGUAGE_CODE


def own_or_operator(actor: Actor) -> Grants:
    """For rows with a party and a role. A party's roles are kept apart, also from each other."""
    return {actor.role: models.Q(party=actor.party, role=actor.role), Role.OPERATOR: EVERYTHING}


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())


@tracked(exclude=["password", "last_login"])
class User(AbstractBaseUser, Guarded):
    email = models.EmailField(_("e-mail"), unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    is_active = models.BooleanField(_("active"), default=True)
    # Empty to follow the browser.
    language = models.CharField(_("language"), max_length=10, blank=True)
    # False for an account made from a link that its sender could have used too.
    email_proven = models.BooleanField(_("e-mail address proven"), default=True)
    second_factor_reset_at = models.DateTimeField(_("second factor reset"), null=True, blank=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    class Meta:
        verbose_name = _("account")
        verbose_name_plural = _("accounts")
        constraints = [models.CheckConstraint(name="user_email_lower_case", condition=models.Q(email=Lower("email")))]

    def __str__(self) -> str:
        return self.name or self.email

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        colleagues = Membership.visible_to(actor).values("user")
        return {actor.role: models.Q(pk__in=colleagues), Role.OPERATOR: EVERYTHING}


@tracked()
class Membership(Guarded):
    """A person's right to act for a party in one of its roles, or for the hub as its operator."""

    user = models.ForeignKey(User, models.PROTECT, related_name="memberships", verbose_name=_("account"))
    party = models.ForeignKey(
        Party, models.PROTECT, null=True, blank=True, related_name="memberships", verbose_name=_("party")
    )
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    level = models.CharField(_("rights"), max_length=15, choices=LEVELS)

    class Meta:
        verbose_name = _("membership")
        constraints = [
            among("membership_role", "role", Role),
            among("membership_level", "level", Level),
            models.UniqueConstraint(name="membership_once", fields=["user", "party", "role"], nulls_distinct=False),
            models.CheckConstraint(
                name="membership_only_the_operator_has_no_party",
                condition=models.Q(role="operator", party__isnull=True)
                | (~models.Q(role="operator") & models.Q(party__isnull=False)),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.party}, {self.get_role_display()}" if self.party else self.get_role_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return own_or_operator(actor)

    @property
    def actor(self) -> Actor:
        return Actor(Role(self.role), self.party, self.user, Level(self.level))
