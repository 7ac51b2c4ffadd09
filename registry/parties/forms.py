from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import EnterpriseNumberField
from registry import labels
from registry.accounts.fields import reason_field, roles_field


class ContactForm(forms.Form):
    email = forms.EmailField(
        label=_("E-mail"),
        max_length=254,
        required=False,
        help_text=_("Every party can see it. It gets the notices for a role in which nobody has an account."),
    )
    phone = forms.CharField(label=_("Phone"), max_length=30, required=False)
    address = forms.CharField(label=_("Address"), max_length=200, required=False)


class RegionForm(forms.Form):
    region = forms.ChoiceField(
        label=_("Region"),
        choices=[("", _("None")), *labels.REGIONS.items()],
        required=False,
        help_text=_("A regulator sees everything in its region."),
    )
    whole_market = forms.BooleanField(
        label=_("This is the federal regulator: it has no region, and sees the whole market"), required=False
    )


class NewPartyForm(ContactForm, RegionForm):
    enterprise_number = EnterpriseNumberField(label=_("Enterprise number"))
    name = forms.CharField(label=_("Name"), max_length=200)
    roles = roles_field()
    gln = forms.CharField(label=_("GLN"), max_length=40, required=False)
    eic = forms.CharField(label=_("EIC"), max_length=40, required=False)

    field_order = ["enterprise_number", "name", "roles", "region", "whole_market"]


class ChangePartyForm(NewPartyForm):
    enterprise_number: Any = None
    reason = reason_field(required=False)
