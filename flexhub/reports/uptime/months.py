from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from math import ceil

from django.utils import timezone

from foundation.calendar import Month, start_of
from foundation.uptime.models import Component, Stretch
from foundation.uptime.rules import Uptime, uptime_in
from registry.maintenance.models import Maintenance


def minutes(time: timedelta) -> int:
    """Rounded up, so that no outage reads as none."""
    return ceil(time / timedelta(minutes=1))


@dataclass(frozen=True)
class MonthRow:
    month: Month
    component: Component
    uptime: Uptime

    @property
    def percent(self) -> Decimal | None:
        return self.uptime.percent

    @property
    def measured_minutes(self) -> int:
        return minutes(self.uptime.measured)

    @property
    def maintenance_minutes(self) -> int:
        return minutes(self.uptime.maintenance)

    @property
    def down_minutes(self) -> int:
        return minutes(self.uptime.down)


@dataclass(frozen=True)
class Outage:
    component: Component
    start: datetime
    end: datetime

    @property
    def minutes(self) -> int:
        return minutes(self.end - self.start)


def uptime_per_month(now: datetime) -> list[MonthRow]:
    """From this month back to the first sign of life. The database gives its moments in UTC."""
    this, rows = Month.of(timezone.localdate(now)), []
    stretches = Stretch.objects.order_by("first")
    first = stretches.values_list("first", flat=True).first()
    for component in Component:
        alive = list(stretches.filter(component=component).values_list("first", "last"))
        planned = list(Maintenance.objects.filter(component=component, cancelled_at=None).values_list("start", "end"))
        month = min(Month.of(timezone.localdate(first or now)), this)
        while month <= this:
            start, end = (start_of(quarter).astimezone(UTC) for quarter in (month.quarters.start, month.quarters.stop))
            rows.append(MonthRow(month, component, uptime_in((start, end), alive, planned, now.astimezone(UTC))))
            month += 1
    return sorted(rows, key=lambda row: row.month, reverse=True)


def outages_in(rows: list[MonthRow]) -> list[Outage]:
    """Newest first. One that passes the end of a month is cut there."""
    outages = [Outage(row.component, *span) for row in rows for span in row.uptime.outages]
    return sorted(outages, key=lambda outage: outage.start, reverse=True)
