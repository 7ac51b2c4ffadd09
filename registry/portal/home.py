"""The home page's contents. An app yields to-dos, figures and sections from `panels(actor, today)` in its `panels`."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Badge, Figure, Item, Part, Text, Tone
from registry.access import Actor
from registry.portal.guards import may_open
from registry.portal.menu import contributions

SOON_DAYS = 3


@dataclass(frozen=True)
class Todo:
    """Something that waits for the actor. It is left out for those who may not open its URL."""

    title: Text
    url: str = ""
    text: Any = ""
    due: date | None = None

    def item(self, today: date) -> Item:
        return Item(self.title, self.url, self.text, _due_badge(self.due, today) if self.due else "")


def _due_badge(due: date, today: date) -> Badge:
    if due < today:
        return Badge(_("Was due %s") % formats.day(due), Tone.BAD)
    label = _("Due today") if due == today else _("Due %s") % formats.day(due)
    return Badge(label, Tone.WARNING if (due - today).days <= SOON_DAYS else Tone.BUSY)


@dataclass(frozen=True)
class Home:
    todos: list[Todo]
    figures: list[Figure]
    sections: list[Part]


def gather(actor: Actor, today: date) -> Home:
    found = [panel for panels in contributions("panels", "panels") for panel in panels(actor, today)]
    todos = [todo for todo in found if isinstance(todo, Todo) and (not todo.url or may_open(actor, todo.url))]
    return Home(
        todos=sorted(todos, key=lambda todo: todo.due or date.max),
        figures=[figure for figure in found if isinstance(figure, Figure)],
        sections=[section for section in found if not isinstance(section, Todo | Figure)],
    )
