"""A red zone's volume, shared among all its points for an anniversary. Nothing is stored here."""

from collections.abc import Hashable
from datetime import date

from foundation.calendar import DAY
from onboarding.zones import protections
from onboarding.zones.holdings import Holding, Point
from onboarding.zones.models import Cause, Study, Way
from onboarding.zones.prorata import Wish, share_wishes
from onboarding.zones.rules import next_anniversary
from onboarding.zones.tree import Tree


def _shared_with(study: Study, tree: Tree, anniversary: date) -> dict[Hashable, int]:
    """The volumes of the zones below that have this anniversary too, and limit whenever this zone does."""
    below = (zone for zone, chain in tree.chains.items() if study.zone_id in chain[1:])
    return {
        red.zone_id: red.volume_w or 0
        for red in tree.reds(below, [Way(study.direction)])
        if red.pivot and next_anniversary(red.pivot, anniversary - DAY) == anniversary
        if red.windows.covers(study.windows)
    }


def new_shares(
    points: dict[int, Point], study: Study, tree: Tree, anniversary: date, from_day: date
) -> dict[Holding, tuple[int, Cause]]:
    """What this zone leaves to each qualification. The points must be loaded from before the anniversary."""
    way, heads = Way(study.direction), tree.head_points(study.zone_id)
    small, contracted = protections.small_points(heads, anniversary), protections.contracted(heads, anniversary)
    below, names = _shared_with(study, tree, anniversary), dict(heads.values_list("pk", "zone"))

    def stands_below(other: Study) -> bool:
        lower = study.zone_id in tree.chains.get(other.zone_id, ())[1:]
        return lower and other.zone_id not in below and other.windows.covers(study.windows)

    def kept(holding: Holding) -> int:
        row = holding.row
        if holding.allowed(way) <= small.get(row.head_point_id, 0):
            return holding.allowed(way)
        if any((row.head_point_id, fsp) in contracted for fsp in points[row.head_point_id].builders(holding, from_day)):
            return holding.throughout(way, max(anniversary - DAY, row.first_day or date.min), study.windows)
        return 0

    shares: dict[Holding, tuple[int, Cause]] = {}
    lots, wishes = [], []
    for head, point in points.items():
        day = max([from_day, *(holding.row.first_day or from_day for holding in point.holdings)])
        zones = tuple(zone for zone in tree.above(study.zone.operator_id, names.get(head, "")) if zone in below)
        for lot in point.lots(day):
            shares |= dict.fromkeys(lot, (0, Cause.UNUSED))
            if used := [holding for holding in lot if not point.is_unused(holding, anniversary)]:
                allowed = max(holding.allowed(way) for holding in used)
                usable = max(holding.power(way, day, stands_below) for holding in used)
                lots.append(used)
                wishes.append(Wish(head, allowed, usable, max(map(kept, used)), zones))
    for lot, watts in zip(lots, share_wishes(wishes, study.volume_w or 0, below), strict=True):
        shares |= {holding: (min(watts, holding.allowed(way)), Cause.SHARED) for holding in lot}
    return shares
