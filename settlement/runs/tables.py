import django_filters
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import start_of
from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry import labels
from registry.portal.columns import PartyColumn
from settlement.calculation.gaps import Cause
from settlement.runs.models import State
from settlement.runs.results import CAUSES, Correction

_TONES = {
    State.RUNNING: Tone.BUSY,
    State.INCOMPLETE: Tone.WARNING,
    State.FAILED: Tone.BAD,
    State.CALCULATED: Tone.NEUTRAL,
    State.CONFIRMED: Tone.NEUTRAL,
    State.PUBLISHED: Tone.GOOD,
}
BADGES = {str(state): Badge(state.label, tone) for state, tone in _TONES.items()}


class RunFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=State.choices)


class RunTable(Table):
    month = columns.MonthColumn(
        _("Month"), accessor="first_day", order_by=("first_day", "number"), linkify=("run", [A("pk")])
    )
    number = columns.NumberColumn(_("Run"))
    state = columns.ChoiceColumn(_("State"), shown=BADGES)
    started_at = columns.MomentColumn(_("Started"))
    published_at = columns.MomentColumn(_("Published"))

    filterset_class = RunFilters
    empty = Empty(_("No month has been calculated yet"), _("The hub operator starts a run once the meter data is in."))

    class Meta:
        order_by = "-month"


class QuarterColumn(columns.MomentColumn):
    """From a quarter's number."""

    def render(self, value: int) -> str:  # type: ignore[override]
        return super().render(start_of(value))

    def export(self, value: int) -> list[object]:  # type: ignore[override]
        return [start_of(value)]


class CauseColumn(columns.ChoiceColumn):
    def export(self, value: int) -> list[object]:
        return [Cause(value).name.lower()]


class GapTable(Table):
    delivery_point = columns.EanColumn(_("Delivery point"), accessor="point", search=True)
    cause = CauseColumn(_("Cause"), shown=CAUSES)
    first_quarter = QuarterColumn(_("First quarter"))
    last_quarter = QuarterColumn(_("Last quarter"))
    activation = columns.Column(_("Needed for"), accessor="activation__reference", search=True)
    fsp = PartyColumn(_("FSP"), accessor="activation__fsp")

    search_hint = _("EAN or activation")
    empty = Empty(_("None of the gaps are on your grid"))

    class Meta:
        order_by = ("delivery_point", "first_quarter")


class TotalTable(Table):
    fsp = PartyColumn(_("FSP"), search=True)
    supplier = PartyColumn(_("Supplier"), search=True)
    brp = PartyColumn(_("BRPsource"), search=True)
    regime = columns.ChoiceColumn(_("Regime"), shown=labels.REGIMES)
    up = columns.MwhColumn(_("Up"))
    down = columns.MwhColumn(_("Down"))

    search_hint = _("Party")
    empty = Empty(_("Nothing was delivered in this month"))

    class Meta:
        order_by = ("fsp", "supplier", "brp", "regime")


class PartyTotalTable(Table):
    party = PartyColumn(_("Party"))
    up = columns.MwhColumn(_("Up"))
    down = columns.MwhColumn(_("Down"))

    empty = TotalTable.empty

    class Meta:
        order_by = "party"


class CorrectionTable(Table):
    brp = PartyColumn(_("BRP"))
    role = columns.ChoiceColumn(_("As"), shown=dict(Correction.As.choices))
    correction = columns.MwhColumn(_("Added to its perimeter"), accessor="watts_sum")

    empty = Empty(_("No perimeter is corrected in this month"))

    class Meta:
        order_by = ("brp", "role")
