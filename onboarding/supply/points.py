"""Head points as they stand today, changed in memory and then stored through the register's own checks."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from foundation.calendar import DAY
from foundation.periods import period
from foundation.problems import Problems
from onboarding.ccc.models import Ccc
from onboarding.supply.columns import Row
from registry.loading.columns import OWN_HEAD_POINTS, SUPPLY
from registry.loading.grid import overlaps_allowed, store_connections, store_supply
from registry.loading.points import TERMS
from registry.loading.rows import Rows, any_of
from registry.models import ConnectionTerms, HeadPoint, Party, SupplyContract
from registry.points.operations import connection_values
from registry.services.conflicts import lock_head_points
from registry.services.periods import stop_before
from registry.terms import SupplyDirection, Voltage

SIDES = ("offtake", "injection")


def sides_of(direction: str) -> tuple[str, ...]:
    return SIDES if direction == SupplyDirection.BOTH else (str(direction),)


@dataclass
class Point:
    """Values are named as the columns of connections. Each side holds its supplier and BRP, or None."""

    head: HeadPoint
    terms: list[ConnectionTerms] = field(default_factory=list)
    contracts: list[SupplyContract] = field(default_factory=list)  # those of today and later
    was: Row = field(default_factory=dict)
    now: Row = field(default_factory=dict)
    last_row: int = 0
    new_customer: bool = False  # or else a new name is a correction

    def changed(self, names: Collection[str]) -> list[str]:
        return [name for name in names if self.was.get(name) != self.now.get(name)]


def read_points(grid: Party, eans: Collection[str], today: date) -> dict[str, Point]:
    """Locked, by EAN. The EAN of the injection side names its head point too."""
    own, named = HeadPoint.objects.filter(dso=grid), any_of(eans)
    ids = {*own.filter(ean__in=named).values_list("pk", flat=True)}
    ids |= {*own.exclude(injection_ean="").filter(injection_ean__in=named).values_list("pk", flat=True)}
    lock_head_points(ids)
    points = {head.pk: Point(head) for head in own.filter(pk__in=any_of(ids, "bigint"))}
    numbers = dict(Party.objects.values_list("pk", "enterprise_number"))
    for terms in ConnectionTerms.objects.filter(head_point__in=any_of(ids, "bigint")).order_by("period"):
        point = points[terms.head_point_id]
        terms.head_point = point.head
        point.terms.append(terms)
        if today in terms.period:
            point.was = {column: getattr(terms, name) for name, column in TERMS.items()}
    for point in points.values():
        point.was |= {"address": point.head.address, **dict.fromkeys(SIDES)}
    for contract in SupplyContract.objects.filter(head_point__in=any_of(ids, "bigint"), period__overlap=period(today)):
        point = points[contract.head_point_id]
        point.contracts.append(contract)
        if today in contract.period:
            parties = [numbers[contract.supplier_id], numbers[contract.brp_id]]
            point.was |= dict.fromkeys(sides_of(contract.direction), parties)
    for point in points.values():
        point.now = dict(point.was)
    return {ean: point for point in points.values() for ean in (point.head.ean, point.head.injection_ean) if ean}


def store_points(points: Collection[Point], grid: Party, problems: Problems, *, file: str, today: date) -> None:
    connections = [(point, record) for point in points for record in _connections(point, today)]
    switched = [point for point in points if point.changed(SIDES)]
    ending = [contract.pk for point in switched for contract in _replaced(point, today)]
    stop_before(SupplyContract.objects.filter(pk__in=any_of(ending, "bigint")), today)
    contracts = [(point, record) for point in switched for record in _contracts(point, today)]
    for some, columns, store in ((connections, OWN_HEAD_POINTS, store_connections), (contracts, SUPPLY, store_supply)):
        if some and not problems:
            rows = Rows.of([record for _point, record in some], columns, problems)
            rows.file, rows.frame["row"] = file, [point.last_row for point, _record in some]
            with overlaps_allowed(rows):
                store(rows, grid)
    for point in points:
        if point.head.voltage != Voltage.LV and _is_renamed(point):
            cccs = Ccc.objects.filter(head_point=point.head, void_from=None, registered_user=point.was["grid_user"])
            cccs.update(registered_user=point.now["grid_user"])


def _is_renamed(point: Point) -> bool:
    return bool(point.changed(["grid_user"])) and not point.new_customer


def _connections(point: Point, today: date) -> Iterator[Row]:
    """Terms that were entered ahead take the new value too, unless they state one of their own."""
    names = point.changed(TERMS.values())
    if not names and not point.changed(["address"]):
        return
    for terms in point.terms:
        old = connection_values(terms) | {"address": point.now["address"]}
        new = old | {name: point.now[name] for name in names if old[name] == point.was[name]}
        if _is_renamed(point):
            old["grid_user"] = new["grid_user"]
        if terms.last_day and terms.last_day < today:
            yield old
        elif (terms.first_day or date.min) >= today or new == old:
            yield new
        else:
            yield old | {"last_day": today - DAY}
            yield new | {"first_day": today}


def _replaced(point: Point, today: date) -> list[SupplyContract]:
    return [one for one in point.contracts if today in one.period and point.changed(sides_of(one.direction))]


def _contracts(point: Point, today: date) -> Iterator[Row]:
    """A new supplier runs until the next contract on record. Otherwise the contract keeps its last day."""
    replaced = {side: one for one in _replaced(point, today) for side in sides_of(one.direction)}
    wanted: dict[str, tuple[Any, ...]] = {}
    for side in {*replaced, *point.changed(SIDES)}:
        if not (parties := point.now[side]):
            continue
        if side in replaced and parties[0] == point.was[side][0]:
            wanted[side] = (*parties, replaced[side].last_day)
        else:
            later = [one for one in point.contracts if today not in one.period and side in sides_of(one.direction)]
            wanted[side] = (*parties, min((one.period.lower - DAY for one in later), default=None))
    if len(wanted) == len(SIDES) and len(set(wanted.values())) == 1:
        wanted = {"both": wanted["offtake"]}
    for direction, (supplier, brp, last_day) in sorted(wanted.items()):
        days = {"first_day": today, "last_day": last_day}
        yield {"head_point": point.head.ean, "direction": direction, "supplier": supplier, "brp": brp, **days}
