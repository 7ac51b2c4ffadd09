"""Turns a day's setpoints into activations, so that its volumes take the road of all others.

A day is one activation, cut only where the FSP has another that shares points with the pool: those are left out there.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

import numpy as np
from django.utils import timezone
from django.utils.translation import gettext_noop

from foundation.calendar import Month, quarters_of, start_of
from foundation.columns import Ints
from foundation.locks import lock
from foundation.power import MAX_WATTS
from foundation.steps import STEPS_PER_QUARTER
from metering.realtime import storage
from metering.realtime.arrays import divided
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from settlement.activations.models import Activation, Stage, ZeroCount
from settlement.activations.operations import store_footprint
from settlement.activations.orders import LOCK
from settlement.activations.overview import runs_bound_to
from settlement.activations.queries import Lines, notified_points, touching
from settlement.activations.recording import free_reference
from settlement.afrr.models import Booking, ControlDay, SetpointBatch
from settlement.afrr.reports import pool_of
from settlement.afrr.setpoints import quarter_means, setpoints_on
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import common, within
from settlement.notices.checks import Pools
from settlement.notices.sending import ask_for_new_run
from settlement.notices.storing import store_notice


@dataclass(frozen=True, eq=False)
class _Piece:
    quarters: range
    ordered: list[int]
    eans: Ints
    peaks: Ints  # each point's largest volume


def book_month(month: Month, *, now: datetime) -> None:
    """Its days that are over, and whose setpoints are still kept."""
    days = ControlDay.objects.filter(day__range=(month.first_day, month.last_day), day__lt=timezone.localdate(now))
    for report in days.select_related("fsp").order_by("day", "fsp"):
        if SetpointBatch.objects.filter(fsp=report.fsp, day=report.day).exists():
            book(report, now=now)


def book(report: ControlDay, *, now: datetime, tell: bool = False) -> None:
    """Does nothing if its activations are as they should be. With `tell`, the operator hears if a run is outdated."""
    with change(COMMAND_LINE, gettext_noop("Booked aFRR from its setpoints")):
        lock(LOCK)
        standing = {one.quarters: one for one in Activation.objects.filter(booking__report=report, withdrawn_at=None)}
        changed = [_store(report, piece, standing.pop(piece.quarters, None), now) for piece in _pieces(report)]
        for gone in standing.values():
            gone.withdrawn_at = now
            gone.save()
        if tell and (one := next(filter(None, [*changed, *standing.values()]), None)):
            ask_for_new_run(one, is_new=True)


def _pieces(report: ControlDay) -> Iterator[_Piece]:
    day, pool = quarters_of(report.day), pool_of(report.fsp_id)(report.day)
    ordered, sums = quarter_means(setpoints_on(report.fsp_id, report.day)), storage.read_day_sums(report.day, pool)
    volumes = divided(sums["moved"], STEPS_PER_QUARTER)
    others = [one.as_order() for one in touching(report.day, report.day).filter(booking=None)]
    taken = []
    for other, points in zip(others, notified_points(others).values(), strict=True):
        # An aFRR activation that the TSO recorded itself stands for the whole pool.
        is_whole = other.kind is Kind.AFRR and other.fsp == report.fsp_id
        if (busy := np.isin(pool, points) | is_whole).any():
            taken.append((common(other.quarters, day), busy))
    edges = sorted({day.start, day.stop, *(edge for span, _busy in taken for edge in (span.start, span.stop))})
    for quarters in (range(*pair) for pair in pairwise(edges)):
        places = within(day, quarters)
        # A point that lacks data when called on is named too, so that the run reports it.
        named = volumes[:, places].any(axis=1)
        named |= ((sums["whole"][:, places] < STEPS_PER_QUARTER) & (ordered[places] != 0)).any(axis=1)
        free = ~np.logical_or.reduce(
            [np.zeros(len(pool), bool), *(busy for span, busy in taken if quarters.start in span)]
        )
        if (named := named & free).any() or (free.any() and ordered[places].any()):
            own = volumes[named, places]
            peaks = own[np.arange(len(own)), np.abs(own).argmax(axis=1)]
            yield _Piece(quarters, ordered[places].tolist(), pool[named], peaks)


def _store(report: ControlDay, piece: _Piece, old: Activation | None, now: datetime) -> Activation | None:
    """Gives the activation if anything changed."""
    if old and old.ordered_w == piece.ordered:
        if np.array_equal(notified_points([old.as_order()])[old.pk], piece.eans):
            return None
        activation = old
    elif old and not runs_bound_to(old):
        activation, old.ordered_w = old, piece.ordered
        old.save()
    else:
        activation = _new(report, piece, old, now)
    order = activation.as_order()
    first = np.full(len(piece.eans), piece.quarters.start)
    # A notice calls on a point only with a volume.
    watts = np.where(piece.peaks == 0, 1, np.clip(piece.peaks, -MAX_WATTS, MAX_WATTS))
    lines, pools = Lines(piece.eans, first, first + len(piece.quarters) - 1, watts), Pools.read([order])
    store_notice(order, Stage.FINAL, lines, pools, now=now, loaded=True)
    store_footprint(order, piece.eans, pools.services)
    return activation


def _new(report: ControlDay, piece: _Piece, old: Activation | None, now: datetime) -> Activation:
    activation = Activation.objects.create(
        reference=free_reference(f"{report.fsp.enterprise_number}-{report.day:%y%m%d}"),
        fsp=report.fsp,
        kind=Kind.AFRR,
        requested_at=start_of(piece.quarters.start),
        start=start_of(piece.quarters.start),
        end=start_of(piece.quarters.stop),
        ordered_w=piece.ordered,
        recorded_at=now,
        replaces=old,
    )
    Booking.objects.create(activation=activation, report=report)
    if old:
        old.withdrawn_at = now
        old.save()
        ZeroCount.objects.bulk_create(
            ZeroCount(activation=activation, delivery_point_id=one.delivery_point_id, reason=one.reason)
            for one in ZeroCount.objects.filter(activation=old)
        )
    return activation
