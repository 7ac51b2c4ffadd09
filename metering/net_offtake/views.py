from collections.abc import Iterator
from functools import cached_property
from typing import Any

import django_filters
from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Notice, Part, Text, Tone
from metering.completeness.queries import WATCHERS
from metering.files.reader import YEARS
from metering.net_offtake import report
from metering.net_offtake.rule import switch_rule
from metering.viewing.access import OVERSEERS
from registry.accounts.fields import reason_field
from registry.models import DeliveryPoint, Parameters
from registry.portal.columns import PartyColumn
from registry.portal.views import Done, FormPage, Page
from registry.terms import Role

VERDICTS = {
    report.POSITIVE: Badge(_("Positive"), Tone.GOOD),
    report.NOT_POSITIVE: Badge(_("Not positive"), Tone.BAD),
    report.UNKNOWN: Badge(_("Too little data")),
}


class VerdictFilters(django_filters.FilterSet):
    verdict = django_filters.ChoiceFilter(
        label=_("Result"), choices=[(name, badge.label) for name, badge in VERDICTS.items()]
    )


class ReportTable(Table):
    ean = columns.EanColumn(_("Delivery point"), search=True, linkify=("meter-point", [A("ean")]))
    dso = PartyColumn(_("Grid operator"), accessor="head_point__dso")
    quarters = columns.NumberColumn(_("Quarters with a value"))
    net_w = columns.MwhColumn(_("Net offtake"))
    average_w = columns.KwColumn(_("Average"))
    verdict = columns.ChoiceColumn(_("Result"), shown=VERDICTS)

    filterset_class = VerdictFilters
    search_hint = _("EAN")
    empty = Empty(_("No points to check"), _("The check is for services whose product knows transfer of energy."))

    class Meta:
        order_by = "ean"


class ReportPage(Page):
    roles = WATCHERS
    parent = "meter-data"

    @cached_property
    def year(self) -> int:
        asked = self.request.GET.get("year")
        return next((year for year in YEARS if str(year) == asked), timezone.localdate().year - 1)

    def get_title(self) -> Text:
        return _("Net offtake in %d") % self.year

    def get_intro(self) -> Text:
        words = _("The average over the quarters with a value. A result needs %(percent)d%% of all %(all)s quarters.")
        return words % {"percent": report.LEAST_PERCENT, "all": formats.number(report.quarters_in(self.year))}

    def actions(self) -> Iterator[Action]:
        here = reverse("net-offtake")
        if self.actor.role in OVERSEERS:
            yield Action(str(self.year - 1), f"{here}?year={self.year - 1}", icon="chevron-left")
            if self.year < timezone.localdate().year:
                yield Action(str(self.year + 1), f"{here}?year={self.year + 1}", icon="chevron-right")
        yield Action(_("Switch the rule on or off"), reverse("switch-net-offtake"), primary=True)

    def next_step(self) -> Notice:
        if not Parameters.current().net_offtake_rule:
            return Notice(_("The rule is off"), _("This is a report only: no point is excluded for its net offtake."))
        text = _("A point that is not positive is excluded while its regime is CSM or CM. This year decides for: %s.")
        return Notice(_("The rule is on"), text % formats.period(report.binding_period(self.year)), Tone.WARNING)

    def sections(self) -> Iterator[Part]:
        if self.actor.role in OVERSEERS:
            rows = report.report(DeliveryPoint.visible_to(self.actor), self.year)
            yield self.listing(ReportTable, rows, title=_("Delivery points"), name="points")


class _RuleForm(forms.Form):
    on = forms.BooleanField(label=_("Transfer of energy needs a positive average net offtake"), required=False)
    reason = reason_field(required=False)


class SwitchRule(FormPage[Parameters]):
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "net-offtake"
    title = _("The rule on net offtake")
    intro = _(
        "The older rules asked for this, and release 3 dropped it. With the rule on, points that failed the check are "
        "excluded from tomorrow while their regime is CSM or CM, and their FSPs are told. Past days never change."
    )
    form_class = _RuleForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"on": Parameters.current().net_offtake_rule}}

    def perform(self, values: dict[str, Any]) -> Done:
        switch_rule(actor=self.actor, today=timezone.localdate(), **values)
        return Done(_("The settings are saved."))
