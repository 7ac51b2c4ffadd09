"""The demo's accounts, which anyone may use without a password."""

from dataclasses import dataclass

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Text
from registry import labels
from registry.accounts.models import Membership, User
from registry.accounts.queries import usable_memberships
from registry.terms import Role

# Reserved, so that no real person can have an address there.
DOMAIN = "demo.invalid"

_WORK = {
    Role.FSP: ("bolt", _("Sells the flexibility of sites, and checks what each one delivered.")),
    Role.SUPPLIER: ("building-storefront", _("Sells energy to those sites, and is made whole for activations.")),
    Role.BRP: ("scale", _("Keeps a portfolio in balance, corrected for each activation.")),
    Role.DSO: ("map", _("Runs a local grid, and supplies its points and their meter data.")),
    Role.CDSO: ("building-office", _("Runs a closed grid, and supplies the meter data of its points.")),
    Role.TSO: ("globe-europe-africa", _("Runs the transmission grid, and oversees the monthly settlement.")),
    Role.FRP: ("megaphone", _("Buys flexibility and orders its activation.")),
    Role.REGULATOR: ("eye", _("Reads everything in its region or the country, and changes nothing.")),
    Role.OPERATOR: ("wrench-screwdriver", _("Runs this hub, with its parties and its monthly runs.")),
}


@dataclass(frozen=True)
class RoleAccounts:
    label: Text
    icon: str
    work: Text
    memberships: list[Membership]


def is_demo(user: User) -> bool:
    return user.email.endswith(f"@{DOMAIN}")


def demo_memberships() -> QuerySet[Membership]:
    rows = usable_memberships().filter(user__email__endswith=f"@{DOMAIN}")
    return rows if settings.DEMO else rows.none()


def accounts_by_role() -> list[RoleAccounts]:
    memberships = list(demo_memberships().order_by("party__name", "pk"))
    return [
        RoleAccounts(labels.ROLES[role], icon, work, own)
        for role, (icon, work) in _WORK.items()
        if (own := [membership for membership in memberships if membership.role == role])
    ]
