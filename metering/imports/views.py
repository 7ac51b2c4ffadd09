from collections.abc import Iterable, Iterator

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Event, Fact, Figure, Part, Text
from metering.completeness.queries import WATCHERS
from metering.models import MeterImport
from registry.audit.timeline import timeline
from registry.portal.views import DetailPage, ListPage
from registry.terms import GRID_ROLES

_NAMES_SHOWN = 2


def upload_action() -> Action:
    return Action(
        _("Upload meter data"), reverse("new-upload", args=["meter-data"]), icon="arrow-up-tray", primary=True
    )


class _FilesColumn(columns.Column):
    def render(self, value: list[dict[str, str]]) -> str:
        names = [file["name"] for file in value]
        return ", ".join(names[:_NAMES_SHOWN]) + (", …" if len(names) > _NAMES_SHOWN else "")

    def export(self, value: list[dict[str, str]]) -> list[str]:
        return [", ".join(file["name"] for file in value)]


class ImportTable(Table):
    id = columns.NumberColumn(_("Import"), linkify=("meter-import", [A("pk")]))
    imported_at = columns.MomentColumn(_("Imported"))
    source = columns.Column(_("By"), search=True)
    files = _FilesColumn(_("Files"), orderable=False)
    points = columns.NumberColumn(_("Points"))
    days_stored = columns.NumberColumn(_("Days stored"))

    search_hint = _("Who imported it")
    empty = Empty(_("No imports yet"), _("A grid operator uploads the meter data of its points."), "arrow-up-tray")

    class Meta:
        order_by = "-id"


class _FileTable(Table):
    name = columns.Column(_("File"))
    sha256 = columns.CodeColumn("SHA-256", orderable=False)

    empty = Empty(_("No files"), _("These days were worked out for virtual submeters, after a change in the register."))


class ImportList(ListPage[MeterImport]):
    model = MeterImport
    roles = WATCHERS
    parent = "meter-data"
    table = ImportTable
    title = _("Meter imports")
    intro = _("Each import that changed something. What it replaced is kept.")

    def actions(self) -> Iterator[Action]:
        if self.actor.role in GRID_ROLES:
            yield upload_action()


class ImportPage(DetailPage[MeterImport]):
    model = MeterImport
    roles = WATCHERS
    parent = "meter-imports"

    def get_intro(self) -> Text:
        return formats.moment(self.object.imported_at)

    def figures(self) -> Iterator[Figure]:
        yield Figure(_("Points"), formats.number(self.object.points))
        yield Figure(_("Values"), formats.number(self.object.values_read))
        yield Figure(_("Days stored"), formats.number(self.object.days_stored), _("Counted per point"))

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Imported by"), self.object.sender_for(self.actor))

    def sections(self) -> Iterator[Part]:
        yield self.listing(_FileTable, self.object.files, title=_("Files"), name="files")

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)
