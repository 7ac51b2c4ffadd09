from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from flexhub.reports.monthly import signs, summary, tables
from flexhub.reports.monthly.contents import Contents, reports_for
from flexhub.reports.monthly.downloads import download_part
from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Fact, Figure, Item, Items, Link, Notice, Part, Section, Text, Tone
from registry.access import Actor
from registry.portal.columns import party_link
from registry.portal.guards import RoleView, RowView
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.oversight.models import MonthlyReport, Sign


class _ForTheWholeMarket(RoleView):
    roles = [Role.REGULATOR, Role.TSO, Role.FRP]

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and actor.sees_whole_market


class ReportList(_ForTheWholeMarket, ListPage[MonthlyReport]):
    model = MonthlyReport
    parent = "reports"
    table = tables.ReportTable
    intro = _("For the federal regulator, one for each published run. A correction gets a report of its own.")

    def rows(self) -> QuerySet[MonthlyReport]:
        return reports_for(self.actor)


class _OfAReport(_ForTheWholeMarket, RowView[MonthlyReport]):
    model = MonthlyReport

    def rows(self) -> QuerySet[MonthlyReport]:
        return reports_for(self.actor)

    @cached_property
    def contents(self) -> Contents:
        return Contents(self.object)

    def download(self, label: Text, part: str, **options: Any) -> Action:
        url = reverse("monthly-report-download", args=[self.object.pk], query={"part": part})
        return Action(label, url, icon="arrow-down-tray", **options)


class Download(_OfAReport):
    def get(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        return download_part(self.contents, request.GET.get("part", "all"))


class ReportPage(_OfAReport, DetailPage[MonthlyReport]):
    parent = "monthly-reports"

    def state(self) -> Badge:
        return tables.STATES[self.object.replaced]  # type: ignore[attr-defined]

    def get_intro(self) -> str:
        text = _("As published on %s. Later corrections leave it as it is.")
        return text % formats.day(self.object.run.published_at)

    def actions(self) -> Iterator[Action]:
        yield self.download(_("Summary (PDF)"), "summary")
        yield self.download(_("Whole report (ZIP)"), "all", primary=True)

    def figures(self) -> list[Figure]:
        return summary.figures_of(self.contents)

    def sections(self) -> Iterator[Part]:
        contents, pk = self.contents, self.object.pk
        yield summary.chart_of(contents)
        yield self.listing(
            tables.SignTable,
            contents.signs(),
            title=_("Signs of baseline manipulation"),
            name="signs",
            intro=f"{signs.caution()} {signs.coverage(self.object)}",
            per_page=10,
        )
        items = [
            Item(VolumesPage.title, reverse("monthly-report-volumes", args=[pk]), VolumesPage.intro),
            Item(PointsPage.title, reverse("monthly-report-points", args=[pk]), PointsPage.intro),
        ]
        yield Section(_("Delivery points"), Items(items))
        yield self.listing(
            tables.ActivationTable, contents.activations, title=_("Activations"), name="activations", per_page=10
        )
        yield self.listing(tables.FspTable, contents.fsps, title=_("The BRP of each FSP"), name="fsps", per_page=10)
        yield Section(_("What counts as a sign"), signs.the_rule())


class _TablePage(_OfAReport, DetailPage[MonthlyReport]):
    parent = "monthly-report"

    def get_title(self) -> Text:
        return self.title


class PointsPage(_TablePage):
    title = _("Parties per point")
    intro = _("The FSP, grid operator, supplier and BRPsource of each activated point. A switch starts a new row.")

    def actions(self) -> Iterator[Action]:
        yield self.download(_("All points (CSV)"), "points")

    def sections(self) -> Iterator[Part]:
        yield self.listing(tables.PointTable, self.contents.points(), title=self.title, name="")


class VolumesPage(_TablePage):
    title = _("Volumes per point")
    intro = _("Each point leads to its quarter-hours, and to why its volume is what it is.")

    def actions(self) -> Iterator[Action]:
        yield self.download(_("Every quarter-hour (CSV)"), "volumes")

    def sections(self) -> Iterator[Part]:
        yield self.listing(tables.VolumeTable, self.contents.volumes(), title=self.title, name="")


class SignPage(_ForTheWholeMarket, DetailPage[Sign]):
    model = Sign

    def parent_url(self) -> str:
        return reverse("monthly-report", args=[MonthlyReport.objects.get(run=self.object.run_id).pk])

    def get_title(self) -> str:
        return _("Sign at %s") % self.object.delivery_point.ean

    def next_step(self) -> Notice:
        title = _("Far off its usual level before the request on %(far)d of %(judged)d days")
        return Notice(title % {"far": self.object.far, "judged": self.object.judged}, signs.caution(), Tone.WARNING)

    def facts(self) -> Iterator[Fact]:
        sign, ean = self.object, self.object.delivery_point.ean
        yield Fact(_("Delivery point"), Link(formats.code(ean), reverse("delivery-point", args=[ean])))
        yield Fact(_("FSP"), party_link(sign.fsp))
        yield Fact(_("Delivered after those requests"), formats.kwh(sign.delivered_sum))

    def sections(self) -> Iterator[Part]:
        cases = signs.cases_of(self.object)
        rows = [signs.row_of(self.object, case) for case in cases]
        yield self.listing(tables.CaseTable, rows, title=_("Days judged"), name="cases", per_page=31)
        yield from signs.charts_of(self.object, cases)
        yield Section(_("What counts as a sign"), signs.the_rule())
