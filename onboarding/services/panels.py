"""To-dos about running services. Those about requests are the queue's."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Subquery
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from onboarding.services.baselines import refusing
from onboarding.services.lives import counts_by, periods_of_outer
from onboarding.services.removal.lapses import open_lapses
from onboarding.services.removal.models import Ground
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES, Role

MOST = 10


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if not actor.may_write or actor.role not in (*GRID_ROLES, Role.FSP):
        return
    lapses = open_lapses(actor, today)
    if actor.role is not Role.FSP:
        lapses = lapses.filter(delivery_point__head_point__dso=actor.party)
    for ground, count in counts_by(lapses, "ground"):
        if actor.role is Role.FSP:
            title = ngettext(
                "Mend the ground of %s service, or end it", "Mend the ground of %s services, or end them", count
            )
        else:
            title = ngettext("Remove %s service without ground", "Remove %s services without ground", count)
        yield Todo(title % formats.number(count), f"{reverse('lapses')}?ground={ground}", Ground(ground).label)
    if actor.role is Role.FSP:
        latest = Subquery(periods_of_outer().order_by("-period").values("pk")[:1])
        refusals = refusing.unheeded(actor, today).select_related("delivery_point").annotate(service=latest)
        for refusal in refusals.order_by("pk")[:MOST]:
            title = _("Choose another baseline method for %s") % formats.code(refusal.delivery_point.ean)
            yield Todo(title, reverse("service", args=[refusal.service]), refusal.reason)
