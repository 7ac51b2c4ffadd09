import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, EanField, KwField
from foundation.tables.times import DateStyle
from onboarding.nrp.models import Method, Occasion
from registry.accounts.fields import MAX_REASON_LENGTH
from registry.agreements.pages.forms import party_field
from registry.terms import Role

MAX_CONTACTS_LENGTH = 2000
_ERRORS_SHOWN = 10


def _lines(rows: int) -> forms.Textarea:
    return forms.Textarea(attrs={"rows": rows})


class _ListField(forms.CharField):
    def __init__(self, parse: Callable[[str], Any], **options: Any) -> None:
        self.parse = parse
        super().__init__(widget=_lines(4), max_length=20_000, **options)

    def clean(self, value: Any) -> list[Any]:
        found, errors = [], []
        for written in filter(str.strip, re.split(r"[\r\n;,]", super().clean(value))):
            try:
                found.append(self.parse(written.strip()))
            except ValueError as cause:
                errors.append(str(cause))
        if errors:
            raise forms.ValidationError(errors[:_ERRORS_SHOWN])
        return found


class _MomentField(forms.CharField):
    """Typed, because a browser's picker cannot tell the two halves of the doubled hour apart."""

    def clean(self, value: Any) -> Any:
        try:
            return DateStyle().parse_moment(text) if (text := super().clean(value)) else None
        except ValueError as cause:
            raise forms.ValidationError(str(cause)) from cause


_AS_STATED = _("If you leave this open, what the FSP stated of its service counts.")


class NrpForm(forms.Form):
    ean = EanField(label=_("EAN"), help_text=_("Of a delivery point with a CRM service, or of a CRM group."))
    occasion = forms.ChoiceField(label=_("Purpose"), choices=Occasion.choices)
    cmu_id = forms.CharField(label=_("CMU or fast-track ID"), max_length=100)
    point_id = forms.CharField(label=_("Your own ID of the point"), max_length=100, required=False)
    delivery_period = forms.CharField(label=_("Delivery period"), max_length=9, help_text=_("Like 2027-2028."))
    method = forms.ChoiceField(label=_("Status and method"), choices=Method.choices)
    expected_w = KwField(label=_("Expected or declared power"), required=False, help_text=_AS_STATED)
    unsheddable_margin_w = KwField(label=_("Unsheddable margin"), required=False, help_text=_AS_STATED)
    injection_only = forms.NullBooleanField(
        label=_("From injection only"),
        widget=forms.Select(choices=[("", _("As the FSP stated")), ("true", _("Yes")), ("false", _("No"))]),
    )
    first_day = DayField(label=_("Method 1: first day of the history"), required=False)
    last_day = DayField(label=_("Method 1: last day of the history"), required=False)
    excluded_days = _ListField(
        DateStyle().parse_day,
        label=_("Method 1: days that are not representative"),
        required=False,
        help_text=_("One per line, like 25/12/2026."),
    )
    test_start = _MomentField(
        label=_("Method 2: start of the test"), required=False, help_text=_("Brussels time, like 14/01/2027 17:00.")
    )
    test_end = _MomentField(label=_("Method 2: end of the test"), required=False)
    submitted_on = DayField(label=_("Prequalification file submitted on"), required=False)
    answer_by = DayField(label=_("Answer wanted by"), required=False, help_text=_("By default in ten working days."))
    contacts = forms.CharField(
        label=_("Contact persons"), required=False, max_length=MAX_CONTACTS_LENGTH, widget=_lines(3)
    )


class DetermineForm(forms.Form):
    accept_gaps = forms.BooleanField(label=_("Go on without the missing meter data"), required=False)
    nrp_w = KwField(label=_("Another value"), required=False, help_text=_("Leave it empty to take the computed one."))
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=MAX_REASON_LENGTH,
        widget=_lines(3),
        help_text=_("Needed for another value, and to answer an objection. The FSP and the FRP see it."),
    )

    def __init__(self, *sent: Any, has_gaps: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if not has_gaps:
            del self.fields["accept_gaps"]


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=MAX_REASON_LENGTH, widget=_lines(4))


class HoursForm(forms.Form):
    hours = _ListField(
        DateStyle().parse_moment,
        label=_("Hours"),
        help_text=_("The start of each, one per line, in Brussels time: like 14/01/2027 18:00."),
    )
    fsp = party_field(_("FSP"), [Role.FSP])
    fsp.required, fsp.empty_label = False, _("All")
    ean = EanField(label=_("EAN"), required=False, help_text=_("Of one point or group. Leave it empty for all."))
