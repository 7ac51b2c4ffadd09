"""Prices and setpoints, as they are shown and fetched."""

from collections import Counter
from datetime import date, datetime
from typing import Any

from django.utils import timezone

from balancing.dutch import rules
from balancing.dutch.dispatching import state
from balancing.dutch.models import DutchQuarter, Setpoints
from balancing.shared.fields import DIRECTIONS
from foundation.calendar import quarters_of
from foundation.steps import STEPS_PER_QUARTER, first_step_from, moment_of
from registry.access import Actor
from registry.models import Party
from registry.terms import Role


def market_quarters(quarters: range) -> dict[int, dict[str, Any]]:
    """A bid ramps to zero within five minutes, so a price is carried over one quarter-hour at most."""
    span = quarters.start - 1, quarters[-1]
    energy = Counter[tuple[int, str]]()
    for row in Setpoints.objects.filter(quarter__range=span):
        energy.update({(row.quarter, way): rules.requested_wh(getattr(row, way)) for way in DIRECTIONS})
    found: dict[int, dict[str, Any]] = {}
    for one in DutchQuarter.objects.filter(pk__range=span).order_by("pk"):
        found[one.pk] = {"start": one.pk, "day_ahead": one.day_ahead, "signal": one.imbalance_w}
        for way in DIRECTIONS:
            before, wh = found.get(one.pk - 1, {}).get(f"{way}_price"), energy[one.pk, way]
            price = rules.quarter_price(getattr(one, f"mfrr_{way}"), getattr(one, f"bids_{way}"), before, active=wh > 0)
            found[one.pk] |= {f"{way}_price": price, f"{way}_wh": wh}
    return {quarter: row for quarter, row in found.items() if quarter in quarters}


def market_day(actor: Actor, day: date | None = None) -> list[dict[str, Any]]:
    """By default the last day that was dispatched."""
    last = moment_of(step).date() if (step := state().step) else timezone.localdate()
    return list(market_quarters(quarters_of(day or last)).values())


def setpoint_changes(actor: Actor, since: datetime | None = None, fsp: Party | None = None) -> list[dict[str, Any]]:
    """A provider's setpoints at that moment and at each change after it, for a day at most. Else its last hour."""
    fsp, reached = actor.party if actor.role is Role.FSP else fsp, state().step
    first = min(first_step_from(since), reached) if since else reached - 4 * STEPS_PER_QUARTER
    if not (fsp and reached and (actor.role is Role.FSP or actor.sees_whole_market)):
        return []
    steps = range(first, min(reached + 1, first + 100 * STEPS_PER_QUARTER))
    span = steps[0] // STEPS_PER_QUARTER, steps[-1] // STEPS_PER_QUARTER
    values = {
        step: pair
        for row in Setpoints.objects.filter(fsp=fsp, quarter__range=span)
        for step, pair in enumerate(zip(row.up, row.down, strict=True), row.quarter * STEPS_PER_QUARTER)
    }
    pairs = [values.get(step, (0, 0)) for step in steps]
    return [
        {"step": step, "time": moment_of(step), "up_mw": pair[0], "down_mw": pair[1]}
        for place, (step, pair) in enumerate(zip(steps, pairs, strict=True))
        if place in (0, len(steps) - 1) or pair != pairs[place - 1]
    ]
