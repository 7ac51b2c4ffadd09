from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.urls import reverse

from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.months.standing import standings
from settlement.months.turns import turn_of


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if not actor.may_write or actor.role in (Role.SUPPLIER, Role.BRP):
        return
    for standing in standings(today):
        if todo := turn_of(actor, standing):
            yield replace(todo, url=reverse("month", args=[standing.month]))
