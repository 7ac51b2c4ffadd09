from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Notice, Part, Tone
from foundation.problems import Refused
from onboarding.nrp import forms, showing
from onboarding.nrp.asking import ask_for_nrp
from onboarding.nrp.computing import Working, compute
from onboarding.nrp.determining import cancel_test, contest_nrp, has_been_tested
from onboarding.nrp.models import Method, NrpRequest, Standing
from onboarding.nrp.queries import with_results
from onboarding.requests import life
from onboarding.requests.models import Request, RequestKind, State
from registry.points.columns import OVERSEERS
from registry.portal.columns import PartyColumn
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import GRID_ROLES, Role


class NrpTable(Table):
    ean = columns.EanColumn(_("EAN"), accessor="request__ean", search=True, linkify=("request", [A("request_id")]))
    fsp = PartyColumn(_("FSP"), accessor="request__fsp", roles=OVERSEERS, search=True)
    cmu_id = columns.Column(_("CMU"), search=True)
    delivery_period = columns.Column(_("Delivery period"))
    occasion = columns.Column(_("Purpose"))
    method = columns.Column(visible=False)
    received_on = columns.DayColumn(_("Received"), accessor="request__received_on")
    nrp_w = columns.KwColumn(_("Reference power"))
    standing = columns.ChoiceColumn(_("State"), shown=showing.STANDINGS, default=State.PENDING.label)

    search_hint = _("EAN or ID")
    empty = Empty(_("No reference powers yet"), _("The FRP asks for one, for a CRM point or group."), "scale")

    class Meta:
        order_by = "-received_on"


class NrpList(ListPage[NrpRequest]):
    model = NrpRequest
    roles = [*OVERSEERS, Role.FSP]
    table = NrpTable
    parent = "requests"
    title = _("Reference powers")
    intro = _("The nominal reference power (NRP) is the most that a point or group can offer in the CRM.")

    def rows(self) -> QuerySet[NrpRequest]:
        return with_results(self.actor).exclude(request__state__in=[State.REJECTED, State.WITHDRAWN])

    def actions(self) -> Iterator[Action]:
        yield Action(_("Availability monitoring"), reverse("availability"))
        yield Action(_("Ask for a reference power"), reverse("ask-for-nrp"), icon="plus", primary=True)


class AskForNrp(FormPage[NrpRequest]):
    roles = [Role.FRP]
    parent = "reference-powers"
    title = _("Ask for a reference power")
    intro = _("The grid operator computes it for an existing point. An additional point takes its declared value.")
    form_class = forms.NrpForm
    submit_label = _("Send the request")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"ean": self.request.GET.get("ean")}}

    def perform(self, values: dict[str, Any]) -> Done:
        asked = ask_for_nrp(actor=self.actor, now=timezone.now(), **values)
        declared = asked.method == Method.DECLARED
        message = _("The declared value is on record.") if declared else _("The request is with the grid operator.")
        return Done(message, reverse("request", args=[asked.request_id]))


class _Step(FormPage[Request]):
    model = Request
    parent = "request"

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind=RequestKind.NRP)


class Determine(_Step):
    roles = GRID_ROLES
    title = _("Determine the reference power")
    form_class = forms.DetermineForm
    submit_label = _("Send the value")

    @cached_property
    def asked(self) -> NrpRequest:
        return NrpRequest.objects.get(request=self.object)

    @cached_property
    def preview(self) -> Working | Notice:
        if self.object.state != State.PENDING or not self.object.is_decided_by(self.actor):
            return Notice(_("This request is not waiting for your decision"), tone=Tone.WARNING)
        if not has_been_tested(self.asked, timezone.now()):
            return Notice(_("The test has not ended yet."), tone=Tone.WARNING)
        try:
            return compute(self.asked, timezone.localdate())[2]
        except Refused as refusal:
            return Notice(refusal.message, tone=Tone.BAD)

    def next_step(self) -> Notice | None:
        contested = self.object.nrp_results.filter(standing=Standing.CONTESTED).last()
        return Notice(_("The FSP contested the first value"), contested.objection, Tone.WARNING) if contested else None

    def form_options(self) -> dict[str, Any]:
        # A sent form keeps the box, so that a group's year of data is not read twice.
        return {"has_gaps": "accept_gaps" in self.request.POST or bool(getattr(self.preview, "gaps", False))}

    def sections(self) -> Iterator[Part]:
        if isinstance(self.preview, Notice):
            yield self.preview
        else:
            yield showing.formula(self.asked)
            yield from showing.explanation(self, self.asked, self.preview)

    def perform(self, values: dict[str, Any]) -> Done:
        reason = values.pop("reason")
        life.approve_request(actor=self.actor, request=self.object, now=timezone.now(), reason=reason, values=values)
        return Done(_("The value is sent to the FSP and the FRP."))


class Contest(_Step):
    roles = [Role.FSP]
    title = _("Contest the reference power")
    intro = _("The grid operator determines it again, and that value is final. Say so if you want a test instead.")
    form_class = forms.ReasonForm
    submit_label = _("Contest")

    def perform(self, values: dict[str, Any]) -> Done:
        contest_nrp(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("Your objection is with the grid operator."))


class CancelTest(_Step):
    roles = GRID_ROLES
    title = _("Cancel the test")
    intro = _("For the safety of the grid. This closes the request; the FRP can ask for another test.")
    form_class = forms.ReasonForm
    submit_label = _("Cancel the test")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        cancel_test(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The test is cancelled."))
