"""Parties, their people and tokens, and the operator's desk."""

from foundation.models import Mail
from registry.access import Level
from registry.admission.operations import apply, confirm_application
from registry.invitations.operations import invite
from registry.models import Invitation
from tests.access.expectations import (
    EVERY_ROLE,
    NO_ROW,
    OPERATOR,
    WHY,
    WRITERS,
    Expected,
    form,
    one,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import PARTIES, VIEWERS, named
from tests.support import factories as make
from tests.support.accounts import mailed_path

SECRETS = {
    "token:rival< ": "rival operator federal",
    "token:fsp< guest@people": "fsp operator federal",
    "applicant": "operator federal",
    "bounce": "operator",
}


def build(m):
    fsp, guest = m.actor("fsp"), "guest@people.example.org"
    invite(actor=fsp, party=fsp.party, role=fsp.role, email=guest, level=Level.READER, now=m.now)
    m.invitation, m.invitation_link = Invitation.objects.get(), mailed_path(guest).split("/")[-2]
    asking = {"name": named("applicant"), "applicant": named("applicant"), "note": named("applicant")}
    asking |= {"enterprise_number": make.enterprise_number(200), "roles": ["FSP"], "now": m.now}
    m.application = confirm_application(secret=apply(email="first@example.org", **asking), now=m.now)
    m.application_link = apply(email="second@example.org", **asking)
    Mail.objects.filter(to=guest).update(attempts=1, error=named("bounce"))


def expectations(m):
    managers, only = ("fsp", *OPERATOR), {"administrators": True}
    party = row(EVERY_ROLE, enterprise_number=PARTIES["fsp"])
    details = {"name": "Mill", "roles": ["FSP"]}
    yield from show("party api-parties-detail", party)
    new_party = details | {"enterprise_number": make.enterprise_number(300)}
    yield from form("add-party", "api-parties-list", OPERATOR, body=new_party, **only)
    yield from form("change-party", "api-parties-change", OPERATOR, party, details, **only)
    yield from form("change-contact", "api-parties-change-contact", ("fsp",), party, {"phone": "02 555"}, **only)

    person, token, invitation = (one(thing, managers) for thing in (m.colleague, m.spare_token, m.invitation))
    yield from read("people tokens api-people-list api-tokens-list api-invitations-list", EVERY_ROLE)
    yield from show("person api-people-detail", person)
    yield from form("change-rights", "api-people-change-rights", managers, person, {"level": "reader"}, **only)
    yield from form("remove-person", "api-people-remove", managers, person, WHY, **only)
    yield from show("token api-tokens-detail", token)
    yield from form("create-token", "api-tokens-list", WRITERS, body={"name": "New", "level": "reader", "days": "9"})
    yield from form("revoke-token", "api-tokens-revoke", managers, token, **only)
    yield from show("invitation api-invitations-detail", invitation)
    guest = {"email": "new@example.org", "level": "reader"}
    yield from form("invite", "api-invitations-list", WRITERS, body=guest, on_page={"role": "operator"}, **only)
    yield from post("invite-again withdraw-invitation api-invitations-withdraw", managers, invitation, **only)
    yield Expected("read-notices", "POST", WRITERS, NO_ROW)

    account, application = one(m.colleague.user, OPERATOR), one(m.application, OPERATOR)
    yield from read("accounts applications outbox hub-settings", OPERATOR)
    yield from read("api-accounts-list api-applications-list api-outbox-list api-settings-list", OPERATOR)
    yield from show("account api-accounts-detail", account)
    yield from form("deactivate-account", "api-accounts-deactivate", OPERATOR, account, WHY, **only)
    yield from form("reset-second-factor", "api-accounts-reset-second-factor", OPERATOR, account, WHY, **only)
    yield from post("reactivate-account api-accounts-reactivate", OPERATOR, one(m.former_user, OPERATOR), **only)
    yield from show("application api-applications-detail", application)
    yield from form("admit-application", "api-applications-admit", OPERATOR, application, {"roles": ["FSP"]}, **only)
    yield from form("refuse-application", "api-applications-refuse", OPERATOR, application, WHY, **only)
    yield from post("retry-mail api-outbox-retry", OPERATOR)
    rule = {"second_factor_for_all": False, "second_factor_roles": ["BRP"]}
    yield from form("require-second-factor", "api-settings-require-second-factor", OPERATOR, body=rule, **only)


def grow(m, days):
    for party, role in map(VIEWERS.get, ("fsp", "supplier", "dso")):
        place = {"party": m.party[party], "role": role}
        make.member(role, m.party[party])
        again(m.token["fsp"], digest=str(next(numbers)), **place)
        again(m.invitation, **place)
    again(m.application)
    Mail.objects.create(to="more@example.org")
