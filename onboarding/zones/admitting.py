"""What new requests get between two anniversaries. Nothing is stored here."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange

from foundation.periods import period
from onboarding.zones.asks import Ask
from onboarding.zones.holdings import Holding, Point, edges, load
from onboarding.zones.models import Cause, GridLimit, Qualification, Study, Way
from onboarding.zones.prorata import Wish, share_wishes
from onboarding.zones.protections import small_points
from onboarding.zones.tree import Tree


@dataclass(eq=False)
class Entry:
    ask: Ask
    holding: Holding
    # The earlier qualifications of the same assets, whose share it inherits.
    lot: list[Holding]
    replaces: Holding | None
    reds: list[Study] = field(default_factory=list)


def admit(asks: Sequence[Ask], tree: Tree, today: date) -> tuple[list[Entry], dict[int, Point]]:
    """With the points as they stood, which now hold the entries too."""
    points = load({ask.head_point.pk for ask in asks}, today)
    entries = [_enter(ask, points[ask.head_point.pk], today) for ask in asks]
    bearing: dict[tuple[int, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        entry.reds = reds_of(entry.ask, tree)
        for study in entry.reds:
            bearing[study.zone_id, study.direction].append(entry)
    small = small_points({entry.ask.head_point.pk for entry in entries if entry.reds}, today)
    # From the bottom up, so that what a lower zone withholds is free for the others above it.
    for zone, direction in sorted(bearing, key=lambda place: -len(tree.chains[place[0]])):
        _limit(bearing[zone, direction], tree.latest[zone, Way(direction)], tree, small, today)
    return entries, points


def _allowed(ask: Ask, way: str) -> int:
    return min(int(getattr(power, f"{way}_w")) for power in (ask.power, ask.limit or ask.power))


def reds_of(ask: Ask, tree: Tree) -> list[Study]:
    """The red zones above its point, in the directions in which it may get power."""
    reds = tree.reds(tree.above(ask.head_point.dso_id, ask.head_point.zone))
    return [study for study in reds if _allowed(ask, study.direction)]


def _enter(ask: Ask, point: Point, today: date) -> Entry:
    fsp_id = ask.fsp.pk if ask.fsp else None
    valid = point.valid(today)
    own = next((holding for holding in reversed(valid) if holding.row.fsp_id == fsp_id), None)
    if own and (ask.same_assets or all(other is own or other.row.assets != own.row.assets for other in valid)):
        assets = own.row.assets
    elif ask.same_assets and valid:
        assets = max(valid, key=lambda holding: sum(holding.power(way, today) for way in Way)).row.assets
    else:
        assets = point.new_assets()
    row = Qualification(
        head_point_id=ask.head_point.pk,
        fsp_id=fsp_id,
        assets=assets,
        period=period(today),
        requested_up_w=ask.power.up_w,
        requested_down_w=ask.power.down_w,
        allowed_up_w=_allowed(ask, Way.UP),
        allowed_down_w=_allowed(ask, Way.DOWN),
    )
    lot = [holding for holding in valid if holding.row.assets == assets and not holding.is_new]
    point.holdings.append(holding := Holding(row, is_new=True))
    return Entry(ask, holding, lot, own)


def _limit(entries: list[Entry], study: Study, tree: Tree, small: dict[int, int], today: date) -> None:
    assert study.pivot
    way, turning = Way(study.direction), today < study.pivot
    whole = {entry for entry in entries if entry.holding.allowed(way) <= small.get(entry.ask.head_point.pk, 0)}
    extra = _share_rest(entries, whole, study, tree, today) if turning else {}
    for entry in entries:
        if entry in whole:
            continue
        turns = edges((limit.period for holding in entry.lot for limit in holding.limits), today)
        for day, until in zip([today, *sorted(turns)], [*sorted(turns), None], strict=True):
            held, inherited = _held(entry.lot, study, day)
            if (power := held + extra.get(entry, 0)) < entry.holding.allowed(way):
                # The cause is the same with and without a rival from whom it inherits.
                cause, source = Cause.REST if turning else Cause.WAITING, inherited.study if inherited else study
                entry.holding.limits.append(
                    GridLimit(study=source, power_w=power, cause=cause, period=DateRange(day, until))
                )


def _held(lot: list[Holding], study: Study, day: date) -> tuple[int, GridLimit | None]:
    """What this zone leaves to these assets, and by which limit."""
    best = max(lot, key=lambda holding: holding.left_by(study, day), default=None)
    return (best.left_by(study, day), best.limit_by(study, day)) if best else (0, None)


def _share_rest(entries: list[Entry], whole: set[Entry], study: Study, tree: Tree, today: date) -> dict[Entry, int]:
    """What each gets on top of what its assets have."""
    way = Way(study.direction)
    lots: dict[tuple[int, int], list[Entry]] = defaultdict(list)
    for entry in entries:
        lots[entry.ask.head_point.pk, entry.holding.row.assets].append(entry)
    wishes = []
    for (head, _assets), lot in lots.items():
        held = _held(lot[0].lot, study, today)[0]
        usable = max(entry.holding.throughout(way, today, study.windows) for entry in lot)
        allowed = max(entry.holding.allowed(way) for entry in lot)
        kept = max((entry.holding.allowed(way) for entry in lot if entry in whole), default=0)
        wishes.append(Wish(head, max(0, allowed - held), max(0, usable - held), max(0, kept - held)))
    shares = share_wishes(wishes, rest_of(study, load(tree.head_points(study.zone_id), today), today))
    return {entry: watts for lot, watts in zip(lots.values(), shares, strict=True) for entry in lot}


def rest_of(study: Study, points: dict[int, Point], today: date) -> int:
    """The volume that the present qualifications leave."""
    taken = sum(_held(lot, study, today)[0] for point in points.values() for lot in point.lots(today))
    return max(0, (study.volume_w or 0) - taken)
