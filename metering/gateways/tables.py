from decimal import Decimal
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import formats
from foundation.pages.columns import ChoiceColumn, CodeColumn, Column, DayColumn, EanColumn, MomentColumn, NumberColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from metering.gateways.certificates import running_out
from metering.gateways.endpoints import checks_due
from metering.gateways.models import Approval
from metering.gateways.queries import WATCHERS
from registry.portal.columns import PartyColumn
from registry.terms import Role

_TONES = {Approval.PENDING: Tone.BUSY, Approval.APPROVED: Tone.GOOD, Approval.REFUSED: Tone.BAD}
APPROVALS = {state.value: Badge(state.label, _TONES.get(state, Tone.NEUTRAL)) for state in Approval}
CONNECTIONS = {
    "connected": Badge(_("Connected"), Tone.GOOD),
    "disconnected": Badge(_("Disconnected"), Tone.BAD),
    "unknown": Badge(_("Not known"), Tone.BUSY),
    "no-certificate": Badge(_("No certificate"), Tone.WARNING),
    "retired": Badge(_("Retired")),
}
CERTIFICATES = {
    "valid": Badge(_("Valid"), Tone.GOOD),
    "expired": Badge(_("Expired"), Tone.WARNING),
    "revoked": Badge(_("Revoked")),
}
NOT_THE_FSP = [role for role in Role if role is not Role.FSP]


def percent(value: Decimal | None) -> str:
    return formats.MISSING if value is None else f"{formats.number(value, 1)}{formats.BEFORE_UNIT}%"


class _PercentColumn(NumberColumn):
    def render(self, value: Decimal) -> str:  # type: ignore[override]
        return percent(value)


class _Only(django_filters.BooleanFilter):
    """A tick that narrows the list."""

    field_class = forms.BooleanField


class StateFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=Approval.choices)


class ModelTable(Table):
    name = Column(search=True, linkify=("gateway-model", [A("pk")]))
    manufacturer = Column(search=True)
    fsp = PartyColumn(search=True, roles=NOT_THE_FSP)
    state = ChoiceColumn(shown=APPROVALS)

    filterset_class = StateFilters
    empty = Empty(_("No gateway models yet"), _("An FSP registers each model once, with its security papers."))

    class Meta:
        order_by = "name"


class GatewayFilters(django_filters.FilterSet):
    connection = django_filters.ChoiceFilter(
        label=_("State"), choices=[(state, badge.label) for state, badge in CONNECTIONS.items()]
    )
    renew = _Only(label=_("Certificate ends soon"), method="only_ending")

    def only_ending(self, rows: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        return rows.filter(pk__in=running_out(timezone.localdate()).values("gateway")) if wanted else rows


class GatewayTable(Table):
    name = Column(search=True, linkify=("gateway", [A("pk")]))
    gid = Column(search=True)
    fsp = PartyColumn(search=True, roles=NOT_THE_FSP)
    connection = ChoiceColumn(_("State"), shown=CONNECTIONS)
    heard_at = MomentColumn(_("Last message"))
    uptime = _PercentColumn(_("Uptime"))
    errors = NumberColumn(_("Errors"), roles=WATCHERS)

    filterset_class = GatewayFilters
    search_hint = _("Name or gateway id")
    empty = Empty(_("No gateways yet"), _("An FSP first registers a gateway model, and then its gateways."), "signal")

    class Meta:
        order_by = "name"


class DayTable(Table):
    day = DayColumn(_("Day"))
    asked = NumberColumn(_("Heartbeats"))
    answered = NumberColumn(_("Answered"))
    uptime = _PercentColumn(_("Uptime"))
    errors = NumberColumn(_("Errors"), roles=WATCHERS)

    empty = Empty(_("No heartbeat has been sent yet"))

    class Meta:
        order_by = "-day"


class LinkTable(Table):
    sid = Column(_("Endpoint"), accessor="endpoint__sid", linkify=("endpoint", [A("endpoint_id")]))
    ean = EanColumn(_("Delivery point"), accessor="endpoint__ean")
    gateway = Column(_("Gateway"), accessor="gateway__name", linkify=("gateway", [A("gateway_id")]))
    since = MomentColumn()
    until = MomentColumn()

    empty = Empty(_("Nothing is linked yet"), _("An endpoint is linked to a gateway on its own page."))

    class Meta:
        order_by = "-since"


class EndpointFilters(StateFilters):
    check = _Only(label=_("Accuracy check due"), method="only_due")

    def only_due(self, rows: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        return checks_due(rows, timezone.localdate()) if wanted else rows


class EndpointTable(Table):
    sid = Column(search=True, linkify=("endpoint", [A("pk")]))
    ean = CodeColumn(search=True)
    fsp = PartyColumn(search=True, roles=NOT_THE_FSP)
    gid = Column(_("Gateway"))
    checked_on = DayColumn()
    state = ChoiceColumn(shown=APPROVALS)

    filterset_class = EndpointFilters
    search_hint = _("EAN or endpoint id")
    empty = Empty(_("No endpoints yet"), _("A unified request for FCR or aFRR creates one, or an FSP registers it."))

    class Meta:
        order_by = "ean"
