"""The invented activations."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

import numpy as np

from flexhub.invented.parties import FSPS, Company, Row
from flexhub.invented.sites import Site
from foundation.calendar import BRUSSELS, EPOCH, QUARTER, quarter_of, start_of
from foundation.columns import Ints
from foundation.power import to_kw
from settlement.calculation.kinds import Kind

CALLS_PER_DAY = 0.3  # for each FSP
_KINDS = {Kind.MFRR_FREE: 4, Kind.MFRR_STANDARD: 3, Kind.MFRR_FLEX: 2, Kind.DAID: 2}
# The grid is short in the morning and evening, and long at night and under the midday sun.
_HOURS = {True: (7, 8, 9, 17, 18, 18, 19, 20, 23), False: (4, 12, 13, 13, 14, 15)}


@dataclass(frozen=True)
class Call:
    reference: str
    fsp: Company
    kind: Kind
    requested_at: datetime
    quarters: range
    sites: Ints  # places in the list of sites, in order
    notified: Ints  # per site, for every quarter
    response: float  # how much of that the sites manage, on average


def invent_calls(sites: Sequence[Site], days: Sequence[date], rng: random.Random) -> list[Call]:
    calls: list[Call] = []
    for fsp in FSPS:
        pool = [site for site in sites if site.fsp == fsp]
        for day in days:
            # Every month has activations, however small the market.
            if pool and (rng.random() < CALLS_PER_DAY or day.day == 10):
                calls += _calls_on(day, fsp, pool, rng, last_day=day == days[-1])
    return sorted(calls, key=lambda call: (call.quarters.start, call.reference))


def _calls_on(day: date, fsp: Company, pool: Sequence[Site], rng: random.Random, *, last_day: bool) -> Iterator[Call]:
    up = rng.random() < 0.65
    hour = rng.choice([hour for hour in _HOURS[up] if hour < 21 or not last_day])
    first = quarter_of(datetime.combine(day, time(hour), BRUSSELS)) + rng.randrange(4)
    kinds = rng.choices(list(_KINDS), list(_KINDS.values()))
    if kinds[0] is Kind.MFRR_FREE and rng.random() < 0.25:
        kinds.append(Kind.MFRR_FLEX)  # a combined activation
    for number, kind in enumerate(kinds):
        fit = [site for site in pool if kind is not Kind.DAID or site.trades_day_ahead]
        names = list(dict.fromkeys(site.group or site.ean for site in fit))
        named = set(rng.sample(names, (len(names) * rng.randint(4, 8) + 9) // 10))
        chosen = [site for site in fit if (site.group or site.ean) in named]
        if chosen:
            share = rng.uniform(0.6, 0.85) / len(kinds)
            start = first + number
            yield Call(
                reference=f"{fsp.name[:3].upper()}-{day:%y%m%d}-{number + 1}",
                fsp=fsp,
                kind=kind,
                requested_at=EPOCH + start * QUARTER - timedelta(minutes=rng.choice((8, 12, 15, 23))),
                quarters=range(start, start + rng.randint(2, 4 if kind is Kind.MFRR_FREE else 8)),
                sites=np.array([site.number - 1 for site in chosen]),
                notified=np.array([int(site.power(up=up) * share) // 100 * 100 for site in chosen]) * (1 if up else -1),
                response=rng.gauss(0.99, 0.06),
            )


def activation_rows(calls: Sequence[Call]) -> Iterator[Row]:
    for call in calls:
        total = int(call.notified.sum())
        yield {
            "activation": call.reference,
            "fsp": call.fsp.number,
            "kind": call.kind,
            "requested_at": call.requested_at,
            "start": start_of(call.quarters.start),
            "end": start_of(call.quarters.stop),
            "ordered_kw": to_kw(round(total, -5) if abs(total) > 1e6 else total) if call.kind.is_ordered else None,
        }


def notice_rows(calls: Sequence[Call], sites: Sequence[Site]) -> Iterator[Row]:
    names, place = np.unique([site.group or site.ean for site in sites], return_inverse=True)
    for call in calls:
        sums = np.zeros(len(names), np.int64)
        np.add.at(sums, place[call.sites], call.notified)
        for index in np.flatnonzero(sums):
            yield {"activation": call.reference, "ean": str(names[index]), "notified_kw": to_kw(sums[index])}
