"""Services that have lost something that they rest on.

Only what was on file and has ended counts: a loaded service may never have had its mandate or contracts recorded.
"""

from collections import Counter
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.calendar import DAY
from foundation.daily import actual_day
from foundation.periods import period
from onboarding.products import DEMANDS
from onboarding.requests.life import grid_role
from onboarding.services.lives import same_life
from onboarding.services.removal.models import Ground, Lapse
from registry.access import Actor
from registry.models import Agreement, ConnectionTerms, Party, Service, SupplyContract
from registry.notifications.operations import notify
from registry.terms import AgreementKind, AgreementState, Role

_HEAD = "delivery_point__head_point"
WATCHED = (Ground.ACCESS, Ground.CONNECTION, Ground.MANDATE, Ground.GRID_CONTRACT, Ground.FRP_CONTRACT)


def lapsed(ground: Ground, day: date) -> Q:
    """For services, and for any row with a delivery point, product and FSP."""
    if ground in (Ground.ACCESS, Ground.CONNECTION):
        model = SupplyContract if ground == Ground.ACCESS else ConnectionTerms
        rows = model.objects.filter(head_point=OuterRef(_HEAD))
        return Q(Exists(rows.filter(period__endswith__lte=day)), ~Exists(rows.filter(period__contains=day)))
    kind, columns = {
        Ground.MANDATE: (AgreementKind.MANDATE, {"ean": OuterRef("delivery_point__ean")}),
        Ground.GRID_CONTRACT: (AgreementKind.FSP_DSO, {"dso": OuterRef(f"{_HEAD}__dso")}),
        Ground.FRP_CONTRACT: (AgreementKind.FSP_FRP, {"product": OuterRef("product")}),
    }[ground]
    agreements = Agreement.objects.filter(kind=kind, fsp=OuterRef("fsp"), **columns)
    over = Q(state=AgreementState.SIGNED, period__endswith__lte=day)
    ended = agreements.filter(over | Q(state=AgreementState.CANCELLED, succeeded=False))
    gone = Q(Exists(ended), ~Exists(agreements.filter(state=AgreementState.SIGNED, period__contains=day)))
    if ground == Ground.FRP_CONTRACT:
        return gone & Q(product__in=[product for product, demands in DEMANDS.items() if demands.frp_contract])
    return gone


def open_lapses(actor: Actor, today: date) -> QuerySet[Lapse]:
    """Of services that go on after today."""
    return Lapse.visible_to(actor).filter(same_life(Service.objects.all(), period__overlap=period(today + DAY)))


def find_lapses(day: date) -> int:
    """The daily duty: one query for each ground. A day that has passed is skipped, since only the present matters."""
    if day < actual_day(day):
        return 0
    life = ("delivery_point", "product", "fsp")
    running = Service.objects.filter(period__contains=day)
    found = {
        (point, product, fsp, ground.value): dso
        for ground in WATCHED
        for point, product, fsp, dso in running.filter(lapsed(ground, day)).values_list(*life, f"{_HEAD}__dso")
    }
    known = {row[1:]: row[0] for row in Lapse.objects.values_list("pk", *life, "ground")}
    Lapse.objects.filter(pk__in=[pk for key, pk in known.items() if key not in found]).delete()
    new = [key for key in found if key not in known]
    Lapse.objects.bulk_create(
        (
            Lapse(delivery_point_id=point, product=product, fsp_id=fsp, ground=ground, found_on=day)
            for point, product, fsp, ground in new
        ),
        5000,
    )
    lives = {key[:3]: found[key] for key in new}
    for dso, count in Counter(lives.values()).items():
        party = Party.objects.get(pk=dso)
        _tell(party, grid_role(party), count)
    for fsp, count in Counter(fsp for _point, _product, fsp in lives).items():
        _tell(Party.objects.get(pk=fsp), Role.FSP, count)
    return len(new)


def _tell(party: Party, role: Role, count: int) -> None:
    notify(
        party,
        role,
        lambda: ngettext("%d service has lost its ground", "%d services have lost their ground", count) % count,
        lambda: _("A mandate or a contract has ended. Unless it is renewed, the grid operator can remove the service."),
        path=reverse("lapses"),
    )
