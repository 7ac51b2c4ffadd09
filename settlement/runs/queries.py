"""Which run's figures to show, and its totals."""

from datetime import date
from typing import Any

from django.db.models import DateField, Func, Q, QuerySet, Sum
from django.utils.translation import gettext as _

from foundation.calendar import Month
from registry.access import Actor
from registry.models import Party
from settlement.runs.models import WITH_RESULTS, Run, State
from settlement.runs.results import Portfolio

MONTHS_TO_PUBLISH = 2
PARTY_ROLES = ("fsp", "supplier", "brp")
UP_AND_DOWN = {
    "up": Sum("watts_sum", filter=Q(down=False), default=0),
    "downward": Sum("watts_sum", filter=Q(down=True), default=0),
}


class DayOfQuarter(Func):
    template = "(to_timestamp(%(expressions)s * 900.0) AT TIME ZONE 'Europe/Brussels')::date"
    output_field = DateField()


def publication_due(month: Month) -> date:
    return (month + MONTHS_TO_PUBLISH).last_day


def is_published(month: Month) -> bool:
    return Run.objects.filter(first_day=month.first_day, state=State.PUBLISHED).exists()


def held_back(run: Run) -> str:
    """Why a yearly check's run is not on its way to publication, if so."""
    from settlement.revisions.yearly import holds_back  # late, because revisions start runs

    return holds_back(run)


def why_off_the_path(run: Run) -> str:
    return _("This run is set aside.") if run.set_aside_at else held_back(run)


def standing_runs() -> QuerySet[Run]:
    """For each month its last published run or, until there is one, its last calculated run."""
    runs = Run.objects.filter(state__in=WITH_RESULTS).alias(published=Q(state=State.PUBLISHED))
    return runs.order_by("first_day", "-published", "-number").distinct("first_day")


def last_published() -> Run | None:
    return Run.objects.filter(state=State.PUBLISHED).order_by("first_day", "number").last()


def totals_of(run: Run, actor: Actor) -> list[dict[str, Any]]:
    """Per FSP, supplier, BRPsource and regime, the sums of watts `up` and `down`."""
    roles = PARTY_ROLES
    series = Portfolio.visible_to(actor).filter(run=run)
    rows: Any = series.values(*roles, "regime").annotate(**UP_AND_DOWN).order_by(*roles, "regime")
    parties = Party.objects.in_bulk()
    return [{**row, "down": row["downward"], **{role: parties[row[role]] for role in roles}} for row in rows]


def totals_per(role: str, run: Run, actor: Actor) -> list[dict[str, Any]]:
    """As `totals_of`, for each `party` in one of PARTY_ROLES."""
    rows: Any = Portfolio.visible_to(actor).filter(run=run).values(role).annotate(**UP_AND_DOWN).order_by(role)
    parties = Party.objects.in_bulk()
    return [{"role": role, "party": parties[row[role]], "up": row["up"], "down": row["downward"]} for row in rows]
