"""Versions read as changes: what a row was before, and what after."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, repeat
from typing import Any

from django.db.models import Case, Model, QuerySet, When
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from registry.access import Actor, Guarded
from registry.audit.authors import insight
from registry.audit.kinds import Kind, kinds
from registry.audit.rewinding import among_removed
from registry.audit.sight import Sight, previous
from registry.audit.wording import Names, hidden, is_technical, worded
from registry.prepared import prepared_for_actors

# By the label that the triggers give a version.
VERBS = {"insert": "added", "update": "changed", "delete": "removed"}
VERB_LABELS = {"added": gettext_lazy("Added"), "changed": gettext_lazy("Changed"), "removed": gettext_lazy("Removed")}
_PIECE = 1000

# For each sight, some of its `changes`.
Parts = Mapping[Sight, list[QuerySet[Any]]]


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str
    technical: bool


@dataclass(frozen=True)
class Change:
    kind: Kind
    version: Any
    row: Model | None  # as it is now, if it is still there
    name: str
    differences: list[Difference]

    @property
    def verb(self) -> str:
        return VERBS[self.version.pgh_label]

    @property
    def particulars(self) -> dict[str, Any]:
        """Of its action, withheld ones included: show them through `Authors` only."""
        return self.version.pgh_context.metadata


def plain_title(verbs: set[str]) -> str:
    """For an action whose own sentence is missing or withheld."""
    if verbs == {"added"}:
        return _("Entered in the register")
    return _("Removed from the register") if verbs == {"removed"} else _("Details changed")


def newest(actor: Actor, parts: Parts, limit: int) -> list[Change]:
    """The last changes among these, newest first. The number of queries depends on the kinds only."""
    found = [
        (sight, version)
        for sight, some in parts.items()
        for part in some
        for version in newest_first(sight, part)[:limit]
    ]
    return newest_of(actor, found, limit)


def newest_of(actor: Actor, found: list[tuple[Sight, Any]], limit: int) -> list[Change]:
    return _described(actor, sorted(found, key=_place, reverse=True)[:limit])


def every(actor: Actor, parts: Parts) -> Iterator[list[Change]]:
    """All of them, newest first, in pieces."""
    streams = [
        zip(repeat(sight), newest_first(sight, part).iterator(_PIECE)) for sight, some in parts.items() for part in some
    ]
    merged = heapq.merge(*streams, key=_place, reverse=True)
    while piece := list(islice(merged, _PIECE)):
        yield _described(actor, piece)


def newest_first(sight: Sight, part: QuerySet[Any]) -> QuerySet[Any]:
    before = Case(When(pgh_label="update", then=previous(sight.kind)))
    noted = part.annotate(previous_id=before, insight=insight(sight)).select_related("pgh_context")
    return noted.order_by("-pgh_batch_id", "-pgh_id")


def _place(seen: tuple[Sight, Any]) -> tuple[int, int]:
    return seen[1].pgh_batch_id, seen[1].pgh_id


def _described(actor: Actor, seen: list[tuple[Sight, Any]]) -> list[Change]:
    found = defaultdict(list)
    for sight, version in seen:
        found[sight].append(version)
    earlier: dict[Sight, dict[int, Any]] = defaultdict(dict)
    for sight, versions in found.items():
        if before := {version.previous_id for version in versions} - {None}:
            for part in sight.versions:
                earlier[sight] |= part.in_bulk(before)
    wanted: dict[Any, set[Any]] = defaultdict(set)
    for sight, versions in found.items():
        wanted[sight.kind.model].update(version.pgh_obj_id for version in versions)
        for field in sight.fields:
            if field.is_relation:
                both = (*versions, *earlier[sight].values())
                wanted[field.related_model].update(getattr(version, field.attname) for version in both)
    rows = {(model, row.pk): row for model, keys in wanted.items() for row in named_rows(actor, model, keys)}
    names = {key: str(row) for key, row in rows.items()}
    for model, keys in wanted.items():
        gone = {key for key in keys if (model, key) not in rows}
        names |= {(model, row.pk): str(row) for row in named_rows(actor, model, gone, removed=True)}
    return [
        Change(
            sight.kind,
            version,
            rows.get(key := (sight.kind.model, version.pgh_obj_id)),
            # A row's name is made of its fields.
            "" if sight.withholds_fields else names.get(key, ""),
            list(_differences(sight, version, earlier[sight].get(version.previous_id), names)),
        )
        for sight, version in seen
    ]


def named_rows(actor: Actor, model: type[Model], keys: set[Any], *, removed: bool = False) -> Iterable[Model]:
    """The visible ones among these, present or else removed, with all that their names need."""
    if not issubclass(model, Guarded) or not keys - {None} or (removed and model not in kinds()):
        return []
    return _named_rows(actor, model, removed, keys=keys - {None})


@prepared_for_actors
def _named_rows(actor: Actor, model: type[Guarded], removed: bool, *, keys: list[int]) -> QuerySet[Any]:
    rows = model.visible_to(actor).filter(pk__in=keys)
    if relations := _relations(model, 2):
        rows = rows.select_related(*relations)
    if removed:
        return among_removed(rows.filter(pk__in=kinds()[model].removed_keys()))
    return rows


def _relations(model: Any, depth: int) -> list[str]:
    """What a row's name may be made of."""
    direct = [field for field in model._meta.fields if field.is_relation] if depth else []
    further = [f"{field.name}__{path}" for field in direct for path in _relations(field.related_model, depth - 1)]
    return [field.name for field in direct] + further


def _differences(sight: Sight, version: Any, before: Any, names: Names) -> Iterator[Difference]:
    if version.pgh_label == "update" and before is None:
        return
    pair = {"insert": (None, version), "update": (before, version), "delete": (version, None)}[version.pgh_label]
    for field in sight.fields_of(version):
        old, new = (worded(field, each, names) for each in pair)
        for (label, old_value, old_words), (_label, new_value, new_words) in zip(old, new, strict=True):
            # That a row refers to something is itself a secret from those who cannot see what it refers to.
            if old_value != new_value and {old_words, new_words} - {"", hidden()}:
                yield Difference(label, old_words, new_words, is_technical(field))
