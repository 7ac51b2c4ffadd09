from collections.abc import Iterator
from datetime import date

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.statements.amounts.models import Amount, has_later_version
from settlement.statements.prices.models import TRADERS, ListState, PriceList

MOST_SHOWN = 5


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role not in TRADERS or not actor.may_write:
        return
    other = "supplier" if actor.role is Role.FSP else "fsp"
    proposed = PriceList.visible_to(actor).filter(state=ListState.PROPOSED)
    for prices in proposed.exclude(entered_as=actor.role).select_related(other).order_by("pk")[:MOST_SHOWN]:
        title = _("Answer the prices that %s proposes") % getattr(prices, other)
        yield Todo(title, reverse("listed-prices", args=[prices.pk]))
    under_way = proposed.filter(fsp=OuterRef("fsp"), supplier=OuterRef("supplier"), last_day__gte=OuterRef("first_day"))
    unpriced = Amount.visible_to(actor).filter(~has_later_version(), ~Exists(under_way), cents=None)
    for amount in unpriced.select_related(other).order_by("-first_day", "pk")[:MOST_SHOWN]:
        title = _("A price is missing for %s") % formats.month_in_sentence(amount.first_day)
        yield Todo(title, reverse("amount", args=[amount.pk]), str(getattr(amount, other)))
