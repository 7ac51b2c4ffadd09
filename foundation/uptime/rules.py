"""Uptime from spans of time. Give every moment in UTC: Python subtracts two Brussels times by the clock."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

# A sign of life is due every minute. One may be lost or late; a longer silence is downtime, all of it.
GRACE = timedelta(seconds=150)

Span = tuple[datetime, datetime]


@dataclass(frozen=True)
class Uptime:
    """`measured` is all the time that was watched. `outages` is the downtime in it, outside `maintenance`."""

    measured: timedelta
    maintenance: timedelta
    outages: list[Span]

    @property
    def down(self) -> timedelta:
        return length(self.outages)

    @property
    def percent(self) -> Decimal | None:
        """Rounded down to three decimals, so that 100 means no outage at all."""
        due = self.measured - self.maintenance
        return Decimal(100_000 * (due - self.down) // due).scaleb(-3) if due else None


def length(spans: Iterable[Span]) -> timedelta:
    return sum((end - start for start, end in spans), timedelta())


def uncovered(span: Span, covers: Iterable[Span]) -> list[Span]:
    reached, end = span
    left = []
    for first, last in sorted(covers):
        if reached < min(first, end):
            left.append((reached, min(first, end)))
        reached = max(reached, last)
    return [*left, (reached, end)] if reached < end else left


def uptime_in(period: Span, alive: Sequence[Span], maintenance: Sequence[Span], now: datetime) -> Uptime:
    """Measuring starts with the first sign of life ever. `alive` is in order."""
    if not alive:
        return Uptime(timedelta(), timedelta(), [])
    start, end = watched = max(period[0], alive[0][0]), min(period[1], now)
    # The next sign of life is not overdue yet.
    awaited = [(alive[-1][1], now)] if now - alive[-1][1] <= GRACE else []
    measured = max(end - start, timedelta())
    planned = measured - length(uncovered(watched, maintenance))
    return Uptime(measured, planned, uncovered(watched, [*alive, *awaited, *maintenance]))
