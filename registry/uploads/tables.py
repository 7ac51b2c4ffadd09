import django_filters
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.uploads.kinds import Effect, kinds
from registry.uploads.models import UploadState

_TONES = {
    UploadState.CHECKING: Tone.BUSY,
    UploadState.READY: Tone.WARNING,
    UploadState.REFUSED: Tone.BAD,
    UploadState.PASSED: Tone.GOOD,
    UploadState.STORING: Tone.BUSY,
    UploadState.STORED: Tone.GOOD,
    UploadState.FAILED: Tone.BAD,
}
STATES = {state.value: Badge(state.label, _TONES.get(state, Tone.NEUTRAL)) for state in UploadState}
EFFECTS = {
    Effect.NEW: Badge(_("New"), Tone.GOOD),
    Effect.CHANGED: Badge(_("Changed"), Tone.WARNING),
    Effect.UNCHANGED: Badge(_("Unchanged")),
}


class UploadFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=UploadState.choices)


class UploadTable(Table):
    name = columns.Column(_("File"), search=True, linkify=("upload", [A("pk")]))
    kind = columns.Column(_("Holds"))
    sent_at = columns.MomentColumn(_("Sent"))
    new = columns.NumberColumn(_("New"))
    changed = columns.NumberColumn(_("Changed"))
    errors = columns.NumberColumn(_("Errors"))
    state = columns.ChoiceColumn(_("State"), shown=STATES)

    filterset_class = UploadFilters
    search_hint = _("File name")
    empty = Empty(
        _("No uploads yet"), _("Nothing is stored until you have seen a preview and confirmed it."), "arrow-up-tray"
    )

    class Meta:
        order_by = "-sent_at"

    def render_kind(self, value: str) -> str:
        return str(kinds()[value].label)


class ErrorTable(Table):
    row = columns.NumberColumn(_("Row"))
    column = columns.Column(_("Column"), search=True)
    message = columns.Column(_("Error"), search=True)

    search_hint = _("Column or words")

    class Meta:
        order_by = "row"


class FileErrorTable(ErrorTable):
    file = columns.Column(_("File"), search=True)

    class Meta:
        sequence = ("file", "...")
        order_by = ("file", "row")


class RemarkTable(Table):
    row = columns.NumberColumn(_("Row"))
    message = columns.Column(_("Consequence"))

    class Meta:
        order_by = "row"
