"""What the rest of onboarding asks of the zones. Those that store run inside the caller's `change`.

For the result of an NFS, `explain(fsp, head_point, day)` gives the figures and sentences that its holder may read.
For the power at given quarters, with time windows, see `aligning.qualified_at`.
"""

from collections.abc import Collection, Sequence
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange

from foundation.periods import period
from onboarding.zones import aligning, explaining
from onboarding.zones.admitting import Entry, admit, reds_of
from onboarding.zones.asks import Ask, Grant, Power
from onboarding.zones.explaining import Explanation
from onboarding.zones.holdings import all_of, load, store
from onboarding.zones.models import GridLimit, Qualification, Way
from onboarding.zones.tree import Tree, lock_zones
from registry.models import HeadPoint, Party
from registry.services.conflicts import lock_head_points
from registry.services.periods import stop_before


def _operators(asks: Sequence[Ask]) -> set[int]:
    return {ask.head_point.dso_id for ask in asks if ask.head_point.zone}


def _grant(entry: Entry, today: date) -> Grant:
    why = " ".join(sentence for way in Way for sentence in explaining.reasons(entry.holding, way, today))
    power, outside = explaining.lowest([entry.holding], today), explaining.highest([entry.holding], today)
    return Grant(power, bool(entry.reds), why, outside if outside != power else None)


def foresee(asks: Sequence[Ask], *, today: date) -> list[Grant]:
    """What `qualify` would grant."""
    return [_grant(entry, today) for entry in admit(asks, Tree(_operators(asks)), today)[0]]


def in_red_zones(asks: Sequence[Ask]) -> list[bool]:
    """As each grant would tell, without working out the shares."""
    tree = Tree(_operators(asks))
    return [bool(reds_of(ask, tree)) for ask in asks]


def qualify(asks: Sequence[Ask], *, today: date) -> list[Grant]:
    """From today. Each takes the place of the same party's earlier qualification of that head point."""
    heads = {ask.head_point.pk for ask in asks}
    lock_head_points(heads)
    lock_zones(_operators(asks))
    entries, points = admit(asks, Tree(_operators(asks)), today)
    # Loaded services get their row now, so that a later request cannot be taken for theirs.
    store(holding for holding in all_of(points) if not holding.is_new)
    replaced = {entry.replaces for entry in entries if entry.replaces}
    earlier = [holding.row.pk for holding in replaced if holding.row.pk]
    stop_before(GridLimit.objects.filter(qualification__in=earlier), today)
    # The new one is not void, whatever was to become of the old.
    Qualification.objects.filter(pk__in=earlier, void_from__gt=today).update(void_from=None, reason="")
    stop_before(Qualification.objects.filter(pk__in=earlier), today)
    store(entry.holding for entry in entries if entry.holding not in replaced)
    aligning.requalify(heads, from_day=today, today=today)
    return [_grant(entry, today) for entry in entries]


def qualified(fsp: Party, head_point_ids: Collection[int], day: date) -> dict[int, Power]:
    """By head point id, for those with a valid NFS on which this FSP can build. A loaded service counts as one.

    Where a limit has time windows this is the power outside them, since a service may offer that much.
    """
    usable = {head: point.open_to(fsp.pk, day) for head, point in load(head_point_ids, day).items()}
    return {head: explaining.highest(holdings, day) for head, holdings in usable.items() if holdings}


def explain(fsp: Party | None, head_point: HeadPoint, day: date) -> Explanation | None:
    """None if there is no valid qualification. With no FSP, the grid user's own."""
    point, tree = load([head_point.pk], day)[head_point.pk], Tree([head_point.dso_id])
    return explaining.explanation(point, fsp.pk if fsp else None, head_point, tree, day)


def void_qualifications(head_point_ids: Collection[int], *, from_day: date, reason: str) -> None:
    """Services that need an NFS go on with no qualified power."""
    lock_head_points(head_point_ids)
    store(all_of(load(head_point_ids, from_day)))
    rows = Qualification.objects.filter(head_point__in=head_point_ids, period__overlap=period(from_day))
    stop_before(GridLimit.objects.filter(qualification__in=rows), from_day)
    # One that never held stays, with no days, or its services would pass for loaded ones.
    rows.filter(period__contained_by=period(from_day)).update(
        period=DateRange(empty=True), void_from=from_day, reason=reason
    )
    rows.update(void_from=from_day, reason=reason)
    stop_before(rows, from_day)
    aligning.requalify(head_point_ids, from_day=from_day, today=from_day, reason=reason)


def align_services(head_point_ids: Collection[int], *, from_day: date) -> None:
    """Write the qualified powers, with the changes that are announced, into the services behind these head points."""
    aligning.align(head_point_ids, from_day)
