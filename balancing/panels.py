from collections.abc import Iterator
from datetime import date

from balancing.brps import todos as brps
from balancing.dutch import todos as dutch
from balancing.ladder import todos as ladder
from balancing.shared.declaring import is_on
from registry.access import Actor
from registry.portal.home import Todo


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    for part, module in (("ladder", ladder), ("dutch", dutch), ("brps", brps)):
        if is_on(part):
            yield from module.todos(actor, today)
