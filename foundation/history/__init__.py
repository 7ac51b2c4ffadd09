"""History of every row, written by database triggers so that no code path escapes it."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any, TypeVar

import pghistory
import pgtrigger
from django.db.models import Index, Model, Q

from foundation.history.registering import register_quickly
from foundation.history.triggers import Recorder, Seal

M = TypeVar("M", bound=type[Model])
register_quickly()


def tracked(**options: Any) -> Callable[[M], M]:
    def track(model: M) -> M:
        # An index's name has at most 30 characters.
        removals = f"removals_{sha256(model._meta.db_table.encode()).hexdigest()[:12]}"
        meta = {
            "indexes": [
                Index(fields=["pgh_batch", "pgh_id"]),
                Index(fields=["pgh_obj"], condition=Q(pgh_label="delete"), name=removals),
                *(Index(fields=[field.name]) for field in model._meta.fields if field.name.endswith("ean")),
            ],
            "triggers": [Seal(pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate)],
        }
        # Emptying a table would remove its rows without a trace.
        pgtrigger.register(Seal(pgtrigger.Truncate))(model)
        return pghistory.track(*map(Recorder, ["insert", "update", "delete"]), meta=meta, **options)(model)

    return track
