from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, KwField
from foundation.pages.parts import Notice
from onboarding.ccc import operations
from onboarding.ccc.models import CccRequest
from onboarding.ccc.pages import AskPage, EditPage, OfARequest, PointForm, StaffPage, text_field
from onboarding.ccc.showing import download_ccc
from onboarding.requests.models import RequestKind
from registry.points.columns import READERS
from registry.portal.views import Done

_CCC = [RequestKind.CCC]


class _CccForm(forms.Form):
    assets = text_field(_("Flexible assets"), _("Which assets the grid user wants to offer, if you know."))


class _NewCccForm(PointForm, _CccForm):
    pass


class NewCcc(AskPage):
    title = _("Ask for a connection contract check")
    intro = _("The grid operator delivers an extract of the connection contract within 15 working days.")
    form_class = _NewCccForm

    def perform(self, values: dict[str, Any]) -> Done:
        return self.asked(operations.ask_ccc(actor=self.actor, send=self.send, now=timezone.now(), **values))


class EditCcc(EditPage):
    kinds = _CCC
    form_class = _CccForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"assets": CccRequest.objects.get(request=self.object).assets}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.edit_ccc(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The request is saved."))


class _KvaField(KwField):
    unit = "kVA"


class _DeliveryForm(forms.Form):
    grid_user = forms.CharField(label=_("Grid user"), max_length=200)
    address = forms.CharField(label=_("Address"), max_length=300)
    offtake_va = _KvaField(label=_("Maximum offtake"))
    injection_va = _KvaField(label=_("Maximum injection"))
    assets = text_field(_("Flexible assets"), _("Those that the contract allows. Name no other FSP."), required=True)
    submeters = forms.MultipleChoiceField(
        label=_("Your submeters"), required=False, widget=forms.CheckboxSelectMultiple
    )
    on_offer = forms.BooleanField(label=_("For CRM: there is only a connection offer, no contract yet"), required=False)
    auction_on = DayField(
        label=_("Day of the auction"),
        required=False,
        help_text=_("Only for an offer. It must be signed within 60 days of this day."),
    )

    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        field: Any = self.fields["submeters"]
        field.choices = [(ean, ean) for ean in self.initial["submeters"]]
        if not field.choices:
            del self.fields["submeters"]


class DeliverCcc(StaffPage):
    kinds = _CCC
    title = submit_label = _("Deliver the CCC")
    form_class = _DeliveryForm

    def next_step(self) -> Notice:
        text = _("The EANs are added. Check the rest against the connection contract: a delivered CCC cannot change.")
        return Notice(_("Filled in from the register and the request"), text)

    def form_options(self) -> dict[str, Any]:
        return {"initial": operations.proposal(self.object, timezone.localdate())}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.deliver_ccc(actor=self.actor, request=self.object, values=values, now=timezone.now())
        return Done(_("The CCC is delivered."))


class _SignedForm(forms.Form):
    signed_on = DayField(label=_("Signed on"))


class OfferSigned(StaffPage):
    kinds = _CCC
    title = _("Record the signed offer")
    form_class = _SignedForm

    def perform(self, values: dict[str, Any]) -> Done:
        operations.record_offer_signed(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The CCC now holds for every product."))


class CccPdf(OfARequest):
    kinds = _CCC
    roles = READERS

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        return download_ccc(self.object)
