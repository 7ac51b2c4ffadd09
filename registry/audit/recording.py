"""Ties the rows that an operation changes to who did it, and why."""

from collections.abc import Iterator
from contextlib import contextmanager

import pghistory
from django.db import transaction

from registry.access import Actor


@contextmanager
def change(actor: Actor, action: str, *, why: str = "") -> Iterator[None]:
    """One business action, in one transaction. Mark `action` with gettext_noop: it is translated when it is read."""
    who = {"user": actor.user and actor.user.pk, "party": actor.party and actor.party.pk, "role": str(actor.role)}
    with transaction.atomic(), pghistory.context(**who, token=actor.token_id, action=action, why=why):
        yield
