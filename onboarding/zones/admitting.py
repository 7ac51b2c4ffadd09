"""What new requests get between two anniversaries. Nothing is stored here."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

from django.db.backends.postgresql.psycopg_any import DateRange

from foundation.periods import period
from onboarding.zones.asks import Ask
from onboarding.zones.holdings import Holding, Point, edges, load
from onboarding.zones.models import Cause, GridLimit, Qualification, Study, Way
from onboarding.zones.prorata import share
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
        head = entry.ask.head_point
        for study in tree.reds(tree.above(head.dso_id, head.zone)):
            if entry.holding.allowed(Way(study.direction)):
                entry.reds.append(study)
                bearing[study.zone_id, study.direction].append(entry)
    small = small_points({entry.ask.head_point.pk for entry in entries if entry.reds}, today)
    # From the bottom up, so that what a lower zone withholds is free for the others above it.
    for zone, direction in sorted(bearing, key=lambda place: -len(tree.chains[place[0]])):
        _limit(bearing[zone, direction], tree.latest[zone, Way(direction)], tree, small, today)
    return entries, points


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
    most = ask.limit or ask.power
    row = Qualification(
        head_point_id=ask.head_point.pk,
        fsp_id=fsp_id,
        assets=assets,
        period=period(today),
        requested_up_w=ask.power.up_w,
        requested_down_w=ask.power.down_w,
        allowed_up_w=min(ask.power.up_w, most.up_w),
        allowed_down_w=min(ask.power.down_w, most.down_w),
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
        own = (limit for holding in entry.lot for limit in holding.limits if _same_place(limit.study, study))
        days: list[date | None] = [today, *sorted(edges((limit.period for limit in own), today)), None]
        for day, until in pairwise(days):
            assert day
            held, source = _held(entry.lot, study, day)
            if (power := held + extra.get(entry, 0)) < entry.holding.allowed(way):
                cause = Cause.REST if turning else Cause.WAITING
                limit = GridLimit(study=source, power_w=power, cause=cause, period=DateRange(day, until))
                entry.holding.limits.append(limit)


def _same_place(one: Study, other: Study) -> bool:
    return (one.zone_id, one.direction) == (other.zone_id, other.direction)


def _held(lot: list[Holding], study: Study, day: date) -> tuple[int, Study]:
    """What this zone leaves to these assets, and the study in whose windows that is so."""
    way, held, source = Way(study.direction), 0, study
    for holding in lot:
        limit = next((limit for limit in holding.limits_on(way, day) if _same_place(limit.study, study)), None)
        if (power := limit.power_w if limit else holding.allowed(way)) > held:
            held, source = power, limit.study if limit else study
    return held, source


def _share_rest(entries: list[Entry], whole: set[Entry], study: Study, tree: Tree, today: date) -> dict[Entry, int]:
    """What each gets on top of what its assets have."""
    way = Way(study.direction)
    lots: dict[int, dict[int, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for entry in entries:
        lots[entry.ask.head_point.pk][entry.holding.row.assets].append(entry)
    replaced = {(entry.ask.head_point.pk, entry.holding.row.fsp_id) for entry in entries}
    new_lots = {(head, assets) for head, some in lots.items() for assets in some}
    taken = 0
    for head, point in load(tree.head_points(study.zone_id), today).items():
        for lot in point.lots(today):
            stays = (head, lot[0].row.assets) in new_lots or any((head, h.row.fsp_id) not in replaced for h in lot)
            taken += max(holding.throughout(way, today, study.windows) for holding in lot) if stays else 0

    def present(entry: Entry) -> int:
        return max((holding.throughout(way, today, study.windows) for holding in entry.lot), default=0)

    def more(some: list[Entry]) -> int:
        return max([0, *(entry.holding.throughout(way, today, study.windows) - present(entry) for entry in some)])

    groups = [list(some.values()) for some in lots.values()]
    wanted = [[more(lot) for lot in group] for group in groups]
    kept = [[more([entry for entry in lot if entry in whole]) for lot in group] for group in groups]
    rest = max(0, (study.volume_w or 0) - taken)
    extra = {}
    totals = share(rest, [sum(some) for some in wanted], [sum(some) for some in kept])
    for group, total, wants, keeps in zip(groups, totals, wanted, kept, strict=True):
        for lot, watts in zip(group, share(total, wants, keeps), strict=True):
            # Where another zone holds the assets lower than this one does, only that much was counted as taken.
            extra |= {entry: watts + present(entry) - _held(entry.lot, study, today)[0] for entry in lot}
    return extra
