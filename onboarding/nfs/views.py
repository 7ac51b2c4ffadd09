from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Action, Part
from onboarding.ccc.asking import ASKERS
from onboarding.ccc.pages import AskPage, EditPage, OfARequest, StaffPage
from onboarding.nfs import deciding, drafting, forms, showing
from onboarding.nfs.models import WAY_OF, Asset, Modulation, NfsRequest
from onboarding.requests.models import OPEN, Request, RequestKind
from onboarding.zones.models import Qualification
from registry.models import Service
from registry.points.columns import READERS
from registry.portal.guards import RowView
from registry.portal.views import ActionView, Done, FormPage
from registry.terms import GRID_ROLES

_NFS = [RequestKind.NFS]


class NewNfs(AskPage):
    title = _("Ask for a network flexibility study")
    intro = _("The grid user, the address, the CCC and the mandate are filled in for you. The assets come next.")
    template_name = FormPage.template_name
    form_class = forms.NewNfsForm
    submit_label = _("Continue")

    def perform(self, values: dict[str, Any]) -> Done:
        request = drafting.ask_nfs(actor=self.actor, send=False, now=timezone.now(), **values)
        if request.assets.exists():
            text = _("The draft has the assets of your last request. Change what differs, and send it.")
            return Done(text, reverse("request", args=[request.pk]))
        return Done(_("The draft is saved. Add its first asset."), reverse("add-asset", args=[request.pk]))


class EditNfs(EditPage):
    kinds = _NFS
    form_class = forms.CabinForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"cabin": NfsRequest.objects.get(request=self.object).cabin}}

    def sections(self) -> Iterator[Part]:
        yield showing.asset_section(self.object, editable=True)

    def perform(self, values: dict[str, Any]) -> Done:
        drafting.edit_nfs(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The request is saved."))


class AddAsset(EditPage):
    kinds = _NFS
    title = _("Add an asset")
    form_class = forms.AssetForm

    def perform(self, values: dict[str, Any]) -> Done:
        drafting.save_asset(actor=self.actor, request=self.object, values=values, now=timezone.now())
        return Done(_("The asset is added."))


class _OfAnAsset(RowView[Asset]):
    model = Asset
    roles = ASKERS

    @cached_property
    def asked(self) -> Request:
        own = Request.visible_to(self.actor).filter(asker=self.actor.party, asker_role=self.actor.role)
        return get_object_or_404(own, pk=self.object.request_id)

    def check(self) -> None:
        self.asked  # noqa: B018  (only its asker has these pages)

    def parent_url(self) -> str:
        return reverse("request", args=[self.kwargs["request_id"]])


class EditAsset(_OfAnAsset, FormPage[Asset]):
    title = _("Edit the asset")
    form_class = forms.AssetForm

    def actions(self) -> Iterator[Action]:
        yield Action(_("Remove"), reverse("remove-asset", kwargs=self.kwargs), danger=True)

    def form_options(self) -> dict[str, Any]:
        # So that another kind does not clash with a direction that nobody chose.
        implied = {"direction": ""} if Modulation(self.object.kind) in WAY_OF else {}
        return {"initial": drafting.values_of(self.object) | implied}

    def perform(self, values: dict[str, Any]) -> Done:
        drafting.save_asset(actor=self.actor, request=self.asked, asset=self.object, values=values, now=timezone.now())
        return Done(_("The asset is saved."))


class RemoveAsset(_OfAnAsset, ActionView[Asset]):
    def perform(self) -> Done:
        drafting.remove_asset(actor=self.actor, asset=self.object, now=timezone.now())
        return Done(_("The asset is removed."))


class FindComplete(OfARequest, ActionView[Request]):
    kinds = _NFS
    roles = GRID_ROLES

    def perform(self) -> Done:
        deciding.find_complete(actor=self.actor, request=self.object, now=timezone.now())
        return Done(_("The request is marked as complete."))


class RecordFee(StaffPage):
    kinds = _NFS
    title = _("Fee and payment")
    form_class = forms.FeeForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": NfsRequest.objects.values("fee_eur", "paid_on").get(request=self.object)}

    def perform(self, values: dict[str, Any]) -> Done:
        deciding.record_fee(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The fee is on record."))


class DecideNfs(StaffPage):
    kinds = _NFS
    title = _("Approve or limit")
    submit_label = _("Give the result")
    form_class = forms.DecisionForm

    def sections(self) -> Iterator[Part]:
        if self.object.state in OPEN:
            yield showing.outlook_section(self.object, timezone.localdate())
        yield showing.asset_section(self.object, editable=False)

    def form_options(self) -> dict[str, Any]:
        head = self.object.head_point_id
        served = Service.objects.filter(delivery_point__head_point=head)
        return {"has_others": Qualification.objects.filter(head_point=head).exists() or served.exists()}

    def perform(self, values: dict[str, Any]) -> Done:
        deciding.decide_nfs(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The result is given."))


class NfsPdf(OfARequest):
    kinds = _NFS
    roles = READERS

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        return showing.download_result(self.object)
