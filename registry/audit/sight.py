"""Which versions of which rows an actor may know of. The timeline, the audit trail and the change feed all ask here."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_
from typing import Any

from django.db import connection
from django.db.models import (
    BigIntegerField,
    BooleanField,
    Exists,
    Expression,
    F,
    Field,
    Func,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    TextField,
)
from django.db.models.expressions import Col
from django.db.models.lookups import IsNull

from foundation.history.models import Batch
from registry.access import EVERYTHING, Actor
from registry.audit.kinds import Kind
from registry.audit.past import Past, PastGrants
from registry.audit.rewinding import among_removed, over_versions
from registry.models import Party
from registry.terms import GRID_ROLES, Role

NOTHING = Q(pk__in=[])
# They compete, so what one of them does is not for the others to know.
COMPETITORS = (Role.FSP, Role.SUPPLIER, Role.BRP)
_MUCH = 2000


def any_of(conditions: Iterable[Q]) -> Q:
    return reduce(or_, conditions, NOTHING)


@dataclass(frozen=True)
class Sight:
    """One actor's view of one kind's history."""

    actor: Actor
    kind: Kind
    has_removals: bool = True

    @cached_property
    def _granted(self) -> Q | None:
        if self.actor.role is Role.REGULATOR and self.actor.sees_whole_market:
            # Also who could act for whom, although it has no pages for other parties' people and tokens.
            return EVERYTHING
        return self.kind.model.grants(self.actor).get(self.actor.role)

    @cached_property
    def _past(self) -> Past:
        stated: PastGrants = getattr(self.kind.model, "past_grants", lambda actor: {})(self.actor)
        if past := stated.get(self.actor.role):
            return past
        if self.actor.role not in COMPETITORS or self._granted == EVERYTHING:
            return Past()
        return Past(self.naming(self.actor.party))

    @property
    def is_blind(self) -> bool:
        return self._granted is None

    @property
    def opens_rows(self) -> bool:
        """Whether it may also fetch the rows of whose history it knows."""
        return self._granted != EVERYTHING or self.kind.model.grants(self.actor).get(self.actor.role) == EVERYTHING

    @property
    def is_whole(self) -> bool:
        return self._granted == EVERYTHING and self._past == Past()

    @cached_property
    def fields(self) -> list[Field]:
        return [field for field in self.kind.fields if field.name not in self._past.without]

    def fields_of(self, version: Any) -> list[Field]:
        is_ours = all(getattr(version, name) == value for name, value in self._past.ours.items())
        return [field for field in self.fields if is_ours or field.name not in self._past.private]

    @property
    def withholds_fields(self) -> bool:
        return bool(self._past.without)

    def shown(self, paths: Iterable[str]) -> list[str]:
        """Those of these lookups that pass no withheld field, here or in a row that they lead through."""
        return [path for path in paths if self._may_follow(*path.split("__"))]

    def _may_follow(self, name: str, *further: str) -> bool:
        if name in (*self._past.without, *self._past.private):
            return False
        related: Any = self.kind.model._meta.get_field(name).related_model
        return not further or Sight(self.actor, Kind(related))._may_follow(*further)

    def naming(self, party: Party | None) -> Q:
        return any_of(Q(**{path: party}) for path in self.kind.party_paths) if party else NOTHING

    def overseen(self) -> Q:
        """The versions of which the actor may know who made them and why, whoever that was."""
        if self.actor.role in (Role.REGULATOR, Role.OPERATOR):
            return ~NOTHING
        if self.actor.role not in GRID_ROLES:
            return NOTHING
        paths = [f"{prefix}dso" for prefix in self.kind.head_point_prefixes]
        paths += [path for path in self.kind.party_paths if path.split("__")[-1] == "dso"]
        return any_of(Q(**{path: self.actor.party}) for path in dict.fromkeys(paths))

    @cached_property
    def versions(self) -> list[QuerySet[Any]]:
        """Those of present rows, and those of removed ones. The database plans each far better than both at once.

        The version itself must be visible, which keeps a row's earlier owner from its present one. So must the row, now
        or as it last stood, which keeps history from showing what a correction has hidden.
        """
        if self._granted is None:
            return []
        versions = self.kind.versions.objects.filter(self._past.versions)
        if self._granted == EVERYTHING:
            return [versions]
        visible = self.kind.model.visible_to(self.actor)
        past = over_versions(visible).alias(
            own_version=_Own("pgh_id", BigIntegerField()), label=_Own("pgh_label", TextField())
        )
        same_row = Q(pk=OuterRef("pgh_obj"))
        parts = [
            versions.filter(
                Exists(visible.filter(same_row)), Exists(past.filter(same_row, own_version=OuterRef("pgh_id")))
            )
        ]
        if self.has_removals:
            # Nested, so that only the versions of removed rows are looked into.
            itself = Exists(past.filter(pk=OuterRef("pk"), own_version=OuterRef(OuterRef("pgh_id"))))
            removal = Exists(past.filter(same_row, itself, label="delete"))
            parts.append(among_removed(versions.filter(removal, pgh_obj__in=self.kind.removed_keys())))
        return parts

    def sees_much(self) -> bool:
        return self._granted == EVERYTHING or self.kind.model.visible_to(self.actor)[_MUCH:].exists()

    def changes(self) -> list[QuerySet[Any]]:
        """The `versions` that differ from the one before in something that the actor may know."""
        if not self.withholds_fields and not self._past.private:
            return self.versions
        differs = self._differs([field for field in self.fields if field.name not in self._past.private])
        if self._past.private:
            differs = (Q(**self._past.ours) & (self._differs(self.fields) if self.withholds_fields else Q())) | differs
        return [part.filter(~Q(pgh_label="update") | differs) for part in self.versions]

    def _differs(self, fields: Iterable[Field]) -> Q:
        same = [_Same(field.attname, OuterRef(field.attname)) for field in fields]
        return ~Q(Exists(self.kind.versions.objects.filter(*same, pgh_id=previous(self.kind, OuterRef))))


def holding(sight: Sight, parts: list[QuerySet[Any]], *, narrowed: bool = False) -> Iterator[QuerySet[Batch]]:
    """For each of the parts of `Sight.changes`, the batches that hold any of it.

    The planner starts from the rows, which is right for few. For many, a look into each batch in turn ends sooner.
    """
    for number, part in enumerate(parts):
        inside = part.filter(pgh_batch=OuterRef("pk"))
        in_turn = number == 0 and not narrowed and sight.sees_much()
        yield sight.kind.batches().filter(
            IsNull(Subquery(inside.values("pk")[:1]), False) if in_turn else Exists(inside)
        )


class _Same(Func):
    template = "(%(expressions)s)"
    arg_joiner = " IS NOT DISTINCT FROM "
    output_field = BooleanField()


def previous(kind: Kind, outer: Any = str) -> Subquery:
    """The id of the version before each version."""
    earlier = kind.versions.objects.filter(pgh_obj=OuterRef(outer("pgh_obj")), pgh_id__lt=OuterRef(outer("pgh_id")))
    # Sorted on a sum, or the planner may walk the whole table's key backwards to find it.
    return Subquery(earlier.order_by(-(F("pgh_id") + 0)).values("pgh_id")[:1])


class _Own(Expression):
    """A column that `over_versions` adds to the query's own table."""

    def __init__(self, column: str, output_field: Field) -> None:
        super().__init__(output_field)
        output_field.set_attributes_from_name(column)

    def resolve_expression(self, query: Any = None, *args: Any, **kwargs: Any) -> Any:
        return Col(query.get_initial_alias(), self.output_field)


def sights(actor: Actor, among: Collection[Kind]) -> list[Sight]:
    """Of those kinds that have a history, and that the actor may see any of."""
    asks = [
        f"(SELECT EXISTS (SELECT FROM {table} WHERE pgh_label = 'delete') FROM {table} LIMIT 1)"
        for table in (kind.versions._meta.db_table for kind in among)
    ]
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT ARRAY[{', '.join(asks)}]::boolean[]")
        [answers] = cursor.fetchone()
    found = [
        Sight(actor, kind, removals) for kind, removals in zip(among, answers, strict=True) if removals is not None
    ]
    return [sight for sight in found if not sight.is_blind]
