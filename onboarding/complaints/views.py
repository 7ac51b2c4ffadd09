from collections.abc import Iterator
from typing import Any

import django_filters
from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Part, Section, Tone
from onboarding.complaints.models import ANSWERS, Complaint, Verdict
from onboarding.complaints.operations import answer_complaint, file_complaint
from onboarding.requests import showing
from onboarding.requests.life import MAX_TEXT_LENGTH
from onboarding.requests.models import Request, RequestKind
from onboarding.requests.queries import DECIDERS
from registry.audit.timeline import timeline
from registry.portal.columns import PartyColumn, party_link
from registry.portal.filters import PartyFilter
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role

CONCERNED = (Role.FSP, Role.REGULATOR, *DECIDERS)
_TONES = {Verdict.OPEN: Tone.BUSY, Verdict.UPHELD: Tone.WARNING, Verdict.DISMISSED: Tone.NEUTRAL}
BADGES = {verdict.value: Badge(verdict.label, tone) for verdict, tone in _TONES.items()}


class YearFilter(django_filters.NumberFilter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, lookup_expr="year", min_value=2000, max_value=2999, **options)


class ComplaintFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=Verdict.choices)
    operator = PartyFilter(_("Addressed to"), *DECIDERS, field_name="request__decider")
    year = YearFilter("filed_on", label=_("Year"))


class ComplaintTable(Table):
    number = columns.Column(_("Number"), accessor="pk", linkify=("complaint", [A("pk")]))
    filed_on = columns.DayColumn(_("Filed"))
    kind = columns.ChoiceColumn(
        _("Request"),
        accessor="request__kind",
        shown=dict(RequestKind.choices),
        linkify=("request", [A("request_id")]),
    )
    fsp = PartyColumn(_("FSP"), accessor="request__fsp")
    operator = PartyColumn(_("Addressed to"), accessor="request__decider")
    state = columns.ChoiceColumn(_("State"), shown=BADGES)
    request = columns.Column(accessor="request_id", visible=False)
    text = columns.Column(visible=False, search=True)
    answer = columns.Column(visible=False, search=True)
    answered_on = columns.DayColumn(visible=False)

    filterset_class = ComplaintFilters
    search_hint = _("Words in the text")
    empty = Empty(_("No complaints"), _("An FSP files one from the page of the request that it is about."))

    class Meta:
        order_by = "-number"


class ComplaintList(ListPage[Complaint]):
    model = Complaint
    roles = CONCERNED
    parent = "reports"
    table = ComplaintTable
    intro = _("What FSPs have said about the deadlines of their requests. Regulators read along.")


class ComplaintPage(DetailPage[Complaint]):
    model = Complaint
    roles = CONCERNED
    parent = "complaints"

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def actions(self) -> Iterator[Action]:
        if self.object.state == Verdict.OPEN:
            yield Action(_("Answer"), reverse("answer-complaint", args=[self.object.pk]), primary=True)

    def facts(self) -> Iterator[Fact]:
        request = self.object.request
        assert request.fsp
        assert request.decider
        yield Fact(_("Request"), showing.request_link(request))
        yield Fact(_("FSP"), party_link(request.fsp))
        yield Fact(_("Addressed to"), party_link(request.decider))
        yield Fact(_("Received"), formats.day(request.received_on))
        yield Fact(_("Deadline"), formats.day(request.due_on))
        yield Fact(_("Decided"), formats.day(request.decided_on))

    def sections(self) -> Iterator[Part]:
        complaint = self.object
        yield Section(_("Complaint"), showing.as_written(complaint.text), intro=formats.day(complaint.filed_on))
        if complaint.answered_on:
            yield Section(_("Answer"), showing.as_written(complaint.answer), intro=formats.day(complaint.answered_on))

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object)


class _ComplaintForm(forms.Form):
    text = forms.CharField(
        label=_("Complaint"),
        help_text=_("Say which deadline you mean, and what the delay has cost you."),
        max_length=MAX_TEXT_LENGTH,
        widget=forms.Textarea,
    )


class Complain(FormPage[Request]):
    model = Request
    roles = [Role.FSP]
    parent = "request"
    title = _("Complain about the deadline")
    intro = _("The party that decides the request answers. The regulator can read both, and it counts in the reports.")
    form_class = _ComplaintForm
    submit_label = _("Send")

    def perform(self, values: dict[str, Any]) -> Done:
        complaint = file_complaint(actor=self.actor, request=self.object, today=timezone.localdate(), **values)
        return Done(_("Your complaint is sent."), reverse("complaint", args=[complaint.pk]))


class _AnswerForm(forms.Form):
    state = forms.ChoiceField(label=_("Outcome"), choices=ANSWERS, widget=forms.RadioSelect)
    answer = forms.CharField(label=_("Answer"), max_length=MAX_TEXT_LENGTH, widget=forms.Textarea)


class AnswerComplaint(FormPage[Complaint]):
    model = Complaint
    roles = DECIDERS
    parent = "complaint"
    title = _("Answer the complaint")
    form_class = _AnswerForm
    submit_label = _("Send")

    def sections(self) -> Iterator[Part]:
        yield Section(_("Complaint"), showing.as_written(self.object.text))

    def perform(self, values: dict[str, Any]) -> Done:
        answer_complaint(actor=self.actor, complaint=self.object, today=timezone.localdate(), **values)
        return Done(_("Your answer is sent."))
