"""What a part of balancing declares. `pages` and `api` turn it into routes, so the two cannot drift apart."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from django import forms
from django.conf import settings
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.utils import timezone

from foundation.pages.listing import Rows, Table
from foundation.pages.parts import Part, Text
from registry.access import Actor, Guarded
from registry.terms import Role


def is_on(part: str) -> bool:
    return part in settings.BALANCING


@dataclass(frozen=True)
class Area:
    """A part, with the tabs above its lists: a label and a URL name each."""

    part: str
    home: str
    tabs: Sequence[tuple[Text, str]]


@dataclass(frozen=True)
class Step:
    """A form, and a POST in the API. `operation` gets `actor`, `now`, the form's values and, on a row, that row."""

    slug: str
    title: Text
    roles: Collection[Role]
    operation: Callable[..., Any]
    form: type[forms.Form] = forms.Form
    _: KW_ONLY
    intro: Text = ""
    danger: bool = False
    # For a step on a row: the operation's name for it, and whether its page offers the step.
    on: str = ""
    offered: Callable[[Any, Actor], Any] = lambda _row, _actor: True

    def perform(self, actor: Actor, row: Any, values: dict[str, Any]) -> Any:
        return self.operation(actor=actor, now=timezone.now(), **({self.on: row} if self.on else {}), **values)


@dataclass(frozen=True)
class Lines:
    """A table under a row."""

    slug: str
    title: Text
    table: type[Table]
    rows: Callable[[Any, Actor], Rows]
    intro: Text = ""


@dataclass(frozen=True)
class Download:
    slug: str
    label: Text
    make: Callable[[Any], HttpResponseBase]


@dataclass(frozen=True)
class Subject:
    """A model's list. With `details`, each row has a page of these columns, and of `parts` and `lines`."""

    area: Area
    name: str
    plural: str
    model: type[Guarded]
    table: type[Table]
    roles: Collection[Role]
    _: KW_ONLY
    intro: Text = ""
    details: type[Table] | None = None
    steps: Sequence[Step] = ()
    uploads: Sequence[str] = ()
    lines: Sequence[Lines] = ()
    downloads: Sequence[Download] = ()
    parts: Callable[[Any, Actor], Iterable[Part]] = lambda _row, _actor: ()
    annotated: Callable[[QuerySet[Any]], QuerySet[Any]] = lambda rows: rows


@dataclass(frozen=True)
class Report:
    """Rows that are worked out for what a form asks. `rows` gets the actor and the form's values, all optional."""

    area: Area
    name: str
    title: Text
    roles: Collection[Role]
    form: type[forms.Form]
    table: type[Table]
    rows: Callable[..., list[Any]]
    _: KW_ONLY
    intro: Text = ""
    steps: Sequence[Step] = ()
    uploads: Sequence[str] = ()
    parts: Callable[[list[Any]], Iterable[Part]] = lambda _rows: ()
    per_page: int = 25
