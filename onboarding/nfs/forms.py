from typing import Any

from django import forms
from django.utils.dates import MONTHS, WEEKDAYS
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, KwField
from onboarding.ccc.pages import PointForm, text_field
from onboarding.nfs.models import Modulation
from onboarding.nfs.rules import MAX_REBOUND_MINUTES
from onboarding.zones.models import Way
from registry.agreements.pages.forms import MoneyField


class CabinForm(forms.Form):
    cabin = forms.CharField(
        label=_("Cabin number"), max_length=50, required=False, help_text=_("It stands on the door of the cabin.")
    )


class NewNfsForm(PointForm, CabinForm):
    pass


def _some(label: Any, choices: list[tuple[int, Any]]) -> forms.Field:
    return forms.TypedMultipleChoiceField(
        label=label,
        choices=choices,
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple(attrs={"class": "side-by-side"}),
        help_text=_("Tick none for all."),
    )


def _hour(label: Any, hours: range, initial: int, help_text: Any = "") -> forms.Field:
    choices = [(hour, f"{hour:02}:00") for hour in hours]
    return forms.TypedChoiceField(label=label, choices=choices, coerce=int, initial=initial, help_text=help_text)


class _MinutesField(forms.IntegerField):
    unit = "min"

    def __init__(self, label: Any, least: int) -> None:
        super().__init__(label=label, required=False, min_value=least, max_value=MAX_REBOUND_MINUTES)


class AssetForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("Such as “Cold store” or “Battery 2”."))
    kind = forms.ChoiceField(label=_("Kind"), choices=Modulation.choices)
    direction = forms.ChoiceField(
        label=_("Direction"),
        choices=[("", _("As follows from the kind")), *Way.choices],
        required=False,
        help_text=_("Up is less offtake or more injection. Only islanding can be either."),
    )
    power_w = KwField(label=_("Power"), required=False, help_text=_("Needed before the request is sent."))
    months = _some(_("Available in"), list(MONTHS.items()))
    weekdays = _some(_("Available on"), [(number + 1, name) for number, name in WEEKDAYS.items()])
    from_hour = _hour(_("Available from"), range(24), 0)
    to_hour = _hour(_("Available until"), range(1, 25), 24, _("An earlier hour means through midnight."))
    rebound_w = KwField(
        label=_("Power of the rebound"),
        required=False,
        help_text=_("Only if the energy is made up for later. Then give the delay and the duration too."),
    )
    rebound_delay_min = _MinutesField(_("Delay of the rebound"), 0)
    rebound_duration_min = _MinutesField(_("Duration of the rebound"), 1)


class FeeForm(forms.Form):
    fee_eur = MoneyField(
        label=_("Fee"), unit="EUR", max_digits=9, decimal_places=2, min_value=0, help_text=_("Enter 0 if none applies.")
    )
    paid_on = DayField(label=_("Paid on"), required=False, help_text=_("The 30 days for the result run from here."))


class DecisionForm(forms.Form):
    limit_up_w = KwField(label=_("Allow at most up"), required=False, help_text=_("Empty for all that is requested."))
    limit_down_w = KwField(
        label=_("Allow at most down"), required=False, help_text=_("Empty for all that is requested.")
    )
    reason = text_field(_("Reason"), _("Needed with a limit. It stands in the result, so name no other FSP."))
    same_assets = forms.BooleanField(
        label=_("These are the assets for which the point is qualified already"),
        required=False,
        initial=True,
        help_text=_("They then keep their share of a red zone. Untick it for other assets behind the same head point."),
    )

    def __init__(self, *sent: Any, has_others: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if not has_others:
            del self.fields["same_assets"]
