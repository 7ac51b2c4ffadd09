"""The page behind an invitation's link. Opening it changes nothing, since mail scanners open links too."""

from typing import Any

from allauth.account.utils import perform_login
from django import forms
from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from registry.accounts.models import User
from registry.accounts.operations import MAX_PASSWORD_LENGTH
from registry.invitations.accepting import MAX_NAME_LENGTH, accept_invitation, behind_link
from registry.invitations.operations import describe
from registry.portal.middleware import act_as
from registry.portal.public import PublicForm


def _password_field(label: Any, **options: Any) -> forms.Field:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, max_length=MAX_PASSWORD_LENGTH, strip=False, widget=widget, **options)


class NewAccountForm(forms.Form):
    name = forms.CharField(label=_("Your name"), max_length=MAX_NAME_LENGTH)
    password = _password_field(_("Password"), help_text=_("At least 12 characters. A few words will do."))
    again = _password_field(_("The same again"))

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.cleaned_data.get("password", self.cleaned_data["again"]):
            raise forms.ValidationError(_("The two passwords differ."))


class Join(PublicForm):
    template_name = "invitations/join.html"
    limit = "use_link"

    def find(self) -> HttpResponse | None:
        self.invitations = behind_link(self.kwargs["secret"], timezone.now())
        if not self.invitations:
            text = _("It has been used, withdrawn or has expired. Ask whoever invited you for a new one.")
            return self.say(_("This invitation is no longer open"), text, icon="clock", status=404)
        self.account = User.objects.filter(email=self.invitations[0].email).first()
        return None

    def get_form_class(self) -> type[forms.Form]:
        return forms.Form if self.account else NewAccountForm

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        about = {"invitation": self.invitations[0], "description": describe(self.invitations)}
        return super().get_context_data(**context, **about, must_log_in=self.account not in (None, self.request.user))

    def perform(self, values: dict[str, Any]) -> HttpResponse:
        user = self.account if self.account == self.request.user else None
        new = {key: values[key] for key in ("name", "password") if key in values}
        membership = accept_invitation(secret=self.kwargs["secret"], user=user, now=timezone.now(), **new)
        if user is None:
            logout(self.request)
            perform_login(self.request, membership.user)
        act_as(self.request, membership)
        messages.success(self.request, _("Welcome. You now act as: %s.") % membership)
        return redirect("home")
