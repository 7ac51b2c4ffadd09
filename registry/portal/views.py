"""The pages to build on: a list, a detail page, a form, and a button that acts at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import NoReverseMatch, reverse
from django.utils.text import capfirst, slugify
from django.utils.translation import gettext_lazy as _
from django_htmx.http import HttpResponseClientRefresh

from foundation.pages.exports import export
from foundation.pages.listing import Listing, Rows, Table
from foundation.pages.parts import (
    Action,
    Badge,
    Event,
    Fact,
    Facts,
    Figure,
    Link,
    Notice,
    Part,
    ProblemList,
    Progress,
    Section,
    Text,
    Timeline,
    Tone,
)
from foundation.problems import Refused
from registry.portal.extras import extras_of
from registry.portal.guards import M, RoleView, RowsView, RowView, limit_choices, match_of, offered, view_at

_PROBLEMS_IN_A_MESSAGE = 10


class Nested(RoleView):
    """A view under a parent page, which is named by its URL name."""

    parent: ClassVar[str] = "home"

    def parent_url(self) -> str:
        """With this view's own arguments, if the parent takes them."""
        try:
            return reverse(self.parent, kwargs=self.kwargs)
        except NoReverseMatch:
            return reverse(self.parent)


class Page(Nested):
    """Shows whichever parts its methods give, in the order in which they stand here."""

    title: ClassVar[Text] = ""
    intro: ClassVar[Text] = ""
    template_name: ClassVar[str] = "portal/page.html"

    def get_title(self) -> Text:
        return self.title

    def state(self) -> Badge | None:
        return None

    def get_intro(self) -> Any:
        return self.intro

    def actions(self) -> Iterable[Action]:
        return ()

    def next_step(self) -> Notice | None:
        return None

    def warnings(self) -> list[Notice]:
        return []

    def progress(self) -> Progress | None:
        """While this gives a value, the page asks for it again and again; once it gives None, the page reloads."""
        return None

    def figures(self) -> Iterable[Figure]:
        return ()

    def facts(self) -> Iterable[Fact]:
        return ()

    def sections(self) -> Iterable[Part]:
        return ()

    def timeline(self) -> Iterable[Event]:
        return ()

    def all_actions(self) -> list[Action]:
        return list(self.actions())

    def all_sections(self) -> list[Part]:
        return list(self.sections())

    def listing(self, table: type[Table], rows: Rows, *, title: Text, name: str, **options: Any) -> Listing:
        """A table for `sections`. Take its rows from `visible_to`."""
        options |= {"role": self.actor.role, "viewer": f"{self.request.membership and self.request.membership.pk}"}
        listing = Listing(self.request, table, rows, title=title, name=name, **options)
        for form in listing.forms:
            limit_choices(form, self.actor)
        return listing

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if self.request.htmx and "progress" in request.GET:
            progress = self.progress()
            return HttpResponse(str(progress)) if progress else HttpResponseClientRefresh()
        sections = self.all_sections()
        for listing in sections:
            if isinstance(listing, Listing) and listing.export_format:
                try:
                    return export(listing, slugify(f"{request.path.replace('/', ' ')} {listing.name}") or "export")
                except Refused as refusal:
                    messages.error(request, refusal.message)
        return self.show(sections)

    def show(self, sections: list[Part], **context: Any) -> HttpResponse:
        facts, events = list(self.facts()), list(self.timeline())
        page = {
            "title": self.get_title(),
            "trail": self.trail(),
            "state": self.state(),
            "intro": self.get_intro(),
            "actions": offered(self.actor, self.all_actions()),
            "next_step": self.next_step(),
            "warnings": self.warnings(),
            "progress": self.progress(),
            "figures": list(self.figures()),
            "sections": [
                *([Section(_("Details"), Facts(facts))] if facts else []),
                *sections,
                *([Section(_("Timeline"), Timeline(events))] if events else []),
            ],
        }
        return render(self.request, self.template_name, page | context)

    def trail(self) -> list[Link]:
        """The pages above this one that the actor can open, from the home page down."""
        url = self.parent_url()
        view = view_at(url)
        if view is None or view is type(self) or not issubclass(view, Page):
            return []
        parent = view()
        parent.setup(self.request, **match_of(url).kwargs)
        try:
            parent.check()
            return parent.trail() + ([Link(parent.get_title(), url)] if view.allows(self.actor) else [])
        except Http404:
            return [Link(_("Home"), reverse("home"))]


class ListPage(Page, RowsView[M]):
    table: ClassVar[type[Table]]

    def get_title(self) -> Text:
        return self.title or capfirst(self.model._meta.verbose_name_plural) or ""

    def sections(self) -> Iterable[Part]:
        return [self.listing(self.table, self.rows(), title=self.get_title(), name="")]

    def all_actions(self) -> list[Action]:
        return [*(action for extra in extras_of(self.model) for action in extra.list_actions(self)), *self.actions()]

    def all_sections(self) -> list[Part]:
        return [*self.sections(), *(part for extra in extras_of(self.model) for part in extra.list_sections(self))]


class DetailPage(Page, RowView[M]):
    def get_title(self) -> Text:
        return str(self.object)

    def all_actions(self) -> list[Action]:
        return [*self.actions(), *(action for extra in extras_of(self.model) for action in extra.actions(self))]

    def all_sections(self) -> list[Part]:
        return [*self.sections(), *(part for part in self._added if not isinstance(part, Notice))]

    def warnings(self) -> list[Notice]:
        return [part for part in self._added if isinstance(part, Notice)]

    @cached_property
    def _added(self) -> list[Part]:
        return [part for extra in extras_of(self.model) for part in extra.sections(self)]


@dataclass(frozen=True)
class Done:
    """What to tell the user after a change, and where to go: to the parent page, unless a URL is given.

    A secret is shown first, in the answer itself, so that it is stored nowhere.
    """

    message: Text
    url: str = ""
    secret: str | None = None


class _Change(Nested, RowView[M]):
    """Give it a model if its URL names a row. An operation keeps its own transaction."""

    writes = True

    def finish(self, done: Done) -> HttpResponse:
        if done.secret:
            page = {"title": done.message, "secret": done.secret, "onward": done.url or self.parent_url()}
            return render(self.request, "portal/secret.html", page)
        messages.success(self.request, done.message)
        return redirect(done.url or self.parent_url())


class FormPage(Page, _Change[M]):
    """Without a form class, it asks for a confirmation."""

    form_class: ClassVar[type[forms.Form]] = forms.Form
    submit_label: ClassVar[Text] = _("Save")
    danger: ClassVar[bool] = False
    template_name = "portal/form.html"

    def form_options(self) -> dict[str, Any]:
        """More arguments for the form, such as `initial`."""
        return {}

    def perform(self, values: dict[str, Any]) -> Done:
        """Call one operation with the cleaned values."""
        raise NotImplementedError

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        return self._show_form(self._form())

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        form = self._form(request.POST, request.FILES)
        if not form.is_valid():
            return self._show_form(form)
        try:
            return self.finish(self.perform(form.cleaned_data))
        except Refused as refusal:
            above: list[Part] = []
            if refusal.field in form.fields:
                form.add_error(refusal.field, refusal.message)
            else:
                above.append(Notice(refusal.message, tone=Tone.BAD))
            if refusal.problems:
                above.append(Section(_("What to correct"), ProblemList(refusal.problems)))
            return self._show_form(form, *above)

    def _form(self, *sent: Any) -> forms.Form:
        form = self.form_class(*sent, **self.form_options())
        limit_choices(form, self.actor)
        return form

    def _show_form(self, form: forms.Form, *above: Part) -> HttpResponse:
        if wrong := [field for field in form.visible_fields() if field.errors]:
            wrong[0].field.widget.attrs["autofocus"] = True
        return self.show([*above, *self.sections()], form=form, view=self)


class ActionView(_Change[M]):
    """A button that acts at once, and returns to the parent page."""

    def perform(self) -> Done:
        """Call one operation."""
        raise NotImplementedError

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        try:
            return self.finish(self.perform())
        except Refused as refusal:
            lines = [refusal.message, *map(str, refusal.problems[:_PROBLEMS_IN_A_MESSAGE])]
            more = ["…"] if len(refusal.problems) > _PROBLEMS_IN_A_MESSAGE else []
            messages.error(request, "\n".join(lines + more))
            return redirect(self.parent_url())
