from collections.abc import Iterator
from datetime import date

from registry.access import Actor
from registry.portal.home import Todo


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    yield from ()
