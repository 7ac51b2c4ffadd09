from collections.abc import Iterator

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.pages import columns
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Part
from onboarding.supply.models import ChangeType, SupplyChange
from registry.models import HeadPoint
from registry.points.columns import OVERSEERS, ean_column
from registry.portal.extras import Extra
from registry.portal.views import DetailPage, ListPage
from registry.terms import GRID_ROLES


class SupplyChangeFilters(django_filters.FilterSet):
    change = django_filters.ChoiceFilter(label=pgettext_lazy("noun", "Change"), choices=ChangeType.choices)
    processed_on = DayFilter(label=_("Processed"))


class _OfAPoint(Table):
    processed_on = columns.DayColumn(_("Processed"))
    reference = columns.Column(_("Reference"))
    change = columns.Column(pgettext_lazy("noun", "Change"))
    concerns = columns.Column(_("Concerns"))
    services_ended = columns.NumberColumn(_("Services ended"))

    class Meta:
        order_by = "-processed_on"


class SupplyChangeTable(_OfAPoint):
    reference = columns.Column(_("Reference"), search=True)
    head_point = ean_column(_("Head point"), "head-point", "head_point__ean", search=True)

    filterset_class = SupplyChangeFilters
    search_hint = _("EAN or reference")
    empty = Empty(_("No changes yet"), _("The grid operator uploads them."), "arrows-right-left")

    class Meta:
        order_by = "-processed_on"
        sequence = ("processed_on", "head_point", "...")


class SupplyChangeList(ListPage[SupplyChange]):
    model = SupplyChange
    roles = OVERSEERS
    table = SupplyChangeTable
    parent = "head-points"
    title = _("Supply-market changes")
    intro = _("Each took effect on the day that it was processed. A cancellation or rectification names its reference.")

    def actions(self) -> Iterator[Action]:
        if self.actor.role in GRID_ROLES:
            url = reverse("new-upload", args=["supply-changes"])
            yield Action(_("Upload changes"), url, icon="arrow-up-tray", primary=True)


class ChangesOfThePoint(Extra):
    def list_actions(self, page: ListPage[HeadPoint]) -> Iterator[Action]:
        yield Action(_("Supply-market changes"), reverse("supply-changes"))

    def sections(self, page: DetailPage[HeadPoint]) -> Iterator[Part]:
        if (changes := SupplyChange.visible_to(page.actor).filter(head_point=page.object)).exists():
            yield page.listing(_OfAPoint, changes, title=SupplyChangeList.title, name="supply-changes", per_page=10)
