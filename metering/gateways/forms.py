from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.documents.files import MAX_SCAN_MB
from foundation.pages.forms import DayField, EanField, KwField, MomentField
from metering.gateways import rules
from metering.gateways.models import MAX_NAME_LENGTH, Approval, Gateway, GatewayModel


def _scan(label: Any) -> forms.FileField:
    return forms.FileField(label=label, help_text=_("A PDF, PNG or JPEG of at most %d MB.") % MAX_SCAN_MB)


def _class(label: Any, classes: tuple[str, ...], **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "—"), *zip(classes, classes, strict=True)], **options)


class ModelForm(forms.Form):
    manufacturer = forms.CharField(label=_("Manufacturer"), max_length=MAX_NAME_LENGTH)
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME_LENGTH)

    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["papers"] = _scan(_("Security papers"))


class GatewayForm(forms.Form):
    model = forms.ModelChoiceField(GatewayModel.objects.filter(state=Approval.APPROVED), label=_("Gateway model"))
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME_LENGTH)
    central = forms.BooleanField(
        label=_("Central gateway"),
        required=False,
        help_text=_("It may serve several head points, until 31 December 2027. A local one serves one."),
    )


class HeartbeatForm(forms.Form):
    sync = forms.BooleanField(label=_("Ask it to set its clock"), required=False)


class VoucherForm(forms.Form):
    token = forms.CharField(label=_("Token"), max_length=100, help_text=_("From the e-mail."))
    code = forms.CharField(label=_("Code"), max_length=100, help_text=_("The portal showed it with the order."))


class _KvaField(KwField):
    unit = "kVA"


class DeviceForm(forms.Form):
    process_va = _KvaField(label=_("Power of the measured process"))
    meter_class = _class(_("Class of the meter"), rules.METER_CLASSES)
    current_class = _class(_("Class of the current transformers"), rules.CURRENT_CLASSES, required=False)
    voltage_class = _class(_("Class of the voltage transformers"), rules.VOLTAGE_CLASSES, required=False)
    checked_on = DayField(label=_("Accuracy checked"), help_text=_("It must be checked every five years."))


class EndpointForm(DeviceForm):
    ean = EanField(label=_("Delivery point"))

    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["designation"] = _scan(_("The grid user's designation"))
        self.order_fields(["ean", "designation"])


class LinkForm(forms.Form):
    gateway = forms.ModelChoiceField(Gateway.objects.filter(retired_at=None).order_by("name"), label=_("Gateway"))
    since = MomentField(label=_("From"), required=False, help_text=_("By default now. At most five days ago."))
