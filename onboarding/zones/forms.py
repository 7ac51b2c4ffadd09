from dataclasses import asdict, fields
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.dates import MONTHS, WEEKDAYS
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayField, KwField
from foundation.pages.parts import Text
from onboarding.zones.models import Ending, Study, Way, Zone
from onboarding.zones.studying import Finding, Report

LONGEST_NOTE = 2000
MOST_MINUTES = 7 * 24 * 60
# A figure outside these is a slip, such as volts for percent.
VOLTAGES = {"min_value": Decimal(50), "max_value": Decimal(150), "max_digits": 5, "decimal_places": 2}


class ParentForm(forms.Form):
    parent = forms.ModelChoiceField(
        Zone.objects.order_by("name"), label=_("Lies in"), required=False, empty_label=_("No other zone")
    )

    def __init__(self, *sent: Any, operator_id: int, without: list[int] | None = None, **options: Any) -> None:
        super().__init__(*sent, **options)
        parent: Any = self.fields["parent"]
        parent.queryset = parent.queryset.filter(operator=operator_id).exclude(pk__in=without or [])


class ZoneForm(ParentForm):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("Exactly as your head points name it."))

    field_order = ["name", "parent"]


def _some_of(label: Text, choices: Any, help_text: Text) -> forms.Field:
    widget = forms.CheckboxSelectMultiple({"class": "side-by-side"})
    return forms.TypedMultipleChoiceField(
        label=label, choices=choices, coerce=int, required=False, widget=widget, help_text=help_text
    )


def _details_of_red() -> dict[str, forms.Field]:
    minutes: dict[str, Any] = {"required": False, "min_value": 0, "max_value": MOST_MINUTES}
    needed = _("A red zone needs its volume. That may be 0.")
    hours = [(hour, f"{hour:02}\N{EN DASH}{hour + 1:02}") for hour in range(24)]
    return {
        "volume_w": KwField(label=_("Volume that the zone can carry"), error_messages={"required": needed}),
        "months": _some_of(_("Only in these months"), list(MONTHS.items()), _("Tick none for all year.")),
        "weekdays": _some_of(
            _("Only on these days"), [(day + 1, name) for day, name in WEEKDAYS.items()], _("Tick none for all week.")
        ),
        "hours": _some_of(_("Only in these hours"), hours, _("Brussels time. Tick none for all day.")),
        "rebound_w": KwField(label=_("Highest rebound per point"), required=False),
        "rebound_delay": forms.IntegerField(label=_("Shortest delay of a rebound, in minutes"), **minutes),
        "rebound_duration": forms.IntegerField(label=_("Longest rebound, in minutes"), **minutes),
    }


class StudyForm(forms.Form):
    # A browser would ask for the hidden volume of a green direction.
    use_required_attribute = False

    offtake_voltage = forms.DecimalField(
        label=_("Voltage at peak offtake, in percent"),
        help_text=_("The criterion is 95 or more."),
        required=False,
        localize=True,
        **VOLTAGES,  # type: ignore[arg-type]
    )
    injection_voltage = forms.DecimalField(
        label=_("Voltage at peak injection, in percent"),
        help_text=_("The criterion is 103 at most, and less than 6.5 from the voltage at peak offtake."),
        required=False,
        localize=True,
        **VOLTAGES,  # type: ignore[arg-type]
    )
    note = forms.CharField(
        label=_("Note"),
        help_text=_("No FSP sees this."),
        required=False,
        max_length=LONGEST_NOTE,
        widget=forms.Textarea({"rows": 3}),
    )

    def __init__(self, *sent: Any, **options: Any) -> None:
        super().__init__(*sent, **options)
        results = [("green", _("Green")), ("red", _("Red")), ("same", _("Not studied"))]
        added: dict[str, forms.Field] = {}
        for way, label in [(Way.UP, _("Upward power")), (Way.DOWN, _("Downward power"))]:
            widget = forms.RadioSelect({"class": "side-by-side"})
            added[way.value] = forms.ChoiceField(label=label, choices=results, widget=widget)
            for name, field in _details_of_red().items():
                field.widget.attrs["data-if-red"] = True
                added[f"{way}_{name}"] = field
        self.fields = added | self.fields

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        for way in Way:
            if values.get(way) != "red":
                # They are hidden, so an error in them could not be mended.
                for name in [name for name in self.errors if name.startswith(f"{way}_")]:
                    del self.errors[name]
        if all(values.get(way) == "same" for way in Way):
            self.add_error(None, _("Give a result for at least one direction."))
        return values


def report_of(values: dict[str, Any]) -> Report:
    def finding(way: Way) -> Finding:
        details = {field.name: values[f"{way}_{field.name}"] for field in fields(Finding) if values[way] == "red"}
        return Finding(**details)

    findings = {way: finding(way) for way in Way if values[way] != "same"}
    return Report(findings, values["offtake_voltage"], values["injection_voltage"], values["note"])


def initial_of(report: Report) -> dict[str, Any]:
    initial = {name: getattr(report, name) for name in ("offtake_voltage", "injection_voltage", "note")}
    for way in Way:
        finding = report.findings.get(way)
        initial[way] = "same" if finding is None else "green" if finding.volume_w is None else "red"
        initial |= {f"{way}_{name}": value for name, value in asdict(finding or Finding()).items()}
    return initial


def as_before(reds: list[Study]) -> Report:
    """A study that would confirm how the zone stands."""
    found = {Way(red.direction): Finding(*(getattr(red, field.name) for field in fields(Finding))) for red in reds}
    return Report({way: found.get(way, Finding()) for way in Way})


class ContractForm(forms.Form):
    reference = forms.CharField(label=_("Reference"), max_length=100)
    first_day = DayField(label=_("Approved by the regulator on"))
    last_day = DayField(label=_("Last day of delivery"))
    in_full = forms.BooleanField(label=_("It is for the point's full qualified power"))


class EndingForm(forms.Form):
    ending = forms.ChoiceField(label=_("What happened"), choices=Ending.choices, widget=forms.RadioSelect)
    last_day = DayField(label=_("Last day on which it held as approved"))
