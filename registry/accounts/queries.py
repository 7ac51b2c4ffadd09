from django.db.models import F, Func, Q, QuerySet

from registry.accounts.models import Membership, User


def usable_memberships() -> QuerySet[Membership]:
    """A membership counts for as long as its party holds the role, oldest first."""
    held = Q(party__roles__contains=Func(F("role"), template="ARRAY[%(expressions)s]"))
    return (
        Membership.objects.filter(held | Q(party=None), user__is_active=True)
        .select_related("party", "user")
        .order_by("pk")
    )


def memberships_of(user: User) -> list[Membership]:
    return list(usable_memberships().filter(user=user))
