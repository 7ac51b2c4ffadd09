from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from registry.access import Actor, Level
from registry.accounts.hashing import digest, new_secret
from registry.accounts.models import Membership, User
from registry.accounts.operations import one_line
from registry.accounts.rights import changing_access, is_administrator, level_in, runs_the_hub, up_to
from registry.parties.models import Party
from registry.parties.operations import must_hold
from registry.terms import Role
from registry.tokens.models import Token, active_at

USUAL_LIFE = timedelta(days=365)
MOST_DAYS = 730
MOST_ACTIVE = 200
MAX_NAME_LENGTH = 100
# Last use is known this closely, which spares a write per request.
USE_NOTED_EVERY = timedelta(minutes=5)


def mint(
    party: Party | None,
    role: Role,
    *,
    level: Level,
    name: str,
    by: User | None,
    now: datetime,
    life: timedelta = USUAL_LIFE,
    parent: Token | None = None,
) -> tuple[Token, str]:
    """A new token and its secret, which cannot be had again."""
    secret = f"fh_{new_secret()}"
    fields = {"party": party, "role": role, "level": level, "name": name, "created_by": by, "parent": parent}
    return Token.objects.create(**fields, digest=digest(secret), created_at=now, expires_at=now + life), secret


def create_token(
    *, actor: Actor, party: Party | None, role: Role, name: str, level: Level, days: int, now: datetime
) -> tuple[Token, str]:
    """For the actor's own party and role. The operator makes a regulator's too, and the command anyone's."""
    own = actor.may_write and (party, role) == (actor.party, actor.role)
    is_command = actor.user is None and actor.token_id is None
    if not (own or (runs_the_hub(actor) and (role == Role.REGULATOR or is_command))):
        raise PermissionDenied
    must_hold(party, role)
    name, level, life = one_line(name), level_in(role, level), timedelta(days=_checked(days))
    if not 0 < len(name) <= MAX_NAME_LENGTH or not name.isprintable():
        raise Refused(_("Give the token a name of at most %d characters.") % MAX_NAME_LENGTH, field="name")
    if level not in up_to(actor.level):
        raise Refused(_("A token cannot have more rights than you have."), field="level")
    with changing_access(actor, gettext_noop("Created an API token")):
        parent = None
        if actor.token_id:
            # Or a token that leaked could keep itself alive.
            if not (parent := Token.objects.filter(active_at(now), pk=actor.token_id).first()):
                raise PermissionDenied
            life = min(life, parent.expires_at - now)
        if Token.objects.filter(active_at(now), party=party, role=role).count() >= MOST_ACTIVE:
            raise Refused(_("There can be at most %d active tokens for one role. Revoke one first.") % MOST_ACTIVE)
        return mint(party, role, level=level, name=name, by=actor.user, now=now, life=life, parent=parent)


def _checked(days: int) -> int:
    if not 1 <= days <= MOST_DAYS:
        raise Refused(_("A token lasts from 1 to %d days.") % MOST_DAYS, field="days")
    return days


def may_revoke(actor: Actor, token: Token) -> bool:
    if runs_the_hub(actor):
        return True
    own = token.pk == actor.token_id or (actor.user is not None and token.created_by_id == actor.user.pk)
    return (
        actor.may_write and (token.party, token.role) == (actor.party, actor.role) and (own or is_administrator(actor))
    )


def revoke_token(*, actor: Actor, token: Token, now: datetime) -> None:
    if not may_revoke(actor, token):
        raise PermissionDenied
    with changing_access(actor, gettext_noop("Revoked an API token")):
        if not revoke_all(Token.objects.filter(pk=token.pk), now):
            raise Refused(_("This token is already expired or revoked."))
    token.refresh_from_db()


def revoke_all(tokens: QuerySet[Token], now: datetime) -> int:
    """With the tokens that were made with them."""
    count = 0
    while keys := list(tokens.filter(active_at(now)).values_list("pk", flat=True)):
        count += Token.objects.filter(pk__in=keys).update(revoked_at=now)
        tokens = Token.objects.filter(parent__in=keys)
    return count


def follow_creator(membership: Membership, level: Level | None, now: datetime) -> None:
    """Bring the tokens that were made under a membership down to its new rights, or end them with it."""
    made = Token.objects.filter(active_at(now), created_by=membership.user)
    own = made.filter(party=membership.party, role=membership.role)
    if level is None:
        revoke_all(own, now)
    else:
        own.exclude(level__in=up_to(level)).update(level=level)
    if membership.role == Role.OPERATOR and level is not Level.ADMINISTRATOR:
        revoke_all(made.filter(role=Role.REGULATOR), now)


def token_for(secret: str, *, now: datetime) -> Token | None:
    """The token, if it may be used now. Notes its use."""
    usable = Token.objects.filter(active_at(now), Q(created_by=None) | Q(created_by__is_active=True))
    token = usable.filter(digest=digest(secret)).select_related("party", "created_by").first()
    if token is None or (token.party and token.role not in token.party.roles):
        return None
    if token.last_used_at is None or now - token.last_used_at >= USE_NOTED_EVERY:
        Token.objects.filter(pk=token.pk).update(last_used_at=now)
    return token
