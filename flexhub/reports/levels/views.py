from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.dates import MONTHS_3
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from flexhub.reports.asking import FIRST_YEAR, LAST_YEAR, AskingPage
from flexhub.reports.levels import tables
from flexhub.reports.levels.deadlines import READERS, Levels, Outcome, complaints_per_year, judged_requests
from foundation.documents.columns import Column, ColumnChart
from foundation.pages import formats
from foundation.pages.bars import BarChart, Category
from foundation.pages.parts import Figure, Part
from registry.portal.views import Page


class _Query(forms.Form):
    year = forms.IntegerField(label=_("Received in"), min_value=FIRST_YEAR, max_value=LAST_YEAR)


class LevelsPage(AskingPage):
    roles = READERS
    title = _("Service levels")
    intro = _("The deadlines of the requests that you may see. An open request past its deadline counts as missed.")
    query_form = _Query

    def usual(self) -> dict[str, Any]:
        return {"year": timezone.localdate().year}

    @cached_property
    def levels(self) -> Levels:
        return Levels(self.actor, self.query.cleaned_data["year"], timezone.localdate())

    @cached_property
    def complaints(self) -> list[dict[str, Any]]:
        return complaints_per_year(self.actor)

    def figures(self) -> Iterator[Figure]:
        if not self.query.is_valid():
            return
        total, year = self.levels.total(), self.levels.year
        yield Figure(_("In time"), tables.percent(total["percent"]), _("Without the FSP's own deadlines"))
        yield Figure(Outcome.MET.label, formats.number(total["met"]))
        yield Figure(Outcome.MISSED.label, formats.number(total["missed"]))
        filed = sum(row["filed"] for row in self.complaints if row["year"] == year)
        yield Figure(_("Complaints"), formats.number(filed), url=reverse("complaints", query={"year": year}))

    def sections(self) -> Iterator[Part]:
        if not self.query.is_valid():
            return
        levels, met, missed = self.levels, Outcome.MET.label, Outcome.MISSED.label
        intro = _("Each count leads to its requests.")
        yield self.listing(tables.StepTable, levels.per_step(), title=_("Per deadline"), name="steps", intro=intro)
        if operators := levels.per_operator():
            categories = [
                Category(row["operator"].name, [row["missed"], row["met"]], tables.percent(row["percent"]))
                for row in operators
            ]
            yield BarChart(_("Per operator"), [missed, met], categories, written=formats.number)
            months = [
                Column(capfirst(str(MONTHS_3[number])), Decimal(own["met"]), -Decimal(own["missed"]))
                for number, own in enumerate(levels.per_month(), 1)
            ]
            yield ColumnChart(_("Per month of receipt"), months, unit="", above=met, below=missed, decimals=0)
        rows = levels.per_operator_and_step()
        yield self.listing(tables.OperatorTable, rows, title=_("Per operator and deadline"), name="operators")
        yield self.listing(
            tables.ComplaintCountTable, self.complaints, title=_("Complaints per year"), name="complaints"
        )


class DeadlineList(Page):
    roles = READERS
    parent = "service-levels"
    title = _("Requests and their deadlines")
    intro = _("A question starts the term anew. If it came after the deadline, that stays missed.")

    def sections(self) -> Iterator[Part]:
        rows = judged_requests(self.actor, timezone.localdate())
        yield self.listing(tables.DeadlineTable, rows, title=self.title, name="")
