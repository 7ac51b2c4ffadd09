"""The pages on which a grid operator changes one connection or supply contract."""

from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from registry.models import HeadPoint, SupplyContract
from registry.points import forms, operations
from registry.points.queries import by_relevance
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES


class AddConnection(FormPage[HeadPoint]):
    roles = GRID_ROLES
    parent = "head-points"
    title = _("Add a connection")
    form_class = forms.AddConnectionForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"region": self.actor.party and self.actor.party.region}}

    def perform(self, values: dict[str, Any]) -> Done:
        head = operations.add_connection(actor=self.actor, why=values.pop("reason"), values=values)
        return Done(_("The connection is added."), reverse("head-point", args=[head.ean]))


class _OnOwnConnection(FormPage[HeadPoint]):
    model = HeadPoint
    roles = GRID_ROLES
    parent = "head-point"

    def rows(self) -> QuerySet[HeadPoint]:
        return super().rows().filter(dso=self.actor.party)


class ChangeConnection(_OnOwnConnection):
    title = _("Change the connection")
    form_class = forms.ChangeConnectionForm

    def form_options(self) -> dict[str, Any]:
        terms = by_relevance(self.object.terms.all(), timezone.localdate())[0]
        return {"initial": operations.connection_values(terms) | {"first_day": None}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.change_connection(
            actor=self.actor,
            head_point=self.object,
            why=values.pop("reason"),
            values=values,
            today=timezone.localdate(),
        )
        return Done(_("The connection is changed."))


class EndConnection(_OnOwnConnection):
    title = _("End the connection")
    intro = _("This ends its terms. Its supply contracts and services are ended separately.")
    form_class = forms.EndForm
    submit_label = _("End the connection")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.end_connection(actor=self.actor, head_point=self.object, why=values.pop("reason"), **values)
        return Done(_("The connection has its last day."))


class AddSupplyContract(FormPage[SupplyContract]):
    roles = GRID_ROLES
    parent = "supply-contracts"
    title = _("Add a supply contract")
    intro = _("If an open-ended contract runs before it, that one ends on the day before.")
    form_class = forms.AddSupplyForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"head_point": self.request.GET.get("head_point")}}

    def perform(self, values: dict[str, Any]) -> Done:
        contract = operations.add_supply_contract(actor=self.actor, why=values.pop("reason"), values=values)
        return Done(_("The supply contract is added."), reverse("supply-contract", args=[contract.pk]))


class _OnOwnContract(FormPage[SupplyContract]):
    model = SupplyContract
    roles = GRID_ROLES
    parent = "supply-contract"

    def rows(self) -> QuerySet[SupplyContract]:
        return super().rows().filter(head_point__dso=self.actor.party)


class ChangeSupplyContract(_OnOwnContract):
    title = _("Correct the supply contract")
    intro = _("This holds for all of its days. For a switch of supplier or BRP, add a contract instead.")
    form_class = forms.ChangeSupplyForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": operations.contract_values(self.object)}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.change_supply_contract(
            actor=self.actor, contract=self.object, why=values.pop("reason"), values=values
        )
        return Done(_("The supply contract is corrected."))


class EndSupplyContract(_OnOwnContract):
    title = _("End the supply contract")
    form_class = forms.EndForm
    submit_label = _("End the contract")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.end_supply_contract(actor=self.actor, contract=self.object, why=values.pop("reason"), **values)
        return Done(_("The supply contract has its last day."))
