"""The pages that add and change a party."""

from typing import Any

from django.forms import model_to_dict
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from registry.parties import operations
from registry.parties.forms import ChangePartyForm, ContactForm, NewPartyForm
from registry.parties.models import Party
from registry.portal.columns import party_url
from registry.portal.views import Done, FormPage
from registry.terms import MARKET_ROLES, Role


class AddParty(FormPage[Party]):
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "parties"
    title = _("Add a party")
    form_class = NewPartyForm

    def perform(self, values: dict[str, Any]) -> Done:
        party = operations.add_party(actor=self.actor, today=timezone.localdate(), **values)
        return Done(_("The party is added. Invite its first administrator next."), party_url(party))


class ChangeParty(FormPage[Party]):
    model = Party
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "party"
    title = _("Change the party")
    intro = _("Taking a role away shuts out its people and tokens at once.")
    form_class = ChangePartyForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": model_to_dict(self.object) | {"whole_market": operations.sees_everything(self.object)}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.change_party(actor=self.actor, party=self.object, today=timezone.localdate(), **values)
        return Done(_("The party is changed."))


class ChangeContact(FormPage[Party]):
    model = Party
    roles = MARKET_ROLES
    administrators_only = True
    parent = "party"
    title = _("Change the contact details")
    intro = _("Only the hub's operator can change the name, roles and codes.")
    form_class = ContactForm

    def check(self) -> None:
        if self.object != self.actor.party:
            raise Http404

    def form_options(self) -> dict[str, Any]:
        return {"initial": model_to_dict(self.object)}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.change_contact(actor=self.actor, party=self.object, **values)
        return Done(_("The contact details are changed."))
