from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, EanField, KwField
from foundation.pages.parts import Text
from registry import labels
from registry.models import Party
from registry.terms import Role

MAX_REASON = 500
_CHOOSE = {"": _("Choose")}


class KvaField(KwField):
    unit = "kVA"


def _party(label: Text, role: Role) -> forms.Field:
    parties = Party.objects.filter(roles__contains=[role]).order_by("name")
    return forms.ModelChoiceField(parties, label=label, to_field_name="enterprise_number", empty_label=_CHOOSE[""])


class _WithReason(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=MAX_REASON, help_text=_("It goes in the audit trail."))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["reason"] = self.fields.pop("reason")


class ChangeConnectionForm(_WithReason):
    region = forms.ChoiceField(label=_("Region"), choices=_CHOOSE | labels.REGIONS)
    voltage = forms.ChoiceField(label=_("Voltage"), choices=_CHOOSE | labels.VOLTAGES)
    energy = forms.ChoiceField(label=_("Energy"), choices=labels.ENERGIES)
    address = forms.CharField(label=_("Address"), max_length=300, required=False)
    zone = forms.CharField(label=_("Zone"), max_length=100, required=False)
    injection_ean = EanField(label=_("Injection EAN"), required=False)
    grid_user = forms.CharField(label=_("Grid user"), max_length=200)
    offtake_kva = KvaField(label=_("Offtake capacity"))
    injection_kva = KvaField(label=_("Injection capacity"))
    phases = forms.TypedChoiceField(label=_("Phases"), choices=[(3, "3"), (1, "1")], coerce=int)
    split = forms.ChoiceField(label=_("Supply split"), choices=labels.SPLITS)
    quarter_hourly = forms.BooleanField(label=_("Metered per quarter-hour"), required=False, initial=True)
    mid_meter = forms.BooleanField(label=_("MID-compliant meter"), required=False, initial=True)
    corrected_model = forms.BooleanField(label=_("The grid user chose the corrected model"), required=False)
    energy_sharing = forms.BooleanField(label=_("Takes part in energy sharing"), required=False)
    first_day = DayField(
        label=_("From"),
        required=False,
        help_text=_(
            "For a new grid user, capacity or meter, give the first day: earlier days keep what they had. "
            "Leave it empty to correct a mistake in the present terms."
        ),
    )


class AddConnectionForm(ChangeConnectionForm):
    ean = EanField(label=_("EAN"))
    first_day = DayField(label=_("First day"), required=False)

    field_order = ["ean"]


class ChangeSupplyForm(_WithReason):
    direction = forms.ChoiceField(label=_("Direction"), choices=labels.SUPPLY_DIRECTIONS, initial="both")
    supplier = _party(_("Supplier"), Role.SUPPLIER)
    brp = _party(_("BRPsource"), Role.BRP)
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"), required=False)


class AddSupplyForm(ChangeSupplyForm):
    head_point = EanField(label=_("Head point"))

    field_order = ["head_point"]


class EndForm(_WithReason):
    last_day = DayField(label=_("Last day"))
