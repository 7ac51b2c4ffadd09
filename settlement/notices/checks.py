"""What a notice must satisfy, however it comes in."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from foundation.calendar import format_quarter, quarter_of, starts_a_quarter
from foundation.columns import Flags
from foundation.periods import period
from foundation.tables import Column, cells
from registry.loading.columns import optional
from registry.loading.rows import Rows
from registry.models import Group, Service
from registry.regime.extract import Exclusions, Services
from registry.regime.queries import read_services
from registry.services.exclusions import read_exclusions
from settlement.activations.models import Activation
from settlement.activations.operations import outside_pool
from settlement.activations.queries import (
    Grouping,
    Lines,
    final_notices,
    last_notices,
    lines_of,
    touching,
    without_excluded,
)
from settlement.calculation.parts import Order, Overlap, overlaps
from settlement.calculation.pools import is_excluded
from settlement.notices.breaches import Ratings, read_ratings

LINE_COLUMNS = [
    Column("ean", cells.EAN),
    Column("notified_kw", cells.KILO),
    optional("start", cells.MOMENT),
    optional("end", cells.MOMENT),
]


@dataclass(frozen=True)
class Pools:
    """What notices are held against. Read once, it serves any number of them."""

    services: Services
    ratings: Ratings
    exclusions: Exclusions
    grouping: Grouping
    groups: list[Group]

    @classmethod
    def read(cls, orders: list[Order], services: QuerySet[Service] | None = None) -> "Pools":
        """Those of these orders, unless the services are given."""
        first, last = min(order.days[0] for order in orders), max(order.days[-1] for order in orders)
        if services is None:
            fsps, products = {order.fsp for order in orders}, {order.kind.product for order in orders}
            services = Service.objects.filter(fsp__in=fsps, product__in=products, period__overlap=period(first, last))
        return cls(
            read_services(services),
            read_ratings(services),
            read_exclusions(first, last),
            Grouping.read(first, last),
            list(Group.objects.all()),
        )

    def foreign(self, order: Order, lines: Lines) -> Flags:
        own_groups = [
            int(group.ean)
            for group in self.groups
            if (group.fsp_id, group.product) == (order.fsp, order.kind.product) and order.days[0] in group.period
        ]
        is_group = np.isin(lines.ean, self.grouping.groups)
        return np.where(is_group, ~np.isin(lines.ean, own_groups), outside_pool(order, lines, self.services))


def not_in_pool(order: Order) -> str:
    """The same words for another's point and for one that does not exist."""
    return _("This is not in the FSP's %s pool at the time of the activation.") % order.kind.product


def check_quarters(rows: Rows) -> None:
    for column in ("start", "end"):
        rows.reject_where(column, lambda moment: not starts_a_quarter(moment), _("This is not on a quarter-hour."))
    both = rows.frame.dropna(subset=["start", "end"])
    rows.reject(_quarters(both.end, 0) <= _quarters(both.start, 0), "end", _("The end must lie after the start."))


def _quarters(moments: pd.Series, default: int) -> pd.Series:
    # The two moments of the doubled hour would be one key, without their fold.
    quarter = cache(lambda moment, _fold: quarter_of(moment))
    return pd.Series([quarter(one, one.fold) if one else default for one in moments], moments.index, np.int64)


def checked_lines(rows: Rows, part: pd.DataFrame, order: Order, pools: Pools, *, excused: Flags | None = None) -> Lines:
    """The good lines among one notice's rows. An `excused` row is known to be outside the pool."""
    lines = Lines(
        ean=part.ean.to_numpy().astype(np.int64),
        first_quarter=_quarters(part.start, order.quarters.start).to_numpy(),
        last_quarter=_quarters(part.end, order.quarters.stop).to_numpy() - 1,
        notified_w=part.notified_kw.to_numpy().astype(np.int64),
    )

    def reject(wrong: Flags, column: str, message: str) -> None:
        rows.reject(pd.Series(wrong, part.index), column, message)

    span = {"start": format_quarter(order.quarters.start), "end": format_quarter(order.quarters.stop)}
    outside = _("This lies outside the activation, which runs from %(start)s to %(end)s.") % span
    for column, quarters in (("start", lines.first_quarter), ("end", lines.last_quarter)):
        reject((quarters < order.quarters.start) | (quarters >= order.quarters.stop), column, outside)

    foreign = pools.foreign(order, lines)
    if excused is not None:
        foreign &= ~excused
    reject(foreign, "ean", not_in_pool(order))
    excluded = is_excluded(order, lines.ean, pools.exclusions) & ~foreign
    reject(excluded, "ean", _("This point is excluded on a day of the activation. Leave it out of the notice."))

    in_order = np.lexsort((lines.notified_w, lines.last_quarter, lines.first_quarter, lines.ean))
    repeats, clashes = np.zeros((2, len(lines)), bool)
    this, previous = lines[in_order[1:]], lines[in_order[:-1]]
    repeats[in_order[1:]] = np.all(
        [values == getattr(previous, name) for name, values in this.arrays().items()], axis=0
    )
    clashes[in_order[1:]] = (this.ean == previous.ean) & (this.first_quarter <= previous.last_quarter)
    reject(clashes & ~repeats, "ean", _("Another row gives this EAN a volume for some of the same quarters."))
    return lines[rows.frame.ok[part.index].to_numpy() & ~repeats].in_order()


def forbidden_overlaps(order: Order, lines: Lines, *, final: bool) -> Iterator[Overlap]:
    """A final notice is held against the others' final ones; an earlier one against their latest."""
    # One that is booked from setpoints makes way.
    found = touching(order.days[0], order.days[-1]).exclude(pk=order.id).filter(booking=None)
    others = [one.as_order() for one in found]
    others = [one for one in others if one.quarters.start < order.quarters.stop]
    others = [one for one in others if one.quarters.stop > order.quarters.start]
    notices = (final_notices if final else last_notices)([one.id for one in others])
    if not (others := [one for one in others if one.id in notices]):
        return
    grouping = Grouping.read(min(one.days[0] for one in [order, *others]), order.days[-1])
    own = grouping.points(order, lines.called)
    for other in others:
        theirs = grouping.points(other, lines_of(notices[other.id]).called)
        if len(shared := np.intersect1d(own, theirs, assume_unique=True)):
            points = without_excluded([order, other], {order.id: shared, other.id: shared})
            parts = [*order.parts(), *other.parts()]
            both = overlaps(parts, {part: points[part.order.id] for part in parts})
            yield from (overlap for overlap in both if not overlap.allowed)


def overlap_in_words(overlap: Overlap, *, for_fsp: int | None = None) -> str:
    first, second = overlap.first.order, overlap.second.order
    names = dict(Activation.objects.filter(pk__in=[first.id, second.id]).values_list("pk", "reference"))
    names |= {one.id: _("another activation") for one in (first, second) if for_fsp not in (None, one.fsp)}
    message = _(
        "Point %(point)s is in both %(first)s and %(second)s at %(start)s (points in both: %(count)d). "
        "Only mFRR activations of different kinds, in the same direction, may share a point."
    )
    details = {"first": names[first.id], "second": names[second.id], "start": format_quarter(overlap.quarters.start)}
    return message % {"point": f"{overlap.eans[0]:018}", "count": len(overlap.eans), **details}
