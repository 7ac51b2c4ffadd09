"""Who may decide about other people's access."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied

from foundation.locks import lock
from registry.access import Actor, Level
from registry.accounts.queries import usable_memberships
from registry.audit.recording import change
from registry.parties.models import Party
from registry.terms import Role


def up_to(level: Level | str) -> list[Level]:
    levels = list(Level)
    return levels[: levels.index(Level(level)) + 1]


def level_in(role: Role | str, asked: Level | str) -> Level:
    """A regulator changes nothing, so its people and tokens are readers whatever is asked."""
    return Level.READER if role == Role.REGULATOR else Level(asked)


def is_administrator(actor: Actor) -> bool:
    return actor.may_write and actor.level is Level.ADMINISTRATOR


def runs_the_hub(actor: Actor) -> bool:
    return actor.role is Role.OPERATOR and is_administrator(actor)


def must_run_the_hub(actor: Actor) -> None:
    if not runs_the_hub(actor):
        raise PermissionDenied


def must_manage(actor: Actor, party: Party | None, role: Role | str) -> None:
    """A party's administrator manages the one role that they act in. The operator's manages all."""
    if not (runs_the_hub(actor) or (is_administrator(actor) and (actor.party, actor.role) == (party, role))):
        raise PermissionDenied


@contextmanager
def changing_access(actor: Actor, action: str, *, why: str = "") -> Iterator[None]:
    """As `change`, but one at a time, and only if no change just before took the actor's own rights away."""
    with change(actor, action, why=why):
        lock_access()
        if actor.user:
            own = usable_memberships().filter(user=actor.user, party=actor.party, role=actor.role).first()
            if own is None or actor.level not in up_to(own.level):
                raise PermissionDenied
        yield


def lock_access() -> None:
    lock("access")
