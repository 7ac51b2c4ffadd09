from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.defaultfilters import filesizeformat
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Fact, Notice, Part, Text, Tone
from registry.access import Actor
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.files.models import RECEIVERS, Channel, Download, SettlementFile
from settlement.files.queries import Standing, with_standing
from settlement.files.requests import Asking, download_of
from settlement.files.tables import STANDINGS, DownloadTable, OwnFileTable, RunFileTable

__all__ = ["RunFileTable", "without_content"]

HOLDERS = (*RECEIVERS, Role.OPERATOR, Role.TSO, Role.FRP, Role.REGULATOR)


def without_content(files: QuerySet[SettlementFile]) -> QuerySet[SettlementFile]:
    return files.defer("content")


def log_action() -> Action:
    return Action(_("Download log"), reverse("downloads"), icon="clipboard-document-list")


class FileList(ListPage[SettlementFile]):
    model = SettlementFile
    roles = RECEIVERS
    table = OwnFileTable
    title = _("Files")
    intro = _(
        "Your settled volumes per quarter-hour. A correction replaces a month's earlier files. "
        "Files are deleted 12 months after their month."
    )

    def rows(self) -> QuerySet[SettlementFile]:
        return with_standing(without_content(super().rows()))

    def actions(self) -> Iterator[Action]:
        yield Action(_("SFTP keys"), reverse("sftp-keys"), icon="server")
        yield log_action()


class FilePage(DetailPage[Any]):
    model = SettlementFile
    roles = HOLDERS

    def rows(self) -> QuerySet[Any]:
        return with_standing(without_content(super().rows())).select_related("run", "receiver")

    def parent_url(self) -> str:
        return reverse("files") if self.actor.role in RECEIVERS else reverse("run", args=[self.object.run_id])

    def get_title(self) -> Text:
        return f"{self.object.type}, {formats.month_in_sentence(self.object.run.month)}"

    def get_intro(self) -> Text:
        return self.object.get_type_display()

    def state(self) -> Badge | None:
        # Whether the receiver has fetched it is part of its log.
        knows = self.actor.role not in (Role.TSO, Role.FRP) or self.object.standing not in (
            Standing.NEW,
            Standing.FETCHED,
        )
        return STANDINGS[self.object.standing] if knows else None

    def actions(self) -> Iterator[Action]:
        yield Action(_("Download"), reverse("file", args=[self.object.name]), icon="arrow-down-tray", primary=True)

    def next_step(self) -> Notice | None:
        if self.object.standing != Standing.REPLACED:
            return None
        return Notice(
            _("A correction has replaced this file"), _("Use the files of the month's last run."), Tone.WARNING
        )

    def facts(self) -> Iterator[Fact]:
        file = self.object
        yield Fact(_("File"), file.name)
        yield Fact(_("Receiver"), party_link(file.receiver))
        yield Fact(_("Run"), file.run.number)
        yield Fact(_("Size"), filesizeformat(file.size))
        if file.run.published_at:
            yield Fact(_("Published"), formats.moment(file.run.published_at))
            yield Fact(_("Kept until"), formats.day(file.kept_until))
        yield Fact("SHA-256", file.sha256)

    def sections(self) -> Iterator[Part]:
        downloads = Download.visible_to(self.actor).filter(name=self.object.name)
        yield self.listing(DownloadTable, downloads, title=_("Downloads"), name="downloads")


class FileContent(RowView[SettlementFile]):
    model = SettlementFile
    roles = HOLDERS

    def rows(self) -> QuerySet[SettlementFile]:
        return without_content(super().rows())

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download_of(self.object, Asking.of(request, self.actor, Channel.PORTAL))


class DownloadList(ListPage[Download]):
    model = Download
    roles = HOLDERS
    table = DownloadTable
    title = _("Download log")
    intro = _("Who fetched which file or statement, when and how. Nothing in this log is ever changed or removed.")

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region

    def parent_url(self) -> str:
        return reverse("files" if self.actor.role in RECEIVERS else "runs")
