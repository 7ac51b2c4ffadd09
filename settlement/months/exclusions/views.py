import re
from datetime import date
from typing import Any

from django import forms
from django.db.models import OuterRef, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import days_from
from foundation.pages.forms import DayField, EanField
from foundation.problems import Refused
from onboarding.requests.life import MAX_TEXT_LENGTH
from onboarding.requests.models import Request
from registry.points.queries import connection_terms
from registry.portal.views import Done, FormPage
from registry.terms import Role
from settlement.months.exclusions.models import Ground
from settlement.months.exclusions.operations import MAX_DAYS, MAX_POINTS, ask_exclusion, looking_back

# A larger pool is no list to tick.
MAX_TO_TICK = 30


class EansField(forms.CharField):
    widget = forms.Textarea({"rows": 3, "class": "code"})

    def clean(self, value: Any) -> list[str]:
        pieces = re.split(r"[\r\n,;\t]+|(?<=\d{18}) +", super().clean(value))
        return [EanField().clean(piece) for piece in pieces if piece.strip()]


class ExclusionForm(forms.Form):
    eans: forms.Field = EansField(
        label=_("Delivery points"), help_text=_("One EAN on each line."), max_length=40 * MAX_POINTS
    )
    day = DayField(label=_("Day"))
    last_day = DayField(label=_("Up to and including"), required=False, help_text=_("Leave this empty for one day."))
    ground = forms.ChoiceField(label=_("Ground"), choices=Ground.choices, widget=forms.RadioSelect)
    explanation = forms.CharField(
        label=_("Explanation"),
        help_text=_("What happened, and how the FRP can verify it."),
        max_length=MAX_TEXT_LENGTH,
        widget=forms.Textarea({"rows": 4}),
    )

    def __init__(self, *args: Any, pool: list[tuple[str, str]], **options: Any) -> None:
        super().__init__(*args, **options)
        if 0 < len(pool) <= MAX_TO_TICK:
            self.fields["eans"] = forms.MultipleChoiceField(
                label=_("Delivery points"), choices=pool, widget=forms.CheckboxSelectMultiple
            )

    def clean_last_day(self) -> date | None:
        first, last = self.cleaned_data.get("day"), self.cleaned_data["last_day"]
        if first and last and last < first:
            raise forms.ValidationError(_("The last day lies before the first day."))
        if first and last and (last - first).days >= MAX_DAYS:
            raise forms.ValidationError(_("Choose between 1 and %d days.") % MAX_DAYS)
        return last


class AskExclusion(FormPage[Request]):
    roles = [Role.FSP]
    parent = "requests"
    title = _("Ask to exclude a day")
    intro = _("A High X of Y baseline passes over an excluded day, and takes an earlier one. The FRP decides.")
    form_class = ExclusionForm
    submit_label = _("Send")

    def form_options(self) -> dict[str, Any]:
        terms = connection_terms(self.actor).filter(head_point=OuterRef("delivery_point__head_point"))
        services = looking_back(self.actor).annotate(
            grid_user=Subquery(terms.order_by("-period").values("seen_grid_user")[:1])
        )
        found = services.values_list("delivery_point__ean", "grid_user").distinct().order_by("delivery_point__ean")
        pool = [(ean, f"{ean} · {name}" if name else ean) for ean, name in found[: MAX_TO_TICK + 1]]
        asked = self.request.GET
        return {"pool": pool, "initial": {"eans": asked.get("ean", ""), "day": asked.get("day", "")}}

    def perform(self, values: dict[str, Any]) -> Done:
        first, last = values.pop("day"), values.pop("last_day")
        try:
            days = list(days_from(first, last or first))
            request = ask_exclusion(actor=self.actor, days=days, now=timezone.now(), **values)
        except Refused as refusal:
            refusal.field = "day" if refusal.field == "days" else refusal.field
            raise
        return Done(_("The request is sent."), reverse("request", args=[request.pk]))
