"""The form hands its texts to the same reader as a file and the API. Its stylesheet hides what does not count."""

import base64
import binascii
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, KwField
from foundation.tables import cells
from onboarding.conditions import lists
from onboarding.conditions.codes import Code
from onboarding.conditions.models import ListName
from onboarding.products import DEMANDS
from onboarding.unified.answers import Errors
from onboarding.unified.fields import EAN, FIELDS, POWER, Field
from onboarding.unified.showing import CHOICES
from onboarding.unified.types import PARTS, Part
from onboarding.unified.wishes import OF_AN_END, Wish
from registry import labels
from registry.agreements.attached import MAX_SCAN_BYTES, Scan
from registry.models import Group, Party
from registry.terms import Product

# A scan up to this size travels along with the form, so that a check does not lose it.
MAX_CARRIED_BYTES = 1_500_000
_BALANCING = [Product.AFRR, Product.MFRR]
_ORDER = {
    _("What you ask for"): "request_type head_point product contract_status start_date end_date group",
    _("Power"): "max_allowed requested_up_kw requested_down_kw max_up_kw max_down_kw flexible_power_kw "
    "contribution_up_kw contribution_down_kw",
    _("Service"): "direction baseline device realtime_baseline technology existing co2_compliant nrp_kw "
    "nrp_injection_only unsheddable_margin_kw delivery_point_info",
    _("Grid user"): "customer_name customer_info mandate mandate_signed_on mandate_end_date",
}
# Narrower than what a file may state.
_ONLY_FOR = {
    **dict.fromkeys(["max_up_kw", "max_down_kw"], (*_BALANCING, Product.CRM)),
    **dict.fromkeys(["contribution_up_kw", "contribution_down_kw"], _BALANCING),
    "realtime_baseline": [Product.AFRR],
}
_NEEDED = ("request_type", "head_point", "product", "contract_status", "start_date", "group", "device", "technology")
_BESIDE = {
    "end_date": [400001, 400003, 400016, 400025, 400026, 400027],
    "start_date": [400002, 400004, 400030],
    "head_point": [400005, 400006, 400007, 400008, 400009, 400010, 400013, 400014, 400028, 400031, 400035],
    "product": [400012, 400017, 400022],
    "mandate": [400015, 400024],
    "requested_up_kw": [400011],
    "max_up_kw": [400011, 400018],
    "max_down_kw": [400019],
    "flexible_power_kw": [400011, 400018, 400019],
    "max_allowed": [400018, 400019],
    "contribution_up_kw": [400020],
    "contribution_down_kw": [400021],
    "group": [400029, 400037],
    "co2_compliant": [400032],
    "technology": [400033],
    "device": [400034],
    "realtime_baseline": [400036],
}
_HELP = {
    "group": _("You have no group yet. Ask the FRP for one on the page Groups."),
    "device": _("The hub operator has listed no device yet."),
    "technology": _("The hub operator has listed no technology yet."),
}


class _Written(forms.CharField):
    """`required` only shows in the label: the reader decides."""

    unit = ""

    def validate(self, value: Any) -> None:
        pass


class UnifiedForm(forms.Form):
    use_required_attribute = False
    carried = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any = None, files: Any = None, *, fsp: Party, today: date, **options: Any) -> None:
        super().__init__(None if data is None else data.copy(), files, **options)
        groups = Group.objects.filter(fsp=fsp, period__overlap=(today, None)).order_by("name")
        nothing = [("", "")]
        self._choices: dict[str, Any] = {name: list(choices.items()) for name, choices in CHOICES.items()} | {
            "product": nothing + [(name, labels.PRODUCTS[name]) for name, it in DEMANDS.items() if it.open_to_lv],
            "group": nothing + [(one.ean, f"{one.name}, {one.get_product_display()}") for one in groups],
            "existing": [("yes", _("Yes")), ("no", _("No, it is yet to be built"))],
            **{str(name): nothing + lists.choices(name) for name in ListName},
        }
        for name in ("direction", "baseline", "existing"):
            self._choices[name].insert(0, ("", _("As it is now, or the default")))
        for name in " ".join(_ORDER.values()).split():
            self.fields[name] = self._field(FIELDS[name]) if name in FIELDS else _mandate_field()

    def _field(self, one: Field) -> forms.Field:
        if one.cell is cells.YES_NO and one.name not in self._choices:
            return forms.BooleanField(label=one.label, required=False)
        field = _Written(label=one.label, required=one.name in _NEEDED)
        if one.name in self._choices:
            field.widget = forms.Select(choices=self._choices[one.name])
            field.help_text = _HELP.get(one.name, "") if len(self._choices[one.name]) == 1 else ""
        elif one.cell is POWER:
            field.unit, field.widget.attrs = KwField.unit, KwField().widget.attrs
            field.help_text = one.hint
        elif one.cell.evidence == "dates":
            field.widget = DayField().widget
            field.help_text = "" if one.name == "start_date" else one.hint
        else:
            field.widget.attrs = {"class": "code", "autocomplete": "off"} if one.cell is EAN else {}
            field.help_text = one.hint
        return field

    def clean(self) -> None:
        stated = self.cleaned_data
        texts = {name: stated[name] for name in FIELDS if name in stated and self._shows(name)}
        # In the form a comma is always the decimal mark, and a box that is not ticked says no.
        texts = {
            name: text.replace(",", ".") if FIELDS[name].cell is POWER else str(text) for name, text in texts.items()
        }
        self.wish = Wish.from_texts(texts, self._scan())
        for name, message in self.wish.faults.items():
            self.add_error(name, message)

    def _scan(self) -> Scan | None:
        content = b""
        if upload := self.cleaned_data.get("mandate"):
            content = upload.read(MAX_SCAN_BYTES + 1)
        else:
            with suppress(binascii.Error, ValueError):
                content = base64.b64decode(self.cleaned_data.get("carried", ""))
        is_carried = len(content) <= MAX_CARRIED_BYTES
        self.data["carried"] = base64.b64encode(content).decode() if is_carried else ""  # type: ignore[index]
        if content:
            kept, lost = _("Your file is still attached."), _("Your file is too large to keep: choose it again.")
            self.fields["mandate"].help_text = self["mandate"].help_text = kept if is_carried else lost
        try:
            return Scan.of(content) if content else None
        except ValueError as cause:
            self.add_error("mandate", str(cause))
            return None

    def _shows(self, name: str) -> bool:
        """As the stylesheet has it."""
        stated = self.data
        parts = PARTS.get(stated.get("request_type", ""), frozenset(Part))
        states = {*parts, stated.get("product", "") if Part.SERVICE in parts else ""}
        tags = _tags(name)
        ends = Part.SERVICE in parts and stated.get("contract_status") == "CS02"
        return (
            all(states & set(tags[key].split()) for key in ("parts", "products") if tags[key])
            and not (ends and tags["not_to_end"])
            and not (stated.get("max_allowed") and tags["power"])
        )

    def explain(self, errors: Errors) -> None:
        """Each reason stands beside the first field that it concerns and that shows, or else on top."""
        for error in errors:
            beside = (name for name, codes in _BESIDE.items() if error["code"] in codes and self._shows(name))
            words = {"message": error["message"], "code": error["code"], "name": Code(error["code"]).label}
            self.add_error(next(beside, None), _("%(message)s (%(code)d: %(name)s)") % words)

    def groups(self) -> Iterator[tuple[Any, dict[str, Any], list[tuple[forms.BoundField, dict[str, Any]]]]]:
        """A group of fields shows when its first one does."""
        for title, names in _ORDER.items():
            fields = [(self[name], _tags(name)) for name in names.split()]
            yield title, fields[0][1], fields


def _mandate_field() -> forms.Field:
    text = _("The signed mandate, unless one is on file.")
    return forms.FileField(label=_("Mandate"), required=False, help_text=text, widget=forms.FileInput)


def _tags(name: str) -> dict[str, Any]:
    one = FIELDS["customer_name" if name == "mandate" else name]
    return {
        "parts": " ".join([Part.SERVICE] if name in ("contract_status", "product") else one.parts),
        "products": " ".join(_ONLY_FOR.get(name, one.products)),
        "not_to_end": name not in OF_AN_END,
        "power": one.cell is POWER and one.name not in ("nrp_kw", "unsheddable_margin_kw"),
    }
