from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import EanField
from onboarding.requests.showing import request_url
from onboarding.services.combination.leave import ask_combination
from onboarding.services.pages import reason_field
from registry.portal.views import Done, FormPage
from registry.terms import Role


class CombinationForm(forms.Form):
    head_point = EanField(label=_("Head point"))
    text = reason_field(_("Which services, and how they are kept apart"))


class AskCombination(FormPage[Any]):
    roles = [Role.FSP]
    parent = "requests"
    title = _("Ask to combine meters")
    intro = _("Services on both the head meter and a submeter need the FRP's permission.")
    form_class = CombinationForm
    submit_label = _("Send to the FRP")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"head_point": self.request.GET.get("ean")}}

    def perform(self, values: dict[str, Any]) -> Done:
        request = ask_combination(actor=self.actor, ean=values["head_point"], text=values["text"], now=timezone.now())
        return Done(_("The FRP is asked."), request_url(request))
