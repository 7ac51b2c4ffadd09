import django_filters
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry import labels
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.terms import Role
from settlement.files.models import RECEIVERS
from settlement.runs.api import MonthFilter
from settlement.runs.results import Correction
from settlement.statements.amounts.tables import month_input

REPLACED = {False: Badge(_("Current"), Tone.GOOD), True: Badge(_("Replaced"))}


class StatementFilters(django_filters.FilterSet):
    month = MonthFilter("run__first_day", label=_("Month"), widget=month_input())
    party = PartyFilter(_("Party"), *RECEIVERS)


class StatementTable(Table):
    month = columns.MonthColumn(
        _("Month"),
        accessor="run__first_day",
        order_by=("run__first_day", "correction"),
        linkify=("statement", [A("pk")]),
    )
    party = PartyColumn(_("Party"), roles=[Role.REGULATOR])
    role = columns.ChoiceColumn(_("Role"), shown=labels.ROLES, roles=[Role.REGULATOR])
    run = columns.NumberColumn(_("Run"), accessor="run__number")
    correction = columns.NumberColumn(_("Correction"))
    up = columns.MwhColumn(_("Up"), accessor="up_sum")
    down = columns.MwhColumn(_("Down"), accessor="down_sum")
    published_on = columns.DayColumn(_("Published"), accessor="run__published_at")
    replaced = columns.ChoiceColumn(_("State"), shown=REPLACED)

    filterset_class = StatementFilters
    empty = Empty(_("No statements yet"), _("They appear here when a month in which you have a volume is published."))

    class Meta:
        order_by = "-month"

    def render_correction(self, value: int) -> str:
        return str(value or "\N{EM DASH}")


def _but(role: Role) -> list[Role]:
    return [other for other in (*RECEIVERS, Role.REGULATOR) if other is not role]


class TotalTable(Table):
    regime = columns.Column(_("Regime"))
    fsp = PartyColumn(_("FSP"), roles=_but(Role.FSP))
    supplier = PartyColumn(_("Supplier"), roles=_but(Role.SUPPLIER))
    brp = PartyColumn(_("BRPsource"), roles=_but(Role.BRP))
    up = columns.KwhColumn(_("Up"))
    down = columns.KwhColumn(_("Down"), accessor="downward")


class HeadPointTable(Table):
    head_point = columns.EanColumn(_("Head point"), search=True)
    regime = columns.Column(_("Regime"))
    injection = columns.ChoiceColumn(_("Direction"), shown={False: _("Offtake"), True: _("Injection")})
    up = columns.KwhColumn(_("Up"))
    down = columns.KwhColumn(_("Down"), accessor="downward")

    search_hint = _("EAN")

    class Meta:
        order_by = ("regime", "head_point")


class CorrectionTable(Table):
    role = columns.ChoiceColumn(_("Role"), shown=dict(Correction.As.choices))
    added = columns.KwhColumn(_("Added"))
    removed = columns.KwhColumn(_("Taken"))
    net = columns.KwhColumn(_("Net"))
