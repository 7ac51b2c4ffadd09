from datetime import date

from django.db import transaction
from django.db.models import Exists, OuterRef

from foundation.calendar import Month
from foundation.daily import Duty
from foundation.locks import lock
from settlement.files.models import MONTHS_KEPT, FileType, SettlementFile, kept_until
from settlement.files.operations import write_corrections
from settlement.files.queries import later_publications
from settlement.runs.models import Run, State
from settlement.runs.results import Correction


def delete_old_files(day: date) -> int:
    """The volumes, the statements and the log stay. So do the files of a run that may yet be published."""
    old = SettlementFile.objects.filter(run__first_day__lt=(Month.of(day) - MONTHS_KEPT).first_day)
    overtaken = set(old.filter(Exists(later_publications())).values_list("run", flat=True))
    expired = [
        run
        for run in Run.objects.filter(pk__in=old.values("run"))
        if kept_until(run) < day
        and (run.state == State.PUBLISHED or run.is_preview or run.set_aside_at or run.pk in overtaken)
    ]
    return old.filter(run__in=expired).only("pk").delete()[0]


def write_missing_corrections(day: date) -> int:
    """For the runs that a hub published before BRPs got a file of their corrections."""
    served = SettlementFile.objects.filter(run=OuterRef("pk"), type=FileType.CORR)
    corrected = Correction.objects.filter(run=OuterRef("pk"))
    lacking = Run.objects.filter(Exists(corrected), ~Exists(served), state=State.PUBLISHED)
    runs = [run for run in lacking if day <= kept_until(run)]
    for run in runs:
        with transaction.atomic():
            lock(f"month {run.month}")
            write_corrections(run)
    return len(runs)


DUTIES: list[Duty] = [delete_old_files, write_missing_corrections]
