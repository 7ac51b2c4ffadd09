import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.identifiers import clean_ean
from foundation.pages.forms import DayField, EanField
from onboarding.groups.asking import GROUP_PRODUCTS
from registry.agreements.pages.forms import party_field
from registry.models import Group
from registry.terms import GRID_ROLES, Role

_ERRORS_SHOWN = 10


class GroupForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)
    product = forms.ChoiceField(label=_("Product"), choices=list(GROUP_PRODUCTS.items()), initial="mFRR")
    dso = party_field(_("Grid operator"), GRID_ROLES)
    dso.required, dso.help_text = False, _("Only for CRM. The members are on the grids of its operating company.")
    first_day = DayField(label=_("First day"))
    last_day = DayField(
        label=_("Last day"), required=False, help_text=_("Members leave the group on this day at the latest.")
    )


class GroupChangeForm(GroupForm):
    first_day = DayField(label=_("First day"), required=False, help_text=_("It is fixed once the group has started."))


class ApprovalForm(forms.Form):
    ean = EanField(label=_("EAN"), help_text=_("The hub proposes one that is free. You may enter another."))


class EansField(forms.CharField):
    """A column pasted from a spreadsheet, or a list with commas."""

    widget = forms.Textarea(attrs={"rows": 6, "class": "code", "spellcheck": "false"})

    def clean(self, value: Any) -> list[str]:
        eans, errors = [], []
        for written in filter(str.strip, re.split(r"[\r\n\t;,]|(?<=\d{18}) ", super().clean(value))):
            try:
                eans.append(clean_ean(written))
            except ValueError as cause:
                errors.append(str(cause))
        if errors:
            raise forms.ValidationError(errors[:_ERRORS_SHOWN])
        return eans


def _eans() -> EansField:
    return EansField(label=_("Delivery points"), help_text=_("One EAN per line. You can paste a column."))


def _first_day() -> DayField:
    return DayField(label=_("First day"), help_text=_("A former assignment ends the day before."))


def _last_day() -> DayField:
    help_text = _("Leave it empty for as long as both the service and the group run.")
    return DayField(label=_("Last day"), required=False, help_text=help_text)


class AddMembersForm(forms.Form):
    eans = _eans()
    first_day = _first_day()
    last_day = _last_day()


class ChooseGroupForm(forms.Form):
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group"), to_field_name="ean", empty_label=None)
    first_day = _first_day()
    last_day = _last_day()

    def __init__(self, *sent: Any, groups: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["group"].queryset = groups  # type: ignore[attr-defined]


class LeaveForm(forms.Form):
    from_day = DayField(label=_("First day outside the group"))


class RemoveMembersForm(LeaveForm):
    eans = _eans()

    field_order = ["eans"]


class ApplicationForm(forms.Form):
    fsp = party_field(_("FSP"), [Role.FSP])
    reference = forms.CharField(label=_("Reference"), max_length=100, help_text=_("Of the prequalification file."))
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"), required=False)


class LastDayForm(forms.Form):
    last_day = DayField(label=_("Last day"))


class CompanyForm(forms.Form):
    name = forms.CharField(
        label=_("Operating company"),
        max_length=200,
        required=False,
        help_text=_("Grid operators with the same name here can share a CRM group. Leave it empty if it works alone."),
    )
