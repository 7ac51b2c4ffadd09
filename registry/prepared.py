"""A prepared query of what an actor sees. All parties of a role share its statement."""

from collections.abc import Callable
from typing import Any

from django.db import DEFAULT_DB_ALIAS

from foundation.prepared import Keys, Prepared, Queries
from registry.access import Actor, Level
from registry.parties.models import Party
from registry.terms import Role


def prepared_for_actors(build: Callable[..., Queries]) -> Callable[..., list[Any]]:
    """As `Prepared`, with the actor first. `build` gets it without its user, so this is not for rows of a person."""

    @Prepared
    def for_role(role: Role, level: Level, region: str, *choices: Any, party: int = 0, **keys: Keys) -> Queries:
        # Its other fields are read from the database, so a query that needs one is not prepared.
        known = Party.from_db(DEFAULT_DB_ALIAS, ["id", "region"], [party, region]) if party else None
        return build(Actor(role, known, level=level), *choices, **keys)

    def rows(actor: Actor, *choices: Any, **keys: Keys) -> list[Any]:
        own = {"party": actor.party.pk} if actor.party else {}
        return for_role(actor.role, actor.level, actor.party.region if actor.party else "", *choices, **own, **keys)

    return rows
