"""Who took an action and why, as far as a reader may know."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from django.db.models import BigIntegerField, Case, Expression, Q, Value, When
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from foundation.prepared import Prepared
from registry import labels
from registry.audit.sight import COMPETITORS, NOTHING, Sight, any_of
from registry.models import Party, Token, User
from registry.terms import MARKET_ROLES, Role


class Insight(IntEnum):
    NONE = 0
    PARTY = 1  # the action, the party and its role
    ALL = 2  # also the person, the token and the reason


def condition_for(level: Insight, sight: Sight) -> Q:
    """The versions about whose action the actor has at least this insight.

    An FSP, supplier or BRP is named only on a row that names it anyway, or to those who oversee it.
    """
    party = sight.actor.party
    everything = sight.overseen() | (Q(pgh_context__metadata__contains={"party": party.pk}) if party else NOTHING)
    if level is Insight.ALL:
        return everything
    if sight.actor.sees_whole_market and sight.kind.head_point_prefixes:
        return ~NOTHING
    # On a row that is open to all, even a grid operator's action can tell of its dealings with a rival.
    discreet = MARKET_ROLES if sight.is_whole and sight.actor.role in COMPETITORS else COMPETITORS
    by_discreet = any_of(Q(pgh_context__metadata__contains={"role": str(role)}) for role in discreet)
    acting = Cast(KeyTextTransform("party", "pgh_context__metadata"), BigIntegerField())
    named = any_of(Q(**{path: acting}) for path in sight.shown(sight.kind.party_paths))
    return everything | ~by_discreet | named


def insight(sight: Sight) -> Expression:
    levels = (Insight.ALL, Insight.PARTY)
    return Case(*(When(condition_for(level, sight), Value(int(level))) for level in levels), default=int(Insight.NONE))


@dataclass(frozen=True)
class Author:
    """What is withheld is empty."""

    action: str = ""
    party: Party | None = None
    role: str = ""
    person: str = ""
    token: str = ""
    is_command: bool = False
    is_grid_user: bool = False
    why: str = ""
    withheld: bool = False

    def __str__(self) -> str:
        if self.withheld:
            return _("By another party")
        if self.is_command and not self.party:
            return _("By the hub, in a command or a job")
        if self.is_grid_user:
            return _("By the grid user, through a mailed link")
        if not (self.role or self.person):
            return _("No person or party was recorded")
        role = labels.ROLES.get(self.role, "")
        names = {"person": self.person, "token": self.token, "party": f"{self.party} ({role})" if self.party else role}
        if self.token:
            return _("By the API token “%(token)s”, for %(party)s") % names
        if self.person:
            return (_("By %(person)s, for %(party)s") if role else _("By %(person)s")) % names
        return _("By %(party)s") % names


@Prepared
def _rows(model: Any, *, keys: list[int]) -> Any:
    return model.objects.filter(pk__in=keys)


class Authors:
    """Looks up everyone behind these actions at once."""

    def __init__(self, actions: Collection[Mapping[str, Any]]) -> None:
        def named(model: Any, key: str) -> dict[int, Any]:
            return {row.pk: row for row in _rows(model, keys={action.get(key) or 0 for action in actions})}

        self._parties, self._people, self._tokens = named(Party, "party"), named(User, "user"), named(Token, "token")

    def of(self, action: Mapping[str, Any], level: int) -> Author:
        if level == Insight.NONE:
            return Author(withheld=True)
        get = action.get
        known = {
            "action": _(get("action")) if get("action") else "",  # type: ignore[arg-type]
            "party": self._parties.get(get("party", 0)),
            "role": get("role") or "",
            "is_command": get("role") == Role.OPERATOR and not (get("user") or get("token")),
            "is_grid_user": bool(get("grid_user")),
        }
        if level == Insight.ALL:
            known["person"] = str(self._people.get(get("user", 0), ""))
            known["token"] = str(self._tokens.get(get("token", 0), ""))
            known["why"] = get("why", "")
        return Author(**known)  # type: ignore[arg-type]
