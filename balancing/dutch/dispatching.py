"""Runs dispatch on the imbalance signal as it comes in, and stores the setpoints and prices."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal

import numpy as np
from django.db import transaction
from django.utils.translation import gettext as _

from balancing.dutch.dispatch import Dispatcher, Unit
from balancing.dutch.models import LOCK, DispatchState, DutchQuarter, EnergyBid, Setpoints
from balancing.dutch.qualifying import qualified_on
from balancing.shared.access import BUYERS
from foundation.calendar import day_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from foundation.steps import STEPS_PER_MINUTE, STEPS_PER_QUARTER, first_step_from, moment_of, step_of
from registry.access import Actor

# Our choices. A value holds for a minute; after that the signal counts as lost, and all bids ramp to zero.
HOLDS_STEPS = AHEAD_STEPS = STEPS_PER_MINUTE
MOST_STEPS = 100 * STEPS_PER_QUARTER


def state() -> DispatchState:
    return DispatchState.objects.filter(pk=1).first() or DispatchState(pk=1)


@transaction.atomic
def set_incident_limit(*, actor: Actor, limit_w: int, now: datetime) -> None:
    actor.must_be(*BUYERS)
    lock(LOCK)
    DispatchState.objects.update_or_create(pk=1, defaults={"incident_w": limit_w})


def send_signal(*, actor: Actor, start: datetime, imbalance_w: Sequence[int], now: datetime) -> None:
    """A value for each step from that moment."""
    dispatch(actor=actor, signal=dict(enumerate(imbalance_w, first_step_from(start))), now=now)


@transaction.atomic
def dispatch(*, actor: Actor, signal: Mapping[int, int], now: datetime) -> None:
    """Watts by step. What has been dispatched stays: providers have acted on it."""
    actor.must_be(*BUYERS)
    lock(LOCK)
    stored, first, last = state(), min(signal), max(signal)
    if first <= stored.step:
        raise Refused(_("Dispatch has already reached %s.") % formats.instant(moment_of(stored.step)), field="start")
    if last > step_of(now) + AHEAD_STEPS:
        raise Refused(_("The signal may lie at most a minute ahead."), field="start")
    if last - first >= MOST_STEPS:
        raise Refused(_("Send at most a day of the signal at once."), field="start")
    kept = stored.state
    units, levels = [Unit(*unit) for unit in kept.get("units", [])], np.array(kept.get("levels", []), np.int64)
    dispatcher = Dispatcher(
        stored.incident_w, units, levels, kept.get("imbalance_w", 0), kept.get("in_incident", False)
    )
    step = stored.step + 1 if stored.step else first
    given_at, current, coming = stored.step, None, sorted(signal, reverse=True)
    while step <= last:
        if given_at + HOLDS_STEPS < step < coming[-1] and not dispatcher.levels.any():
            step, dispatcher.imbalance_w, dispatcher.in_incident = coming[-1], 0, False
        if not current or step // STEPS_PER_QUARTER != current.row.quarter:
            if current:
                current.save()
            current = _Quarter(
                step // STEPS_PER_QUARTER, dispatcher, is_new=step // STEPS_PER_QUARTER != kept.get("quarter")
            )
        if step in signal:
            given_at = coming.pop()
        dispatcher.step(signal.get(step, dispatcher.imbalance_w if step <= given_at + HOLDS_STEPS else 0))
        current.note(step % STEPS_PER_QUARTER)
        step += 1
    assert current
    current.save()
    stored.step, stored.state = (
        last,
        {name: getattr(dispatcher, name) for name in ("units", "imbalance_w", "in_incident")},
    )
    stored.state |= {"levels": dispatcher.levels.tolist(), "quarter": current.row.quarter}
    stored.save()


class _Quarter:
    def __init__(self, quarter: int, dispatcher: Dispatcher, *, is_new: bool) -> None:
        self.row, self._dispatcher = DutchQuarter.objects.get_or_create(quarter=quarter)[0], dispatcher
        if is_new:
            bids = EnergyBid.objects.filter(quarter=quarter, mw__gt=0, fsp__in=qualified_on(day_of(quarter))).order_by(
                "pk"
            )
            rows = bids.values_list("fsp", "reference", "direction", "mw", "price", "ramp", "object_name")
            dispatcher.offer(
                [
                    Unit(fsp, name, way == "up", mw, int(price * 100), ramp, paired)
                    for fsp, name, way, mw, price, ramp, paired in rows
                ]
            )
        self._mw = np.zeros((STEPS_PER_QUARTER, 2, len(dispatcher.providers)), np.int64)
        for old in Setpoints.objects.filter(quarter=quarter):
            self._mw[: len(old.up), :, np.searchsorted(dispatcher.providers, old.fsp_id)] = np.array(
                [old.up, old.down]
            ).T

    def note(self, place: int) -> None:
        row, dispatcher = self.row, self._dispatcher
        row.imbalance_w += [None] * (place - len(row.imbalance_w)) + [dispatcher.imbalance_w]
        self._mw[place] = dispatcher.setpoints()
        if unit := dispatcher.last_called():
            name, pick = ("bids_up", max) if unit.up else ("bids_down", min)
            price, before = Decimal(unit.cents).scaleb(-2), getattr(row, name)
            setattr(row, name, price if before is None else pick(price, before))

    def save(self) -> None:
        self.row.save()
        rows = [
            Setpoints(fsp_id=fsp, quarter=self.row.quarter, up=own[0].tolist(), down=own[1].tolist())
            for fsp, own in zip(
                self._dispatcher.providers.tolist(), self._mw[: len(self.row.imbalance_w)].T, strict=True
            )
            if own.any()
        ]
        Setpoints.objects.bulk_create(
            rows, update_conflicts=True, unique_fields=["fsp", "quarter"], update_fields=["up", "down"]
        )
