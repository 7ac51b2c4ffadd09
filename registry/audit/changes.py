"""Versions read as changes: what a row was before, and what after."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import Model, QuerySet
from django.utils.translation import gettext_lazy as _

from registry.access import Actor, Guarded
from registry.audit.authors import insight
from registry.audit.kinds import Kind
from registry.audit.sight import Sight, previous
from registry.audit.wording import Names, is_technical, worded

# By the label that the triggers give a version.
VERBS = {"insert": "added", "update": "changed", "delete": "removed"}
VERB_LABELS = {"added": _("Added"), "changed": _("Changed"), "removed": _("Removed")}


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


def newest(sight: Sight, parts: Iterable[QuerySet[Any]], limit: int) -> list[Any]:
    """The last versions in `Sight.changes`, ready for `described`."""
    notes = {"previous_id": previous(sight.kind), "insight": insight(sight)}
    found = [
        version
        for part in parts
        for version in part.annotate(**notes).select_related("pgh_context").order_by("-pgh_id")[:limit]
    ]
    return sorted(found, key=lambda version: -version.pgh_id)[:limit]


def described(actor: Actor, found: Mapping[Sight, list[Any]]) -> list[Change]:
    """The number of queries depends on the kinds only."""
    earlier = {
        sight: sight.versions().in_bulk({0} | {version.previous_id or 0 for version in versions})
        for sight, versions in found.items()
    }
    wanted: dict[Any, set[Any]] = defaultdict(set)
    for sight, versions in found.items():
        wanted[sight.kind.model].update(version.pgh_obj_id for version in versions)
        for field in sight.fields:
            if field.is_relation:
                both = (*versions, *earlier[sight].values())
                wanted[field.related_model].update(getattr(version, field.attname) for version in both)
    rows = {(model, row.pk): row for model, keys in wanted.items() for row in _visible(actor, model, keys)}
    names = {key: str(row) for key, row in rows.items()}
    return [
        Change(
            sight.kind,
            version,
            rows.get(key := (sight.kind.model, version.pgh_obj_id)),
            # A row's name is made of its fields.
            "" if sight.withholds_fields else names.get(key, ""),
            list(_differences(sight, version, earlier[sight].get(version.previous_id), names)),
        )
        for sight, versions in found.items()
        for version in versions
    ]


def _visible(actor: Actor, model: type[Model], keys: set[Any]) -> Iterable[Model]:
    if not issubclass(model, Guarded):
        return []
    return model.visible_to(actor).filter(pk__in={0} | keys - {None}).select_related(*_relations(model, 2) or [None])


def _relations(model: Any, depth: int) -> list[str]:
    """What a row's name may be made of."""
    direct = [field for field in model._meta.fields if field.is_relation] if depth else []
    further = [f"{field.name}__{path}" for field in direct for path in _relations(field.related_model, depth - 1)]
    return [field.name for field in direct] + further


def _differences(sight: Sight, version: Any, before: Any, names: Names) -> Iterator[Difference]:
    if version.pgh_label == "update" and before is None:
        return
    pair = {"insert": (None, version), "update": (before, version), "delete": (version, None)}[version.pgh_label]
    for field in sight.fields:
        old, new = (worded(field, each, names) for each in pair)
        for (label, old_value, old_words), (_label, new_value, new_words) in zip(old, new, strict=True):
            if old_value != new_value and (old_words or new_words):
                yield Difference(label, old_words, new_words, is_technical(field))
