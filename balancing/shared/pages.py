"""The portal's pages for what is declared."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext_lazy as _

from balancing.shared.declaring import Area, Download, Report, Step, Subject, is_on
from foundation.pages.listing import with_related
from foundation.pages.parts import Action, Event, Fact, Link, Part, Snippet, Text
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.timeline import timeline
from registry.portal.guards import RoleView, RowView, limit_choices, may_open
from registry.portal.views import DetailPage, Done, FormPage, ListPage, Page
from registry.uploads.kinds import kinds_for


class _InArea(RoleView):
    area: ClassVar[Area]

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return is_on(cls.area.part) and super().allows(actor)

    def tabs(self) -> Part:
        links = [Link(label, url) for label, name in self.area.tabs if may_open(self.actor, url := reverse(name))]
        return Snippet("balancing/tabs.html", {"links": links, "here": self.request.path})

    def buttons(self, name: str, steps: Sequence[Step], uploads: Sequence[str]) -> Iterator[Action]:
        own = [step for step in steps if not step.on and self.actor.role in step.roles]
        for kind in filter(None, map(kinds_for(self.actor.role).get, uploads)):
            yield Action(_("Upload: %s") % kind.label, reverse("new-upload", args=[kind.name]), icon="arrow-up-tray")
        for step in reversed(own):
            yield Action(step.title, reverse(f"{step.slug}-{name}"), primary=step is own[0])


class _List(_InArea, ListPage[Any]):
    subject: ClassVar[Subject]

    def rows(self) -> QuerySet[Any]:
        return self.subject.annotated(super().rows())

    def actions(self) -> Iterator[Action]:
        return self.buttons(self.subject.name, self.subject.steps, self.subject.uploads)

    def sections(self) -> Iterator[Part]:
        yield self.tabs()
        yield from super().sections()


class _Detail(_InArea, DetailPage[Any]):
    subject: ClassVar[Subject]

    def rows(self) -> QuerySet[Any]:
        return self.subject.annotated(super().rows())

    def actions(self) -> Iterator[Action]:
        subject = self.subject
        for download in subject.downloads:
            yield Action(
                download.label, reverse(f"{subject.name}-{download.slug}", kwargs=self.kwargs), icon="arrow-down-tray"
            )
        for step in subject.steps:
            if step.on and step.offered(self.object, self.actor):
                url = reverse(f"{step.slug}-{subject.name}", kwargs=self.kwargs)
                yield Action(step.title, url, danger=step.danger, primary=not step.danger)

    def facts(self) -> Iterator[Fact]:
        details = self.subject.details
        assert details
        withheld = [
            name for name, one in details.base_columns.items() if one.roles and self.actor.role not in one.roles
        ]
        # As a query, so that a column takes its label from the model.
        table = details(with_related(self.rows().filter(pk=self.object.pk), details), exclude=withheld)
        for bound, cell in table.rows[0].items():
            label = f"{bound.header} ({bound.column.unit})" if bound.column.unit else bound.header
            yield Fact(label, cell)

    def sections(self) -> Iterator[Part]:
        yield from self.subject.parts(self.object, self.actor)
        for lines in self.subject.lines:
            rows = lines.rows(self.object, self.actor)
            yield self.listing(lines.table, rows, title=lines.title, name=lines.slug, intro=lines.intro, per_page=12)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object) if hasattr(self.model, "pgh_event_models") else ()


class _Step(_InArea, FormPage[Any]):
    step: ClassVar[Step]
    detail: ClassVar[str] = ""
    answer: HttpResponse | None = None

    def form_options(self) -> dict[str, Any]:
        return {"initial": self.request.GET.dict()}

    def get_intro(self) -> Text:
        # The breadcrumbs are too short to say what is accepted, signed or ended.
        return f"{self.object}. {self.step.intro}".strip() if self.step.on else self.step.intro

    def perform(self, values: dict[str, Any]) -> Done:
        made = self.step.perform(self.actor, self.object if self.step.on else None, values)
        if isinstance(made, HttpResponse):
            self.answer = made
        has_page = self.detail and hasattr(made, "pk")
        return Done(
            made if isinstance(made, str) else _("That is done."),
            reverse(self.detail, args=[made.pk]) if has_page else "",
        )

    def finish(self, done: Done) -> HttpResponse:
        return self.answer or super().finish(done)


class _Download(_InArea, RowView[Any]):
    download: ClassVar[Download]

    def get(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        return self.download.make(self.object)


class _Report(_InArea, Page):
    report: ClassVar[Report]

    def actions(self) -> Iterator[Action]:
        return self.buttons(self.report.name, self.report.steps, self.report.uploads)

    def sections(self) -> Iterator[Part]:
        report, rows = self.report, []
        limit_choices(form := report.form(self.request.GET), self.actor)
        if self.actor.party and str(self.actor.role).lower() in form.fields:
            del form.fields[str(self.actor.role).lower()]  # a party asks only about itself
        try:
            rows = report.rows(self.actor, **form.cleaned_data) if form.is_valid() else []
        except Refused as refusal:
            form.add_error(refusal.field, refusal.message)
        yield self.tabs()
        if form.fields:
            yield Snippet("balancing/asking.html", {"form": form})
        yield from report.parts(rows) if rows else ()
        yield self.listing(report.table, rows, title=report.title, name="", per_page=report.per_page)


def _view(base: type[RoleView], **attributes: Any) -> Any:
    made: Any = type(base.__name__.strip("_"), (base,), attributes)
    return made.as_view()


def _step_routes(
    area: Area, name: str, plural: str, steps: Sequence[Step], subject: Subject | None
) -> Iterator[URLPattern]:
    for step in steps:
        own = {"step": step, "roles": step.roles, "title": step.title, "form_class": step.form, "danger": step.danger}
        own |= {"submit_label": step.title, "parent": name if step.on else plural}
        own |= {"model": subject.model} if subject and step.on else {}
        own |= {"detail": name} if subject and subject.details else {}
        place = f"{plural}/<int:pk>/{step.slug}/" if step.on else f"{plural}/{step.slug}/"
        yield path(place, _view(_Step, area=area, **own), name=f"{step.slug}-{name}")


def subject_routes(subject: Subject) -> Iterator[URLPattern]:
    area, name, plural = subject.area, subject.name, subject.plural
    same = {"area": area, "subject": subject, "model": subject.model, "roles": subject.roles}
    yield path(
        f"{plural}/", _view(_List, **same, table=subject.table, intro=subject.intro, parent=area.home), name=plural
    )
    if subject.details:
        yield path(f"{plural}/<int:pk>/", _view(_Detail, **same, parent=plural), name=name)
    for download in subject.downloads:
        yield path(
            f"{plural}/<int:pk>/{download.slug}/",
            _view(_Download, **same, download=download),
            name=f"{name}-{download.slug}",
        )
    yield from _step_routes(area, name, plural, subject.steps, subject)


def report_routes(report: Report) -> Iterator[URLPattern]:
    own = {"report": report, "roles": report.roles, "title": report.title, "intro": report.intro}
    parent = "home" if report.name == report.area.home else report.area.home
    yield path(f"{report.name}/", _view(_Report, area=report.area, parent=parent, **own), name=report.name)
    yield from _step_routes(report.area, report.name, report.name, report.steps, None)
