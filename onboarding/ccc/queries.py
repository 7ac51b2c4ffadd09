"""Which points have a CCC. These read the whole register, so the caller decides who may hear the answer."""

import re
from collections.abc import Collection
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet

from foundation.periods import period
from onboarding.ccc.models import Ccc, Revision
from onboarding.services.models import Happening, PoolChange
from registry.models import ConnectionTerms, HeadPoint, Party, Service

_ON_A_CONTRACT = Q(on_offer=False) | Q(offer_signed_on__isnull=False)


def standing(day: date) -> QuerySet[Ccc]:
    return Ccc.objects.filter(Q(void_from=None) | Q(void_from__gt=day), delivered_on__lte=day)


def loaded_services(day: date) -> QuerySet[Service]:
    """Those that came with the register, and stand for a CCC while their grid user stays and nothing has voided it."""
    head = OuterRef("delivery_point__head_point")
    asked_here = PoolChange.objects.filter(
        happening=Happening.STARTED,
        delivery_point=OuterRef("delivery_point"),
        product=OuterRef("product"),
        fsp=OuterRef("fsp"),
    )
    present = ConnectionTerms.objects.filter(head_point=OuterRef("head_point"), period__contains=day)
    same_user = ConnectionTerms.objects.filter(
        Exists(present.filter(grid_user=OuterRef("grid_user"))), head_point=head, period__overlap=OuterRef("period")
    )
    revised = Revision.objects.filter(head_point=head, from_day__lte=day)
    return Service.objects.filter(~Exists(asked_here), Exists(same_user), ~Exists(revised))


def valid_cccs(
    head_point_ids: Collection[int], day: date, *, for_crm: bool = False, fsp: Party | None = None
) -> set[int]:
    """The head points with a delivered CCC that is not void. One that rests on an unsigned offer is for CRM only.

    With an FSP, only those on which it can build: its own and the grid user's.
    """
    delivered = standing(day).filter(head_point__in=head_point_ids)
    usable = delivered if for_crm else delivered.filter(_ON_A_CONTRACT)
    loaded = loaded_services(day).filter(delivery_point__head_point__in=head_point_ids)
    if fsp:
        usable, loaded = usable.filter(Q(request__fsp=fsp) | Q(request__fsp=None)), loaded.filter(fsp=fsp)
    return set(
        usable.values_list("head_point", flat=True).union(loaded.values_list("delivery_point__head_point", flat=True))
    )


def ccc_for(fsp: Party | None, head_point: HeadPoint, day: date, *, for_crm: bool = True) -> Ccc | None:
    """The newest on which this FSP can build: its own or the grid user's. A rival's would give that rival away."""
    own = standing(day).filter(Q(request__fsp=fsp) | Q(request__fsp=None), head_point=head_point)
    return (own if for_crm else own.filter(_ON_A_CONTRACT)).select_related("request").order_by("pk").last()


def implies_ccc(fsp: Party | None, head_point: HeadPoint, day: date) -> bool:
    """Whether a loaded service stands for one: this FSP's own, or for the grid user anyone's."""
    services = loaded_services(day).filter(delivery_point__head_point=head_point)
    return (services.filter(fsp=fsp) if fsp else services).exists()


def terms_on(head_point: HeadPoint, day: date) -> ConnectionTerms | None:
    """Those of the day, or for a connection that is still to be built its first."""
    return head_point.terms.filter(period__overlap=period(day)).order_by("period").first()


def capacity_of(terms: ConnectionTerms | None) -> int:
    """In watts, read as for `Ccc.capacity_w`."""
    return max(terms.offtake_va, terms.injection_va) if terms else 0


def same_name(one: str, other: str) -> bool:
    """Mending capitals, spaces or dots does not make another grid user."""
    return re.sub(r"\W", "", one.casefold()) == re.sub(r"\W", "", other.casefold())
