"""Taking up an invitation: with its link, or with an address that an OpenID Connect provider has verified."""

from datetime import datetime
from typing import Any

import pghistory
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.outbox.operations import mail_arrives
from foundation.problems import Refused
from registry.accounts.hashing import digest
from registry.accounts.models import Membership, User, active_language
from registry.accounts.operations import clean_email, one_line, set_first_password
from registry.accounts.queries import held_roles
from registry.accounts.rights import lock_access
from registry.audit.recording import change
from registry.invitations.models import Invitation, open_at
from registry.notifications.operations import notify
from registry.terms import Role

MAX_NAME_LENGTH = 200


def behind_link(secret: str, now: datetime) -> list[Invitation]:
    return _open(now, digest=digest(secret))


def _open(now: datetime, **wanted: Any) -> list[Invitation]:
    return list(Invitation.objects.filter(open_at(now), held_roles(), **wanted).select_related("party").order_by("pk"))


@transaction.atomic
def accept_invitation(
    *, secret: str, user: User | None, now: datetime, name: str = "", password: str | None = ""
) -> Membership:
    """As the account that has the invited address, or with a name and password to make that account.

    With `password` None, its holder chooses one later through a password reset.
    """
    lock_access()
    if not (invitations := behind_link(secret, now)):
        raise Refused(_("This invitation is no longer open."))
    email = invitations[0].email
    if user != User.objects.filter(email=email).first():
        raise Refused(_("Log in as %s to accept this invitation.") % email)
    if user is None:
        user = User(email=email, name=one_line(name), language=active_language())
        user.email_proven = not invitations[0].link_shown
        if password is not None:
            set_first_password(user, password)
        elif mail_arrives():
            user.set_unusable_password()
        else:
            raise Refused(_("This hub sends no mail, so open the link in a browser and choose a password there."))
    return _join(user, invitations, now)


@transaction.atomic
def account_for_verified_address(address: str, *, name: str, now: datetime) -> User:
    """The account with this address. If there is none, its open invitations make one."""
    lock_access()
    email = clean_email(address)
    if user := User.objects.filter(email=email).first():
        if not user.email_proven:
            # Whoever sent the invitation may have chosen the password. This also ends their sessions.
            user.set_unusable_password()
            user.email_proven = True
            user.save()
        return user
    if not (invitations := _open(now, email=email)):
        raise Refused(_("There is no account or invitation for %s. Ask your company's administrator.") % email)
    user = User(email=email, name=one_line(name.replace("\0", ""))[:MAX_NAME_LENGTH], language=active_language())
    user.set_unusable_password()
    return _join(user, invitations, now).user


def _join(user: User, invitations: list[Invitation], now: datetime) -> Membership:
    """Returns the first of the new memberships."""
    if user.pk is None:
        with pghistory.context(action=gettext_noop("Made the account from an invitation")):
            user.save()
    memberships = [Membership(user=user, party=one.party, role=one.role, level=one.level) for one in invitations]
    for invitation, membership in zip(invitations, memberships, strict=True):
        _announce(invitation, user)
        with change(membership.actor, gettext_noop("Accepted the invitation")):
            membership.save()
            invitation.accepted_at = now
            invitation.save()
    return memberships[0]


def _announce(invitation: Invitation, user: User) -> None:
    """So that no one is let in unnoticed by those who are already there."""
    if Membership.objects.filter(party=invitation.party, role=invitation.role).exists():
        notify(
            invitation.party,
            Role(invitation.role),
            lambda: _("%s has joined") % user,
            lambda: (
                _("%(email)s accepted an invitation, with the rights “%(rights)s”.")
                % {"email": user.email, "rights": invitation.get_level_display()}
            ),
            path=reverse("people"),
        )
