from collections.abc import Iterator
from datetime import timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.exports import download
from foundation.pages.listing import NO_MATCH
from foundation.pages.parts import Action, Empty, Fact, Item, Items, Link, Part, Section, Snippet
from foundation.problems import Refused
from registry import labels
from registry.audit import exporting
from registry.audit.addresses import page_of
from registry.audit.changes import VERB_LABELS
from registry.audit.filters import TrailFilters
from registry.audit.kinds import kinds
from registry.audit.trail import Entry, Some, Trail
from registry.audit.wanted import Wanted
from registry.portal.columns import party_link
from registry.portal.guards import EVERY_ROLE, limit_choices
from registry.portal.views import Page

PAGE_SIZE = 25


class _TrailPage(Page):
    roles = EVERY_ROLE

    @cached_property
    def filters(self) -> TrailFilters:
        filters = TrailFilters(self.request.GET)
        limit_choices(filters.form, self.actor)
        return filters

    @cached_property
    def audit(self) -> Trail | None:
        """None while a filter cannot be read."""
        return Trail(self.actor, self.filters.wanted()) if self.filters.is_valid() else None

    @property
    def before(self) -> str:
        return self.request.GET.get("before", "")

    def url(self, path: str = "", **changes: str) -> str:
        """With the filters of this request."""
        query = {name: self.request.GET.get(name) for name in self.filters.filters} | changes
        return f"{path or self.request.path}?{urlencode({name: value for name, value in query.items() if value})}"

    def pager(self, older: str) -> dict[str, str]:
        return {"older": older and self.url(before=older), "newest": self.before and self.url()}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        try:
            return self.answer()
        except Refused as refusal:
            messages.error(request, refusal.message)
            return redirect(self.url())

    def answer(self) -> HttpResponseBase:
        return self.show(list(self.sections()))


class AuditList(_TrailPage):
    title = _("Audit trail")
    intro = _("Who changed what, for which party, when and why. Nobody can alter this record through the hub.")

    def answer(self) -> HttpResponseBase:
        if self.audit and (file_format := self.request.GET.get("export")):
            return download(file_format, "audit", exporting.HEADER, exporting.lines(self.audit))
        return super().answer()

    def sections(self) -> list[Part]:
        some = self.audit.entries(self.before, PAGE_SIZE) if self.audit else Some([], "")
        form = self.filters.form
        form.fields["q"].widget = forms.SearchInput({"placeholder": _("Action, party, person, reason or EAN")})
        seen = {kind.name for kind in kinds().values() if self.actor.role in kind.model.grants(self.actor)}
        form.fields["kind"].widget.choices = [each for each in form.fields["kind"].choices if each[0] in {"", *seen}]
        narrowed = form.has_changed()
        values = {
            "form": form,
            "narrowed": narrowed,
            "entries": [(entry, self._entry_url(entry), _party(entry)) for entry in some.results],
            "empty": NO_MATCH if narrowed else Empty(_("Nothing has changed yet")),
            "csv": self.url(export="csv"),
            "xlsx": self.url(export="xlsx"),
        }
        return [Snippet("audit/entries.html", values | self.pager(some.older))]

    def _entry_url(self, entry: Entry) -> str:
        """Only what narrows an action's rows goes along."""
        return self.url(reverse("audit-entry", args=[entry.id]), q="", party="", person="", first_day="", last_day="")


class EntryPage(_TrailPage):
    parent = "audit"

    @cached_property
    def entry(self) -> Entry:
        """Whole, whichever of its changes are shown."""
        if entry := Trail(self.actor, Wanted()).entry(self.kwargs["id"]):
            return entry
        raise Http404

    def check(self) -> None:
        self.entry  # noqa: B018

    def get_title(self) -> str:
        return self.entry.action

    def actions(self) -> Iterator[Action]:
        just_before = urlencode({"known_at": (self.entry.time - timedelta(milliseconds=1)).isoformat()})
        yield Action(_("Concordance table as known just before"), f"{reverse('concordance')}?{just_before}")

    def facts(self) -> Iterator[Fact]:
        author = self.entry.author
        yield Fact(_("When"), formats.moment(self.entry.time))
        yield Fact(_("Who"), _party(self.entry))
        stated = {_("Role"): author.party and labels.ROLES.get(author.role), _("Person"): author.person}
        stated |= {_("API token"): author.token, _("Reason"): author.why}
        yield from (Fact(label, value) for label, value in stated.items() if value)

    def sections(self) -> Iterator[Part]:
        tallies = self.entry.tallies
        if sum(tally.count for tally in tallies) > PAGE_SIZE:
            items = [
                Item(each.kind.label, self.url(kind=each.kind.name), aside=formats.number(each.count))
                for each in tallies
            ]
            yield Section(_("Changes by kind"), Items(items))
        some = self.audit.changes(self.entry.id, self.before, PAGE_SIZE) if self.audit else Some([], "")
        rows = [(change, VERB_LABELS[change.verb], page_of(self.actor, change.row)) for change in some.results]
        everything = Link(_("All its changes"), self.request.path) if self.filters.form.has_changed() else None
        body = Snippet("audit/changes.html", {"changes": rows} | self.pager(some.older)) if rows else NO_MATCH
        yield Section(_("Before and after"), body, more=everything)


def _party(entry: Entry) -> Any:
    author = entry.author
    if author.party:
        return party_link(author.party)
    return labels.ROLES[author.role] if author.role and not author.is_command else str(author)
