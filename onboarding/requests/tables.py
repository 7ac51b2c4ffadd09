"""The queue's columns and filters. The API has the same filters."""

from datetime import date
from typing import Any

import django_filters
from django import forms
from django.db.models import Case, CharField, ExpressionWrapper, Q, QuerySet, Value, When
from django.db.models.fields import BooleanField
from django.db.models.functions import Coalesce, NullIf
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.calendar import add_working_days
from foundation.pages import formats
from foundation.pages.columns import Column, DayColumn, EanColumn
from foundation.pages.listing import MAX_SEARCH_LENGTH, Table
from foundation.pages.parts import Badge, Empty, Tone
from onboarding.requests import queries, showing
from onboarding.requests.models import DECIDED, OPEN, Request, RequestKind, State
from onboarding.requests.reminders import WORKING_DAYS_AHEAD
from registry.access import Actor
from registry.portal.columns import PartyColumn
from registry.portal.filters import PartyFilter
from registry.searching.queries import Query
from registry.terms import Role

_STAGES = [("open", _("Open")), ("our-turn", _("Your turn")), ("decided", _("Decided"))]
_BY_DEADLINE = ("open", "our-turn", *OPEN)


class RequestFilters(django_filters.FilterSet):
    q = django_filters.CharFilter(
        label=_("Search"),
        method="search",
        max_length=MAX_SEARCH_LENGTH,
        widget=forms.SearchInput({"placeholder": _("EAN or request number")}),
    )
    state = django_filters.ChoiceFilter(label=_("State"), method="in_state", choices=[*_STAGES, *State.choices])
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=RequestKind.choices)
    fsp = PartyFilter(_("FSP"), Role.FSP)
    assignee = django_filters.ChoiceFilter(
        label=_("Assigned to"), method="assigned", choices=[("me", _("Me")), ("nobody", _("Nobody"))]
    )
    deadline = django_filters.ChoiceFilter(
        label=_("Deadline"), method="by_deadline", choices=[("overdue", _("Overdue")), ("soon", _("Due soon"))]
    )

    @property
    def actor(self) -> Actor:
        return getattr(self.request, "auth", None) or self.request.actor

    @property
    def today(self) -> date:
        return timezone.localdate()

    def filter_queryset(self, queryset: QuerySet[Request]) -> QuerySet[Request]:
        """Open ones by deadline, and otherwise the newest first."""
        asked = self.form.cleaned_data
        by_deadline = asked["state"] in _BY_DEADLINE or asked["deadline"]
        return super().filter_queryset(queryset).order_by(*(["due_on", "pk"] if by_deadline else ["-pk"]))

    def search(self, rows: QuerySet[Request], name: str, text: str) -> QuerySet[Request]:
        return rows.filter(queries.numbered(Query(self.actor, text, self.today).digits))

    def in_state(self, rows: QuerySet[Request], name: str, state: str) -> QuerySet[Request]:
        if state == "our-turn":
            turns = queries.to_decide(self.actor, self.today) | queries.to_answer(self.actor, self.today)
            return rows.filter(turns | Q(state=State.DRAFT))
        return rows.filter(state__in={"open": queries.UNDER_WAY, "decided": DECIDED}.get(state, [state]))

    def assigned(self, rows: QuerySet[Request], name: str, to: str) -> QuerySet[Request]:
        """A request is nobody's again once its assignee can no longer decide it."""
        ours = rows.filter(queries.decided_by(self.actor))
        if to == "me":
            return ours.filter(assignee=self.actor.user) if self.actor.user else rows.none()
        return ours.exclude(assignee__in=queries.colleagues(self.actor))

    def by_deadline(self, rows: QuerySet[Request], name: str, when: str) -> QuerySet[Request]:
        if when == "overdue":
            return rows.filter(queries.overdue(self.today))
        return rows.filter(state__in=OPEN, due_on__range=(self.today, add_working_days(self.today, WORKING_DAYS_AHEAD)))


def for_the_table(actor: Actor) -> QuerySet[Request]:
    ours = queries.decided_by(actor)
    name = Coalesce(NullIf("assignee__name", Value("")), "assignee__email", output_field=CharField())
    return Request.visible_to(actor).annotate(
        handler=Case(When(ours, then=name)), tickable=ExpressionWrapper(ours & Q(state__in=OPEN), BooleanField())
    )


class _StateColumn(Column):
    def render(self, record: Request) -> str:
        return str(showing.state_badge(record))


class _DueColumn(DayColumn):
    def render(self, record: Request) -> str:  # type: ignore[override]
        day = formats.day(record.due_on)
        late = record.is_overdue(timezone.localdate())
        return format_html("{}<br>{}", day, Badge(_("Overdue"), Tone.BAD)) if late else day


class _TickColumn(Column):
    def render(self, record: Any) -> str:
        box = '<input type="checkbox" form="bulk" name="ticked" value="{}" aria-label="{}">'
        return format_html(box, record.pk, record) if record.tickable else ""

    def export_header(self, name: str) -> list[str]:
        return []

    def export(self, value: Any) -> list[Any]:
        return []


class _NumberColumn(Column):
    def render(self, value: int) -> str:
        return str(value)


class RequestTable(Table):
    number = _NumberColumn(_("Number"), accessor="id", linkify=("request", [A("pk")]))
    kind = Column(_("Kind"), linkify=("request", [A("pk")]))
    ean = EanColumn(_("EAN"))
    product = Column(_("Product"), visible=False)
    fsp = PartyColumn(_("FSP"), roles=[*queries.DECIDERS, Role.REGULATOR])
    decider = PartyColumn(_("Decided by"), roles=[Role.FSP, Role.REGULATOR])
    state = _StateColumn(_("State"))
    received_on = DayColumn(_("Received"), visible=False)
    due_on = _DueColumn(_("Deadline"))
    assignee = Column(_("Assigned to"), accessor="handler", roles=queries.DECIDERS)
    decided_on = DayColumn(_("Decided"), visible=False)
    reason = Column(_("Reason"), visible=False)

    filterset_class = RequestFilters
    empty = Empty(_("No requests yet"), _("They appear here as soon as they are made."))


class QueueTable(RequestTable):
    tick = _TickColumn(_("Tick"), accessor="id", orderable=False)

    class Meta:
        sequence = ["tick", "..."]
