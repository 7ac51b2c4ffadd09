from datetime import date, timedelta

from django.db.models import BigIntegerField, Exists, OuterRef, Q, Subquery
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Coalesce
from django.utils import timezone

from foundation.daily import Duty, actual_day
from metering.realtime.retention import first_kept
from settlement.afrr.booking import book
from settlement.afrr.models import ControlDay, DayTrace, SetpointBatch
from settlement.afrr.prequalification import delete_old_tests
from settlement.afrr.reports import refresh

# A gateway buffers five days or more. A new run books its whole month again, however old.
FOLLOWED_FOR = timedelta(days=14)


def report_on_control(day: date) -> int:
    """For each day that is over: at first, after new setpoints, and for a while after late samples."""
    seen = Cast(Subquery(DayTrace.objects.filter(report=OuterRef("pk")).values(last=KT("mark__0"))), BigIntegerField())
    newer = SetpointBatch.objects.filter(fsp=OuterRef("fsp"), day=OuterRef("day"), pk__gt=OuterRef("seen"))
    reports = ControlDay.objects.filter(day__lt=day, day__gte=first_kept(day)).annotate(
        seen=Coalesce(seen, 0, output_field=BigIntegerField())
    )
    count = 0
    for report in (
        reports.filter(Q(day__gte=day - FOLLOWED_FOR) | Q(Exists(newer))).select_related("fsp").order_by("pk")
    ):
        if refresh(report, today=actual_day(day)):
            book(report, now=timezone.now(), tell=True)
            count += 1
    return count


def delete_old_setpoints(day: date) -> int:
    """With the four-second data. Each quarter-hour's mean stays in its activation."""
    DayTrace.objects.filter(report__day__lt=first_kept(day)).delete()
    return SetpointBatch.objects.filter(day__lt=first_kept(day)).delete()[0]


DUTIES: list[Duty] = [report_on_control, delete_old_setpoints, delete_old_tests]
