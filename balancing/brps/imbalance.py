"""A BRP's perimeter per quarter-hour. Its imbalance is injection less offtake, with the corrections for activations."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from balancing.brps import rules
from balancing.brps.contracts import in_force
from balancing.brps.models import Allocation, Source
from balancing.brps.prices import last_priced_day, prices_in
from balancing.brps.schedules import subject_of, trades
from balancing.shared.units import rounded
from foundation.calendar import Month, days_from, first_quarter, quarters_of
from foundation.columns import Columns, Ints
from registry.access import Actor
from registry.models import Party
from settlement.runs.models import Run, State
from settlement.runs.results import Correction

_NETTED = (Source.DISTRIBUTION, Source.CLOSED)


@dataclass(frozen=True, eq=False)
class Perimeter(Columns):
    """Watts per quarter-hour."""

    injection: Ints  # metered, allocated and imported
    offtake: Ints
    bought: Ints
    sold: Ints
    losses: Ints
    correction: Ints
    mismatch: Ints  # its share of the trades that do not match

    @property
    def imbalance(self) -> Ints:
        return self.injection + self.bought - self.offtake - self.sold - self.losses + self.correction


def published_run(month: Month) -> Run | None:
    return Run.objects.filter(first_day=month.first_day, state=State.PUBLISHED).order_by("number").last()


def _quarters(first: date, last: date) -> range:
    return range(first_quarter(first), quarters_of(last).stop)


def _flows(brp_id: int, first: date, last: date) -> tuple[Perimeter, dict[str, Ints], int]:
    """Without losses and corrections. Also the offtake per source, net for allocations, and what is missing."""
    quarters = _quarters(first, last)
    own = Perimeter(*np.zeros((7, len(quarters)), np.int64))
    bearing = {source.value: np.zeros(len(quarters), np.int64) for source in Source}
    stated: dict[tuple[str, int], int] = {}

    def places(day: date) -> slice:
        return slice(first_quarter(day) - quarters.start, quarters_of(day).stop - quarters.start)

    for row in Allocation.objects.filter(brp=brp_id, day__range=(first, last)):
        given, taken = (
            np.array([watts or 0 for watts in values], np.int64) for values in (row.injection_w, row.offtake_w)
        )
        own.injection[places(row.day)] += given
        own.offtake[places(row.day)] += taken
        bearing[row.source][places(row.day)] += taken - given if row.source in _NETTED else taken
        stated[row.source, row.sender_id] = stated.get((row.source, row.sender_id), 0) + sum(
            watts is not None for watts in row.offtake_w
        )
    exchanges = set(in_force(first, last).filter(is_ccp=True).values_list("brp", flat=True))
    for trade in trades(first, last, brp_id):
        sold, bought = np.array(trade.pairs(), np.int64).T
        sells = trade.seller == brp_id
        # Our choice: what both sides nominated is delivered, and the rest is billed.
        (own.sold if sells else own.bought)[places(trade.day)] += np.minimum(sold, bought)
        sides = {"seller_is_ccp": trade.seller in exchanges, "buyer_is_ccp": trade.buyer in exchanges}
        share = rules.mismatch_shares(seller_sent=bool(sold.any()), buyer_sent=bool(bought.any()), **sides)[not sells]
        own.mismatch[places(trade.day)] += np.abs(sold - bought) * share.numerator // share.denominator
    return own, bearing, sum(len(quarters) - count for count in stated.values())


def perimeter(brp_id: int, first: date, last: date, system: dict[int, dict[str, Any]]) -> tuple[Perimeter, int]:
    """For days of one month, with the corrections of its last published run. Also the allocation values missing."""
    (own, bearing, unstated), quarters = _flows(brp_id, first, last), _quarters(first, last)
    columns = (bearing[source].tolist() for source in (Source.METERED, *_NETTED))
    losses = [
        rules.losses(metered, allocated, system.get(quarter, {}).get("loss_percent") or Decimal(0))
        for quarter, metered, *allocated in zip(quarters, *columns, strict=True)
    ]
    for series in Correction.objects.filter(run=published_run(Month.of(first)), brp=brp_id):
        for quarter, watts in zip(series.quarters, series.watts, strict=True):
            if quarter in quarters:
                own.correction[quarter - quarters.start] += watts
    return replace(own, losses=np.array(losses, np.int64)), unstated


def daily_means(brp_id: int, first: date, last: date) -> dict[date, int]:
    """Its mean offtake on the days that have any. Article 18 counts sales and exports, and allocations only net."""
    (own, by_source, _unstated), start = _flows(brp_id, first, last), first_quarter(first)
    taken = own.sold + sum(watts.clip(0) for watts in by_source.values())
    spans = {day: taken[first_quarter(day) - start : quarters_of(day).stop - start] for day in days_from(first, last)}
    return {day: rounded(Fraction(int(watts.sum()), len(watts))) for day, watts in spans.items() if watts.any()}


def imbalance_rows(actor: Actor, day: date | None = None, brp: Party | None = None) -> list[dict[str, Any]]:
    if not (brp := subject_of(actor, brp)):
        return []
    system = prices_in(quarters := quarters_of(day := day or last_priced_day()))
    own, _unstated = perimeter(brp.pk, day, day, system)
    columns = {f"{name}_w": values.tolist() for name, values in (own.arrays() | {"imbalance": own.imbalance}).items()}
    rows = []
    for place, quarter in enumerate(quarters):
        row, price = {name: values[place] for name, values in columns.items()}, system.get(quarter, {}).get("price")
        cents = None if price is None else sum(rules.amounts(row["imbalance_w"], row["mismatch_w"], price))
        rows.append(row | {"start": quarter, "price": price, "amount_cents": cents})
    return rows
