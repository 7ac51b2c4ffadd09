from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.addresses import absolute_url
from foundation.outbox.operations import mail_arrives
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor, Level
from registry.accounts.hashing import digest, new_secret
from registry.accounts.mailing import Wording, write_to
from registry.accounts.models import Membership, User, active_language
from registry.accounts.operations import clean_email
from registry.accounts.rights import changing_access, level_in, must_manage
from registry.invitations.models import Invitation, open_at, unanswered
from registry.parties.models import Party
from registry.parties.operations import in_order, must_hold, role_names
from registry.terms import Role

LIFE = timedelta(days=7)
# So that nobody can use the hub to flood mailboxes.
MOST_PER_DAY = 200


@dataclass(frozen=True)
class Sent:
    """The link is only given when the hub cannot mail it."""

    invitations: list[Invitation]
    link: str | None


def invite(*, actor: Actor, party: Party | None, role: Role, email: str, level: Level, now: datetime) -> Sent:
    """It replaces an earlier invitation of that address for the role."""
    must_manage(actor, party, role)
    with changing_access(actor, gettext_noop("Invited someone")):
        return send_invitation(actor, party, [role], email=email, level=level, language=active_language(), now=now)


def send_invitation(
    actor: Actor,
    party: Party | None,
    roles: Collection[str],
    *,
    email: str,
    level: Level,
    language: str,
    now: datetime,
    opening: Wording = str,
) -> Sent:
    """For use within a change of access."""
    email, secret = clean_email(email), new_secret()
    for role in roles:
        must_hold(party, role)
    if Membership.objects.filter(user__email=email, party=party, role__in=roles).exists():
        raise Refused(_("%s already has this role here.") % email, field="email")
    earlier = Invitation.objects.filter(party=party, role__in=roles)
    if earlier.filter(created_at__gt=now - timedelta(days=1)).count() >= MOST_PER_DAY:
        raise Refused(_("At most %d invitations can be sent in a day.") % MOST_PER_DAY)
    earlier.filter(unanswered(now), email=email).update(withdrawn_at=now)

    shared = {"email": email, "party": party, "digest": digest(secret), "link_shown": not mail_arrives()}
    sender = {"invited_by": actor.user, "by_operator": actor.role is Role.OPERATOR}
    invitations = Invitation.objects.bulk_create(
        Invitation(**shared, **sender, role=role, level=level_in(role, level), created_at=now, expires_at=now + LIFE)
        for role in in_order(roles)
    )
    link = absolute_url(reverse("join", args=[secret]))
    write_to(
        email,
        User.objects.filter(email=email).values_list("language", flat=True).first() or language,
        lambda: _("Your invitation to FlexHub"),
        opening,
        lambda: describe(invitations),
        lambda: _("Follow this link to accept. It works once, until %s.") % formats.moment(now + LIFE),
        lambda: link,
    )
    return Sent(invitations, None if mail_arrives() else link)


def describe(invitations: list[Invitation]) -> str:
    if party := invitations[0].party:
        names = {"party": party, "roles": role_names([invitation.role for invitation in invitations])}
        return _("You are invited to act for %(party)s on FlexHub, as: %(roles)s.") % names
    return _("You are invited to help run this FlexHub as its operator.")


def withdraw_invitation(*, actor: Actor, invitation: Invitation, now: datetime) -> None:
    must_manage(actor, invitation.party, invitation.role)
    with changing_access(actor, gettext_noop("Withdrew the invitation")):
        if not Invitation.objects.filter(open_at(now), pk=invitation.pk).update(withdrawn_at=now):
            raise Refused(_("This invitation is no longer open."))
    invitation.refresh_from_db()


def withdraw_sent_under(membership: Membership, now: datetime) -> None:
    """Someone who may no longer invite must not get back in by a link that they sent earlier."""
    sent = Invitation.objects.filter(open_at(now), invited_by=membership.user, by_operator=membership.party is None)
    (sent.filter(party=membership.party, role=membership.role) if membership.party else sent).update(withdrawn_at=now)
