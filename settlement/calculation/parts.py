"""Activations as the calculation sees them, cut at midnight into parts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

import numpy as np

from foundation.calendar import Month, day_of, days_from, quarter_of, quarters_of
from foundation.columns import Ints
from registry.terms import Product
from settlement.calculation.kinds import Kind


@dataclass(frozen=True, eq=False)
class Order:
    """What was asked in one activation. `ordered` has a value per quarter, all zero for DA/ID."""

    id: int
    fsp: int
    kind: Kind
    requested_at: datetime
    quarters: range
    ordered: Ints
    simulation: bool = False

    @property
    def request_quarter(self) -> int:
        return quarter_of(self.requested_at)

    @cached_property
    def days(self) -> list[date]:
        return list(days_from(day_of(self.quarters[0]), day_of(self.quarters[-1])))

    @cached_property
    def signs(self) -> Ints:
        """Per quarter, 1 for up and -1 for down. With nothing ordered: as the last order before, or the first."""
        signs = np.sign(self.ordered)
        given = np.flatnonzero(signs)
        if not len(given):
            return np.ones(len(signs), np.int64)
        return signs[given[np.maximum(np.searchsorted(given, np.arange(len(signs)), "right") - 1, 0)]]

    def parts(self) -> list["Part"]:
        return [Part(self, day, common(self.quarters, quarters_of(day))) for day in self.days]


@dataclass(frozen=True, eq=False)
class Part:
    """The quarters of an activation that lie on one day."""

    order: Order
    day: date
    quarters: range

    @property
    def name(self) -> str:
        return f"{self.order.id}@{self.quarters.start}"

    @property
    def ordered(self) -> Ints:
        return self.order.ordered[within(self.order.quarters, self.quarters)]

    @property
    def signs(self) -> Ints:
        return self.order.signs[within(self.order.quarters, self.quarters)]


@dataclass(frozen=True, eq=False)
class Overlap:
    """The points and quarters that two parts have in common."""

    first: Part
    second: Part
    quarters: range
    eans: Ints
    first_rows: Ints
    second_rows: Ints

    @property
    def in_first(self) -> tuple[Ints, slice]:
        return self.first_rows, within(self.first.quarters, self.quarters)

    @property
    def in_second(self) -> tuple[Ints, slice]:
        return self.second_rows, within(self.second.quarters, self.quarters)

    @property
    def allowed(self) -> bool:
        """Only one FSP's mFRR activations of different kinds, in the same direction, may share a point."""
        first, second = self.first.order, self.second.order
        return (
            first.fsp == second.fsp
            and first.kind is not second.kind
            and first.kind.product is second.kind.product is Product.MFRR
            and np.array_equal(self.first.signs[self.in_first[1]], self.second.signs[self.in_second[1]])
        )


def common(one: range, other: range) -> range:
    return range(max(one.start, other.start), min(one.stop, other.stop))


def within(whole: range, part: range) -> slice:
    return slice(part.start - whole.start, part.stop - whole.start)


def parts_in(month: Month, orders: Iterable[Order]) -> list[Part]:
    parts = [part for order in orders for part in order.parts() if Month.of(part.day) == month]
    return sorted(parts, key=lambda part: (part.quarters.start, part.order.id))


def by_request(part: Part) -> tuple[float, int]:
    return part.order.requested_at.timestamp(), part.order.kind.rank


def by_service(part: Part) -> int:
    return part.order.kind.rank


def overlaps(parts: Sequence[Part], eans: Mapping[Part, Ints]) -> Iterator[Overlap]:
    """Every pair of parts with a point and a quarter in common, in the order of the parts. EANs are sorted."""
    later_on: dict[date, list[Part]] = {}
    for part in reversed(parts):
        later_on.setdefault(part.day, []).append(part)
    for first in parts:
        later_on[first.day].pop()
        for second in reversed(later_on[first.day]):
            if quarters := common(first.quarters, second.quarters):
                shared, *rows = np.intersect1d(eans[first], eans[second], assume_unique=True, return_indices=True)
                if len(shared):
                    yield Overlap(first, second, quarters, shared, *rows)


def clusters(parts: Iterable[Part]) -> list[list[Part]]:
    """The parts that must be scaled together: one FSP's that overlap in time, directly or through others."""
    found: list[list[Part]] = []
    fsp, reach = None, 0
    for part in sorted(parts, key=lambda part: (part.order.fsp, part.quarters.start, part.order.id)):
        if part.order.fsp != fsp or part.quarters.start >= reach:
            found.append([])
            fsp, reach = part.order.fsp, 0
        found[-1].append(part)
        reach = max(reach, part.quarters.stop)
    return found
