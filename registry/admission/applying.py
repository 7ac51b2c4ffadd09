"""The public pages: the form, and the page behind the mailed link."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import EnterpriseNumberField
from registry.accounts.fields import roles_field
from registry.admission import operations
from registry.parties.operations import role_names
from registry.portal.public import PublicForm

CHECK_YOUR_MAIL = _("We have written to %s. Follow the link in that mail within two days to send in your application.")


class ApplicationForm(forms.Form):
    name = forms.CharField(label=_("Company"), max_length=200)
    enterprise_number = EnterpriseNumberField(label=_("Enterprise number"))
    roles = roles_field()
    applicant = forms.CharField(label=_("Your name"), max_length=200)
    email = forms.EmailField(label=_("Your e-mail address at work"), max_length=254)
    note = forms.CharField(
        label=_("Note for the operator"),
        max_length=1000,
        required=False,
        widget=forms.Textarea,
        help_text=_("For example, who can confirm that you may act for the company."),
    )


class Apply(PublicForm):
    template_name = "admission/apply.html"
    form_class = ApplicationForm
    limit = "apply"

    def find(self) -> HttpResponse | None:
        reason = operations.why_not_apply()
        return self.say(_("Applying is not possible yet"), reason, icon="envelope") if reason else None

    def perform(self, values: dict[str, Any]) -> HttpResponse:
        operations.apply(now=timezone.now(), **values)
        return self.say(_("Check your mail"), CHECK_YOUR_MAIL % values["email"], icon="envelope")


class Confirm(PublicForm):
    template_name = "admission/confirm.html"
    limit = "use_link"

    def find(self) -> HttpResponse | None:
        if not (draft := operations.unconfirmed(self.kwargs["secret"], timezone.now())):
            text = _("It has been used or has expired. If your application was not sent in, apply again.")
            return self.say(_("This link no longer works"), text, icon="clock", status=404)
        self.extra_context = {"application": draft.values, "roles": role_names(draft.values["roles"])}
        return None

    def perform(self, values: dict[str, Any]) -> HttpResponse:
        operations.confirm_application(secret=self.kwargs["secret"], now=timezone.now())
        return self.say(_("Your application is sent in"), _("The hub's operator will answer by mail."), icon="check")
