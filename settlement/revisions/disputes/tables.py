import django_filters
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.terms import Role
from settlement.revisions.disputes.models import Outcome

_TONES = {Outcome.OPEN: Tone.BUSY, Outcome.UPHELD: Tone.WARNING, Outcome.CORRECTED: Tone.GOOD}
BADGES = {str(state): Badge(state.label, _TONES.get(state, Tone.NEUTRAL)) for state in Outcome}


class DisputeFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=Outcome.choices)


class DisputeTable(Table):
    number = columns.NumberColumn(_("Dispute"), accessor="id", linkify=("dispute", [A("pk")]))
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="delivery_point__ean", search=True)
    activation = columns.Column(_("Activation"), accessor="activation__reference", search=True)
    fsp = PartyColumn(_("FSP"), search=True, roles=set(Role) - {Role.FSP})
    published = columns.KwhColumn(_("Published"), accessor="published_sum")
    claimed = columns.KwhColumn(accessor="claimed_sum", visible=False)
    state = columns.ChoiceColumn(_("State"), shown=BADGES)
    opened_at = columns.MomentColumn(visible=False)
    due_on = columns.DayColumn(_("Deadline"))
    decided_at = columns.MomentColumn(visible=False)
    reason = columns.Column(visible=False)
    decision = columns.Column(visible=False)

    class Meta:
        order_by = "-number"


class AllDisputesTable(DisputeTable):
    filterset_class = DisputeFilters
    search_hint = _("EAN or activation")
    empty = Empty(_("No disputes"), _("An FSP disputes a volume from the page of a point in a published activation."))

    class Meta:
        order_by = "-number"
