"""Four-second data is kept for six months. What settlement needs of it stays."""

from datetime import date, datetime, time

from django.db import connection

from foundation.calendar import BRUSSELS, DAY, Month, first_quarter
from foundation.locks import lock
from metering.realtime import storage
from metering.realtime.models import DailyKey, GatewayDay, GatewayError, SampleBlock

KEPT_MONTHS = 6


def first_kept(today: date) -> date:
    """A month goes as a whole, once its last day is six months ago."""
    return (Month.of(today) - KEPT_MONTHS).first_day


def fold_past_days(day: date) -> int:
    """The consumer does this as it goes. This is for a fallback file on a hub where none runs."""
    return storage.fold_all(before=first_quarter(day) - 1)


def delete_old_samples(day: date) -> int:
    first, table = first_kept(day), SampleBlock._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute("SELECT inhrelid::regclass::text FROM pg_inherits WHERE inhparent = %s::regclass", [table])
        old = [name for (name,) in cursor.fetchall() if name < f"{table}_{first:%Y_%m}"]
        if old:
            lock(storage.LOCK)
            cursor.execute(f"DROP TABLE {', '.join(old)}")
    GatewayError.objects.filter(received_at__lt=datetime.combine(first, time(), BRUSSELS)).delete()
    DailyKey.objects.filter(day__lt=first - 2 * DAY).delete()
    GatewayDay.objects.filter(day__lt=first).delete()
    return len(old)
