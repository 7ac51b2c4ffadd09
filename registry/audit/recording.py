"""Ties the rows that an operation changes to who did it, and why."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import pghistory
from django.db import connection, transaction

from registry.access import Actor


def change(actor: Actor, action: str, *, why: str = "") -> AbstractContextManager[None]:
    """One business action, in one transaction. Mark `action` with gettext_noop: it is translated when it is read."""
    who = {"user": actor.user and actor.user.pk, "party": actor.party and actor.party.pk, "role": str(actor.role)}
    return _recording(**who, token=actor.token_id, action=action, why=why)


def change_by_grid_user(action: str, *, why: str = "") -> AbstractContextManager[None]:
    """As `change`, for someone who has a mailed link, and no account, party or market role."""
    return _recording(user=None, party=None, role="", token=None, grid_user=True, action=action, why=why)


@contextmanager
def _recording(**particulars: Any) -> Iterator[None]:
    with transaction.atomic():
        with pghistory.context() as context:
            around = dict(context.metadata)
            context.metadata.update(particulars)
            try:
                _tell_triggers(context.id, context.metadata)
                yield
            finally:
                context.metadata.clear()
                context.metadata.update(around)
        _tell_triggers(context.id if around else "", around)


def _tell_triggers(scope: Any, particulars: dict[str, Any]) -> None:
    """pghistory does not tell them before a COPY, and leaves its last word standing until the transaction ends."""
    if not connection.needs_rollback:
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT set_config('pghistory.context_id', %s, true),"
                " set_config('pghistory.context_metadata', %s, true)",
                [str(scope), json.dumps(particulars)],
            )
