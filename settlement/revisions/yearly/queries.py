"""When a year is checked, and where each of its months stands."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db import models
from django.db.models import Exists, OuterRef, Q, QuerySet, Sum
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from registry.access import Actor
from registry.models import Party
from settlement.revisions.changes.models import AreaChange, PerimeterChange, PortfolioChange
from settlement.revisions.yearly.models import CheckRun, Effect, YearlyCheck
from settlement.runs.models import Run, State

MONTHS_TO_WAIT = 5


class Result(models.TextChoices):
    NOT_STARTED = "not-started", _("Not checked")
    RUNNING = "running", _("Calculating")
    INCOMPLETE = "incomplete", _("Incomplete")
    FAILED = "failed", _("Failed")
    OVERTAKEN = "overtaken", _("Corrected since")
    SAME = "same", _("No difference")
    DIFFERS = "differs", _("Differs")
    RELEASED = "released", _("To be published")
    PUBLISHED = "published", _("Correction published")


UNCHECKED = (Result.NOT_STARTED, Result.INCOMPLETE, Result.FAILED, Result.OVERTAKEN)


@dataclass(frozen=True)
class CheckedMonth:
    month: Month
    run: Run | None
    result: Result


def opens_on(year: int) -> date:
    return (Month(year + 1, 1) + MONTHS_TO_WAIT).first_day


def _published() -> QuerySet[Run]:
    return Run.objects.filter(state=State.PUBLISHED)


def published_months(year: int) -> list[Month]:
    return [Month.of(day) for day in _published().filter(first_day__year=year).dates("first_day", "month")]


def years_to_check(today: date) -> list[int]:
    started = set(YearlyCheck.objects.values_list("year", flat=True))
    years = [day.year for day in _published().dates("first_day", "year")]
    return [year for year in years if year not in started and opens_on(year) <= today]


def holds_back(run: Run) -> str:
    """Why a yearly check's run may not be confirmed or published. Empty for any other run."""
    # A check gives its runs a reason, which spares most runs the query.
    if run.state == State.PUBLISHED or not run.reason or not CheckRun.objects.filter(run=run, released=False).exists():
        return ""
    return gettext("This run belongs to a yearly check. It goes out only if the hub operator decides so.")


def months_of(check: YearlyCheck) -> list[CheckedMonth]:
    later = _published().filter(first_day=OuterRef("run__first_day"), number__gt=OuterRef("run__number"))
    changes = [
        Exists(model.objects.filter(run=OuterRef("run"))) for model in (AreaChange, PortfolioChange, PerimeterChange)
    ]
    rows = check.runs.filter(current=True).select_related("run")
    found = {
        one.run.month: CheckedMonth(one.run.month, one.run, _result(one, check))
        for one in rows.annotate(overtaken=Exists(later), differs=Q(*changes, _connector=Q.OR))
    }
    return [found.get(month, CheckedMonth(month, None, Result.NOT_STARTED)) for month in published_months(check.year)]


def _result(one: Any, check: YearlyCheck) -> Result:
    if one.run.state in (State.RUNNING, State.INCOMPLETE, State.FAILED, State.PUBLISHED):
        return Result(one.run.state)
    if one.overtaken and (one.released or not check.closed_at):
        return Result.OVERTAKEN
    if one.released:
        return Result.RELEASED
    return Result.DIFFERS if one.differs else Result.SAME


def effects(check: YearlyCheck, actor: Actor) -> QuerySet[Effect]:
    return Effect.visible_to(actor).filter(check_run__yearly_check=check, check_run__current=True)


def year_effects(check: YearlyCheck, actor: Actor) -> list[dict[str, Any]]:
    """Summed over the months."""
    names = ("old_sum", "new_sum", "difference", "absolute")
    rows = list(
        effects(check, actor)
        .values_list("party", "on")
        .annotate(*[Sum(name) for name in names])
        .order_by("party", "on")
    )
    parties = Party.objects.in_bulk([row[0] for row in rows])
    return [{"party": parties[party], "on": on, **dict(zip(names, sums, strict=True))} for party, on, *sums in rows]


def released_months(check: YearlyCheck) -> list[Month]:
    return [Month.of(day) for day in check.runs.filter(released=True).dates("run__first_day", "month")]
