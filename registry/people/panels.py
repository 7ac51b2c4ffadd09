"""To-dos about access: applications, administrators, tokens and mail."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from urllib.parse import urlencode

from django.conf import settings
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.calendar import add_working_days
from foundation.outbox.operations import mail_is_sent, stuck_mail
from registry.access import Actor, Level
from registry.accounts.models import Membership
from registry.accounts.queries import held_roles, usable_memberships
from registry.accounts.rights import runs_the_hub
from registry.admission.models import Application, State
from registry.invitations.models import Invitation, open_at
from registry.mail.views import NO_SERVER
from registry.parties.operations import role_names
from registry.portal.home import Todo
from registry.terms import Role
from registry.tokens.models import Token, active_at
from registry.tokens.operations import may_revoke

# Both are our choice.
WORKING_DAYS_TO_DECIDE = 10
TOKEN_WARNING = timedelta(days=30)
MOST_APPLICATIONS = 50


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    now = timezone.now()
    if actor.may_write:
        yield from _tokens(actor, now)
    if runs_the_hub(actor):
        yield from _applications(actor)
        yield from _without_administrator(now)
    if actor.role is Role.OPERATOR and not settings.DEMO:
        yield from _mail(now)


def _tokens(actor: Actor, now: datetime) -> Iterator[Todo]:
    own = Q(role=actor.role) | Q(role=Role.REGULATOR)
    ending = Token.visible_to(actor).filter(active_at(now), own, expires_at__lte=now + TOKEN_WARNING)
    for token in ending.select_related("party"):
        if may_revoke(actor, token):
            title = _("Replace the API token “%s”") % token
            text = _("It is about to expire. Create a new one, then revoke this one.")
            yield Todo(title, reverse("token", args=[token.pk]), text, timezone.localdate(token.expires_at))


def _applications(actor: Actor) -> Iterator[Todo]:
    for one in Application.visible_to(actor).filter(state=State.WAITING).order_by("received_at")[:MOST_APPLICATIONS]:
        due = add_working_days(timezone.localdate(one.received_at), WORKING_DAYS_TO_DECIDE)
        title = _("Decide on the application of %s") % one
        yield Todo(title, reverse("application", args=[one.pk]), role_names(one.roles), due)


def _without_administrator(now: datetime) -> Iterator[Todo]:
    """Only roles that have had people: a party that was merely loaded may never need any."""
    same = {"party": OuterRef("party"), "role": OuterRef("role"), "level": Level.ADMINISTRATOR}
    covered = Exists(usable_memberships().filter(**same)) | Exists(Invitation.objects.filter(open_at(now), **same))
    left = Membership.objects.filter(held_roles(), ~covered).exclude(role__in=[Role.REGULATOR, Role.OPERATOR])
    for one in left.select_related("party").order_by("party", "role").distinct("party", "role"):
        assert one.party
        query = urlencode({"party": one.party.enterprise_number, "role": one.role})
        yield Todo(
            _("Invite an administrator for %s") % one.party, f"{reverse('invite')}?{query}", one.get_role_display()
        )


def _mail(now: datetime) -> Iterator[Todo]:
    if not mail_is_sent():
        yield Todo(_("Set up a mail server"), reverse("outbox"), NO_SERVER)
    elif count := stuck_mail(now).count():
        title = ngettext("Find out why %d mail has not left", "Find out why %d mails have not left", count) % count
        yield Todo(title, reverse("outbox"), due=timezone.localdate(now))
