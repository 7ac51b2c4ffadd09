from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest
from django.template.defaultfilters import filesizeformat
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import (
    Action,
    Badge,
    Event,
    Figure,
    Item,
    Items,
    Link,
    Notice,
    Part,
    Progress,
    Section,
    Snippet,
    Text,
    Tone,
)
from foundation.tables.limits import MAX_PROBLEMS, MB
from registry.access import Actor
from registry.portal.guards import EVERY_ROLE, RoleView
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage
from registry.uploads import operations, tables
from registry.uploads.findings import Cause, by_cause
from registry.uploads.kinds import Effect, Kind, RowAnswers, kinds, kinds_for
from registry.uploads.models import ANSWERED, BUSY, Finding, Upload, UploadState
from registry.uploads.tasks import queue_confirmed, queue_upload
from registry.uploads.template import template_of


class _ForUploaders(RoleView):
    """Open to the roles that some kind of upload names."""

    roles = EVERY_ROLE

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and bool(kinds_for(actor.role))


class _OfKind(_ForUploaders):
    def check(self) -> None:
        if self.kwargs["kind"] not in kinds():
            raise Http404
        if self.actor.role not in self.kind.roles:
            raise PermissionDenied

    @property
    def kind(self) -> Kind:
        return kinds()[self.kwargs["kind"]]


class UploadList(_ForUploaders, ListPage[Upload]):
    model = Upload
    table = tables.UploadTable
    title = _("Uploads")
    intro = _("A file is checked first, and stored when you confirm it.")

    def actions(self) -> Iterator[Action]:
        for kind in kinds_for(self.actor.role).values():
            yield Action(kind.label, reverse("new-upload", args=[kind.name]), icon="arrow-up-tray")


class FileForm(forms.Form):
    file = forms.FileField(label=_("File"), max_length=255, widget=forms.FileInput({"accept": ".csv,.xlsx,.txt"}))

    def __init__(self, *sent: Any, max_bytes: int, takes_zip: bool = False) -> None:
        super().__init__(*sent)
        limit = _("CSV, XLSX or ZIP, at most %d MB.") if takes_zip else _("CSV or XLSX, at most %d MB.")
        self.fields["file"].help_text = limit % (max_bytes // MB)
        self.fields["file"].widget.attrs["accept"] += ",.zip" if takes_zip else ""


class NewUpload(_OfKind, FormPage[Upload]):
    parent = "uploads"
    form_class = FileForm
    submit_label = _("Check the file")
    template_name = "uploads/new.html"

    def get_title(self) -> Text:
        return _("Upload: %s") % self.kind.label

    def get_intro(self) -> Text:
        return self.kind.intro

    def actions(self) -> Iterator[Action]:
        yield Action(
            _("Download the template"), reverse("upload-template", args=[self.kind.name]), icon="arrow-down-tray"
        )

    def form_options(self) -> dict[str, Any]:
        return {"max_bytes": self.kind.max_bytes, "takes_zip": self.kind.takes_zip}

    def columns(self) -> Section:
        required, optional = Badge(_("Required")), _("Optional")
        items = [
            Item(column.name, text=self.kind.hints[column.name], aside=required if column.required else optional)
            for column in self.kind.columns
        ]
        return Section(_("Columns"), Items(items), intro=_("In any order, under these headings."))

    def perform(self, values: dict[str, Any]) -> Done:
        upload = queue_upload(actor=self.actor, kind=self.kind, file=values["file"], now=timezone.now())
        return Done(_("The file has arrived."), reverse("upload", args=[upload.pk]))


class Template(_OfKind):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return template_of(self.kind)


class UploadPage(_ForUploaders, DetailPage[Upload]):
    model = Upload
    parent = "uploads"

    @cached_property
    def kind(self) -> Kind:
        return kinds()[self.object.kind]

    def get_intro(self) -> Text:
        upload = self.object
        facts = {"kind": self.kind.label, "size": filesizeformat(upload.size), "moment": formats.moment(upload.sent_at)}
        return _("%(kind)s, %(size)s. Sent on %(moment)s.") % facts

    def state(self) -> Badge:
        return tables.STATES[self.object.state]

    @property
    def answers(self) -> RowAnswers | None:
        return self.kind.answers if self.object.state in ANSWERED else None

    def actions(self) -> Iterator[Action]:
        if self.answers:
            yield from self.answers.actions(self.object)
        if self.object.state == UploadState.READY:
            yield Action(_("Discard"), reverse("discard-upload", args=[self.object.pk]))
            yield Action(_("Confirm and store"), reverse("confirm-upload", args=[self.object.pk]), primary=True)
        elif self.object.state not in BUSY:
            again = reverse("new-upload", args=[self.kind.name])
            yield Action(_("Upload another file"), again, icon="arrow-up-tray", primary=bool(self.object.errors))

    def progress(self) -> Progress | None:
        upload = self.object
        if upload.state not in BUSY:
            return None
        doing = (
            _("Checking the file") if upload.state == UploadState.CHECKING else _("Checking it again, and storing it")
        )
        return Progress(doing if upload.attempts else _("Waiting for a worker"), upload.done, upload.total)

    def next_step(self) -> Notice | None:
        upload = self.object
        text: Text
        match upload.state:
            case UploadState.READY if upload.overtaken:
                text = _("Nothing was stored. This is a new preview: look at it, and confirm again if it is right.")
                return Notice(_("The register changed after the check"), text, Tone.WARNING)
            case UploadState.READY:
                text = _("Nothing is stored until you confirm. The file waits until %s.") % formats.moment(
                    upload.expires_at
                )
                if upload.errors:
                    return Notice(_("Some rows would be rejected; the others can go on"), text, Tone.WARNING)
                if upload.assumptions:
                    return Notice(_("The file has no errors, but check below how it was read"), text, Tone.WARNING)
                return Notice(_("The file has no errors"), text)
            case UploadState.REFUSED:
                count = ngettext("%s error; nothing was stored", "%s errors; nothing was stored", upload.errors)
                text = _("Correct the file and upload it again.")
                if upload.confirmed_at:
                    text = _("The register changed after the first check. Correct the file and upload it again.")
                return Notice(count % formats.number(upload.errors), text, Tone.BAD)
            case UploadState.STORED:
                return Notice(
                    _("The file is stored"), Link(_("See the result"), reverse(self.kind.shown_at)), Tone.GOOD
                )
            case UploadState.FAILED:
                text = _("Nothing was stored. Upload the file again, and tell the hub operator if this happens twice.")
                return Notice(_("The hub could not handle this file"), text, Tone.BAD)
        return None if upload.state in BUSY else Notice(_("Nothing was stored"), _("The file itself is deleted."))

    def figures(self) -> Iterator[Figure]:
        if self.answers:
            yield from self.answers.figures(self.object)
            return
        labels = {Effect.NEW: _("New rows"), Effect.CHANGED: _("Changed rows"), Effect.UNCHANGED: _("Unchanged rows")}
        for effect, label in labels.items():
            if (count := getattr(self.object, effect)) is not None:
                yield Figure(label, formats.number(count))

    def sections(self) -> Iterator[Part]:
        upload = self.object
        findings = Finding.visible_to(self.actor).filter(upload=upload)
        if upload.assumptions:
            assumed = Badge(_("Assumed"), Tone.WARNING)
            yield Section(
                _("Check how the file was read"), Items([Item(text, aside=assumed) for text in upload.assumptions])
            )
        if upload.errors:
            download = Link(_("Download all errors"), "?errors-export=xlsx")
            yield Section(
                _("Errors by cause"),
                Items(list(map(_cause, by_cause(findings)))),
                more=None if self.answers else download,
            )
        if self.answers:
            yield from self.answers.sections(self, upload)
        elif upload.errors:
            more = (
                _("Only the first %s are listed.") % formats.number(MAX_PROBLEMS)
                if upload.errors > MAX_PROBLEMS
                else ""
            )
            table = tables.FileErrorTable if findings.exclude(file="").exists() else tables.ErrorTable
            yield self.listing(table, findings, title=_("All errors"), name="errors", intro=more)
        elif upload.preview:
            names = [column.name for column in self.kind.columns]
            rows = [
                (row["row"], tables.EFFECTS[row["effect"]], [row["values"].get(name) for name in names])
                for row in upload.preview
            ]
            yield Section(
                _("The first rows, as understood"), Snippet("uploads/preview.html", {"columns": names, "rows": rows})
            )
            if findings.exists():
                yield self.listing(
                    tables.RemarkTable, findings, title=_("What else changes"), name="remarks", per_page=10
                )

    def timeline(self) -> list[Event]:
        upload = self.object
        state = tables.STATES[upload.state]
        steps = [
            (upload.closed_at, state.label, "", state.tone),
            (upload.confirmed_at, _("Confirmed"), upload.user or "", Tone.NEUTRAL),
            (upload.sent_at, _("Sent"), upload.sent_by, Tone.NEUTRAL),
        ]
        return [Event(when, title, text, tone) for when, title, text, tone in steps if when]


def _cause(cause: Cause) -> Item:
    rows = ", ".join(map(str, cause.first_rows)) + (", …" if cause.count > len(cause.first_rows) else "")
    place = [
        cause.file,
        _("Column %s") % cause.column if cause.column else "",
        ngettext("row %s", "rows %s", cause.count) % rows if cause.first_rows else "",
    ]
    count = ngettext("%s error", "%s errors like this", cause.count) % formats.number(cause.count)
    return Item(cause.message, text=" · ".join(filter(None, place)), aside=Badge(count, Tone.BAD))


class ConfirmUpload(_ForUploaders, ActionView[Upload]):
    model = Upload
    parent = "upload"

    def perform(self) -> Done:
        queue_confirmed(actor=self.actor, upload=self.object, now=timezone.now())
        return Done(_("You confirmed the upload."))


class DiscardUpload(_ForUploaders, ActionView[Upload]):
    model = Upload
    parent = "upload"

    def perform(self) -> Done:
        operations.discard(actor=self.actor, upload=self.object, now=timezone.now())
        return Done(_("The upload is discarded."))
