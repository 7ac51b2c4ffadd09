from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.defaultfilters import filesizeformat
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Empty
from registry.portal.columns import PartyColumn
from registry.portal.guards import RowView
from registry.portal.views import ListPage
from registry.terms import Role
from settlement.files.models import RECEIVERS, FileType, SettlementFile


def without_content(files: QuerySet[SettlementFile]) -> QuerySet[SettlementFile]:
    return files.defer("content")


def download_of(file: SettlementFile) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=file.name)
    return HttpResponse(file.content, content_type=file.media_type, headers={"Content-Disposition": disposition})


class SizeColumn(columns.NumberColumn):
    def render(self, value: int) -> str:
        return filesizeformat(value)


def _name() -> columns.Column:
    return columns.CodeColumn(_("File"), search=True, linkify=("file", [A("name")]))


class FileFilters(django_filters.FilterSet):
    type = django_filters.ChoiceFilter(label=_("Type"), choices=[(kind, kind) for kind in FileType.values])


class OwnFileTable(Table):
    month = columns.MonthColumn(_("Month"), accessor="run__first_day", order_by=("run__first_day", "run__number"))
    run = columns.NumberColumn(_("Run"), accessor="run__number")
    name = _name()
    type = columns.Column(_("Holds"))
    size = SizeColumn(_("Size"))
    published_at = columns.MomentColumn(_("Published"), accessor="run__published_at")
    sha256 = columns.Column(visible=False)

    filterset_class = FileFilters
    search_hint = _("File name")
    empty = Empty(_("No files yet"), _("They appear here when a month in which you have a volume is published."))

    class Meta:
        order_by = ("-month", "name")


class RunFileTable(Table):
    name = _name()
    receiver = PartyColumn(_("Receiver"), search=True)
    type = columns.Column(_("Holds"))
    size = SizeColumn(_("Size"))
    sha256 = columns.Column(visible=False)

    filterset_class = FileFilters
    search_hint = _("File name or receiver")
    empty = Empty(_("No party has a volume in this month"))

    class Meta:
        order_by = "name"


class FileList(ListPage[SettlementFile]):
    model = SettlementFile
    roles = RECEIVERS
    table = OwnFileTable
    title = _("Files")
    intro = _("Your settled volumes per quarter-hour. Where a month has several runs, the last replaces the others.")

    def rows(self) -> QuerySet[SettlementFile]:
        return without_content(super().rows())


class Download(RowView[SettlementFile]):
    model = SettlementFile
    roles = [*RECEIVERS, Role.OPERATOR, Role.TSO, Role.FRP, Role.REGULATOR]

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download_of(self.object)
