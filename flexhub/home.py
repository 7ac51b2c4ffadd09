"""The home page: what needs doing and by when, key figures, and recent things."""

from collections.abc import Iterator
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Empty, Figure, Items, Part, Section
from registry.portal.guards import EVERY_ROLE
from registry.portal.home import Home, gather
from registry.portal.views import Page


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
        nothing = Empty(_("Nothing is waiting for you"), _("Work that needs you appears here."), "check")
        yield Section(_("To do"), Items(self.home.todos) if self.home.todos else nothing)
        yield from self.home.sections
