from collections.abc import Iterable, Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Action, Badge, Event, Fact, Notice, Tone
from metering.gateways import forms, operations, tables
from metering.gateways.models import Approval, GatewayModel
from metering.gateways.queries import GATEWAY_ROLES, paper_download
from registry.accounts.fields import ReasonForm
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage
from registry.terms import Role


class ModelList(ListPage[GatewayModel]):
    model = GatewayModel
    roles = GATEWAY_ROLES
    parent = "gateways"
    table = tables.ModelTable

    def actions(self) -> Iterator[Action]:
        yield Action(_("Register a model"), reverse("new-gateway-model"), icon="plus", primary=True)


class NewModel(FormPage[GatewayModel]):
    roles = [Role.FSP]
    parent = "gateway-models"
    title = _("Register a model")
    intro = _("The hub operator or the TSO checks its security papers.")
    form_class = forms.ModelForm
    submit_label = _("Register")

    def perform(self, values: dict[str, Any]) -> Done:
        model = operations.register_model(actor=self.actor, **values)
        return Done(_("The model is registered, and waits for a decision."), reverse("gateway-model", args=[model.pk]))


class ModelPage(DetailPage[GatewayModel]):
    model = GatewayModel
    roles = GATEWAY_ROLES
    parent = "gateway-models"

    def state(self) -> Badge:
        return tables.APPROVALS[self.object.state]

    def next_step(self) -> Notice | None:
        if self.object.state == Approval.PENDING:
            return Notice(_("The hub operator or the TSO checks its security papers."), tone=Tone.BUSY)
        return Notice(_("Reason"), self.object.reason) if self.object.reason else None

    def actions(self) -> Iterator[Action]:
        key = [self.object.pk]
        yield Action(_("Security papers"), reverse("gateway-model-papers", args=key), icon="arrow-down-tray")
        if self.object.state == Approval.PENDING:
            yield Action(_("Refuse"), reverse("refuse-gateway-model", args=key), danger=True)
            yield Action(_("Approve"), reverse("approve-gateway-model", args=key), primary=True)
        elif self.object.state == Approval.APPROVED:
            yield Action(_("Register a gateway"), reverse("new-gateway", query={"model": key}), primary=True)

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("FSP"), party_link(self.object.fsp))
        yield Fact(_("Manufacturer"), self.object.manufacturer)
        yield Fact(_("Name"), self.object.name)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class Papers(RowView[GatewayModel]):
    model = GatewayModel
    roles = GATEWAY_ROLES

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        return paper_download(self.object)


class ApproveModel(ActionView[GatewayModel]):
    model = GatewayModel
    roles = operations.MODEL_DECIDERS
    parent = "gateway-model"

    def perform(self) -> Done:
        operations.decide_model(actor=self.actor, model=self.object, approved=True)
        return Done(_("Gateway model %s is approved") % self.object)


class RefuseModel(FormPage[GatewayModel]):
    model = GatewayModel
    roles = operations.MODEL_DECIDERS
    parent = "gateway-model"
    title = _("Refuse the model")
    form_class = ReasonForm
    submit_label = _("Refuse")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.decide_model(actor=self.actor, model=self.object, approved=False, **values)
        return Done(_("Gateway model %s is refused") % self.object)
