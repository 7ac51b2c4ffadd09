"""The to-do list, on the home page and as a page of its own."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Empty, Items, Link, Part, Section
from registry.portal.guards import EVERY_ROLE
from registry.portal.home import SOON_DAYS, Todo, gather
from registry.portal.views import Page

_NOTHING = Empty(_("Nothing is waiting for you"), _("Work that needs you appears here."), "check")


def todo_section(todos: list[Todo], today: date, *, most: int | None = None) -> Section:
    shown = [todo.item(today) for todo in todos[:most]]
    more = Link(_("All %d to-dos") % len(todos), reverse("todos")) if len(shown) < len(todos) else None
    return Section(_("To do"), Items(shown) if shown else _NOTHING, more=more)


class TodoPage(Page):
    roles = EVERY_ROLE
    title = _("To do")
    intro = _("Worked out from the data: a line goes when its cause is gone.")

    def sections(self) -> Iterator[Part]:
        today = timezone.localdate()
        todos = gather(self.actor, today).todos
        if not todos:
            yield todo_section(todos, today)
        groups: dict[str, list[Todo]] = {}
        for todo in todos:
            groups.setdefault(_urgency(todo, today), []).append(todo)
        for title, group in groups.items():
            yield Section(title, Items([todo.item(today) for todo in group]))


def _urgency(todo: Todo, today: date) -> str:
    if todo.due is None:
        return str(_("Without a deadline"))
    if todo.due < today:
        return str(_("Overdue"))
    return str(_("Due soon") if (todo.due - today).days <= SOON_DAYS else _("Later"))
