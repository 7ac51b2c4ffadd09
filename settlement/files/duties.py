from datetime import date

from django.db.models import Exists

from foundation.calendar import Month
from foundation.daily import Duty
from settlement.files.models import MONTHS_KEPT, SettlementFile, kept_until
from settlement.files.queries import later_publications
from settlement.runs.models import Run, State


def delete_old_files(day: date) -> int:
    """The volumes, the statements and the log stay. So do the files of a run that may yet be published."""
    old = SettlementFile.objects.filter(run__first_day__lt=(Month.of(day) - MONTHS_KEPT).first_day)
    overtaken = set(old.filter(Exists(later_publications())).values_list("run", flat=True))
    expired = [
        run
        for run in Run.objects.filter(pk__in=old.values("run"))
        if kept_until(run) < day and (run.state == State.PUBLISHED or run.is_preview or run.pk in overtaken)
    ]
    return old.filter(run__in=expired).only("pk").delete()[0]


DUTIES: list[Duty] = [delete_old_files]
