from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.calendar import DAY
from foundation.pages import formats
from foundation.pages.forms import DayField, EanField, KwField
from onboarding.conditions import lists
from onboarding.conditions.models import ListName
from onboarding.services.asking.timing import firsts_to_choose
from onboarding.services.facts import FOR_CRM
from registry import labels
from registry.terms import Product

_NONE = [("", formats.MISSING)]


def _text(label: Any, length: int = 200) -> forms.CharField:
    return forms.CharField(label=label, max_length=length, required=False)


class PointForm(forms.Form):
    delivery_point = EanField(label=_("Delivery point"), help_text=_("The head point's EAN, or that of a submeter."))
    product = forms.ChoiceField(label=_("Product"), choices=list(labels.PRODUCTS.items()), initial=Product.MFRR)


class DayForm(forms.Form):
    from_day = forms.TypedChoiceField(label=_("From"), coerce=date.fromisoformat, empty_value=None, required=False)

    def __init__(self, *args: Any, today: date, **options: Any) -> None:
        super().__init__(*args, **options)
        firsts = firsts_to_choose(today)
        soonest = ("", _("As soon as possible: %s") % self.shown(firsts[0]))
        field: Any = self.fields["from_day"]
        field.choices = [soonest, *((day.isoformat(), self.shown(day)) for day in firsts)]

    def shown(self, first: date) -> str:
        return formats.day(first)


class EndForm(DayForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["from_day"].label = _("Last day")

    def shown(self, first: date) -> str:
        return formats.day(first - DAY)


class ChangeForm(DayForm):
    max_up_w = KwField(label=_("Maximum up"), help_text=_("Less offtake, or more injection."), initial=0)
    max_down_w = KwField(label=_("Maximum down"), help_text=_("More offtake, or less injection."), initial=0)
    contribution_up_w = KwField(label=_("Contribution up"), required=False)
    contribution_down_w = KwField(label=_("Contribution down"), required=False)
    baseline = forms.ChoiceField(
        label=_("Baseline"),
        choices=[*_NONE, *labels.BASELINES.items()],
        required=False,
        help_text=_("mFRR and DA/ID need one."),
    )
    monday_category = forms.BooleanField(
        label=_("Days after a day off count apart"),
        required=False,
        help_text=_("A third category of days, for High X of Y."),
    )


class StartForm(ChangeForm):
    """Shows only the fields that bear on its product."""

    last_day = DayField(label=_("Last day"), required=False)
    direction = forms.ChoiceField(label=_("Direction"), choices=list(labels.DIRECTIONS.items()), initial="combined")
    realtime_baseline = forms.BooleanField(label=_("Real-time baseline"), required=False)
    device = forms.ChoiceField(label=_("Device"), required=False)
    existing = forms.BooleanField(
        label=_("Existing point"), required=False, initial=True, help_text=_("Untick it for one that is not built yet.")
    )
    fast_track = forms.BooleanField(label=_("Fast-track procedure"), required=False)
    technology = forms.ChoiceField(label=_("Technology"), required=False)
    co2_compliant = forms.BooleanField(label=_("Complies with the CO2 limits"), required=False)
    nrp_w = KwField(label=_("Declared reference power"), required=False)
    nrp_injection_only = forms.BooleanField(label=_("Reference power from injection only"), required=False)
    unsheddable_margin_w = KwField(label=_("Unsheddable margin"), required=False)
    flexible_power_w = KwField(label=_("Flexible power"), required=False)
    customer_name = _text(_("Customer's name"))
    customer_info = _text(_("About the customer"), 2000)
    delivery_point_info = _text(_("About the delivery point"), 2000)

    field_order = ["from_day", "last_day", "direction"]

    def __init__(self, *args: Any, product: str, **options: Any) -> None:
        super().__init__(*args, **options)
        for name, only_for in (dict.fromkeys(FOR_CRM, Product.CRM) | {"device": Product.AFRR}).items():
            if product != only_for:
                del self.fields[name]
        if product not in (Product.AFRR, Product.FCR):
            del self.fields["realtime_baseline"]
        for name, listed in (("device", ListName.DEVICE), ("technology", ListName.TECHNOLOGY)):
            if isinstance(field := self.fields.get(name), forms.ChoiceField):
                field.choices = [*_NONE, *lists.choices(listed)]


class ScanForm(forms.Form):
    scan = forms.FileField(label=_("Statement"), help_text=_("A PDF, PNG or JPEG file, signed by the grid user."))
