"""The day, week or month that a page of meter data shows."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.calendar import DAY, Month, days_from, first_quarter
from foundation.pages import formats
from foundation.pages.forms import DayField
from foundation.pages.parts import Snippet
from foundation.periods import period
from metering.files.reader import YEARS

SPANS = {"day": _("Day"), "week": _("Week"), "month": _("Month")}


class _WindowForm(forms.Form):
    day = DayField(label=_("Day"), required=False)
    span = forms.ChoiceField(label=_("Show"), choices=SPANS, required=False)
    up_to_import = forms.IntegerField(min_value=0, max_value=2**62, required=False)


@dataclass(frozen=True)
class Window:
    day: date
    span: str = "day"
    up_to_import: int | None = None

    @classmethod
    def asked(cls, query: QueryDict, otherwise: date) -> "Window":
        """What cannot be read is left at its default. The page says which days it shows."""
        form = _WindowForm(query)
        form.is_valid()
        day = form.cleaned_data.get("day")
        span, up_to_import = form.cleaned_data.get("span") or "day", form.cleaned_data.get("up_to_import")
        return cls(day if day and day.year in YEARS else otherwise, span, up_to_import)

    @property
    def days(self) -> list[date]:
        if self.span == "month":
            return list(days_from(Month.of(self.day).first_day, Month.of(self.day).last_day))
        monday = self.day - self.day.weekday() * DAY
        return list(days_from(monday, monday + 6 * DAY)) if self.span == "week" else [self.day]

    @property
    def quarters(self) -> range:
        return range(first_quarter(self.days[0]), first_quarter(self.days[-1] + DAY))

    def __str__(self) -> str:
        return formats.period(period(self.days[0], self.days[-1]))

    def url(self, **changes: Any) -> str:
        return "?" + urlencode({name: value for name, value in vars(replace(self, **changes)).items() if value})

    def chooser(self) -> Snippet:
        earlier, later = self.url(day=self.days[0] - DAY), self.url(day=self.days[-1] + DAY)
        return Snippet("metering/window.html", {"window": self, "spans": SPANS, "earlier": earlier, "later": later})
