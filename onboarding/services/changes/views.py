from collections.abc import Iterator

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.pages import columns
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Tone
from onboarding.services.models import Happening, PoolChange
from registry import labels
from registry.points.columns import OVERSEERS, READERS
from registry.points.filters import choice
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.portal.views import ListPage
from registry.terms import Role

_TONES = {Happening.STARTED: Tone.GOOD, Happening.SWITCHED: Tone.WARNING, Happening.REMOVED: Tone.BAD}
_BADGES = {one.value: Badge(one.label, _TONES.get(one, Tone.NEUTRAL)) for one in Happening}


class PoolChangeFilters(django_filters.FilterSet):
    happening = choice(pgettext_lazy("noun", "Change"), dict(Happening.choices))
    product = choice(_("Product"), labels.PRODUCTS)
    fsp = PartyFilter(_("FSP"), Role.FSP)
    made_from = DayFilter("made_on", "gte", label=_("Made since"))


class ServiceChangeTable(Table):
    happening = columns.ChoiceColumn(pgettext_lazy("noun", "Change"), shown=_BADGES)
    from_day = columns.DayColumn(_("With effect from"))
    reason = columns.Column(_("Reason"))
    made_on = columns.DayColumn(_("Made"))
    id = columns.NumberColumn(_("Number"), visible=False)

    empty = Empty(_("No changes yet"), _("A service that starts, changes or ends appears here."), "arrows-right-left")

    class Meta:
        order_by = "-id"


class PoolChangeTable(ServiceChangeTable):
    # Not a link: an FSP whose service never began does not see the point.
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", search=True)
    product = columns.Column(_("Product"))
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS)
    frp_told = columns.YesNoColumn(_("FRP told"), visible=False)

    filterset_class = PoolChangeFilters
    search_hint = _("EAN")

    class Meta:
        order_by = "-id"
        sequence = ("delivery_point", "product", "fsp", "...")


class PoolChangeList(ListPage[PoolChange]):
    model = PoolChange
    roles = READERS
    table = PoolChangeTable
    title = _("Pool changes")
    intro = _("Every start, change and end of a service, the newest first. The FRP gets a digest each day.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Services without ground"), reverse("lapses"))
        yield Action(_("Start a service"), reverse("start-service"), icon="plus", primary=True)
