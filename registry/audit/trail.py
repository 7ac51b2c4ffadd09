"""The audit trail: one entry for each action, however many rows it changed."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Generic, TypeVar
from uuid import UUID

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import OuterRef, Q, QuerySet, Sum
from django.db.models.functions import JSONArray
from pghistory.models import Context

from foundation.history.models import Batch
from registry.access import Actor
from registry.audit.authors import Author, Authors, insight
from registry.audit.changes import VERBS, Change, Parts, named_rows, newest, plain_title
from registry.audit.cursors import Cursors
from registry.audit.kinds import Kind
from registry.audit.sight import Sight, holding
from registry.audit.wanted import Wanted

# Counting the rows that one party may see of a national load takes seconds, so a list stops here.
COUNTED = 1000
_EPOCH, _TICK = datetime(2000, 1, 1, tzinfo=UTC), timedelta(microseconds=1)
T = TypeVar("T")


@dataclass(frozen=True)
class Tally:
    """How many changes an action made to one kind, as far as the reader sees them."""

    kind: Kind
    count: int
    exact: bool
    name: str  # of the row, if there is only one


@dataclass(frozen=True)
class Entry:
    id: UUID
    time: datetime
    action: str
    author: Author
    tallies: list[Tally]


@dataclass(frozen=True)
class Some(Generic[T]):
    results: list[T]
    older: str  # a cursor, if there are more


class Trail:
    def __init__(self, actor: Actor, wanted: Wanted) -> None:
        self.actor, self.wanted = actor, wanted
        self.parts = wanted.parts(actor)
        self._cursors = Cursors(actor, "before")

    def entries(self, before: str, size: int) -> Some[Entry]:
        """Newest first."""
        earlier = self.wanted.days("created_at")
        if before:
            ticks, high, low = self._cursors.read(before, 3)
            moment, key = _EPOCH + ticks * _TICK, UUID(int=(high % 2**64) << 64 | low % 2**64)
            earlier &= Q(created_at__lte=moment) & ~Q(created_at=moment, context__gte=key)
        found: set[tuple[datetime, UUID]] = set()
        for sight, parts in self.parts.items():
            for batches in holding(sight, parts, narrowed=self.wanted.is_narrow):
                actions = batches.filter(earlier).values_list("created_at", "context").distinct()
                found.update(actions.order_by("-created_at", "-context")[: size + 1])
        page = sorted(found, reverse=True)[:size]
        older = ""
        if len(found) > size:
            moment, key = page[-1]
            halves = [int.from_bytes(half, signed=True) for half in (key.bytes[:8], key.bytes[8:])]
            older = self._cursors.seal((moment - _EPOCH) // _TICK, *halves)
        return Some(self._entries([key for _moment, key in page]), older)

    def entry(self, action: UUID) -> Entry | None:
        """With exact counts."""
        return next(iter(self._entries([action], exact=True)), None)

    def changes(self, action: UUID, before: str, size: int) -> Some[Change]:
        """Of one action, last first."""
        earlier = Q()
        if before:
            batch, version = self._cursors.read(before, 2)
            earlier = Q(pgh_batch__lte=batch) & ~Q(pgh_batch=batch, pgh_id__gte=version)
        parts = {sight: [part.filter(earlier) for part in some] for sight, some in self._within(action).items()}
        found = newest(self.actor, parts, size + 1)
        last = found[size - 1].version if len(found) > size else None
        return Some(found[:size], self._cursors.seal(last.pgh_batch_id, last.pgh_id) if last else "")

    def _within(self, action: UUID) -> Parts:
        batches = defaultdict(list)
        for table, batch in Batch.objects.filter(context=action).values_list("table_name", "pk"):
            batches[table].append(batch)
        return {
            sight: [part.filter(pgh_batch__in=own) for part in parts]
            for sight, parts in self.parts.items()
            if (own := batches.get(sight.kind.model._meta.db_table))
        }

    def _entries(self, keys: list[UUID], *, exact: bool = False) -> list[Entry]:
        actions = Context.objects.filter(pk__in=keys)
        sums = Batch.objects.filter(context__in=keys).values_list("table_name", "context").annotate(Sum("size"))
        sizes = {(table, action): size for table, action, size in sums}
        tables = {table for table, _action in sizes}
        tallies: dict[UUID, list[Tally]] = defaultdict(list)
        seen: dict[UUID, list[list[Any]]] = defaultdict(list)
        for sight, parts in self.parts.items():
            if (table := sight.kind.model._meta.db_table) not in tables:
                continue
            samples = _samples(sight, parts, actions)
            single = {action: rows[0][0] for action, rows in samples.items() if len({row[0] for row in rows}) == 1}
            wanted = set() if sight.withholds_fields else set(single.values())
            names = {row.pk: str(row) for row in named_rows(self.actor, sight.kind.model, wanted)}
            whole = sight.is_whole and not self.wanted.is_narrow
            for action, rows in samples.items():
                count = len(rows)
                if count > COUNTED and whole:
                    count = sizes[table, action]
                elif count > COUNTED and exact:
                    count = sum(part.count() for part in self._within(action)[sight])
                counted = count <= COUNTED or whole or exact
                name = names.get(single.get(action), "")
                tallies[action].append(Tally(sight.kind, count if counted else COUNTED, counted, name))
                seen[action] += rows

        known = actions.in_bulk()
        authors = Authors([action.metadata for action in known.values()])
        entries = []
        for key in filter(seen.__contains__, keys):
            author = authors.of(known[key].metadata, max(level for _row, _label, level in seen[key]))
            title = author.action or plain_title({VERBS[label] for _row, label, _level in seen[key]})
            entries.append(Entry(key, known[key].created_at, title, author, tallies[key]))
        return entries


def _samples(sight: Sight, parts: list[QuerySet[Any]], actions: QuerySet[Any]) -> dict[UUID, list[list[Any]]]:
    """For each action, the row, label and insight of its first changes."""
    found: dict[UUID, list[list[Any]]] = defaultdict(list)
    for part in parts:
        own = part.filter(pgh_batch__in=sight.kind.batches().filter(context=OuterRef(OuterRef("pk"))))
        sample = own.values(row=JSONArray("pgh_obj_id", "pgh_label", insight(sight)))[: COUNTED + 1]
        for action, rows in actions.values_list("pk", ArraySubquery(sample)):
            if rows:
                found[action] += rows
    return found
