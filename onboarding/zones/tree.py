"""The zones of some grid operators, with their latest studies."""

from collections.abc import Collection, Iterable
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from foundation.locks import lock
from onboarding.zones.models import Study, Way, Zone
from registry.access import Actor
from registry.models import HeadPoint
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES


def lock_zones(operator_ids: Iterable[int]) -> None:
    """Two decisions must not hand out the same volume. Lock the head points first."""
    for operator in sorted(set(operator_ids)):
        lock(f"zones of {operator}")


class Tree:
    def __init__(self, operator_ids: Collection[int]) -> None:
        self.zones = {zone.pk: zone for zone in Zone.objects.filter(operator__in=operator_ids)}
        self._named = {(zone.operator_id, zone.name): zone.pk for zone in self.zones.values()}
        studies = Study.objects.filter(zone__operator__in=operator_ids).select_related("zone")
        latest = studies.order_by("zone", "direction", "-pk").distinct("zone", "direction")
        self.latest = {(study.zone_id, Way(study.direction)): study for study in latest}

    @cached_property
    def chains(self) -> dict[int, tuple[int, ...]]:
        """For each zone: itself, and those above it."""
        chains = {}
        for zone in self.zones.values():
            chain = [zone.pk]
            while parent := self.zones[chain[-1]].parent_id:
                chain.append(parent)
            chains[zone.pk] = tuple(chain)
        return chains

    def above(self, operator_id: int, name: str) -> tuple[int, ...]:
        """The zones of a head point, the nearest first."""
        return self.chains.get(self._named.get((operator_id, name), 0), ())

    def red(self, zone_id: int, way: Way) -> Study | None:
        study = self.latest.get((zone_id, way))
        return study if study and study.is_red else None

    def reds(self, zone_ids: Iterable[int], ways: Iterable[Way] = tuple(Way)) -> list[Study]:
        return [study for zone in zone_ids for way in ways if (study := self.red(zone, way))]

    def head_points(self, zone_id: int) -> QuerySet[HeadPoint]:
        """Those of the zones below it too."""
        names = [self.zones[zone].name for zone, chain in self.chains.items() if zone_id in chain]
        return HeadPoint.objects.filter(dso=self.zones[zone_id].operator_id, zone__in=names)


def locked_tree(zone: Zone) -> Tree:
    """Its operator's zones as they stand once this one's head points, and then the zones, are locked."""
    lock_head_points(Tree([zone.operator_id]).head_points(zone.pk).values_list("pk", flat=True))
    lock_zones([zone.operator_id])
    return Tree([zone.operator_id])


def operates(actor: Actor, zone: Zone) -> bool:
    return actor.role in GRID_ROLES and actor.party is not None and zone.operator_id == actor.party.pk


def must_operate(actor: Actor, zone: Zone) -> None:
    actor.must_be(*GRID_ROLES)
    if not operates(actor, zone):
        raise PermissionDenied
