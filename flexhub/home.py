"""The home page: what needs doing and by when, key figures, and recent things."""

from collections.abc import Iterator
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Figure, Part
from registry.portal.guards import EVERY_ROLE
from registry.portal.home import Home, gather
from registry.portal.todos import todo_section
from registry.portal.views import Page

TODOS_SHOWN = 6


class HomePage(Page):
    roles = EVERY_ROLE
    title = _("Home")
    template_name = "home.html"

    @cached_property
    def home(self) -> Home:
        return gather(self.actor, timezone.localdate())

    def figures(self) -> list[Figure]:
        return self.home.figures

    def sections(self) -> Iterator[Part]:
        yield todo_section(self.home.todos, timezone.localdate(), most=TODOS_SHOWN)
        yield from self.home.sections
