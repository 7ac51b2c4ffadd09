"""Activations and their participants, read into the calculation's terms."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

import numpy as np
from django.db.models import Max, QuerySet

from foundation.bulk import read_columns
from foundation.calendar import DAY, Month, first_quarter, start_of
from foundation.columns import Columns, Ints
from registry.models import Group
from registry.regime.extract import Members
from registry.regime.queries import read_members
from registry.services.exclusions import read_exclusions
from settlement.activations.models import Activation, Notice, NoticeLine
from settlement.calculation.parts import Order
from settlement.calculation.pools import is_excluded, taking_part


@dataclass(frozen=True, eq=False)
class Lines(Columns):
    """Notice lines, in the order of their key."""

    ean: Ints
    first_quarter: Ints
    last_quarter: Ints
    notified_w: Ints

    def in_order(self) -> "Lines":
        return self[np.lexsort((self.first_quarter, self.ean))]

    def equal(self, other: "Lines") -> bool:
        return all(np.array_equal(values, getattr(other, name)) for name, values in self.arrays().items())

    def within(self, quarters: range) -> "Lines":
        """Cut to these quarters."""
        first, last = np.maximum(self.first_quarter, quarters.start), np.minimum(self.last_quarter, quarters.stop - 1)
        return Lines(self.ean, first, last, self.notified_w)[first <= last]

    @property
    def called(self) -> Ints:
        """The EANs with a volume somewhere."""
        return np.unique(self.ean[self.notified_w != 0])


@dataclass(frozen=True, eq=False)
class _Named(Columns):
    notice_id: Ints
    ean: Ints


def stretches(quarters: range, watts: Sequence[int]) -> list[tuple[range, int]]:
    """The runs of quarters with one power."""
    found, start = [], quarters.start
    for value, same in groupby(watts):
        found.append((range(start, start := start + len(list(same))), value))
    return found


def touching(first_day: date, last_day: date) -> QuerySet[Activation]:
    """Those that stand: a withdrawn one is in no new run."""
    begin, end = start_of(first_quarter(first_day)), start_of(first_quarter(last_day + DAY))
    return Activation.objects.filter(start__lt=end, end__gt=begin, withdrawn_at=None).order_by("pk")


def months_of(activations: QuerySet[Activation]) -> list[Month]:
    """The months that hold a quarter of any of them, in order."""
    return sorted({month for activation in activations.only("start", "end") for month in activation.months})


def final_notices(activation_ids: Collection[int]) -> dict[int, int]:
    """The notice that counts, for each activation that has one."""
    notices = Notice.objects.filter(activation__in=activation_ids, final=True)
    return dict(notices.values("activation").annotate(last=Max("pk")).values_list("activation", "last"))


def last_notices(activation_ids: Collection[int]) -> dict[int, int]:
    """The latest word on the points of each activation that has any: a notice, or else its bid."""
    notices = Notice.objects.filter(activation__in=activation_ids)
    return dict(notices.values("activation").annotate(last=Max("pk")).values_list("activation", "last"))


@dataclass(frozen=True)
class Grouping:
    """The EANs of all groups, and their members on some days."""

    groups: Ints
    members: Members

    @classmethod
    def read(cls, first_day: date, last_day: date) -> "Grouping":
        groups = np.array([int(ean) for ean in Group.objects.values_list("ean", flat=True)], np.int64)
        return cls(groups, read_members(first_day, last_day))

    def points(self, order: Order, named: Ints) -> Ints:
        return taking_part(order, named, self.groups, self.members)

    def pairs(self, order: Order, named: Ints) -> tuple[Ints, Ints]:
        """Each named EAN beside each point that it stands for."""
        own = np.setdiff1d(named, self.groups)
        members = self.members.on(order.days[0])
        members = members[np.isin(members.group, named)]
        return np.concatenate([own, members.group]), np.concatenate([own, members.point])


def lines_of(notice_id: int) -> Lines:
    return read_columns(Lines, NoticeLine.objects.filter(notice_id=notice_id).order_by("ean", "first_quarter"))


def participants_of(orders: Sequence[Order]) -> dict[int, Ints]:
    """Per activation, the sorted EANs of the points that take part."""
    return without_excluded(orders, notified_points(orders))


def without_excluded(orders: Sequence[Order], points: dict[int, Ints]) -> dict[int, Ints]:
    if not orders:
        return {}
    exclusions = read_exclusions(min(order.days[0] for order in orders), max(order.days[-1] for order in orders))
    return {order.id: points[order.id][~is_excluded(order, points[order.id], exclusions)] for order in orders}


def notified_points(orders: Sequence[Order]) -> dict[int, Ints]:
    """Per activation, the sorted EANs of the points that its final notice calls on, excluded or not."""
    if not orders:
        return {}
    notices = final_notices([order.id for order in orders])
    with_volume = NoticeLine.objects.filter(notice_id__in=[0, *notices.values()]).exclude(notified_w=0)
    named = read_columns(_Named, with_volume.order_by("notice_id"))
    first_days = [order.days[0] for order in orders]
    grouping = Grouping.read(min(first_days), max(first_days))
    found = {}
    for order in orders:
        notice = notices.get(order.id, 0)
        start, stop = np.searchsorted(named.notice_id, [notice, notice + 1])
        found[order.id] = grouping.points(order, named.ean[start:stop])
    return found
