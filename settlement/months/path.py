"""A month as steps, with as much of each as the viewer may know."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.db import models
from django.db.models import Count, Exists, Min, OuterRef, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from foundation.pages import formats
from metering.completeness.queries import WATCHERS, Owed, owed
from onboarding.requests.models import RequestKind
from registry.access import Actor
from registry.terms import Role
from settlement.activations.models import Activation, Notice
from settlement.activations.queries import touching
from settlement.months.exclusions.operations import open_for
from settlement.months.standing import Phase, Standing
from settlement.runs.models import RUN_WATCHERS, State, sees_all_of_a_run
from settlement.runs.reports import gaps_of


class Mark(models.TextChoices):
    DONE = "done", gettext_lazy("Done")
    OPEN = "open", gettext_lazy("Open")
    LATE = "late", gettext_lazy("Overdue")
    LATER = "later", gettext_lazy("Later")


@dataclass(frozen=True)
class Step:
    name: str
    title: str
    role: Role  # whose it is
    mark: Mark
    text: str
    due_on: date | None = None
    url: str = ""


@dataclass(frozen=True)
class Path:
    actor: Actor
    standing: Standing

    @cached_property
    def owed(self) -> list[Owed]:
        return owed(self.actor, self.standing.month, today=self.standing.today)

    @cached_property
    def without_notice(self) -> QuerySet[Activation]:
        """Those that have ended. With no notice they are on nobody's grid."""
        month, is_operator = self.standing.month, self.actor.role is Role.OPERATOR
        seen = Activation.objects.all() if is_operator else Activation.visible_to(self.actor)
        final = Notice.objects.filter(activation=OuterRef("pk"), final=True)
        ended = seen.filter(pk__in=touching(month.first_day, month.last_day), end__lte=timezone.now())
        return ended.filter(~Exists(final)).order_by("start", "pk")

    @cached_property
    def steps(self) -> list[Step]:
        return list(self._steps())

    def _steps(self) -> Iterator[Step]:
        role = self.actor.role
        if role in WATCHERS:
            yield self._meter_data()
        if role is Role.FSP or sees_all_of_a_run(self.actor):
            yield self._notices()
            # The queue is the FRP's; the same party has no sight of it as TSO.
            if role is not Role.TSO:
                yield self._exclusions()
        yield self._calculation()
        if self.standing.phase == Phase.TO_MEND and (role is Role.FSP or role in RUN_WATCHERS):
            yield self._gaps()
        yield self._confirmation()
        yield self._publication()

    def _mark(self, is_open: object, due_on: date | None = None) -> Mark:
        """For what is gathered while the month runs."""
        if not is_open:
            return Mark.DONE if self.standing.month.last_day < self.standing.today else Mark.LATER
        return Mark.LATE if due_on and due_on < self.standing.today else Mark.OPEN

    def _meter_data(self) -> Step:
        short = [one for one in self.owed if one.incomplete_points]
        count, due_on = sum(one.incomplete_points for one in short), min((one.due_on for one in short), default=None)
        lacks = ngettext("%s point lacks values.", "%s points lack values.", count) % formats.number(count)
        text = " ".join([lacks, _("A run needs only those that its baselines and activations read.")])
        url = reverse("meter-month", args=[self.standing.month])
        mark = self._mark(count, due_on)
        return Step(
            "meter_data", _("Meter data"), Role.DSO, mark, text if count else _("Nothing is owed."), due_on, url
        )

    def _notices(self) -> Step:
        count = self.without_notice.count()
        words = ngettext(
            "%s activation has none, and counts as nothing delivered.",
            "%s activations have none, and count as nothing delivered.",
            count,
        )
        text = words % formats.number(count) if count else _("None is missing.")
        return Step("notices", _("Final notices"), Role.FSP, self._mark(count), text)

    def _exclusions(self) -> Step:
        found = open_for(self.actor, self.standing.month).aggregate(count=Count("pk"), due_on=Min("due_on"))
        count, due_on = found["count"], found["due_on"]
        words = ngettext("%s request is undecided.", "%s requests are undecided.", count)
        text = words % formats.number(count) if count else _("None is undecided.")
        url = reverse("requests", query={"kind": RequestKind.EXCLUSION, "state": "open" if count else ""})
        title = _("Requests to exclude a day")
        return Step("exclusions", title, Role.FRP, self._mark(count, due_on), text, due_on, url)

    @property
    def _run_url(self) -> str:
        return reverse("run", args=[self.standing.run.pk]) if self.standing.run else ""

    def _calculation(self) -> Step:
        run, phase = self.standing.run, self.standing.phase
        if run is None:
            mark = Mark.OPEN if phase == Phase.TO_CALCULATE else Mark.LATER
            text = _("Once the month has ended and its meter data is in.")
        else:
            mark = Mark.DONE if run.has_results else Mark.LATER if phase == Phase.TO_MEND else Mark.OPEN
            state = State.CALCULATED if run.has_results else State(run.state)
            details = {"number": run.number, "state": state.label, "moment": formats.moment(run.started_at)}
            text = _("Run %(number)d, started %(moment)s: %(state)s.") % details
        return Step("calculation", _("Calculation"), Role.OPERATOR, mark, text, url=self._run_url)

    def _gaps(self) -> Step:
        assert self.standing.run
        count = gaps_of(self.standing.run, self.actor).order_by().values("ean").distinct().count()
        words = ngettext(
            "%s point has a gap. The grid operator supplies the data, or the TSO decides.",
            "%s points have gaps. The grid operator supplies the data, or the TSO decides.",
            count,
        )
        text = words % formats.number(count) if count else _("None of the gaps concerns you.")
        return Step("gaps", _("Gaps"), Role.DSO, Mark.OPEN if count else Mark.DONE, text, url=self._run_url)

    def _confirmation(self) -> Step:
        run, phase = self.standing.run, self.standing.phase
        mark, text = Mark.LATER, _("Of the totals per FSP, supplier and BRPsource.")
        if run and run.confirmed_at:
            mark, text = Mark.DONE, _("Confirmed on %s.") % formats.day(timezone.localdate(run.confirmed_at))
        elif phase == Phase.OBJECTED_TO:
            mark, text = Mark.OPEN, _("The TSO objects to the totals.")
        elif phase == Phase.TO_CONFIRM:
            mark = Mark.OPEN
        url = self._run_url if mark == Mark.OPEN else ""
        return Step("confirmation", _("Confirmation"), Role.TSO, mark, text, url=url)

    def _publication(self) -> Step:
        standing, run = self.standing, self.standing.run
        if run and run.published_at:
            mark, text = Mark.DONE, _("Published on %s.") % formats.day(timezone.localdate(run.published_at))
        else:
            mark = Mark.LATE if standing.is_overdue else Mark.OPEN if standing.phase == Phase.TO_PUBLISH else Mark.LATER
            text = _("Each FSP, supplier and BRP with a volume then gets a mail, and can fetch its files.")
        return Step("publication", _("Publication"), Role.OPERATOR, mark, text, standing.still_due_on)
