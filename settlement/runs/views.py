from collections.abc import Iterable
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Figure, Notice, Part, Progress, Text, Tone
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.activations.queries import months_of
from settlement.files.views import RunFileTable, without_content
from settlement.models import Activation, Correction, Portfolio, Run, SettlementFile
from settlement.runs import operations, tables
from settlement.runs.models import RUN_WATCHERS, State
from settlement.runs.queries import UP_AND_DOWN, totals_of
from settlement.runs.reports import WHAT_A_VALUE_IS, gaps_of, remarks
from settlement.runs.steps import progress_of
from settlement.tasks import queue_run


def title_of(run: Run) -> str:
    return _("%(month)s, run %(number)d") % {"month": formats.month(run.month), "number": run.number}


class RunList(ListPage[Run]):
    model = Run
    roles = RUN_WATCHERS
    table = tables.RunTable
    title = _("Runs")
    intro = _("Each month is calculated, confirmed by the TSO, and then published.")

    def actions(self) -> Iterable[Action]:
        yield Action(_("Calculate a month"), reverse("start-run"), icon="play", primary=True)


class RunPage(DetailPage[Run]):
    model = Run
    roles = RUN_WATCHERS
    parent = "runs"

    @property
    def shows_totals(self) -> bool:
        return self.object.has_results and self.actor.role in Portfolio.grants(self.actor)

    def get_title(self) -> Text:
        return title_of(self.object)

    def state(self) -> Badge:
        return tables.BADGES[self.object.state]

    def actions(self) -> Iterable[Action]:
        run = self.object
        if run.state != State.RUNNING:
            again = f"{reverse('start-run')}?month={run.month}"
            yield Action(_("Calculate again"), again, icon="arrow-path", primary=not run.has_results)
        if not operations.why_not_confirm(run):
            yield Action(_("Confirm the totals"), reverse("confirm-run", args=[run.pk]), icon="check", primary=True)
        if not operations.why_not_publish(run):
            yield Action(_("Publish"), reverse("publish-run", args=[run.pk]), icon="paper-airplane", primary=True)

    def next_step(self) -> Notice | None:
        run = self.object
        match run.state:
            case State.INCOMPLETE:
                advice = _("Supply the data, exclude the day, or count the point for zero. Then calculate again.")
                return Notice(_("Something that the calculation needs is missing"), advice, Tone.WARNING)
            case State.FAILED:
                cause = run.failure if self.actor.role is Role.OPERATOR else ""
                return Notice(_("This run stopped. The hub operator can calculate again."), cause, Tone.BAD)
            case State.CALCULATED:
                return Notice(operations.why_not_confirm(run) or _("Next: the TSO confirms the totals"))
            case State.CONFIRMED:
                return Notice(operations.why_not_publish(run) or _("Next: the hub operator publishes the files"))
        return None

    def progress(self) -> Progress | None:
        if self.object.state != State.RUNNING:
            return None
        done, total = progress_of(self.object)
        return Progress(self.object.get_stage_display(), done, total if done else 0)

    def figures(self) -> Iterable[Figure]:
        if self.shows_totals:
            yield from delivered_figures(Portfolio.visible_to(self.actor).filter(run=self.object))
            yield Figure(_("Files"), formats.number(self.object.files.count()), _("One per party and type"))

    def facts(self) -> Iterable[Fact]:
        if self.object.pinned_at:
            yield Fact(_("Register and meter data as of"), formats.moment(self.object.pinned_at))
        yield Fact(_("Due for publication by"), formats.day(operations.publication_due(self.object.month)))
        yield Fact(_("Transaction id"), formats.code(self.object.transaction_id))

    def sections(self) -> Iterable[Part]:
        run, actor = self.object, self.actor
        if run.state == State.INCOMPLETE:
            yield self.listing(
                tables.GapTable, gaps_of(run, actor), title=_("Gaps"), name="gaps", intro=WHAT_A_VALUE_IS
            )
        if self.shows_totals:
            yield from (Notice(remark, tone=Tone.WARNING) for remark in remarks(run))
            title = _("Totals per FSP, supplier and BRPsource")
            yield self.listing(tables.TotalTable, totals_of(run, actor), title=title, name="totals", per_page=10)
            corrections = Correction.visible_to(actor).filter(run=run).defer("quarters", "watts")
            yield self.listing(
                tables.CorrectionTable, corrections, title=_("Perimeter corrections"), name="corrections"
            )
            files = without_content(SettlementFile.visible_to(actor).filter(run=run))
            yield self.listing(RunFileTable, files, title=_("Files"), name="files", per_page=10)

    def timeline(self) -> Iterable[Event]:
        run = self.object
        if run.published_at:
            yield Event(run.published_at, _("Published"), run.published_by, Tone.GOOD)
        if run.confirmed_at:
            yield Event(run.confirmed_at, _("Confirmed by the TSO"), run.confirmed_by, Tone.GOOD)
        if run.finished_at:
            ended = tables.BADGES[State.CALCULATED if run.has_results else run.state]
            yield Event(run.finished_at, ended.label, tone=ended.tone)
        yield Event(run.started_at, _("Started"), run.started_by)


def delivered_figures(series: Any, note: Text = "") -> Iterable[Figure]:
    sums = series.aggregate(**UP_AND_DOWN)
    yield Figure(_("Delivered up"), formats.mwh(sums["up"]), note or _("Less offtake or more injection"))
    yield Figure(_("Delivered down"), formats.mwh(sums["downward"]), note or _("More offtake or less injection"))


class MonthForm(forms.Form):
    month = forms.TypedChoiceField(label=_("Month"), coerce=Month.parse, help_text=_("The months with activations."))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        months = reversed(months_of(Activation.objects.all()))
        self.fields["month"].choices = [(str(month), formats.month(month)) for month in months]  # type: ignore[attr-defined]


class StartRun(FormPage[Run]):
    roles = [Role.OPERATOR]
    parent = "runs"
    title = _("Calculate a month")
    intro = _("The run takes the register and the meter data as they stand now. It publishes nothing.")
    form_class = MonthForm
    submit_label = _("Calculate")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"month": self.request.GET.get("month") or str(Month.of(timezone.localdate()) - 1)}}

    def perform(self, values: dict[str, Any]) -> Done:
        run = queue_run(actor=self.actor, month=values["month"], now=timezone.now())
        return Done(_("The run has started."), reverse("run", args=[run.pk]))


class ConfirmRun(FormPage[Run]):
    model = Run
    roles = [Role.TSO, Role.FRP]
    parent = "run"
    title = _("Confirm the totals")
    intro = _("You agree with this run's totals per FSP, supplier and BRPsource. The hub operator can then publish it.")
    submit_label = _("Confirm")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.confirm_run(actor=self.actor, run=self.object, now=timezone.now())
        return Done(_("The totals are confirmed."))


class PublishRun(FormPage[Run]):
    model = Run
    roles = [Role.OPERATOR]
    parent = "run"
    title = _("Publish the month")
    intro = _("Each party can then fetch its files. This cannot be undone: a later correction needs a new run.")
    submit_label = _("Publish")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.publish_run(actor=self.actor, run=self.object, now=timezone.now())
        return Done(_("The month is published."))
