"""Forms for visitors who are not logged in."""

from typing import Any, ClassVar

from allauth.core import ratelimit
from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.generic import FormView

from foundation.pages.parts import Text
from foundation.problems import Refused


def within_limit(request: HttpRequest, limit: str, email: str = "") -> bool:
    """Counts one attempt. A page and its route in the API share the count."""
    return bool(ratelimit.consume(request, action=limit, key=email.lower()))


@method_decorator([login_not_required, never_cache], name="dispatch")
class PublicForm(FormView):
    """`limit` names its entry in ACCOUNT_RATE_LIMITS, which counts the forms that are sent in good order."""

    form_class: type[forms.Form] = forms.Form
    http_method_names = ["get", "head", "post"]
    limit: ClassVar[str]

    def find(self) -> HttpResponse | None:
        """Look up what the URL names, and give an answer if there is no form to show."""
        return None

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        return self.find() or super().dispatch(request, *args, **kwargs)

    def perform(self, values: dict[str, Any]) -> HttpResponse:
        raise NotImplementedError

    def form_valid(self, form: forms.Form) -> HttpResponse:
        if not within_limit(self.request, self.limit, form.cleaned_data.get("email", "")):
            form.add_error(None, _("Too many attempts. Wait a while, then try again."))
            return self.render_to_response(self.get_context_data(form=form), status=429)
        try:
            return self.perform(form.cleaned_data)
        except Refused as refusal:
            for message in [refusal.message, *map(str, refusal.problems)]:
                form.add_error(refusal.field if refusal.field in form.fields else None, message)
            return self.form_invalid(form)

    def say(self, heading: Text, text: Text, *, icon: str, status: int = 200) -> HttpResponse:
        return render(self.request, "portal/said.html", {"heading": heading, "text": text, "icon": icon}, status=status)
