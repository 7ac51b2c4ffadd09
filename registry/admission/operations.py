from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any

import pghistory
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.addresses import absolute_url
from foundation.identifiers import format_enterprise_number
from foundation.outbox.operations import mail_arrives
from foundation.problems import Refused
from registry import labels
from registry.access import Actor, Level
from registry.accounts.hashing import digest, new_secret
from registry.accounts.mailing import write_to
from registry.accounts.models import active_language
from registry.accounts.operations import clean_email, one_line
from registry.accounts.queries import administrators
from registry.accounts.rights import changing_access, lock_access, must_run_the_hub
from registry.admission.models import Application, State, UnconfirmedApplication
from registry.invitations.operations import Sent, send_invitation
from registry.notifications.operations import notify
from registry.parties.models import Party
from registry.parties.operations import in_order, role_names, store_party
from registry.terms import Role

CONFIRM_WITHIN = timedelta(days=2)
MOST_WAITING_PER_ADDRESS = 10


def why_not_apply() -> str:
    if mail_arrives():
        return ""
    return _("This hub cannot send mail yet, so it takes no applications. Ask its operator for an invitation.")


@transaction.atomic
def apply(
    *, enterprise_number: str, name: str, roles: Collection[str], applicant: str, email: str, note: str, now: datetime
) -> str:
    """Does the same whether or not the company or the address is known. Returns the mailed secret."""
    if reason := why_not_apply():
        raise Refused(reason)
    email, secret = clean_email(email), new_secret()
    values = {
        "enterprise_number": enterprise_number,
        "name": one_line(name),
        "roles": in_order(roles),
        "applicant": one_line(applicant),
        "email": email,
        "note": note,
        "language": active_language(),
    }
    UnconfirmedApplication.objects.filter(expires_at__lte=now).delete()
    UnconfirmedApplication.objects.create(digest=digest(secret), values=values, expires_at=now + CONFIRM_WITHIN)
    # None of the typed words: anyone can have this sent to any address.
    write_to(
        email,
        active_language(),
        lambda: _("Confirm your application to FlexHub"),
        lambda: (
            _("This address was given in an application for enterprise number %s.")
            % format_enterprise_number(enterprise_number)
        ),
        lambda: _("Follow this link within two days to send the application to the hub's operator."),
        lambda: absolute_url(reverse("confirm-application", args=[secret])),
        lambda: _("If it was not you who applied, you need do nothing."),
    )
    return secret


def unconfirmed(secret: str, now: datetime) -> UnconfirmedApplication | None:
    return UnconfirmedApplication.objects.filter(digest=digest(secret), expires_at__gt=now).first()


@transaction.atomic
def confirm_application(*, secret: str, now: datetime) -> Application:
    lock_access()
    if not (draft := unconfirmed(secret, now)):
        raise Refused(_("This link has been used or has expired."))
    application = Application(**draft.values, received_at=now)
    waiting = Application.objects.filter(state=State.WAITING, email=application.email)
    if waiting.filter(enterprise_number=application.enterprise_number, roles__overlap=application.roles).exists():
        raise Refused(_("You have already applied for this company and role. The operator will answer by mail."))
    if waiting.count() >= MOST_WAITING_PER_ADDRESS:
        raise Refused(_("At most %d applications from one address can wait at once.") % MOST_WAITING_PER_ADDRESS)
    draft.delete()
    with pghistory.context(action=gettext_noop("Applied to join")):
        application.save()
    notify(
        None,
        Role.OPERATOR,
        lambda: _("%s applies to join") % application.name,
        lambda: _("It asks for these roles: %s.") % role_names(application.roles),
        path=reverse("application", args=[application.pk]),
    )
    return application


def party_of(application: Application) -> Party | None:
    return Party.objects.filter(enterprise_number=application.enterprise_number).first()


def admit(
    *,
    actor: Actor,
    application: Application,
    now: datetime,
    roles: Collection[str] | None = None,
    region: str = "",
    whole_market: bool = False,
    existing_party: bool = False,
    reason: str = "",
) -> Sent:
    """In the roles asked for, or some of them. A party that exists keeps its details, and needs `existing_party`."""
    must_run_the_hub(actor)
    roles = application.roles if roles is None else roles
    if not roles or not set(roles) <= set(application.roles):
        raise Refused(_("Choose from the roles that were asked for."), field="roles")
    with changing_access(actor, gettext_noop("Admitted the application"), why=reason):
        _decide(application, State.ADMITTED, reason, now)
        details: dict[str, Any] = {}
        if party := party_of(application):
            _must_be_open_to_applicant(party, roles, confirmed=existing_party)
            _tell_those_there(party, application, roles)
        else:
            party = Party(enterprise_number=application.enterprise_number, roles=[])
            details = {"name": application.name, "email": application.email}
        if Role.REGULATOR in roles and Role.REGULATOR not in party.roles:
            details |= {"region": region, "whole_market": whole_market}
        store_party(party, today=timezone.localdate(now), roles={*party.roles, *roles}, **details)
        return send_invitation(
            actor,
            party,
            roles,
            email=application.email,
            level=Level.ADMINISTRATOR,
            language=application.language,
            now=now,
            opening=lambda: _("The hub's operator has admitted your application."),
        )


def _must_be_open_to_applicant(party: Party, roles: Collection[str], *, confirmed: bool) -> None:
    for role in roles:
        if role != Role.REGULATOR and administrators(party, role).exists():
            names = {"party": party, "role": labels.ROLES[role]}
            message = _("%(party)s has an administrator in the role “%(role)s”, who can invite the applicant.")
            raise Refused(message % names, field="roles")
    if not confirmed:
        message = _("%s is already in the register. Confirm that the applicant may act for it and see its data.")
        raise Refused(message % party, field="existing_party")


def _tell_those_there(party: Party, application: Application, roles: Collection[str]) -> None:
    for held in party.roles:
        notify(
            party,
            Role(held),
            lambda: _("An application in your company's name was admitted"),
            lambda: (
                _("%(email)s is invited to act as: %(roles)s. If that is wrong, tell the hub's operator at once.")
                % {"email": application.email, "roles": role_names(roles)}
            ),
        )


def refuse_application(*, actor: Actor, application: Application, reason: str, now: datetime) -> None:
    must_run_the_hub(actor)
    if not reason.strip():
        raise Refused(_("Give the applicant a reason."), field="reason")
    with changing_access(actor, gettext_noop("Refused the application"), why=reason):
        _decide(application, State.REFUSED, reason, now)
        write_to(
            application.email,
            application.language,
            lambda: _("Your application to FlexHub was refused"),
            lambda: _("The hub's operator has refused the application of %s, for this reason:") % application.name,
            lambda: reason,
        )


def _decide(application: Application, state: State, reason: str, now: datetime) -> None:
    waiting = Application.objects.filter(pk=application.pk, state=State.WAITING)
    if not waiting.update(state=state, reason=reason, decided_at=now):
        raise Refused(_("This application has already been decided."))
