import hashlib
import secrets
from datetime import datetime, timedelta

from registry.access import Level
from registry.accounts.models import User
from registry.parties.models import Party
from registry.terms import Role
from registry.tokens.models import Token

USUAL_LIFE = timedelta(days=365)


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()


def mint(
    party: Party | None,
    role: Role,
    *,
    level: Level,
    name: str,
    by: User | None,
    now: datetime,
    life: timedelta = USUAL_LIFE,
) -> tuple[Token, str]:
    """A new token and its secret, which cannot be had again."""
    secret = f"fh_{secrets.token_urlsafe(32)}"
    fields = {"party": party, "role": role, "level": level, "name": name, "created_by": by}
    return Token.objects.create(**fields, digest=_digest(secret), created_at=now, expires_at=now + life), secret


def token_for(secret: str, *, now: datetime) -> Token | None:
    usable = Token.objects.filter(digest=_digest(secret), revoked_at=None, expires_at__gt=now)
    token = usable.select_related("party", "created_by").first()
    return token if token and (token.party is None or token.role in token.party.roles) else None
