from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.listing import MAX_SEARCH_LENGTH
from foundation.pages.parts import Empty, Item, Items, Part, Section, Text
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import Page
from registry.searching.queries import HITS_PER_KIND, MIN_EAN_DIGITS, Found, search


class SearchPage(Page):
    roles = EVERY_ROLE
    title = _("Search")

    @property
    def text(self) -> str:
        return self.request.GET.get("q", "").replace("\0", "").strip()[:MAX_SEARCH_LENGTH]

    @cached_property
    def found(self) -> list[Found]:
        return search(actor=self.actor, text=self.text, today=timezone.localdate())

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        hits = [hit for each in self.found for hit in each.hits]
        # With more hits there is a choice to make: 1234 can be an agreement's number and the end of an EAN.
        return redirect(hits[0].path) if len(hits) == 1 and hits[0].exact else super().get(request, *args, **kwargs)

    def get_intro(self) -> Text:
        return _("What you may see of “%s”.") % self.text if self.text else ""

    def sections(self) -> Iterator[Part]:
        for each in self.found:
            more = _("These are the first %d. Type more to narrow them down.") % HITS_PER_KIND if each.has_more else ""
            items = [Item(hit.title, hit.path, hit.text) for hit in each.hits]
            yield Section(each.searcher.label, Items(items), intro=more)
        if not self.found:
            hint = _("Type a name, an address, a number, or an EAN or at least its last %d digits.") % MIN_EAN_DIGITS
            title = _("Nothing found") if self.text else _("What are you looking for?")
            yield Section(_("Results"), Empty(title, hint, "magnifying-glass"))
