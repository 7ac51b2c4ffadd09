from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.http import Http404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Item, Items, Notice, Part, Progress, Section, Text, Tone
from registry import labels
from registry.portal.columns import PartyColumn
from registry.portal.guards import EVERY_ROLE, may_open
from registry.portal.views import Page
from registry.terms import Role
from settlement.files.models import RECEIVERS, SettlementFile
from settlement.files.views import without_content
from settlement.months.gaps.queries import with_mending
from settlement.months.gaps.showing import decision_sections
from settlement.months.gaps.tables import OwnGapTable
from settlement.months.path import Mark, Path, Step
from settlement.months.standing import Phase, Standing, standing_of, standings
from settlement.months.turns import turn_of
from settlement.runs import showing
from settlement.runs.models import RUN_WATCHERS, Run, State, sees_all_of_a_run
from settlement.runs.queries import held_back
from settlement.statements.models import MonthlyStatement

_PHASE_TONES = {
    Phase.CALCULATING: Tone.BUSY,
    Phase.TO_MEND: Tone.WARNING,
    Phase.TO_CONFIRM: Tone.BUSY,
    Phase.OBJECTED_TO: Tone.WARNING,
    Phase.TO_PUBLISH: Tone.BUSY,
    Phase.PUBLISHED: Tone.GOOD,
}
PHASES = {str(phase): Badge(phase.label, _PHASE_TONES.get(phase, Tone.NEUTRAL)) for phase in Phase}
_MARK_TONES = {Mark.DONE: Tone.GOOD, Mark.OPEN: Tone.WARNING, Mark.LATE: Tone.BAD, Mark.LATER: Tone.NEUTRAL}
_NEXT = {
    Phase.NOT_ENDED: _("Next: the month ends, and the grid operators send its meter data"),
    Phase.TO_CALCULATE: _("Next: the hub operator calculates the month"),
    Phase.CALCULATING: _("The month is being calculated"),
    Phase.TO_MEND: _("Next: the gaps are mended, and the hub operator calculates again"),
    Phase.TO_CONFIRM: _("Next: the TSO confirms the totals"),
    Phase.OBJECTED_TO: _("Next: the hub operator looks into the TSO's objection"),
    Phase.TO_PUBLISH: _("Next: the hub operator publishes the files"),
}
_SHOWN = 10


class _DueColumn(columns.DayColumn):
    def render(self, record: Standing) -> str:  # type: ignore[override]
        day = formats.day(record.due_on)
        return str(Badge(_("Overdue: %s") % day, Tone.BAD)) if record.is_overdue else day


class MonthTable(Table):
    month = columns.MonthColumn(_("Month"), linkify=lambda value: reverse("month", args=[value]))
    state = columns.ChoiceColumn(_("State"), accessor="phase", shown=PHASES)
    due_on = _DueColumn(_("Due for publication by"))
    published_at = columns.MomentColumn(_("First published"), orderable=False)
    corrections = columns.NumberColumn(_("Corrections"))

    empty = Empty(_("No month to settle yet"), _("A month appears here with its first activation."), "calendar")

    class Meta:
        order_by = "-month"


class OwedTable(Table):
    grid_operator = PartyColumn(_("Grid operator"), accessor="dso")
    amr = columns.ChoiceColumn(_("Meters"), shown={True: "AMR", False: _("Digital")})
    incomplete_points = columns.NumberColumn(_("Incomplete points"))
    missing_quarters = columns.NumberColumn(_("Missing quarters"))
    due_on = columns.DayColumn(_("Deadline"))


class MonthList(Page):
    roles = EVERY_ROLE
    title = _("Months")
    intro = _("Each month is checked, calculated, confirmed by the TSO, and then published.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("All runs"), reverse("runs"))
        yield Action(_("Calculate a month"), reverse("start-run"), icon="play", primary=True)

    def sections(self) -> Iterator[Part]:
        rows = [standing.seen_by(self.actor) for standing in standings(timezone.localdate())]
        yield self.listing(MonthTable, rows, title=self.title, name="")


class MonthPage(Page):
    roles = EVERY_ROLE
    parent = "months"

    @cached_property
    def standing(self) -> Standing:
        try:
            month = Month.parse(self.kwargs["month"])
        except ValueError:
            raise Http404 from None
        return standing_of(month, timezone.localdate()).seen_by(self.actor)

    @cached_property
    def path(self) -> Path:
        return Path(self.actor, self.standing)

    @cached_property
    def turn(self) -> Any:
        return turn_of(self.actor, self.standing)

    def check(self) -> None:
        self.standing  # noqa: B018  (raises for what is no month)

    def get_title(self) -> Text:
        return formats.month(self.standing.month)

    def get_intro(self) -> Text:
        if self.standing.is_being_corrected:
            return _("This month is published. The steps below are those of a correction.")
        return ""

    def state(self) -> Badge:
        return PHASES[self.standing.phase]

    def actions(self) -> Iterator[Action]:
        standing, run = self.standing, self.standing.run
        start = reverse("start-run", query={"month": str(standing.month)})
        yield Action(_("Ask to exclude a day"), reverse("ask-exclusion"))
        if self.actor.role in RECEIVERS and standing.publications:
            for statement in MonthlyStatement.visible_to(self.actor).filter(run=standing.publications[-1]):
                yield Action(_("Your statement"), reverse("statement", args=[statement.pk]), primary=True)
        if standing.phase != Phase.CALCULATING and not (self.turn and self.turn.url == start):
            ended = standing.phase != Phase.NOT_ENDED
            yield Action(_("Calculate again") if ended else _("Calculate a preview"), start, icon="arrow-path")
        if run and standing.phase in (Phase.TO_CONFIRM, Phase.TO_PUBLISH):
            yield Action(_("Object"), reverse("object-run", args=[run.pk]))
        if self.turn and self.actor.role is not Role.FSP:
            yield Action(self.turn.title, self.turn.url, primary=True)

    def next_step(self) -> Notice | None:
        standing = self.standing
        if standing.phase == Phase.PUBLISHED:
            return None
        due_on, late = standing.still_due_on, standing.is_overdue
        words = _("Publication was due on %s.") if late else _("Publication is due by %s.")
        said = [
            *([str(_("It is your turn."))] if self.turn else []),
            *([words % formats.day(due_on)] if due_on else []),
        ]
        tone = Tone.BAD if late else Tone.WARNING if self.turn else Tone.BUSY
        return Notice(_NEXT[standing.phase], " ".join(said), tone)

    def warnings(self) -> list[Notice]:
        return showing.warnings(self.actor, self.standing.run) if self.standing.run else []

    def progress(self) -> Progress | None:
        return showing.progress(self.standing.run) if self.standing.run and self.actor.role in RUN_WATCHERS else None

    def sections(self) -> Iterator[Part]:
        actor, standing = self.actor, self.standing
        if actor.role in RECEIVERS and standing.publications:
            yield self._files()
        yield Section(_("Steps"), Items([self._item(number, step) for number, step in enumerate(self.path.steps, 1)]))
        if actor.role is Role.FSP and standing.run and standing.phase == Phase.TO_MEND and self.turn:
            intro = _("If an earlier day of a baseline was not a normal one, you can ask to exclude it.")
            gaps = with_mending(standing.run, actor)
            yield self.listing(OwnGapTable, gaps, title=_("Your gaps"), name="gaps", intro=intro, per_page=10)
        if short := [one for one in self.path.owed if one.incomplete_points]:
            yield self.listing(OwedTable, short, title=_("Meter data still owed"), name="owed", per_page=10)
        yield from self._without_notice()
        yield from decision_sections(self, standing.month)
        if actor.role in RUN_WATCHERS and standing.runs:
            yield Section(_("Runs and corrections"), Items([self._run_item(run) for run in standing.runs]))

    def _item(self, number: int, step: Step) -> Item:
        whose = _("Grid operators") if step.role is Role.DSO else labels.ROLES[step.role]
        if step.due_on:
            whose = _("%(who)s, by %(day)s") % {"who": whose, "day": formats.day(step.due_on)}
        url = step.url if step.url and may_open(self.actor, step.url) else ""
        return Item(
            f"{number}. {step.title}", url, f"{whose} · {step.text}", Badge(step.mark.label, _MARK_TONES[step.mark])
        )

    def _files(self) -> Section:
        run = self.standing.publications[-1]
        files = without_content(SettlementFile.visible_to(self.actor).filter(run=run)).order_by("name")
        items = [Item(file.name, reverse("file", args=[file.name]), file.get_type_display()) for file in files]
        nothing = Empty(_("No files"), _("You had no volume in this month, or its files have been deleted."))
        return Section(_("Your files"), Items(items) if items else nothing)

    def _without_notice(self) -> Iterator[Part]:
        if self.actor.role is Role.FSP or self.actor.sees_whole_market:
            items = [
                Item(one.reference, reverse("activation", args=[one.pk]), formats.between(one.start, one.end))
                for one in self.path.without_notice[:_SHOWN]
            ]
            if items:
                yield Section(_("Activations without a final notice"), Items(items))

    def _run_item(self, run: Run) -> Item:
        said = [formats.moment(run.started_at)]
        item = Item(_("Run %d") % run.number, reverse("run", args=[run.pk]), aside=showing.badge(run))
        if run.is_preview:
            said.append(str(_("Before the month's end")))
        elif run.state == State.PUBLISHED:
            number = self.standing.publications.index(run)
            said.append(_("Correction %d") % number if number else str(_("First publication")))
        elif held_back(run):
            said.append(str(_("Yearly check")))
        if run.reason and sees_all_of_a_run(self.actor):
            said.append(run.reason)
        return replace(item, text=" · ".join(said))
