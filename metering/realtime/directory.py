"""What the register says about the endpoints that messages name, kept for a short while.

A higher app names the services with a real-time baseline in `realtime_baselines` of its `sample_hooks`.
"""

import time
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from django.db.backends.postgresql.psycopg_any import DateRange

from foundation.calendar import day_of
from foundation.steps import STEPS_PER_QUARTER, first_step_from
from metering.gateways.models import Gateway, Link
from metering.gateways.rules import LAST_CENTRAL_DAY
from metering.realtime.causes import Cause
from metering.realtime.messages import PRODUCTS, Sample
from registry.models import Service
from registry.portal.menu import contributions

KEPT_SECONDS = 30
_FOREVER = 2**62

_day_of = lru_cache(maxsize=20_000)(day_of)
Periods = dict[str, list[DateRange]]  # by product


@dataclass
class Entry:
    """One endpoint."""

    read_at: float
    ean: str = ""
    links: list[tuple[str, bool, int, int]] = field(default_factory=list)  # gateway, whether central, steps
    services: Periods = field(default_factory=dict)
    realtime: Periods = field(default_factory=dict)

    def objection(self, gid: str, product: str, sample: Sample) -> Cause | None:
        links = [central for own, central, start, stop in self.links if own == gid and start <= sample.step < stop]
        if not links:
            return Cause.NOT_LINKED
        if sample.ean != self.ean:
            return Cause.OTHER_POINT
        day = _day_of(sample.step // STEPS_PER_QUARTER)
        if links[0] and day > LAST_CENTRAL_DAY:
            return Cause.CENTRAL_ENDED
        return None if holds(self.services, product, day) else Cause.NO_SERVICE

    def baseline_is_now(self, product: str, step: int) -> bool:
        return bool(self.realtime) and holds(self.realtime, product, _day_of(step // STEPS_PER_QUARTER))


def holds(periods: Periods, product: str, day: date) -> bool:
    return any(day in days for days in periods.get(product, ()))


def periods_of(points: Collection[tuple[str, int]]) -> tuple[dict[tuple[str, int], Periods], ...]:
    """Per EAN and FSP: the days of its services, and those with a real-time baseline."""
    eans = {ean for ean, _fsp in points}
    services = Service.objects.filter(delivery_point__ean__in=eans, product__in=PRODUCTS.values())
    sources = [[services], [find(eans) for find in contributions("sample_hooks", "realtime_baselines")]]
    found: tuple[dict[tuple[str, int], Periods], ...] = (defaultdict(dict), defaultdict(dict))
    for periods, tables in zip(found, sources, strict=True):
        for rows in tables:
            for ean, fsp, product, days in rows.values_list("delivery_point__ean", "fsp", "product", "period"):
                periods[ean, fsp].setdefault(product, []).append(days)
    return found


class Directory:
    def __init__(self) -> None:
        self._entries: dict[str, Entry] = {}
        self._gateways: dict[str, int] = {}

    def gateway_ids(self, gids: Collection[str]) -> dict[str, int]:
        """At least of these. A gateway keeps its id for good."""
        if unknown := [gid for gid in gids if gid not in self._gateways]:
            self._gateways |= dict(Gateway.objects.filter(gid__in=unknown).values_list("gid", "pk"))
        return self._gateways

    def entries(self, sids: Collection[str], *, afresh: bool = False) -> dict[str, Entry]:
        now = time.monotonic()
        found = {sid: entry for sid in sids if (entry := self._entries.get(sid)) and now - entry.read_at < KEPT_SECONDS}
        if wanted := [sid for sid in sids if afresh or sid not in found]:
            found |= self._read(wanted, now)
        return found

    def _read(self, sids: list[str], now: float) -> dict[str, Entry]:
        entries = {sid: Entry(now) for sid in sids}
        links = Link.objects.filter(endpoint__sid__in=[sid for sid in sids if sid.isascii() and sid.isprintable()])
        owners = {}
        for sid, ean, fsp, gid, central, since, until in links.values_list(
            "endpoint__sid", "endpoint__ean", "endpoint__fsp", "gateway__gid", "gateway__central", "since", "until"
        ):
            entries[sid].links.append(
                (gid, central, first_step_from(since), first_step_from(until) if until else _FOREVER)
            )
            owners[sid] = ean, fsp
        services, realtime = periods_of(owners.values())
        for sid, owner in owners.items():
            entry = self._entries[sid] = entries[sid]
            entry.ean, entry.services, entry.realtime = owner[0], services[owner], realtime[owner]
        return entries
