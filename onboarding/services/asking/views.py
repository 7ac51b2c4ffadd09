from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.documents.files import download
from foundation.pages import formats
from foundation.pages.parts import Fact, Text
from onboarding.deadlines import earliest_first
from onboarding.requests.models import Request, RequestKind
from onboarding.requests.showing import request_url
from onboarding.services.asking import drafting, exclusivity
from onboarding.services.asking.forms import ChangeForm, EndForm, PointForm, ScanForm, StartForm
from onboarding.services.asking.kinds import wish_of
from onboarding.services.asking.models import Exclusivity
from onboarding.services.asking.obstacles import KINDS
from onboarding.services.pages import ServiceForm
from registry import labels
from registry.points.columns import READERS
from registry.portal.guards import RowView
from registry.portal.views import ActionView, Done, FormPage
from registry.terms import GRID_ROLES, Role

_SAVE = _("Save and check")
_CHECK_FIRST = _("This saves a draft and shows whether every condition is met. You send it from there.")


def _drafted(request: Request) -> Done:
    return Done(_("The draft is saved. It is not sent yet."), request_url(request))


class StartService(FormPage[Any]):
    """The point and the product come first, since they decide what else is asked."""

    roles = [Role.FSP]
    parent = "services"
    title = _("Start a service")
    intro = _("For a point above 1 kV. At low voltage, use a unified request.")
    form_class = PointForm
    submit_label = _("Continue")

    def form_options(self) -> dict[str, Any]:
        asked = {"delivery_point": self.request.GET.get("ean"), "product": self.request.GET.get("product")}
        return {"initial": {name: value for name, value in asked.items() if value}}

    def perform(self, values: dict[str, Any]) -> Done:
        request = drafting.draft_start(
            actor=self.actor,
            ean=values["delivery_point"],
            product=values["product"],
            values={},
            today=timezone.localdate(),
        )
        return Done(_("A draft is started. Fill in its values."), reverse("edit-service-request", args=[request.pk]))


def start_url(ean: str, product: str = "") -> str:
    return f"{reverse('start-service')}?{urlencode({'ean': ean} | ({'product': product} if product else {}))}"


class _DraftAbout(ServiceForm):
    roles = [Role.FSP]
    intro = _CHECK_FIRST
    submit_label = _SAVE
    draft: ClassVar[Callable[..., Request]]

    def form_options(self) -> dict[str, Any]:
        today = timezone.localdate()
        return {"today": today, "initial": drafting.present_values(self.object, earliest_first(today))}

    def perform(self, values: dict[str, Any]) -> Done:
        return _drafted(
            type(self).draft(actor=self.actor, service=self.object, values=values, today=timezone.localdate())
        )


class ChangeService(_DraftAbout):
    title = _("Change the service")
    form_class = ChangeForm
    draft = drafting.draft_change


class EndService(_DraftAbout):
    title = _("End the service")
    form_class = EndForm
    draft = drafting.draft_end


class _OfARequest(RowView[Request]):
    model = Request
    parent = "request"

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind__in=KINDS)


class EditServiceRequest(_OfARequest, FormPage[Request]):
    roles = [Role.FSP]
    intro = _CHECK_FIRST
    submit_label = _SAVE
    _FORMS: ClassVar[dict[str, type[forms.Form]]] = {"start": StartForm, "change": ChangeForm, "end": EndForm}

    @cached_property
    def form_class(self) -> type[forms.Form]:  # type: ignore[override]
        return self._FORMS[self.object.kind]

    def get_title(self) -> Text:
        return _("Edit the request")

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Delivery point"), formats.code(self.object.ean))
        yield Fact(_("Product"), labels.PRODUCTS[self.object.product])

    def form_options(self) -> dict[str, Any]:
        request, wish = self.object, wish_of(self.object)
        initial = {name: getattr(wish, name) for name in drafting.SETTABLE[request.kind]}
        product = {"product": request.product} if request.kind == RequestKind.START else {}
        return {"today": timezone.localdate(), "initial": initial, **product}

    def perform(self, values: dict[str, Any]) -> Done:
        drafting.edit_request(actor=self.actor, request=self.object, values=values, today=timezone.localdate())
        return Done(_("The request is saved."))


class AskExclusivity(_OfARequest, ActionView[Request]):
    roles = GRID_ROLES

    def perform(self) -> Done:
        exclusivity.ask_exclusivity(actor=self.actor, request=self.object, now=timezone.now())
        return Done(_("The FSP is asked for the statement."))


class AttachExclusivity(_OfARequest, FormPage[Request]):
    roles = [Role.FSP]
    title = _("Attach a statement of exclusivity")
    intro = _("In it the grid user states that it works with you alone on this delivery point.")
    form_class = ScanForm
    submit_label = _("Attach")

    def check(self) -> None:
        if self.object.kind != RequestKind.START:
            raise Http404

    def perform(self, values: dict[str, Any]) -> Done:
        exclusivity.attach_exclusivity(actor=self.actor, request=self.object, scan=values["scan"], now=timezone.now())
        return Done(_("The statement is attached."))


class ExclusivityFile(RowView[Exclusivity]):
    model = Exclusivity
    roles = READERS

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        return download(exclusivity.as_file(self.object), f"exclusivity-{self.object.request_id}")
