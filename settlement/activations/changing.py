"""Prolonging, stopping, correcting and withdrawing. None of them changes what a run shows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import UTC, datetime

import numpy as np
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import quarter_of
from foundation.locks import lock
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from settlement.activations.models import Activation, Notice, Reach, Stage, ZeroCount
from settlement.activations.operations import store_footprint
from settlement.activations.orders import LOCK, Terms, check_times, checked_terms, per_quarter
from settlement.activations.overview import runs_bound_to
from settlement.activations.queries import Lines, lines_of
from settlement.activations.recording import (
    RECORDERS,
    check_not_suspended,
    check_standing,
    free_reference,
    is_in_charge,
    tell_fsp,
)
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import Order
from settlement.notices import deadlines
from settlement.notices.checks import Pools, forbidden_overlaps, not_in_pool, overlap_in_words
from settlement.notices.models import NOTICE_AFTER, Occasion
from settlement.notices.sanctions import review_strikes
from settlement.notices.sending import ask_for_new_run
from settlement.notices.storing import store_notice
from settlement.notices.totals import send_totals


@contextmanager
def _changing(actor: Actor, activation: Activation, action: str, why: str = "") -> Iterator[Order]:
    """Gives the order as it was."""
    actor.must_be(*RECORDERS)
    if not is_in_charge(actor, activation.kind, activation.fsp_id):
        raise PermissionDenied
    try:
        with change(actor, action, why=why):
            lock(LOCK)
            activation.refresh_from_db()
            if activation.withdrawn_at:
                raise Refused(_("This activation has been withdrawn."))
            if activation.is_booked:
                raise Refused(_("This activation follows from the setpoints and the four-second data."))
            yield activation.as_order()
    except Refused:
        # The form shows the activation again, and must not show it half changed.
        activation.refresh_from_db()
        raise


def _tell_others(activation: Activation, was: Order, now: datetime) -> None:
    """The BRPs at once, and the grid operators in their next digest."""
    send_totals([activation], Occasion.CHANGE, now=now, also_on=() if was.kind is Kind.AFRR else was.days)
    Reach.objects.filter(notice__activation=was.id).update(told=False)


def _check_running(activation: Activation, now: datetime) -> None:
    if now > activation.end or runs_bound_to(activation) or activation.notices.filter(final=True).exists():
        raise Refused(_("This activation is over. If its times are wrong, correct it."))


def _set(activation: Activation, terms: Terms) -> None:
    for name, value in asdict(terms).items():
        setattr(activation, name, value)
    activation.save()


def _with_end(activation: Activation, end: datetime, ordered_w: list[int]) -> Terms:
    a = activation
    return checked_terms(a.kind, a.requested_at, a.start, end, ordered_w, a.simulation)


def prolong_activation(
    *, actor: Actor, activation: Activation, end: datetime, now: datetime, ordered_w: Sequence[int] = ()
) -> None:
    """`ordered_w` is for the added quarters; by default the last power goes on. The first notice is owed again."""
    with _changing(actor, activation, gettext_noop("Prolonged an activation")) as was:
        _check_running(activation, now)
        check_times(activation.requested_at, activation.start, end)
        if (added := quarter_of(end) - was.quarters.stop) <= 0:
            raise Refused(_("The new end must lie after the present one."), field="end")
        check_not_suspended(activation, now)
        more = per_quarter(list(ordered_w) or activation.ordered_w[-1:], added, field="ordered_w")
        old_end = activation.end.astimezone(UTC)
        _set(activation, _with_end(activation, end, activation.ordered_w + more))
        deadlines.owe(activation, Stage.FIRST, old_end + NOTICE_AFTER, now)
        deadlines.move_end(activation, now)
        tell_fsp(activation, lambda: _("Activation %s is prolonged") % activation)
        _tell_others(activation, was, now)


def stop_activation(*, actor: Actor, activation: Activation, end: datetime, now: datetime) -> None:
    """At a quarter that has not begun. The final notice is owed three minutes after that."""
    with _changing(actor, activation, gettext_noop("Stopped an activation early")) as was:
        _check_running(activation, now)
        check_times(activation.requested_at, activation.start, end)
        if quarter_of(end) >= was.quarters.stop:
            raise Refused(_("The new end must lie before the present one."), field="end")
        if end.astimezone(UTC) < now:
            raise Refused(_("The new end must not lie in the past."), field="end")
        _set(activation, _with_end(activation, end, activation.ordered_w[: quarter_of(end) - was.quarters.start]))
        deadlines.move_end(activation, now)
        tell_fsp(activation, lambda: _("Activation %s stops early") % activation)
        _tell_others(activation, was, now)


def _check_reason(reason: str) -> None:
    if not reason.strip():
        raise Refused(_("Give a reason."), field="reason")


def withdraw_activation(*, actor: Actor, activation: Activation, reason: str, now: datetime) -> None:
    """It stays on record, and in the runs that have it. New runs leave it out."""
    with _changing(actor, activation, gettext_noop("Withdrew an activation"), reason) as was:
        _check_reason(reason)
        activation.withdrawn_at = now
        activation.save()
        deadlines.excuse(activation, now)
        tell_fsp(activation, lambda: _("Activation %s is withdrawn") % activation, reason)
        _tell_others(activation, was, now)
        ask_for_new_run(activation)
        review_strikes(now)


def correct_activation(
    *,
    actor: Actor,
    activation: Activation,
    kind: str,
    requested_at: datetime,
    start: datetime,
    end: datetime,
    reason: str,
    now: datetime,
    ordered_w: Sequence[int] = (),
    simulation: bool = False,
) -> Activation:
    """In place, unless a run has it: then it is withdrawn, and the one returned replaces it."""
    with _changing(actor, activation, gettext_noop("Corrected an activation"), reason) as was:
        _check_reason(reason)
        if Kind(kind).product is not was.kind.product:
            raise Refused(_("For another product, withdraw this activation and record a new one."), field="kind")
        terms = checked_terms(kind, requested_at, start, end, list(ordered_w), simulation)
        if has_terms(activation, terms):
            raise Refused(_("Nothing is changed."))
        last = activation.notices.order_by("pk").last()
        corrected = _replacement(activation, now) if runs_bound_to(activation) else activation
        _set(corrected, terms)
        check_standing(corrected, terms, now)
        if corrected is not activation:
            activation.deadlines.update(activation=corrected)
            ZeroCount.objects.bulk_create(
                ZeroCount(activation=corrected, delivery_point_id=one.delivery_point_id, reason=one.reason)
                for one in ZeroCount.objects.filter(activation=activation)
            )
        if last:
            _carry(last, was, corrected.as_order(), now)
        if corrected.quarters != was.quarters:
            deadlines.move_all(corrected, now)
        tell_fsp(corrected, lambda: _("Activation %s is corrected") % activation, reason)
        _tell_others(corrected, was, now)
        ask_for_new_run(activation)
        if corrected.months - {*activation.months} or corrected is activation:
            ask_for_new_run(corrected, is_new=True)
        review_strikes(now)
    return corrected


def has_terms(activation: Activation, terms: Terms) -> bool:
    return all(getattr(activation, name) == value for name, value in asdict(terms).items())


def _replacement(activation: Activation, now: datetime) -> Activation:
    activation.withdrawn_at = now
    activation.save()
    reference = free_reference(f"{activation.reference[:90]}-c")
    return Activation(reference=reference, fsp=activation.fsp, replaces=activation, recorded_at=now)


def _carry(notice: Notice, was: Order, order: Order, now: datetime) -> None:
    """Fit the last notice to the corrected activation. A volume for the whole of it stays one for the whole."""
    lines = lines_of(notice.pk).within(was.quarters)
    whole = (lines.first_quarter == was.quarters[0]) & (lines.last_quarter == was.quarters[-1])
    first = np.where(whole, order.quarters[0], lines.first_quarter)
    last = np.where(whole, order.quarters[-1], lines.last_quarter)
    lines = Lines(lines.ean, first, last, lines.notified_w).within(order.quarters)
    pools = Pools.read([order])
    if len(foreign := lines.ean[pools.foreign(order, lines)]):
        raise Refused(_("The notice would no longer hold. %s") % f"{foreign[0]:018}: {not_in_pool(order)}")
    if overlap := next(forbidden_overlaps(order, lines, final=notice.final), None):
        raise Refused(_("The notice would no longer hold. %s") % overlap_in_words(overlap, for_fsp=order.fsp))
    if (order.id, order.quarters) != (was.id, was.quarters):
        store_notice(order, notice.stage, lines, pools, now=now, carried=True)
        if notice.final:
            store_footprint(order, pools.grouping.points(order, lines.called), pools.services)
