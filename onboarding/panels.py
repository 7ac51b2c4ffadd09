"""Onboarding's part of the home page."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from foundation.pages.parts import Part
from registry.access import Actor
from registry.portal.home import Todo

SUBJECTS: list[Callable[[Actor, date], Iterable[Todo | Part]]] = []


def panels(actor: Actor, today: date) -> Iterator[Todo | Part]:
    for subject in SUBJECTS:
        yield from subject(actor, today)
