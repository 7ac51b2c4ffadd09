from django.db.models import QuerySet

from registry.access import Actor
from registry.accounts.models import Membership, User
from registry.accounts.second_factor import is_set_up


def people(actor: Actor) -> QuerySet[Membership]:
    return Membership.visible_to(actor).select_related("user", "party").annotate(second_factor=is_set_up("user"))


def accounts(actor: Actor) -> QuerySet[User]:
    return User.visible_to(actor).annotate(second_factor=is_set_up("pk"))
