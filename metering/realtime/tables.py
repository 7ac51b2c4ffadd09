from datetime import date
from typing import Any

import django_filters
from django.db.models import Case, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from metering.realtime.causes import Cause
from metering.realtime.models import Fallback
from registry.portal.columns import PartyColumn
from registry.terms import Role

STANDINGS = {
    "awaited": Badge(_("Awaited"), Tone.BUSY),
    "overdue": Badge(_("Overdue"), Tone.BAD),
    "answered": Badge(_("Answered"), Tone.GOOD),
}


def with_standing(requests: QuerySet[Fallback], today: date) -> QuerySet[Any]:
    cases = When(answered_at__isnull=False, then=Value("answered")), When(due_on__lt=today, then=Value("overdue"))
    return requests.annotate(standing=Case(*cases, default=Value("awaited")))


class ErrorFilters(django_filters.FilterSet):
    cause = django_filters.ChoiceFilter(label=_("Cause"), choices=Cause.choices)
    gid = django_filters.CharFilter("gateway__gid", "iexact", label=_("Gateway id"))


class OwnErrorTable(Table):
    received_at = columns.InstantColumn(linkify=("gateway-error", [A("pk")]))
    cause = columns.Column()
    detail = columns.Column(orderable=False)

    empty = Empty(_("No errors"), icon="check-circle")

    class Meta:
        order_by = "-received_at"


class ErrorTable(OwnErrorTable):
    gateway = columns.Column(_("Gateway"), accessor="gateway__name", linkify=("gateway", [A("gateway_id")]))
    message = columns.Column(visible=False)

    filterset_class = ErrorFilters

    class Meta:
        order_by = "-received_at"
        sequence = ("received_at", "gateway", "...")


class FallbackFilters(django_filters.FilterSet):
    standing = django_filters.ChoiceFilter(
        label=_("State"), choices=[(state, badge.label) for state, badge in STANDINGS.items()]
    )


class FallbackTable(Table):
    ean = columns.EanColumn(_("Delivery point"), accessor="endpoint__ean", linkify=("endpoint", [A("endpoint_id")]))
    fsp = PartyColumn(_("FSP"), accessor="endpoint__fsp", roles=[Role.TSO, Role.FRP, Role.REGULATOR])
    product = columns.Column()
    start = columns.MomentColumn()
    end = columns.MomentColumn()
    due_on = columns.DayColumn()
    standing = columns.ChoiceColumn(_("State"), shown=STANDINGS)

    filterset_class = FallbackFilters
    empty = Empty(_("No fallback file has been asked for"), _("The FRP asks for one on an endpoint's page."))

    class Meta:
        order_by = "-due_on"


class StreamTable(Table):
    time = columns.InstantColumn(_("Time"))
    measured = columns.KwColumn(_("Measured"), orderable=False)
    baseline = columns.KwColumn(_("Baseline"), orderable=False)
    response = columns.KwColumn(_("Baseline less measured"), orderable=False)
    amount = columns.KwColumn(_("Stated amount"), orderable=False)
    reporting = columns.NumberColumn(_("Points with a sample"), orderable=False)
    delivering = columns.NumberColumn(_("Points that deliver"), orderable=False)
