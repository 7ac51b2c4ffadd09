"""What is offered and activated, without names."""

from datetime import date
from typing import Any

from django.utils import timezone

from balancing.ladder import rules
from balancing.ladder.bidding import bids_in
from balancing.ladder.calling import ladder
from balancing.ladder.models import Call
from balancing.shared.fields import DIRECTIONS
from foundation.calendar import quarter_of, quarters_of
from registry.access import Actor
from registry.terms import Role


def per_quarter(actor: Actor, day: date | None = None) -> list[dict[str, Any]]:
    """A price is the first in the merit order for what is offered, and the last for what is activated."""
    quarters = quarters_of(day or timezone.localdate())
    rows: dict[int, dict[str, Any]] = {at: {"start": at} for at in quarters}
    for row in rows.values():
        for name in (f"{what}_{way}" for what in ("offered", "activated") for way in DIRECTIONS):
            row |= {f"{name}_w": 0, f"{name}_price": None}

    def add(name: str, bid: Any, quarter: int, watts: int, pick: Any) -> None:
        if not (row := rows.get(quarter)):
            return
        key = f"{name}_{bid.direction}"
        prices = [one for one in (row[f"{key}_price"], bid.price_in(quarter)) if one is not None]
        row[f"{key}_w"] += watts
        row[f"{key}_price"] = pick(prices, key=lambda price: rules.rank(price, up=bid.is_up))

    bids = bids_in(quarters).filter(test=None)
    for bid in bids:
        for quarter in bid.quarters:
            add("offered", bid, quarter, bid.volume_w, min)
    for call in Call.objects.filter(bid__in=bids).select_related("bid", "activation"):
        for quarter, watts in call.ordered.items():
            add("activated", call.bid, quarter, abs(watts), max)
    return [row for row in rows.values() if row["offered_up_w"] or row["offered_down_w"]]


def rungs(actor: Actor, start: int | None = None) -> list[dict[str, Any]]:
    """By default the next quarter-hour. A bid's name, and why it is passed over, are for the overseers and its FSP."""
    quarter, rows = start or quarter_of(timezone.now()) + 1, []
    for direction in DIRECTIONS:
        for rung in ladder(quarter, direction, timezone.now()):
            is_known = actor.sees_whole_market or (actor.role is Role.FSP and actor.party == rung.bid.fsp)
            row = {"start": quarter, "direction": direction, "price": rung.price, "volume_w": rung.bid.volume_w}
            named = {
                "bid": rung.bid.reference,
                "bid_id": rung.bid.pk,
                "fsp": rung.bid.fsp,
                "passed_over": rung.passed_over,
            }
            rows.append(row | {"activated_w": rung.activated_w} | (named if is_known else dict.fromkeys(named)))
    return rows
