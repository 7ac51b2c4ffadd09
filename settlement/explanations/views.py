"""The page "Why this number"."""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of, format_quarter, quarter_of, start_of
from foundation.pages import columns, formats
from foundation.pages.charts import Bars, Chart, Line, Marker, Span
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Event, Fact, Figure, Link, Notice, Part, Text, Tone
from foundation.pages.sums import Heading, Sums, in_kw
from metering.gateways.models import Endpoint
from registry import labels
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import Page
from registry.terms import GRID_ROLES, Product, Role
from settlement.activations.curves import QUARTERS_AFTER, curves_of
from settlement.activations.models import Activation
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis
from settlement.explanations.baseline_parts import BaselineParts
from settlement.explanations.explaining import Explanation, explain, lacks_mandate, stored_parts
from settlement.explanations.ledger import lines_of
from settlement.explanations.links import explanation_url
from settlement.explanations.sight import runs_open_to
from settlement.explanations.sources import Sources
from settlement.explanations.volume_parts import VolumeParts
from settlement.explanations.wording import weekday
from settlement.runs.models import Run, State
from settlement.runs.results import PointVolumes


def _title(run: Run) -> str:
    return _("%(month)s, run %(number)d") % {"month": formats.month(run.month), "number": run.number}


class QuarterTable(Table):
    start = columns.MomentColumn(_("Quarter"), orderable=False, linkify=lambda record: record["url"])
    baseline = columns.KwColumn(_("Baseline"), orderable=False)
    measured = columns.KwColumn(_("Measured"), orderable=False)
    difference = columns.KwColumn(_("Difference"), orderable=False)
    limited = columns.KwColumn(_("Within the limits"), orderable=False)
    delivered = columns.KwColumn(_("Delivered"), orderable=False)


class PointPage(Page, RowView[Activation]):
    """It explains one day's part at a time: that of the quarter asked for, or else of the largest volume."""

    model = Activation
    roles = (Role.FSP, *GRID_ROLES, Role.FRP, Role.REGULATOR)
    parent = "activation"
    title = _("Why this number")

    def parent_url(self) -> str:
        return reverse("activation", args=[self.kwargs["pk"]])

    def check(self) -> None:
        if not self.parts:
            raise Http404

    def _asked(self, name: str, field: forms.Field) -> Any:
        try:
            return field.clean(self.request.GET.get(name))
        except (ValidationError, OverflowError):
            raise Http404 from None

    @cached_property
    def object(self) -> Activation:
        return get_object_or_404(self.rows(), pk=self.kwargs["pk"])

    @cached_property
    def run_id(self) -> int | None:
        return self._asked("run", forms.IntegerField(required=False))

    @cached_property
    def stored(self) -> QuerySet[PointVolumes]:
        return stored_parts(self.actor, self.object, self.kwargs["ean"], self.run_id)

    @cached_property
    def parts(self) -> list[PointVolumes]:
        return list(self.stored)

    @cached_property
    def quarter(self) -> int:
        delivered = curves_of(self.parts).delivered
        asked = self._asked("quarter", forms.DateTimeField(required=False))
        if asked and quarter_of(asked) in delivered:
            return quarter_of(asked)
        return max(delivered, key=lambda quarter: abs(delivered[quarter]))

    @cached_property
    def explanation(self) -> Explanation:
        part = [each for each in self.parts if each.first_quarter <= self.quarter][-1]
        withheld = lacks_mandate(self.actor, self.object, self.stored, timezone.localdate())
        return explain(self.actor, [part], withheld=withheld)[0]

    @cached_property
    def sources(self) -> Sources:
        return Sources(self.actor, self.explanation)

    def url_at(self, quarter: int) -> str:
        return explanation_url(self.object.pk, self.kwargs["ean"], run=self.run_id, quarter=quarter)

    def get_intro(self) -> Text:
        words = _("Delivery point {ean} in {activation}, {when}. Up is positive and down is negative.")
        quarters = self.explanation.part.order.quarters
        when = formats.between(start_of(quarters.start), start_of(quarters.stop))
        return format_html(str(words), ean=formats.code(self.kwargs["ean"]), activation=self.object, when=when)

    def state(self) -> Badge:
        if self.explanation.run.state == State.PUBLISHED:
            return Badge(_("Published"), Tone.GOOD)
        return Badge(_("Provisional"))

    def actions(self) -> Iterable[Action]:
        if self.explanation.run.state == State.PUBLISHED:
            yield Action(_("Dispute this volume"), reverse("dispute-volume", args=[self.object.pk, self.kwargs["ean"]]))
        own = Endpoint.visible_to(self.actor).filter(fsp=self.object.fsp_id, ean=self.kwargs["ean"])
        if self.object.kind == Kind.AFRR and (endpoint := own.order_by("pk").last()):
            asked = {"product": Product.AFRR, "start": format_quarter(self.quarter)}
            yield Action(
                _("Four-second data"), reverse("endpoint-samples", args=[endpoint.pk], query=asked), icon="signal"
            )
        url = reverse("run-bundle", args=[self.explanation.run.pk], query={"activation": self.object.pk})
        yield Action(_("Check it yourself"), url, icon="calculator")

    def warnings(self) -> list[Notice]:
        explanation, found = self.explanation, []
        if not explanation.agrees:
            text = _("The stored volume is the one that was settled. Tell the hub operator.")
            found.append(Notice(_("These steps do not end at the stored volume"), text, Tone.BAD))
        if explanation.basis is Basis.COUNTED_AS_ZERO:
            found.append(Notice(_("This point counts for zero in this activation"), self.sources.zero_count_reason))
        elif explanation.basis is Basis.NO_FOUR_SECOND_DATA:
            text = _("A four-second step without data counts as nothing delivered.")
            found.append(Notice(_("No four-second data"), text))
        elif explanation.withheld:
            text = _("You need a mandate in force for each point.")
            found.append(Notice(_("Baseline and measured values are withheld"), text))
        if len(explanation.part.order.days) > 1:
            days = (
                (Link(weekday(day_of(each.first_quarter)), self.url_at(each.first_quarter)),) for each in self.parts
            )
            choice = format_html(
                str(_("Each day has its own baseline days, limits and parties. Show the sums of: {}")),
                format_html_join(", ", "{}", days),
            )
            found.append(Notice(_("Cut at midnight: these sums are for %s") % weekday(explanation.part.day), choice))
        return found

    def figures(self) -> Iterable[Figure]:
        explanation = self.explanation
        runs = ", ".join(map(_title, dict.fromkeys(part.run for part in self.parts)))
        yield Figure(_("Delivered"), formats.kwh(sum(part.delivered_sum for part in self.parts)), runs)
        yield Figure(_("Regime"), explanation.regime or formats.MISSING, labels.REASONS[explanation.reason])

    def facts(self) -> Iterable[Fact]:
        explanation, sources, order = self.explanation, self.sources, self.explanation.part.order
        yield Fact(_("FSP"), party_link(sources.parties[order.fsp]))
        yield Fact(_("Requested"), formats.moment(order.requested_at))
        if service := sources.service:
            yield Fact(_("Service"), Link(service.get_product_display(), reverse("service", args=[service.pk])))
        if approval := sources.approval:
            approver = f"{approval.decider}, {formats.day(approval.decided_on)}"
            yield Fact(_("Approved by"), Link(approver, reverse("request", args=[approval.pk])))
        yield Fact(_("Register and meter data as of"), formats.moment(explanation.run.pinned_at))
        runs = runs_open_to(self.actor).filter(first_day=explanation.run.first_day).exclude(pk=explanation.run.pk)
        others = PointVolumes.objects.filter(
            run__in=list(runs), activation=self.object, delivery_point=self.parts[0].delivery_point_id
        )
        # Over all its days, like the figure that it is compared with.
        for run, parts in groupby(others.select_related("run").order_by("run"), key=lambda part: part.run):
            url = explanation_url(self.object.pk, explanation.ean, run=run.pk, quarter=self.quarter)
            yield Fact(_title(run), Link(formats.kwh(sum(part.delivered_sum for part in parts)), url))

    def sections(self) -> Iterable[Part]:
        explanation = self.explanation
        if explanation.basis is Basis.METERED:
            yield self._chart()
            yield self._ledger()
        rows = [
            {name: getattr(each, name) for name in ("baseline", "measured", "difference", "limited", "delivered")}
            | {"start": start_of(each.quarter), "url": f"{self.url_at(each.quarter)}#steps"}
            for each in explanation.quarters
        ]
        intro = _("Choose a quarter-hour to see it step by step.")
        yield self.listing(QuarterTable, rows, title=_("Per quarter-hour"), name="quarters", intro=intro)
        yield from BaselineParts(self.actor, explanation, self.sources)
        yield from VolumeParts(self.actor, explanation, self.sources)

    def timeline(self) -> Iterable[Event]:
        """Who entered or approved the service, and who changed it."""
        return timeline(self.actor, service) if (service := self.sources.service) else ()

    def _ledger(self) -> Sums:
        quarter = self.explanation.quarters[self.quarter - self.explanation.part.quarters.start]
        lines = lines_of(self.explanation, quarter, self.sources)
        return Sums(
            _("Step by step: %s") % formats.between(start_of(self.quarter), start_of(self.quarter + 1)),
            [Heading(_("Step")), Heading(_("How")), *in_kw(_("Result"))],
            lines,
            name="steps",
            intro=_("Over a quarter-hour, %(power)s is %(energy)s.")
            % {"power": formats.kw(quarter.delivered), "energy": formats.kwh(quarter.delivered)},
            stressed=[len(lines) - 1],
            more=Link(_("Where it ends up"), "#destinations") if self.explanation.destinations else None,
        )

    def _chart(self) -> Chart:
        explanation, part = self.explanation, self.explanation.part
        order = part.order
        measured = {each.quarter: each.measured for each in explanation.quarters}
        if explanation.meter and explanation.in_pool:
            around = range(order.request_quarter - ADJUSTMENT_QUARTERS, order.quarters.stop + QUARTERS_AFTER)
            measured |= {
                at: watts for at, watts in explanation.meter.watts.items() if at in around and day_of(at) == part.day
            }
        quarters = range(min(measured), max(measured) + 1)

        def curve(name: str) -> list[int | None]:
            values = {each.quarter: getattr(each, name) for each in explanation.quarters}
            return list(map(values.get, quarters))

        lines = [Line(_("Measured"), list(map(measured.get, quarters))), Line(_("Baseline"), curve("baseline"))]
        return Chart(
            _("Baseline, measured and delivered"),
            quarters,
            [
                *([] if explanation.withheld else lines),
                Bars(_("Delivered"), curve("delivered"), lower=not explanation.withheld),
            ],
            span=Span(_("Activation"), part.quarters),
            marker=Marker(_("Requested"), order.requested_at) if order.request_quarter in quarters else None,
        )
