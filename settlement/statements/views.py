from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.db.models import Exists, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Figure, Item, Items, Link, Notice, Part, Section, Text, Tone
from foundation.problems import Refused
from registry.portal.guards import RoleView, RowView
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.files.models import RECEIVERS, Channel, SettlementFile, kept_until
from settlement.files.queries import later_publications, with_standing
from settlement.files.requests import Asking
from settlement.files.tables import StatementFileTable
from settlement.files.views import log_action, without_content
from settlement.statements import tables, volumes, wording
from settlement.statements.amounts.tables import StatementAmountTable
from settlement.statements.contents import Contents
from settlement.statements.downloads import pdf_download, table_download, tables_of
from settlement.statements.guards import NotForRegions
from settlement.statements.models import MonthlyStatement

READERS = (*RECEIVERS, Role.REGULATOR)
_TABLES = {
    "volumes": (_("Volumes"), _("Every quarter-hour, in kW.")),
    "corrections": (_("Perimeter corrections"), _("Per role and quarter-hour, in kW.")),
    "prices": (_("Volumes with their prices"), _("Every quarter-hour under CSM, to check the amounts.")),
}


def with_replaced(statements: QuerySet[MonthlyStatement]) -> QuerySet[Any]:
    return statements.annotate(replaced=Exists(later_publications())).select_related("run", "party")


class StatementList(NotForRegions, ListPage[MonthlyStatement]):
    model = MonthlyStatement
    roles = READERS
    table = tables.StatementTable
    title = _("Statements")
    intro = _("Each published month, with its figures, a PDF and the quarter-hours as tables.")

    def rows(self) -> QuerySet[MonthlyStatement]:
        return with_replaced(super().rows())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Amounts"), reverse("amounts"), icon="banknotes")
        yield log_action()


class StatementPage(NotForRegions, DetailPage[MonthlyStatement]):
    model = MonthlyStatement
    roles = READERS
    parent = "statements"

    @cached_property
    def contents(self) -> Contents:
        return Contents(self.object)

    def state(self) -> Badge:
        return tables.REPLACED[bool(self.contents.replaced_by)]

    def get_intro(self) -> Text:
        statement = self.object
        values = {"party": statement.party, "role": statement.get_role_display(), "number": statement.run.number}
        values["moment"] = formats.moment(statement.run.published_at)
        return _("%(party)s (%(role)s). Run %(number)d, published on %(moment)s.") % values

    def actions(self) -> Iterator[Action]:
        if earlier := self.contents.earlier:
            yield Action(_("Earlier statement"), reverse("statement", args=[earlier.pk]))
        url = reverse("statement-pdf", args=[self.object.pk])
        yield Action(_("Download the PDF"), url, icon="arrow-down-tray", primary=True)

    def next_step(self) -> Notice | None:
        if last := self.contents.replaced_by:
            link = Link(str(last), reverse("statement", args=[last.pk]))
            return Notice(_("A correction has replaced this statement"), link, Tone.WARNING)
        if any(amount.cents is None for amount in self.contents.amounts):
            return Notice(_("A price is missing"), _("Open the amount to see on which days."), Tone.WARNING)
        if self.object.is_empty:
            return Notice(_("After this correction you have no volume in this month."))
        return None

    def figures(self) -> Iterator[Figure]:
        return self.contents.figures()

    def sections(self) -> Iterator[Part]:
        contents, statement = self.contents, self.object
        if contents.corrections:
            title, intro = _("Perimeter corrections"), wording.PERIMETER
            yield self.listing(
                tables.CorrectionTable, contents.corrections, title=title, name="corrections", intro=intro
            )
            yield from contents.correction_charts()
        if contents.amounts:
            rows = contents.amount_rows()
            yield self.listing(StatementAmountTable, rows, title=_("Amounts"), name="amounts", intro=wording.SIGNS)
        yield from contents.volume_charts()
        if contents.totals:
            yield self.listing(tables.TotalTable, contents.totals, title=_("Totals"), name="totals")
        if (points := volumes.head_points_of(statement)).exists():
            title = _("CM and Pass-Through volumes per head point")
            yield self.listing(tables.HeadPointTable, points, title=title, name="head-points", per_page=10)
        yield Section(_("Quarter-hours"), Items([self._table_item(name) for name in tables_of(statement)]))
        yield from self._files()

    def _table_item(self, name: str) -> Item:
        links = (
            [Link(kind.upper(), reverse("statement-table", args=[self.object.pk, name, kind]))]
            for kind in ("csv", "xlsx")
        )
        title, text = _TABLES[name]
        return Item(title, text=text, aside=format_html_join(" · ", "{}", links))

    def _files(self) -> Iterator[Part]:
        statement = self.object
        files = SettlementFile.visible_to(self.actor).filter(
            run=statement.run, receiver=statement.party, role=statement.role
        )
        until = kept_until(statement.run)
        if files.exists():
            rows, intro = with_standing(without_content(files)), _("Kept until %s.") % formats.day(until)
            yield self.listing(StatementFileTable, rows, title=_("Files"), name="files", intro=intro)
        elif until < timezone.localdate():
            yield Section(_("Files"), _("This run's files were kept until %s.") % formats.day(until))


class StatementPdf(NotForRegions, RowView[MonthlyStatement]):
    model = MonthlyStatement
    roles = READERS

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        return pdf_download(self.object, Asking.of(request, self.actor, Channel.PORTAL))


class StatementCells(NotForRegions, RoleView):
    roles = READERS

    def get(self, request: HttpRequest, pk: int, table: str, kind: str) -> HttpResponseBase:
        statement = get_object_or_404(MonthlyStatement.visible_to(self.actor), pk=pk)
        try:
            return table_download(statement, table, kind, Asking.of(request, self.actor, Channel.PORTAL))
        except Refused as refusal:
            messages.error(request, refusal.message)
            return redirect("statement", pk)
