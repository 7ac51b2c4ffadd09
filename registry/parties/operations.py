from collections.abc import Callable, Collection
from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.identifiers import clean_eic, clean_gln
from foundation.outbox.operations import clean_address
from foundation.periods import period
from foundation.problems import Refused
from registry import labels
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.accounts.operations import one_line
from registry.accounts.rights import changing_access, is_administrator, must_run_the_hub
from registry.parties.models import Party
from registry.points.models import HeadPoint, SupplyContract
from registry.services.models import Service
from registry.terms import GRID_ROLES, MARKET_ROLES, Role

CONTACT = ("email", "phone", "address")
_CLEANERS: dict[str, Callable[[str], str]] = {
    "name": one_line,
    "email": clean_address,
    "phone": one_line,
    "address": one_line,
    "gln": clean_gln,
    "eic": clean_eic,
    "region": str,
}


def must_hold(party: Party | None, role: Role | str) -> None:
    if party is None and role != Role.OPERATOR:
        raise Refused(_("Name the party that holds this role."), field="party")
    if party and role not in party.roles:
        names = {"party": party, "role": labels.ROLES[role], "held": role_names(party.roles)}
        raise Refused(_("%(party)s does not hold the role “%(role)s”. It holds: %(held)s.") % names, field="role")


def in_order(roles: Collection[str]) -> list[str]:
    return [str(role) for role in Role if role in roles]


def role_names(roles: Collection[str]) -> str:
    return ", ".join(str(labels.ROLES[role]) for role in in_order(roles))


def add_party(*, actor: Actor, enterprise_number: str, today: date, **details: Any) -> Party:
    must_run_the_hub(actor)
    party = Party(enterprise_number=enterprise_number, roles=[])
    with changing_access(actor, gettext_noop("Added the party")):
        store_party(party, today=today, **details)
    return party


def change_party(*, actor: Actor, party: Party, today: date, reason: str = "", **details: Any) -> None:
    """Details that are not given stay as they are."""
    must_run_the_hub(actor)
    with changing_access(actor, gettext_noop("Changed the party"), why=reason):
        party.refresh_from_db()
        store_party(party, today=today, **details)


def change_contact(*, actor: Actor, party: Party, **details: str) -> None:
    if not (is_administrator(actor) and actor.party == party and set(details) <= set(CONTACT)):
        raise PermissionDenied
    with changing_access(actor, gettext_noop("Changed the contact details")):
        party.refresh_from_db()
        _fill(party, details)
        party.save()


def store_party(
    party: Party, *, today: date, roles: Collection[str] | None = None, whole_market: bool = False, **details: str
) -> None:
    """For use within a change of access."""
    saw_everything = sees_everything(party)
    if roles is not None:
        if not roles or not set(roles) <= set(MARKET_ROLES):
            raise Refused(_("Choose at least one market role."), field="roles")
        for role in set(party.roles) - set(roles):
            _must_be_unused(party, role, roles, today)
        party.roles = in_order(roles)
    _fill(party, details)
    if sees_everything(party) and not (saw_everything or whole_market):
        raise Refused(
            _("A regulator without a region sees the whole market. Choose its region, or confirm that it is federal."),
            field="region",
        )
    try:
        with transaction.atomic():
            party.save()
    except IntegrityError as error:
        raise Refused(_("A party with this enterprise number exists."), field="enterprise_number") from error


def sees_everything(party: Party) -> bool:
    return Role.REGULATOR in party.roles and not party.region


def _fill(party: Party, details: dict[str, str]) -> None:
    for name, text in details.items():
        try:
            setattr(party, name, text and _CLEANERS[name](text))
        except ValueError as cause:
            raise Refused(str(cause), field=name) from cause


def _must_be_unused(party: Party, role: str, remaining: Collection[str], today: date) -> None:
    label = labels.ROLES[role]
    if demo_memberships().filter(party=party, role=role).exists():
        raise Refused(_("The demo's one-click log-in needs the role “%s”.") % label, field="roles")
    ahead = {"period__overlap": period(today)}
    uses: dict[str, Any] = {
        Role.FSP: Service.objects.filter(fsp=party, **ahead),
        Role.SUPPLIER: SupplyContract.objects.filter(supplier=party, **ahead),
        Role.BRP: SupplyContract.objects.filter(brp=party, **ahead),
    }
    if not set(remaining) & set(GRID_ROLES):
        uses |= dict.fromkeys(GRID_ROLES, HeadPoint.objects.filter(dso=party))
    if role in uses and uses[role].exists():
        raise Refused(
            _("The register still names this party in the role “%s”, today or later. End that first.") % label,
            field="roles",
        )
