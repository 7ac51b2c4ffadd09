"""History of every row, written by database triggers so that no code path escapes it."""

from collections.abc import Callable
from typing import Any, TypeVar

import pghistory

M = TypeVar("M")


def tracked(**options: Any) -> Callable[[M], M]:
    # Statement triggers keep the load of a million rows quick. For updates they would join old and new rows under a
    # cached plan, which can turn quadratic.
    return pghistory.track(
        pghistory.InsertEvent(level=pghistory.Statement),
        pghistory.UpdateEvent(level=pghistory.Row),
        pghistory.DeleteEvent(level=pghistory.Statement),
        **options,
    )
