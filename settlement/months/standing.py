"""Where each month stands, and whose turn it is. Cheap enough for the home page."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.db import models
from django.db.models import DateTimeField, ExpressionWrapper, F
from django.db.models.functions import TruncMonth
from django.utils.translation import gettext_lazy as _

from foundation.calendar import BRUSSELS, QUARTER, Month
from registry.access import Actor
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.runs.models import RUN_WATCHERS, Run, State
from settlement.runs.queries import publication_due, why_off_the_path


class Phase(models.TextChoices):
    NOT_ENDED = "not-ended", _("Not yet ended")
    TO_CALCULATE = "to-calculate", _("To be calculated")
    CALCULATING = "calculating", _("Calculating")
    TO_MEND = "to-mend", _("Incomplete")
    TO_CONFIRM = "to-confirm", _("To be confirmed")
    OBJECTED_TO = "objected-to", _("Objected to")
    TO_PUBLISH = "to-publish", _("To be published")
    PUBLISHED = "published", _("Published")


_PHASES: dict[str, Phase] = {
    State.RUNNING: Phase.CALCULATING,
    State.INCOMPLETE: Phase.TO_MEND,
    State.FAILED: Phase.TO_CALCULATE,
    State.CALCULATED: Phase.TO_CONFIRM,
    State.CONFIRMED: Phase.TO_PUBLISH,
    State.PUBLISHED: Phase.PUBLISHED,
}


@dataclass(frozen=True)
class Standing:
    month: Month
    today: date
    runs: list[Run]  # the last one first

    @cached_property
    def run(self) -> Run | None:
        """The one that is on the path: the last, apart from previews and others that are not to be published."""
        return next((run for run in self.runs if not self._is_aside(run)), None)

    def _is_aside(self, run: Run) -> bool:
        if run.state == State.PUBLISHED:
            return False
        return run.is_preview or bool(self.publications and why_off_the_path(run))

    @cached_property
    def publications(self) -> list[Run]:
        return [run for run in reversed(self.runs) if run.state == State.PUBLISHED]

    @property
    def published_at(self) -> date | None:
        return self.publications[0].published_at if self.publications else None

    @property
    def corrections(self) -> int:
        return len(self.publications[1:])

    @property
    def due_on(self) -> date:
        return publication_due(self.month)

    @property
    def still_due_on(self) -> date | None:
        """A correction has no term."""
        return None if self.publications else self.due_on

    @property
    def is_overdue(self) -> bool:
        return not self.publications and self.due_on < self.today

    @property
    def is_being_corrected(self) -> bool:
        return bool(self.publications) and self.phase != Phase.PUBLISHED

    @property
    def phase(self) -> Phase:
        if self.run is None:
            return Phase.TO_CALCULATE if self.month.last_day < self.today else Phase.NOT_ENDED
        return Phase.OBJECTED_TO if self.run.is_objected_to else _PHASES[self.run.state]

    def seen_by(self, actor: Actor) -> "Standing":
        """Those who only receive files learn of a correction when it is published. An FSP may have gaps to mend."""
        if actor.role in RUN_WATCHERS or not self.publications:
            return self
        if actor.role is Role.FSP and self.phase == Phase.TO_MEND:
            return self
        return Standing(self.month, self.today, self.publications[::-1])


def standing_of(month: Month, today: date) -> Standing:
    return Standing(month, today, list(Run.objects.filter(first_day=month.first_day).order_by("-number")))


def active_months() -> set[Month]:
    """Those that hold a quarter of an activation."""
    last_quarter = ExpressionWrapper(F("end") - QUARTER, DateTimeField())
    ends = [TruncMonth(moment, tzinfo=BRUSSELS) for moment in ("start", last_quarter)]
    return {Month.of(moment) for pair in Activation.objects.values_list(*ends).distinct() for moment in pair}


def standings(today: date) -> list[Standing]:
    """Of each month with an activation or a run, the last one first."""
    runs = defaultdict(list)
    for run in Run.objects.order_by("-number"):
        runs[run.month].append(run)
    return [Standing(month, today, runs[month]) for month in sorted(active_months() | set(runs), reverse=True)]
