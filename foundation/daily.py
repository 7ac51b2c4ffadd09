"""Work that falls due by the day. An app lists its duties as `DUTIES` in its `duties` module."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date

from django.db import models

# Does what is due on or before a day, and gives how many things that was. Called again, it must do nothing.
Duty = Callable[[date], int]

_reached: ContextVar[date] = ContextVar("reached", default=date.min)


@contextmanager
def catching_up_to(day: date) -> Iterator[None]:
    token = _reached.set(day)
    try:
        yield
    finally:
        _reached.reset(token)


def actual_day(day: date) -> date:
    """The day on which a duty for `day` is in fact done: a later one after downtime. For what may not be backdated."""
    return max(day, _reached.get())


class Milestone(models.Model):
    """Something that must happen once, and has."""

    name = models.CharField(max_length=200, primary_key=True)

    def __str__(self) -> str:
        return self.name


def first_time(name: str) -> bool:
    """True once for each name. Ask in the transaction that does the work."""
    return Milestone.objects.get_or_create(name=name)[1]
