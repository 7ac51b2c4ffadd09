from datetime import date, datetime, time, timedelta

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.daily import first_time
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.accounts.operations import one_line
from registry.accounts.rights import changing_access, is_administrator, runs_the_hub
from registry.models import Token
from registry.notifications.operations import notify
from registry.terms import Role
from registry.tokens.models import active_at
from settlement.files.models import RECEIVERS
from settlement.sftp.models import MAX_NAME_LENGTH, SftpKey, State, active_keys, with_state
from settlement.sftp.public_keys import is_private, read_public_key

USUAL_DAYS = 365
MOST_DAYS = 730
MOST_ACTIVE = 50
WARNING = timedelta(days=30)
REVOCABLE = (State.ACTIVE, State.SUSPENDED)


def add_key(*, actor: Actor, public_key: str | bytes, name: str = "", days: int = USUAL_DAYS, now: datetime) -> SftpKey:
    """For the actor's own party and role. Without a name, the key's own comment serves."""
    actor.must_be(*RECEIVERS)
    try:
        key = read_public_key(name if is_private(name) else public_key)
    except Refused as refusal:
        raise Refused(refusal.message, field="public_key") from None
    name = one_line(name) or key.comment[:MAX_NAME_LENGTH].strip() or key.kind
    if len(name) > MAX_NAME_LENGTH or not name.isprintable():
        raise Refused(_("Give the key a name of at most %d characters.") % MAX_NAME_LENGTH, field="name")
    if not 1 <= days <= MOST_DAYS:
        raise Refused(_("A key lasts from 1 to %d days.") % MOST_DAYS, field="days")
    assert actor.party
    with changing_access(actor, gettext_noop("Added an SFTP key")):
        expires_at = now + timedelta(days=days)
        if actor.token_id:
            # Or a token that leaked could outlive itself.
            if not (token := Token.objects.filter(active_at(now), pk=actor.token_id).first()):
                raise PermissionDenied
            expires_at = min(expires_at, token.expires_at)
        own = active_keys(now).filter(party=actor.party, role=actor.role)
        if same := own.filter(fingerprint=key.fingerprint).first():
            raise Refused(_("You already have this key, as “%s”.") % same, field="public_key")
        if own.count() >= MOST_ACTIVE:
            raise Refused(_("There can be at most %d active keys for one role. Revoke one first.") % MOST_ACTIVE)
        added = SftpKey.objects.create(
            party=actor.party,
            role=actor.role,
            name=name,
            kind=key.kind,
            public_key=key.line,
            fingerprint=key.fingerprint,
            created_by=actor.user,
            token_id=actor.token_id,
            created_at=now,
            expires_at=expires_at,
        )
        _tell(
            added,
            lambda: _("The SFTP key “%s” was added") % added,
            lambda: (
                _("Whoever holds it can fetch your files. Its fingerprint is %s. If you do not know it, revoke it.")
                % added.fingerprint
            ),
        )
    return added


def may_revoke(actor: Actor, key: SftpKey) -> bool:
    if runs_the_hub(actor):
        return True
    own = (actor.user and key.created_by_id == actor.user.pk) or (actor.token_id and key.token_id == actor.token_id)
    same_place = (key.party, key.role) == (actor.party, actor.role)
    return actor.may_write and same_place and (bool(own) or is_administrator(actor))


def revoke_key(*, actor: Actor, key: SftpKey, now: datetime) -> None:
    if not may_revoke(actor, key):
        raise PermissionDenied
    with changing_access(actor, gettext_noop("Revoked an SFTP key")):
        stored = SftpKey.objects.filter(pk=key.pk)
        if with_state(stored, now).get().state not in REVOCABLE:
            raise Refused(_("This key is already expired or revoked."))
        stored.update(revoked_at=now)
        _tell(
            key,
            lambda: _("The SFTP key “%s” was revoked") % key,
            lambda: _("A program that uses it can no longer fetch your files."),
        )


def key_for(user_name: str, fingerprint: str, *, now: datetime) -> SftpKey | None:
    """The key, if it may log in under that name now."""
    keys = active_keys(now).filter(fingerprint=fingerprint).order_by("pk")
    return next((key for key in keys if key.user_name == user_name.lower()), None)


def note_use(key: SftpKey, *, address: str, now: datetime) -> None:
    SftpKey.objects.filter(pk=key.pk).update(last_used_at=now, last_used_from=address)


def warn_of_expiry(day: date) -> int:
    """Once for each key, unless it was only ever meant for a short while."""
    start = timezone.make_aware(datetime.combine(day, time.min))
    ending = active_keys(start).filter(expires_at__lt=start + WARNING + timedelta(days=1))
    due = [key for key in ending if key.expires_at - key.created_at > WARNING and first_time(f"sftp key {key.pk} ends")]
    for key in due:
        _warn(key)
    return len(due)


def _warn(key: SftpKey) -> None:
    _tell(
        key,
        lambda: _("Replace the SFTP key “%s”") % key,
        lambda: _("It expires on %s. Add a new one, then revoke this one.") % formats.moment(key.expires_at),
    )


def _tell(key: SftpKey, title: Wording, text: Wording) -> None:
    notify(key.party, Role(key.role), title, text, path=reverse("sftp-key", args=[key.pk]))
