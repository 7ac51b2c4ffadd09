"""Who is acting, and what that lets them see. Rights follow from market role; nothing is granted by default."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Self

from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models import Q

from registry.terms import GRID_ROLES, Role

if TYPE_CHECKING:
    from registry.accounts.models import User
    from registry.parties.models import Party

Grants = dict[Role, Q]
EVERYTHING = Q()


class Level(StrEnum):
    READER = "reader"
    EDITOR = "editor"
    ADMINISTRATOR = "administrator"


@dataclass(frozen=True)
class Actor:
    """Someone acting in one role for one party. The operator has no party, and a command has no user."""

    role: Role
    party: "Party | None" = None
    user: "User | None" = None
    level: Level = Level.ADMINISTRATOR
    token_id: int | None = None

    @property
    def may_write(self) -> bool:
        return self.role is not Role.REGULATOR and self.level is not Level.READER

    @property
    def region(self) -> str:
        """The one region that a regional regulator oversees; empty for everyone else."""
        return self.party.region if self.party and self.role is Role.REGULATOR else ""

    @property
    def sees_whole_market(self) -> bool:
        return self.role in (Role.TSO, Role.FRP) or (self.role is Role.REGULATOR and not self.region)

    @property
    def signature(self) -> str:
        """Who this is, for the record. Empty for a command."""
        return ", ".join(str(who) for who in (self.user, self.party) if who)

    def must_be(self, *roles: Role) -> None:
        """Refuse a change by anyone but an editor in one of these roles."""
        if self.role not in roles or not self.may_write:
            raise PermissionDenied


COMMAND_LINE = Actor(Role.OPERATOR)


def market_overseers(actor: Actor) -> Grants:
    """The TSO, the FRP and the federal regulator see all of it."""
    return {actor.role: EVERYTHING} if actor.sees_whole_market else {}


def grid_overseers(actor: Actor, prefix: str = "") -> Grants:
    """As `market_overseers`, plus a grid operator on its own grid and a regional regulator in its region.

    The prefix leads to something with a `dso` and a `region`.
    """
    grants = dict.fromkeys(GRID_ROLES, Q(**{f"{prefix}dso": actor.party}))
    return grants | {Role.REGULATOR: Q(**{f"{prefix}region": actor.region})} | market_overseers(actor)


class Guarded(models.Model):
    """A model whose rows reach users through `visible_to` only."""

    class Meta:
        abstract = True

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """The rows that each role may see. A role that is left out sees none."""
        return {}

    @classmethod
    def visible_to(cls, actor: Actor) -> models.QuerySet[Self]:
        rows = cls._default_manager.all()
        granted = cls.grants(actor).get(actor.role)
        return rows.none() if granted is None else rows.filter(granted)
