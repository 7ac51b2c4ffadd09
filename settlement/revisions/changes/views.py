from collections.abc import Iterator
from functools import cached_property
from typing import Any, TypeVar

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.charts import Bars, Chart
from foundation.pages.charts import Line as Curve
from foundation.pages.exports import download
from foundation.pages.parts import Action, Badge, Empty, Fact, Figure, Item, Items, Link, Notice, Part, Section, Text
from foundation.problems import Refused
from registry import labels
from registry.portal.columns import party_link
from registry.portal.guards import EVERY_ROLE, RowView
from registry.portal.views import DetailPage, ListPage
from registry.terms import GRID_ROLES, Role
from settlement.explanations.links import explanation_url, meter_url
from settlement.revisions.changes import queries, tables
from settlement.revisions.changes.causes import LABELS
from settlement.revisions.changes.explaining import findings
from settlement.revisions.changes.models import (
    ABSENT,
    Comparison,
    Line,
    PerimeterChange,
    PointChange,
    PortfolioChange,
    QuarterChange,
)
from settlement.revisions.disputes.models import Dispute
from settlement.revisions.disputes.tables import DisputeTable
from settlement.revisions.yearly.models import CheckRun
from settlement.runs import operations
from settlement.runs.models import RUN_WATCHERS, sees_all_of_a_run
from settlement.statements.models import MonthlyStatement

WITH_POINTS = (Role.FSP, *GRID_ROLES, Role.FRP, Role.REGULATOR)
Q = TypeVar("Q", bound=QuarterChange)


def before_and_after(old: int, new: int, note: Text = "") -> Iterator[Figure]:
    yield Figure(_("Before"), formats.kwh(old), note)
    yield Figure(_("After"), formats.kwh(new), note)
    yield Figure(_("Difference"), ("+" if new > old else "") + formats.kwh(new - old), _("After less before"))


def _chart(lines: list[Line]) -> Chart:
    series = [
        Curve(_("After"), [line.new for line in lines]),
        Curve(_("Before"), [line.old for line in lines]),
        Bars(_("Difference"), [line.difference for line in lines], lower=True),
    ]
    return Chart(_("Delivered"), range(lines[0].quarter, lines[-1].quarter + 1), series)


class CorrectionList(ListPage[Comparison]):
    model = Comparison
    roles = EVERY_ROLE
    table = tables.ComparisonTable
    title = _("Corrections")
    intro = _("A published run never changes. A correction is a new run of its month, shown here as a difference.")

    def rows(self) -> QuerySet[Comparison]:
        return queries.with_difference(super().rows(), self.actor)

    def actions(self) -> Iterator[Action]:
        yield Action(_("Disputes"), reverse("disputes"))
        yield Action(_("Yearly checks"), reverse("yearly-checks"))


class CorrectionPage(DetailPage[Comparison]):
    model = Comparison
    roles = EVERY_ROLE
    parent = "corrections"

    def state(self) -> Badge:
        return tables.STATES[self.object.run.state]

    def get_intro(self) -> Text:
        if self.object.number == 1:
            return _("What differs from the month's first publication. Up is positive and down is negative.")
        return _("What differs from correction %d. Up is positive and down is negative.") % (self.object.number - 1)

    def actions(self) -> Iterator[Action]:
        run = self.object.run
        yield Action(_("Open the run"), reverse("run", args=[run.pk]))
        own = MonthlyStatement.visible_to(self.actor).filter(run=run, party=self.actor.party, role=self.actor.role)
        if statement := own.first():
            yield Action(_("Your statement"), reverse("statement", args=[statement.pk]))
        if not operations.why_not_confirm(run):
            yield Action(_("Confirm the totals"), reverse("confirm-run", args=[run.pk]), icon="check", primary=True)
        if not operations.why_not_publish(run):
            yield Action(_("Publish"), reverse("publish-run", args=[run.pk]), icon="paper-airplane", primary=True)

    def next_step(self) -> Notice | None:
        if self.object.is_published:
            return None
        return Notice(_("These figures are not published. The earlier ones still hold."))

    def figures(self) -> Iterator[Figure]:
        note = _("Added to your perimeter") if self.actor.role is Role.BRP else _("Delivered, up less down")
        return before_and_after(*queries.totals(self.object, self.actor), note)

    def facts(self) -> Iterator[Fact]:
        run = self.object.run
        if run.reason and sees_all_of_a_run(self.actor):
            yield Fact(_("The operator's reason"), run.reason)
        elif CheckRun.objects.filter(run=run).exists():
            yield Fact(_("Reason"), _("Yearly check"))
        if self.actor.role in RUN_WATCHERS:
            previous = self.object.previous
            yield Fact(_("Compared with"), Link(_("Run %d") % previous.number, reverse("run", args=[previous.pk])))
        yield Fact(_("Earlier figures published"), formats.moment(self.object.previous.published_at))
        if run.published_at:
            yield Fact(_("Correction published"), formats.moment(run.published_at))

    def sections(self) -> Iterator[Part]:
        comparison, actor = self.object, self.actor
        if causes := queries.causes(comparison, actor):
            intro = _("Found by comparing the inputs of the two runs. One volume can have several causes.")
            yield self.listing(tables.CauseTable, causes, title=_("Why"), name="causes", intro=intro)
        if (disputes := Dispute.visible_to(actor).filter(correction=comparison.run)).exists():
            yield self.listing(DisputeTable, disputes, title=_("Disputes that it settles"), name="disputes", per_page=5)
        if rows := queries.activations(comparison, actor):
            yield self.listing(tables.ActivationTable, rows, title=_("Activations"), name="activations", per_page=10)
        exports = []
        for name, table, title in (
            ("points", tables.PointTable, _("Points")),
            ("portfolios", tables.PortfolioTable, _("Portfolios")),
            ("perimeters", tables.PerimeterTable, _("Perimeter corrections")),
        ):
            if (found := queries.changes(tables.BY_QUARTER[name][0], comparison, actor)).exists():
                yield self.listing(table, found.defer("old_w", "new_w"), title=title, name=name, per_page=10)
                exports.append(Item(title, aside=self._export_links(name)))
        if exports:
            withheld = _(
                "The causes are not shown to you, because they could tell which customer delivers flexibility."
            )
            yield Section(_("Download by the quarter"), Items(exports), intro="" if causes else withheld)
        elif not causes:
            same = _("Every figure that you can see is the same as before, in every quarter.")
            yield Section(_("Changes"), Empty(_("Nothing changes"), same, "check-circle"))

    def _export_links(self, name: str) -> str:
        url = reverse("correction-quarters", args=[self.object.pk])
        return format_html("{} · {}", *(Link(kind.upper(), f"{url}?of={name}&as={kind}") for kind in ("csv", "xlsx")))


class Quarters(RowView[Comparison]):
    model = Comparison
    roles = EVERY_ROLE

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if (name := request.GET.get("of", "portfolios")) not in tables.BY_QUARTER:
            raise Http404
        model, names = tables.BY_QUARTER[name]
        run, rows = self.object.run, queries.changes(model, self.object, self.actor)
        stem = f"changes-{name}-{run.month}-run{run.number}"
        try:
            return download(request.GET.get("as", "csv"), stem, *tables.by_quarter(rows, names), count=rows.count())
        except Refused as refusal:
            messages.error(request, refusal.message)
            return redirect("correction", run.pk)


class ActivationChangePage(DetailPage[Comparison]):
    model = Comparison
    roles = WITH_POINTS

    @cached_property
    def object(self) -> Comparison:
        return get_object_or_404(self.rows(), pk=self.kwargs["pk"])

    @cached_property
    def row(self) -> queries.ActivationRow:
        for row in queries.activations(self.object, self.actor):
            if row.activation.pk == self.kwargs["activation"]:
                return row
        raise Http404

    def check(self) -> None:
        self.row  # noqa: B018  (raises for an activation without a visible change)

    def parent_url(self) -> str:
        return reverse("correction", args=[self.kwargs["pk"]])

    def get_title(self) -> Text:
        return self.row.activation.reference

    def get_intro(self) -> Text:
        return formats.between(self.row.activation.start, self.row.activation.end)

    def actions(self) -> Iterator[Action]:
        yield Action(_("Open the activation"), reverse("activation", args=[self.row.activation.pk]))

    def figures(self) -> Iterator[Figure]:
        return before_and_after(self.row.old_sum, self.row.new_sum)

    def sections(self) -> Iterator[Part]:
        lines = queries.activation_lines(self.object, self.actor, self.row.activation.pk)
        yield _chart(lines)
        yield self.listing(tables.LineTable, lines, title=_("Quarters"), name="quarters")
        points = queries.changes(PointChange, self.object, self.actor).filter(activation=self.row.activation)
        yield self.listing(tables.PointTable, points, title=_("Points"), name="points")


class _ChangePage(DetailPage[Q]):
    def parent_url(self) -> str:
        return reverse("correction", args=[self.object.run_id])

    def figures(self) -> Iterator[Figure]:
        return before_and_after(self.object.old_sum, self.object.new_sum, _("In the whole month"))

    def sections(self) -> Iterator[Part]:
        yield self.listing(
            tables.LineTable, list(self.object.lines()), title=_("Quarters that differ"), name="quarters"
        )


class PointChangePage(_ChangePage[PointChange]):
    model = PointChange
    roles = WITH_POINTS

    def get_title(self) -> Text:
        return formats.code(self.object.delivery_point.ean)

    def get_intro(self) -> Text:
        return f"{self.object.activation}, {formats.day(self.object.day)}"

    def actions(self) -> Iterator[Action]:
        change = self.object
        previous = Comparison.objects.get(run=change.run_id).previous_id
        for label, run, reason in (
            (_("Why the old number"), previous, change.old_reason),
            (_("Why the new number"), change.run_id, change.new_reason),
        ):
            if reason != ABSENT:
                yield Action(label, explanation_url(change.activation_id, change.delivery_point.ean, run=run))

    def figures(self) -> Iterator[Figure]:
        return before_and_after(self.object.old_sum, self.object.new_sum)

    def sections(self) -> Iterator[Part]:
        ean, lines = self.object.delivery_point.ean, list(self.object.lines())
        items = [
            Item(LABELS[one.why], meter_url(ean, one.day) if one.day else "", one.text) for one in findings(self.object)
        ]
        yield Section(_("Why"), Items(items))
        yield _chart(lines)
        yield self.listing(tables.LineTable, lines, title=_("Quarters"), name="quarters")


class PortfolioChangePage(_ChangePage[PortfolioChange]):
    model = PortfolioChange
    roles = (Role.OPERATOR, Role.TSO, Role.FRP, Role.REGULATOR, Role.FSP, Role.SUPPLIER, Role.BRP)

    def get_title(self) -> Text:
        return _("Change in a portfolio")

    def facts(self) -> Iterator[Fact]:
        change = self.object
        for label, party in ((_("FSP"), change.fsp), (_("Supplier"), change.supplier), (_("BRPsource"), change.brp)):
            if party:
                yield Fact(label, party_link(party))
        yield Fact(_("Regime"), labels.REGIMES[change.regime])
        if change.supply_point:
            yield Fact(_("Head point"), formats.code(change.supply_point))
        yield Fact(_("Direction"), f"{tables.SIDES[change.injection]}, {tables.WAYS[change.down]}")


class PerimeterChangePage(_ChangePage[PerimeterChange]):
    model = PerimeterChange
    roles = (Role.OPERATOR, Role.TSO, Role.FRP, Role.REGULATOR, Role.BRP)
    intro = _("Positive adds energy to the BRP's perimeter.")
