"""How forms look, and fields that take values as people type them."""

import re
from collections.abc import Callable
from datetime import UTC, datetime
from html import escape
from typing import Any, ClassVar

import django_filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import DjangoTemplates
from django.http import HttpRequest
from django.utils import timezone
from django.utils.formats import get_format
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.calendar import Month
from foundation.identifiers import clean_ean, clean_enterprise_number
from foundation.pages import formats
from foundation.pages.cells import html_of
from foundation.power import MAX_WATTS, format_kw


class Renderer(DjangoTemplates):
    form_template_name = "pages/forms/form.html"
    field_template_name = "pages/forms/field.html"

    def render(self, template_name: str, context: dict[str, Any], request: HttpRequest | None = None) -> str:
        """Django renders two templates for each option, which takes a tenth of a list page's time."""
        if template_name == forms.Select.template_name and (options := _plain_options(context["widget"]["optgroups"])):
            template_name, context = "pages/forms/select.html", context | {"options": options}
        return super().render(template_name, context, request)


def _plain_options(groups: list[Any]) -> str:
    """Empty if there are groups, or options with attributes of their own."""
    options = [option for _name, some, _index in groups for option in some]
    if any(name for name, _some, _index in groups) or any(one["attrs"].keys() - {"selected"} for one in options):
        return ""
    parts = ((escape(str(one["value"])), " selected" * one["selected"], html_of(one["label"])) for one in options)
    return SafeString("\n".join(f'<option value="{value}"{mark}>{label}</option>' for value, mark, label in parts))


class _IdentifierField(forms.CharField):
    cleaner: ClassVar[Callable[[str], str]]

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "code", "autocomplete": "off", "spellcheck": "false"}

    def to_python(self, value: Any) -> str:
        text = super().to_python(value)
        try:
            return type(self).cleaner(text) if text else ""
        except ValueError as cause:
            raise forms.ValidationError(str(cause)) from cause


class EanField(_IdentifierField):
    cleaner = clean_ean


class EnterpriseNumberField(_IdentifierField):
    cleaner = clean_enterprise_number


class KwField(forms.Field):
    """Typed in kW with a decimal point or comma; its initial and cleaned values are whole watts."""

    unit = "kW"

    def __init__(self, *, signed: bool = False, **options: Any) -> None:
        self.signed = signed
        super().__init__(**options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # A phone's decimal keypad has no minus.
        return {"class": "number", "autocomplete": "off", "inputmode": "text" if self.signed else "decimal"}

    def prepare_value(self, value: Any) -> Any:
        return format_kw(value).replace(".", get_format("DECIMAL_SEPARATOR")) if isinstance(value, int) else value

    def to_python(self, value: Any) -> int | None:
        text = "".join(str(value or "").split())
        if not text:
            return None
        found = re.fullmatch(r"([-+]?)(\d{1,20})(?:[.,](\d{0,3}))?", text, re.ASCII)
        if not found:
            raise forms.ValidationError(
                _("Enter a number of kW with at most three decimals, and no point or comma between thousands.")
            )
        watts = int(found[1] + found[2] + (found[3] or "").ljust(3, "0"))
        if watts < 0 and not self.signed:
            raise forms.ValidationError(_("This power cannot be negative."))
        if abs(watts) > MAX_WATTS:
            raise forms.ValidationError(_("A power can be at most %s.") % formats.kw(MAX_WATTS))
        return watts


class _DayInput(forms.DateInput):
    input_type = "date"


class DayField(forms.DateField):
    """The browser's date picker. Typed dates have the day before the month, in English too."""

    widget = _DayInput(format="%Y-%m-%d")
    input_formats = ["%Y-%m-%d", "%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y"]


class _MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"


class MomentField(forms.DateTimeField):
    """ISO 8601; without an offset, in Brussels time."""

    widget = _MomentInput(attrs={"step": "any"})
    input_formats = ["%d/%m/%Y %H:%M:%S", "%d/%m/%Y %H:%M"]
    default_error_messages = {
        "invalid": gettext_lazy("Enter a moment such as 2025-06-17T15:00 or 2025-06-17T15:00:00+02:00."),
        "ambiguous_timezone": gettext_lazy("The clock changed in that hour. Add its offset, such as +02:00."),
    }
    default_validators = [
        MinValueValidator(datetime(2000, 1, 1, tzinfo=UTC), gettext_lazy("Enter a moment from the year 2000 on.")),
        MaxValueValidator(datetime(3000, 1, 1, tzinfo=UTC), gettext_lazy("Enter a moment before the year 3000.")),
    ]

    def prepare_value(self, value: Any) -> Any:
        """The browser's picker drops a value that has an offset, or more than three decimals."""
        try:
            local = timezone.localtime(moment) if (moment := self.clean(value)) else None
        except forms.ValidationError:
            return value
        return local and local.replace(tzinfo=None).isoformat(timespec="milliseconds").removesuffix(".000")


class MonthField(forms.CharField):
    def to_python(self, value: Any) -> Any:
        try:
            return Month.parse(text) if (text := super().to_python(value)) else None
        except ValueError:
            raise forms.ValidationError(_("Write a month like 2025-06.")) from None


class DayFilter(django_filters.DateFilter):
    field_class = DayField
