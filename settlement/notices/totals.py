"""The running totals to each BRPsource: per quarter of a day, the notified volume and the most that could move."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby, pairwise

import numpy as np
from django.db.models import Exists, F, FilteredRelation, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.bulk import read_columns
from foundation.calendar import quarters_of, start_of
from foundation.columns import Columns, Flags, Ints, locate, pick
from foundation.pages import formats
from registry.models import ConnectionTerms, Service, SupplyContract
from registry.notifications.operations import notify
from registry.services.exclusions import read_exclusions
from registry.terms import Direction, Role, Split, SupplyDirection
from settlement.activations.models import Activation
from settlement.activations.queries import Grouping, Lines, last_notices, lines_of, touching
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import Order, common, within
from settlement.calculation.pools import is_excluded
from settlement.notices.models import Occasion, RunningTotals

NOTIFIED, DOWN, UP = range(3)


@dataclass(frozen=True, eq=False)
class _Sources(Columns):
    """A row for each point of a pool and each BRP that covers it."""

    point: Ints
    brp: Ints
    up: Ints
    down: Ints


def _read_sources(fsp: int, product: str, day: date) -> _Sources:
    contracts = "delivery_point__head_point__supply_contracts"
    services = Service.objects.filter(fsp=fsp, product=product, period__contains=day).annotate(
        supply=FilteredRelation(contracts, condition=Q(**{f"{contracts}__period__contains": day}))
    )
    then = Q(head_point=OuterRef("delivery_point__head_point"), period__contains=day)
    gross = Q(Exists(ConnectionTerms.objects.filter(then, split=Split.GROSS)))
    # As in settlement: a single contract serves both sides, and under a gross split all volume is offtake.
    single = Q(supply__direction=SupplyDirection.BOTH) | ~Q(
        Exists(SupplyContract.objects.filter(then).exclude(direction=OuterRef("supply__direction")))
    )
    its_side = Q(direction=Direction.COMBINED) | Q(supply__direction=F("direction"))
    reached = single | (gross & Q(supply__direction=SupplyDirection.OFFTAKE)) | (its_side & ~gross)
    rows = services.filter(reached, supply__isnull=False).distinct()
    return read_columns(
        _Sources, rows, point="delivery_point__ean", brp="supply__brp_id", up="max_up_w", down="max_down_w"
    )


def totals_on(day: date) -> tuple[dict[int, Ints], dict[int, set[int]]]:
    """By BRP, the three rows of watts; and by activation, the BRPs that it concerns."""
    quarters = quarters_of(day)
    totals: dict[int, Ints] = defaultdict(lambda: np.zeros((3, len(quarters)), np.int64))
    concerned: dict[int, set[int]] = {}
    # The BRP terms ask for these messages for mFRR, SDR and DA/ID.
    orders = [activation.as_order() for activation in touching(day, day).exclude(kind=Kind.AFRR)]
    if not orders:
        return totals, concerned
    notices = last_notices([order.id for order in orders])
    first_day = min(order.days[0] for order in orders)
    grouping = Grouping.read(first_day, day)
    exclusions = read_exclusions(first_day, max(order.days[-1] for order in orders))
    pools: dict[tuple[int, str], list[Order]] = defaultdict(list)
    for order in orders:
        pools[order.fsp, order.kind.product].append(order)
    for (fsp, product), together in pools.items():
        sources = _read_sources(fsp, product, day)
        involved = []
        for order in together:
            able = ~is_excluded(order, sources.point, exclusions)
            if order.id in notices:
                lines = lines_of(notices[order.id])
                pairs = grouping.pairs(order, np.unique(lines.ean))
                able &= np.isin(sources.point, pairs[1])
                _add_volumes(totals, lines.within(common(order.quarters, quarters)), pairs, sources[able], quarters)
            elif not order.kind.is_ordered:
                continue
            involved.append((common(order.quarters, quarters), able))
            concerned[order.id] = set(np.unique(sources.brp[able]).tolist())
        _add_maxima(totals, involved, sources, quarters)
    return totals, concerned


def _add_maxima(totals: dict[int, Ints], involved: list[tuple[range, Flags]], sources: _Sources, day: range) -> None:
    """A point that is in several activations at once counts once."""
    brps, place = np.unique(sources.brp, return_inverse=True)
    for start, stop in pairwise(sorted({edge for span, _rows in involved for edge in (span.start, span.stop)})):
        if running := [rows for span, rows in involved if start in span]:
            rows = np.logical_or.reduce(running)
            for row, watts in ((DOWN, -sources.down), (UP, sources.up)):
                sums = np.zeros(len(brps), np.int64)
                np.add.at(sums, place[rows], watts[rows])
                for brp, total in zip(brps.tolist(), sums.tolist(), strict=True):
                    totals[brp][row, within(day, range(start, stop))] += total


def _add_volumes(
    totals: dict[int, Ints], lines: Lines, pairs: tuple[Ints, Ints], sources: _Sources, day: range
) -> None:
    """A group's volume is shared among the BRPs by their members' maximum power that way, and adds up to the watt."""
    names, name_of_line = np.unique(lines.ean, return_inverse=True)
    name, points = locate(names, pairs[0]), pairs[1]
    name, points = name[name >= 0], points[name >= 0]
    is_member = names[name] != points
    of_group = np.isin(name_of_line, name[is_member])
    way = (lines.notified_w < 0).astype(np.int64)

    def weights(some: _Sources) -> Ints:
        rows = locate(some.point, points)
        sums = np.zeros((3, len(names)), np.int64)
        for row, watts in zip(sums, (some.up, some.down, np.ones(len(some), np.int64)), strict=True):
            np.add.at(row, name, pick(watts, rows))
        return sums

    everyone = weights(sources)
    # Members with no power that way share by number.
    basis = np.where(everyone[way, name_of_line] > 0, way, 2)
    # Python's integers, since watts times watts may pass 64 bits.
    whole = np.maximum(everyone[basis, name_of_line][of_group], 1).astype(object)
    volume, given = lines.notified_w[of_group].astype(object), np.zeros(of_group.sum(), object)
    for brp in np.unique(sources.brp).tolist():
        own = weights(sources[sources.brp == brp])
        share = np.where(own[2, name_of_line] > 0, lines.notified_w, 0)
        after = given + own[basis, name_of_line][of_group].astype(object)
        share[of_group], given = volume * after // whole - volume * given // whole, after
        steps = np.zeros(len(day) + 1, np.int64)
        np.add.at(steps, lines.first_quarter - day.start, share)
        np.add.at(steps, lines.last_quarter + 1 - day.start, -share)
        totals[brp][NOTIFIED] += steps.cumsum()[:-1]


def send_totals(
    activations: Collection[Activation], occasion: Occasion, *, now: datetime, also_on: Iterable[date] = ()
) -> None:
    """To each BRP that they concern, and to any whose last message no longer holds. Hold the activations' lock."""
    orders = [activation.as_order() for activation in activations if activation.kind != Kind.AFRR]
    for day in sorted({*also_on, *(day for order in orders for day in order.days)}):
        totals, concerned = totals_on(day)
        sent = RunningTotals.objects.filter(day=day).order_by("brp", "-number").distinct("brp")
        last = {message.brp_id: message for message in sent}
        outdated = {
            brp
            for brp, message in last.items()
            if [message.notified_w, message.max_down_w, message.max_up_w] != totals[brp].tolist()
        }
        for brp in sorted(outdated.union(*(concerned.get(order.id, ()) for order in orders))):
            notified, down, up = totals[brp].tolist()
            message = RunningTotals.objects.create(
                brp_id=brp,
                day=day,
                number=last[brp].number + 1 if brp in last else 1,
                sent_at=now,
                occasion=occasion,
                notified_w=notified,
                max_down_w=down,
                max_up_w=up,
            )
            _tell(message)


def _tell(message: RunningTotals) -> None:
    def text() -> str:
        rows, quarter = [], message.quarters.start
        for values, same in groupby(message.values):
            start, quarter = quarter, quarter + len(list(same))
            if any(values):
                words = dict(zip(("notified", "down", "up"), map(formats.kw, values), strict=True))
                words["when"] = formats.between(start_of(start), start_of(quarter))
                rows.append(_("%(when)s: %(notified)s notified, of at most %(down)s down and %(up)s up") % words)
        return "\n".join(rows) or _("Nothing is activated in your portfolio on this day.")

    notify(
        message.brp,
        Role.BRP,
        lambda: _("Flexibility in your portfolio on %s") % formats.day(message.day),
        text,
        path=reverse("running-total", args=[message.pk]),
    )
