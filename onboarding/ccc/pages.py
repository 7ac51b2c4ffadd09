"""What the forms of the CCC, the NFS and the submeter share."""

from collections.abc import Collection
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import EanField
from foundation.pages.parts import Notice, Text
from onboarding.ccc.asking import ASKERS, MAX_TEXT_LENGTH, find_inadmissible
from onboarding.requests.models import Request, RequestKind, State
from registry.portal.guards import RowView
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES, Role


def text_field(label: Text, help_text: Text = "", *, required: bool = False) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 4})
    return forms.CharField(
        label=label, help_text=help_text, required=required, max_length=MAX_TEXT_LENGTH, widget=widget
    )


class PointForm(forms.Form):
    ean = EanField(label=_("Head point"))
    field_order = ["ean"]


class AskPage(FormPage[Request]):
    """A link may fill in the EAN and the product."""

    roles = ASKERS
    parent = "requests"
    template_name = "path/form.html"

    @property
    def send(self) -> bool:
        return "send" in self.request.POST

    def parent_url(self) -> str:
        return reverse("onboard" if self.actor.role is Role.FSP else "requests")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {name: self.request.GET[name] for name in ("ean", "product") if name in self.request.GET}}

    def next_step(self) -> Notice | None:
        if self.actor.role is Role.FSP:
            return None
        return Notice(_("You enter this for the grid user"), _("Any FSP with a mandate can build on the result."))

    def asked(self, request: Request) -> Done:
        if not self.send:
            return Done(_("The draft is saved. It is not sent yet."), reverse("request", args=[request.pk]))
        page = ("onboard-point", request.ean) if request.fsp_id else ("request", request.pk)
        return Done(_("The request is sent."), reverse(page[0], args=page[1:]))


class OfARequest(RowView[Request]):
    model = Request
    parent = "request"
    kinds: ClassVar[Collection[RequestKind]]

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind__in=self.kinds)


class EditPage(OfARequest, FormPage[Request]):
    roles = ASKERS
    title = _("Edit the request")

    def check(self) -> None:
        if not self.object.is_asked_by(self.actor):
            raise PermissionDenied

    def get_intro(self) -> Text:
        return f"{self.object} · {self.object.ean}"


class StaffPage(OfARequest, FormPage[Request]):
    roles = GRID_ROLES

    def check(self) -> None:
        if not self.object.is_decided_by(self.actor):
            raise PermissionDenied

    def get_intro(self) -> Text:
        return f"{self.object} · {self.object.ean}"


class _ReasonForm(forms.Form):
    reason = text_field(_("Reason"), _("Whoever asked will read this."), required=True)


class FindInadmissible(StaffPage):
    kinds = [RequestKind.CCC, RequestKind.NFS]
    title = submit_label = _("Mark as inadmissible")
    form_class = _ReasonForm
    danger = True

    def next_step(self) -> Notice | None:
        if self.object.state != State.PENDING:
            return None
        return Notice(
            _("This closes the request"), _("If only something is missing, ask for more information instead.")
        )

    def perform(self, values: dict[str, Any]) -> Done:
        find_inadmissible(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(_("The request is marked as inadmissible."))
