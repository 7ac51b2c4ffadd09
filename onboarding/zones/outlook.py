"""For those who oversee a zone: each point's request, its present share, and what it will have."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from onboarding.zones import rules
from onboarding.zones.holdings import Holding, Point, load
from onboarding.zones.models import Cause, Study, Way, Zone
from onboarding.zones.sharing import new_shares
from onboarding.zones.tree import Tree
from registry.models import HeadPoint, Party


@dataclass(frozen=True)
class Line:
    head_point: HeadPoint
    fsp: Party | None
    direction: Way
    requested_w: int
    # Before a study that is being tried; None for a request that it decides.
    before_w: int | None
    present_w: int
    next_w: int | None


@dataclass(frozen=True)
class Outlook:
    direction: Way
    red: Study | None
    # The day of `next_w`, and whether those limits are announced already.
    next_day: date | None
    announced: bool
    lines: list[Line]
    # Assets with several qualifications count once.
    requested_w: int
    present_w: int
    next_w: int


def outlooks(
    zone: Zone, tree: Tree, today: date, ways: Iterable[Way] = tuple(Way), before: dict[int, Point] | None = None
) -> list[Outlook]:
    """Powers are those within the zone's time windows."""
    points = load(tree.head_points(zone.pk), today)
    heads = HeadPoint.objects.in_bulk([head for head, point in points.items() if point.holdings])
    fsps = Party.objects.in_bulk({holding.row.fsp_id for point in points.values() for holding in point.holdings})
    lots = [lot for point in points.values() for lot in point.lots(today)]

    def outlook(way: Way) -> Outlook:
        red = tree.red(zone.pk, way)
        day, announced, coming = _coming(points, red, tree, today) if red else (None, False, {})

        def power(holdings: Iterable[Holding]) -> int | None:
            return max((_within(holding, way, today, red) for holding in holdings), default=None)

        def line(holding: Holding) -> Line:
            row, earlier = holding.row, (before or {}).get(holding.row.head_point_id, Point())
            had = power(other for other in earlier.valid(today) if other.row.fsp_id == row.fsp_id)
            asked, present = getattr(row, f"requested_{way}_w"), _within(holding, way, today, red)
            return Line(heads[row.head_point_id], fsps.get(row.fsp_id), way, asked, had, present, coming.get(holding))

        lines = [each for lot in lots for each in map(line, lot) if each.requested_w]
        return Outlook(
            way,
            red,
            day,
            announced,
            sorted(lines, key=lambda line: (-line.requested_w, line.head_point.ean)),
            sum(max(getattr(holding.row, f"requested_{way}_w") for holding in lot) for lot in lots),
            sum(power(lot) or 0 for lot in lots),
            sum(max(coming.get(holding, 0) for holding in lot) for lot in lots),
        )

    return [outlook(way) for way in Way if way in ways]


def _within(holding: Holding, way: Way, day: date, red: Study | None) -> int:
    if not red:
        return holding.power(way, day)
    return holding.power(way, day, lambda study: study.zone_id == red.zone_id or study.windows.covers(red.windows))


def _coming(points: dict[int, Point], red: Study, tree: Tree, today: date) -> tuple[date, bool, dict[Holding, int]]:
    assert red.pivot
    way, day = Way(red.direction), rules.next_anniversary(red.pivot, today)
    holdings = [holding for point in points.values() for holding in point.holdings]
    own = (limit for holding in holdings for limit in holding.limits if limit.study.direction == way)
    starts = [limit.period.lower for limit in own if limit.study.zone_id == red.zone_id and limit.cause == Cause.SHARED]
    announced = red.zone.anniversaries.filter(direction=way, day=day, announced_on__isnull=False).exists()
    # A correction may start some days after the anniversary.
    if (latest := max([day if announced else today, *starts])) > today:
        return latest, True, {holding: _within(holding, way, latest, red) for holding in holdings}

    def elsewhere(study: Study) -> bool:
        return study.zone_id != red.zone_id and study.windows.covers(red.windows) and not with_it(study)

    def with_it(study: Study) -> bool:
        """Whether it is shared again that same day."""
        now = tree.red(study.zone_id, way)
        return bool(now and now.pivot and rules.next_anniversary(now.pivot, today) == day)

    shares = new_shares(points, red, tree, day, day)
    return day, False, {one: min(watts, one.power(way, day, elsewhere)) for one, (watts, _cause) in shares.items()}
