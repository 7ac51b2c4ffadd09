"""Every change that a caller may see, once, in an order that never changes.

Ids are handed out before their transactions commit, so a reader that went by id would miss a slow one. Each batch
therefore gets its position only after its commit, from the first reader that finds it.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.contrib.postgres.expressions import ArraySubquery
from django.db import connection, transaction
from django.db.models import Case, Max, OuterRef, QuerySet, Value, When
from django.db.models.functions import JSONArray
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.history.models import Batch
from foundation.locks import lock, snapshot
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.addresses import api_route
from registry.audit.changes import VERBS
from registry.audit.cursors import Cursors
from registry.audit.kinds import kinds
from registry.audit.sight import Sight, holding, sights

LATEST = "latest"
# Stands for the end of a batch.
_WHOLE = 2**63 - 1


@dataclass(frozen=True)
class FeedEntry:
    place: tuple[int, int]  # its batch's position, and its version's id
    kind: str
    id: str
    action: str
    time: datetime
    path: str


@dataclass(frozen=True)
class FeedPage:
    results: list[FeedEntry]
    cursor: str
    more: bool


def read_feed(actor: Actor, after: str, size: int) -> FeedPage:
    """What follows a cursor; without one, from the start. `LATEST` gives only a cursor for the present."""
    cursors = Cursors(actor, "after")
    _place_batches()
    start = _start(cursors, after) if after not in ("", LATEST) else (0, _WHOLE)
    entries: list[FeedEntry] = []
    with snapshot():
        end = Batch.objects.aggregate(end=Max("position", default=0))["end"]
        for sight in sights(actor, kinds().values()) if after != LATEST else []:
            parts = sight.changes()
            for part, batches in zip(parts, holding(sight, parts), strict=True):
                entries += _entries(sight, part, batches, start, size + 1)
    entries.sort(key=lambda entry: entry.place)
    more = len(entries) > size
    position, version = entries[size - 1].place if more else (end, _WHOLE)
    return FeedPage(entries[:size], cursors.seal(position, version, _mark(position)), more)


def _start(cursors: Cursors, cursor: str) -> tuple[int, int]:
    position, version, mark = cursors.read(cursor, 3)
    if mark != _mark(position):
        raise Refused(
            _("The hub was restored from a backup older than this cursor. Read the feed from its start again.")
        )
    return position, version


def _mark(position: int) -> int:
    """After a restore, positions beyond the backup are handed out again. This tells the new from the lost."""
    batch = Batch.objects.filter(position=position).first()
    return (batch.context_id.int ^ batch.pk) % _WHOLE if batch else 0


def _place_batches() -> None:
    if not Batch.objects.filter(position=None).exists():
        return
    with transaction.atomic(), connection.cursor() as cursor:
        lock("change feed")
        cursor.execute(
            "UPDATE history_batch b SET position = (SELECT coalesce(max(position), 0) FROM history_batch) + new.number"
            " FROM (SELECT id, row_number() OVER (ORDER BY id) AS number FROM history_batch WHERE position IS NULL) new"
            " WHERE b.id = new.id"
        )


def _entries(
    sight: Sight, part: QuerySet[Any], batches: QuerySet[Any], start: tuple[int, int], limit: int
) -> list[FeedEntry]:
    """The first of a part's changes after `start`."""
    kind = sight.kind
    route, lookup = api_route(kind)
    route = route if sight.opens_rows else ""
    position, version = start
    unread = part.filter(pgh_batch=OuterRef("pk"), pgh_id__gt=OuterRef("read_up_to")).order_by("pgh_id")
    batches = (
        batches.filter(position__gte=position + (version == _WHOLE))
        .annotate(read_up_to=Case(When(position=position, then=Value(version)), default=0))
        .annotate(rows=ArraySubquery(unread.values(row=JSONArray("pgh_id", _column(lookup)))[:limit]))
        .order_by("position")
    )
    # The first batch may have nothing left.
    rows = [(batch, row) for batch in batches[: limit + 1] for row in batch.rows][:limit]
    return [
        FeedEntry(
            (batch.position or 0, version_id),
            kind.name,
            str(key),
            VERBS[batch.label],
            batch.created_at,
            reverse(route, args=[key]) if route else "",
        )
        for batch, (version_id, key) in rows
    ]


def _column(lookup: str) -> str:
    return "pgh_obj_id" if lookup == "pk" else lookup
