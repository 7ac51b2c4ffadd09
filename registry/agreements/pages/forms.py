"""The fields of every kind. A form shows those that the table of kinds names."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.conf import settings
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from foundation.documents.files import MAX_SCAN_MB
from foundation.outbox.operations import mail_arrives
from foundation.pages.forms import DayField, EanField, KwField
from registry import labels
from registry.agreements.kinds import LICENSED_REGIONS, Kind
from registry.agreements.life.steps import MAX_REASON_LENGTH
from registry.agreements.wording import seat_label
from registry.parties.models import Party
from registry.terms import AgreementKind

_CHOOSE = ("", _("Choose…"))
# Where a kind has more to say about a field than the field itself does.
_HELP = {
    (AgreementKind.LICENCE, "reference"): _("The reference of the decision that grants the licence."),
    (AgreementKind.LICENCE, "last_day"): _("The day on which the licence expires, if it does."),
    (AgreementKind.TRANSFER_PRICE, "reference"): _("In place of a price: the decision that the default price applies."),
    (AgreementKind.PASS_THROUGH, "ean"): _("Of the head point."),
    (AgreementKind.MANDATE, "ean"): _("Of the delivery point: the head meter or a submeter."),
}


class MoneyField(forms.DecimalField):
    """Exact, typed with a decimal point or comma."""

    widget = forms.TextInput(attrs={"class": "number", "autocomplete": "off"})
    default_error_messages = {"invalid": _("Enter a number, with no point or comma between thousands.")}

    def __init__(self, *, unit: str, **options: Any) -> None:
        self.unit = unit
        super().__init__(**options)

    def to_python(self, value: Any) -> Any:
        return super().to_python("".join(str("" if value is None else value).split()).replace(",", "."))


def party_field(label: Any, roles: Collection[str]) -> forms.ModelChoiceField:
    holders = Party.objects.filter(roles__overlap=list(roles)).order_by("name")
    return forms.ModelChoiceField(holders, label=label, to_field_name="enterprise_number", empty_label=_CHOOSE[1])


class TermsForm(forms.Form):
    product = forms.ChoiceField(label=_("Product"), choices=[_CHOOSE, *labels.PRODUCTS.items()])
    region = forms.ChoiceField(label=_("Region"), choices=[_CHOOSE, *labels.REGIONS.items()])
    ean = EanField(label=_("EAN"))
    grid_user = forms.CharField(label=_("Grid user"), max_length=200)
    grid_user_email = forms.EmailField(
        label=_("Grid user's e-mail"),
        max_length=254,
        help_text=_("The link for signing goes here once you have signed."),
    )
    max_up_w = KwField(label=_("Maximum up"), help_text=_("Less offtake or more injection."))
    max_down_w = KwField(label=_("Maximum down"), help_text=_("More offtake or less injection."))
    price = MoneyField(label=_("Price"), unit="EUR/MWh", max_digits=9, decimal_places=4)
    reference = forms.CharField(label=_("Regulator's decision"), max_length=100)
    realtime_baseline = forms.BooleanField(label=_("Allow a real-time baseline"))
    first_day = DayField(label=_("First day"), help_text=_("Leave it empty to start on the day of the last signature."))
    last_day = DayField(label=_("Last day"))
    language = forms.ChoiceField(label=_("Language of the document"), choices=lambda: settings.LANGUAGES)

    def __init__(self, *sent: Any, kind: Kind, names: list[str], **options: Any) -> None:
        super().__init__(*sent, **options)
        parties = {str(seat): party_field(seat_label(kind.name, seat), kind.roles(seat)) for seat in kind.parties}
        self.fields = {name: (self.fields | parties)[name] for name in names}
        for name, field in self.fields.items():
            field.required = name not in kind.optional
            field.help_text = _HELP.get((kind.name, name), field.help_text)
        if "grid_user_email" in self.fields and not mail_arrives():
            self.fields["grid_user_email"].help_text = _(
                "This hub sends no mail, so the link cannot arrive. Have the text signed, and attach the scan."
            )
        if kind.name is AgreementKind.LICENCE and isinstance(region := self.fields.get("region"), forms.ChoiceField):
            region.choices = [_CHOOSE, *((name, labels.REGIONS[name]) for name in LICENSED_REGIONS)]


class _Fingerprint(forms.HiddenInput):
    """Always of the text that the page shows, also when the form comes back with a refusal."""

    def __init__(self, fingerprint: str) -> None:
        super().__init__()
        self.fingerprint = fingerprint

    def format_value(self, value: Any) -> str:
        return self.fingerprint


class _AboutAText(forms.Form):
    fingerprint = forms.CharField(max_length=64, required=False)

    def __init__(self, *sent: Any, fingerprint: str, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["fingerprint"].widget = _Fingerprint(fingerprint)


class SignForm(_AboutAText):
    authorised = forms.BooleanField(label=_("I have read this text, and am authorised to sign it."))


class GridUserSignForm(SignForm):
    name = forms.CharField(label=_("Your name"), max_length=100)
    field_order = ["name"]


class ScanForm(_AboutAText):
    scan = forms.FileField(
        label=_("Scan"),
        help_text=format_lazy(_("A PDF, PNG or JPEG of at most {size} MB."), size=MAX_SCAN_MB),
        widget=forms.FileInput(attrs={"accept": ".pdf,.png,.jpg,.jpeg"}),
    )
    signed_by = forms.CharField(
        label=_("Signed for the grid user by"),
        max_length=100,
        required=False,
        help_text=_("With a name here, the scan stands for the grid user's signature."),
    )

    def __init__(self, *sent: Any, may_sign: bool, needs_the_tso: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if needs_the_tso:
            self.fields["signed_by"].help_text = _(
                "With a name here, the TSO is asked to accept the scan as the grid user's signature."
            )
        if not may_sign and not self.data.get("signed_by"):
            del self.fields["signed_by"]


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        max_length=MAX_REASON_LENGTH,
        widget=forms.Textarea(attrs={"rows": 3}),
        help_text=_("The other parties will read this."),
    )


class TsoReasonForm(ReasonForm):
    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["reason"].help_text = _(
            "The supplier will read this. Do not say whether the point is in the register or delivers flexibility."
        )


class ConfirmForm(_AboutAText):
    checked = forms.BooleanField(
        label=_("Our own records, or the grid operator's, show that this name and e-mail address are the grid user's.")
    )


class AcceptScanForm(_AboutAText):
    checked = forms.BooleanField(label=_("I have checked that this scan is of this text, signed by the grid user."))


class RejectScanForm(_AboutAText, TsoReasonForm):
    pass


class EndForm(ReasonForm):
    last_day = DayField(
        label=_("Last day"), required=False, help_text=_("Leave it empty to end it as soon as allowed.")
    )
