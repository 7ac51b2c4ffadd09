from django.db.models import F, Func, Q, QuerySet

from registry.access import Level
from registry.accounts.models import Membership
from registry.parties.models import Party
from registry.terms import Role


def as_array(role: F) -> Func:
    return Func(role, template="ARRAY[%(expressions)s]")


def held_roles() -> Q:
    """For rows with a party and a role: those whose party still holds that role."""
    return Q(party=None) | Q(party__roles__contains=as_array(F("role")))


def usable_memberships() -> QuerySet[Membership]:
    """A membership counts for as long as its party holds the role, oldest first."""
    return Membership.objects.filter(held_roles(), user__is_active=True).select_related("party", "user").order_by("pk")


def administrators(party: Party | None, role: Role | str) -> QuerySet[Membership]:
    return usable_memberships().filter(party=party, role=role, level=Level.ADMINISTRATOR)
