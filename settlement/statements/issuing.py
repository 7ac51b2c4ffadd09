"""Gives each party in a published run its statement."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from registry.terms import Role
from settlement.files.models import RECEIVERS
from settlement.revisions.queries import correction_number
from settlement.runs.models import Run, State
from settlement.runs.queries import UP_AND_DOWN
from settlement.runs.results import Correction
from settlement.statements.amounts.operations import lock_prices, value_run
from settlement.statements.models import MonthlyStatement
from settlement.statements.volumes import PARTY_FIELDS, series_for


@transaction.atomic
def issue_statements(runs: QuerySet[Run], *, now: datetime) -> int:
    """For those that are published and have none, each month's in their order. Gives how many it made."""
    lock_prices()
    waiting = runs.filter(state=State.PUBLISHED).exclude(pk__in=MonthlyStatement.objects.values("run"))
    return sum(_issue(run, now) for run in waiting.order_by("first_day", "number"))


def _issue(run: Run, now: datetime) -> int:
    sums: dict[tuple[int, str], tuple[int, int]] = {
        (brp, Role.BRP): (0, 0) for brp in Correction.objects.filter(run=run).values_list("brp", flat=True)
    }
    for role in RECEIVERS:
        rows = series_for(role).filter(run=run).values(PARTY_FIELDS[role]).annotate(**UP_AND_DOWN)
        sums |= {(row[PARTY_FIELDS[role]], role): (int(row["up"]), int(row["downward"])) for row in rows}
    earlier = MonthlyStatement.objects.filter(run__first_day=run.first_day, run__number__lt=run.number)
    if not (receivers := sorted({*sums, *earlier.values_list("party", "role")})):
        return 0
    correction = correction_number(run)
    MonthlyStatement.objects.bulk_create(
        MonthlyStatement(
            run=run,
            party_id=party,
            role=role,
            correction=correction,
            up_sum=sums.get((party, role), (0, 0))[0],
            down_sum=sums.get((party, role), (0, 0))[1],
            is_empty=(party, role) not in sums,
        )
        for party, role in receivers
    )
    value_run(run, now=now)
    return len(receivers)
