from collections.abc import Callable, Iterable
from typing import Any, ClassVar

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Figure, Link, Notice, Part, Progress, Text, Tone
from registry.accounts.fields import ReasonForm
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.files.views import RunFileTable, without_content
from settlement.models import Correction, Portfolio, Run, SettlementFile
from settlement.months.gaps.decisions import why_not_mend
from settlement.months.gaps.queries import Mending, with_mending
from settlement.months.gaps.showing import gap_sections
from settlement.months.standing import active_months
from settlement.revisions.changes.models import Comparison
from settlement.runs import operations, showing, tables
from settlement.runs.models import CONFIRMERS, MAX_REASON_LENGTH, RUN_WATCHERS, State, sees_all_of_a_run
from settlement.runs.queries import PARTY_ROLES, UP_AND_DOWN, publication_due, totals_of, totals_per
from settlement.runs.reports import remarks
from settlement.runs.telling import title_of
from settlement.tasks import queue_run


class RunList(ListPage[Run]):
    model = Run
    roles = RUN_WATCHERS
    parent = "months"
    table = tables.RunTable
    title = _("Runs")
    intro = _("Each month is calculated, confirmed by the TSO, and then published.")

    def actions(self) -> Iterable[Action]:
        yield Action(_("Calculate a month"), reverse("start-run"), icon="play", primary=True)


class RunPage(DetailPage[Run]):
    model = Run
    roles = RUN_WATCHERS
    parent = "months"

    def parent_url(self) -> str:
        return reverse("month", args=[self.object.month])

    @property
    def shows_totals(self) -> bool:
        return self.object.has_results and self.actor.role in Portfolio.grants(self.actor)

    def get_title(self) -> Text:
        return title_of(self.object)

    def state(self) -> Badge:
        return showing.badge(self.object)

    def actions(self) -> Iterable[Action]:
        run = self.object
        if run.state != State.RUNNING:
            again = f"{reverse('start-run')}?month={run.month}"
            yield Action(_("Calculate again"), again, icon="arrow-path", primary=not run.has_results)
        if not operations.why_not_object(run):
            yield Action(_("Object"), reverse("object-run", args=[run.pk]))
        if not operations.why_not_confirm(run):
            yield Action(_("Confirm the totals"), reverse("confirm-run", args=[run.pk]), icon="check", primary=True)
        if not operations.why_not_publish(run):
            yield Action(_("Publish"), reverse("publish-run", args=[run.pk]), icon="paper-airplane", primary=True)

    def next_step(self) -> Notice | None:
        run = self.object
        match run.state:
            case State.INCOMPLETE if why_not := why_not_mend(run):
                return Notice(why_not)
            case State.INCOMPLETE if sees_all_of_a_run(self.actor) and not self._has_open_gaps():
                return Notice(_("No gap is open any more. Next: the hub operator calculates again"))
            case State.INCOMPLETE:
                advice = _("Supply the data, exclude the day, or count the point for zero. Then calculate again.")
                return Notice(_("Something that the calculation needs is missing"), advice, Tone.WARNING)
            case State.FAILED:
                cause = run.failure if self.actor.role is Role.OPERATOR else ""
                return Notice(_("This run stopped. The hub operator can calculate again."), cause, Tone.BAD)
            case State.CALCULATED if run.is_objected_to and not operations.why_not_confirm(run):
                return Notice(_("Next: the hub operator calculates again, or the TSO confirms after all"))
            case State.CALCULATED:
                return Notice(operations.why_not_confirm(run) or _("Next: the TSO confirms the totals"))
            case State.CONFIRMED:
                return Notice(operations.why_not_publish(run) or _("Next: the hub operator publishes the files"))
        return None

    def _has_open_gaps(self) -> bool:
        return with_mending(self.object, self.actor).filter(mending=Mending.OPEN).exists()

    def progress(self) -> Progress | None:
        return showing.progress(self.object)

    def warnings(self) -> list[Notice]:
        return [*showing.warnings(self.actor, self.object), *super().warnings()]

    def figures(self) -> Iterable[Figure]:
        if self.shows_totals:
            yield from delivered_figures(Portfolio.visible_to(self.actor).filter(run=self.object))
            yield Figure(_("Files"), formats.number(self.object.files.count()), _("One per party and type"))

    def facts(self) -> Iterable[Fact]:
        if self.object.reason and sees_all_of_a_run(self.actor):
            yield Fact(_("Why it was calculated"), self.object.reason)
        if self.object.pinned_at:
            yield Fact(_("Register and meter data as of"), formats.moment(self.object.pinned_at))
        earlier = Run.objects.filter(first_day=self.object.first_day, number__lt=self.object.number)
        if not earlier.filter(state=State.PUBLISHED).exists():  # a correction has no deadline
            yield Fact(_("Due for publication by"), formats.day(publication_due(self.object.month)))
        # As plain text, since a code does not wrap and this one is wider than its column.
        yield Fact(_("Transaction id"), str(self.object.transaction_id))

    def sections(self) -> Iterable[Part]:
        run, actor = self.object, self.actor
        if run.state == State.INCOMPLETE:
            yield from gap_sections(self, run)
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
        if run.objected_at:
            said = [run.objected_by, run.objection if sees_all_of_a_run(self.actor) else ""]
            yield Event(run.objected_at, _("Objected to by the TSO"), " · ".join(filter(None, said)), Tone.WARNING)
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
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("Needed if the month is already published. The TSO and the federal regulator read it."),
        max_length=MAX_REASON_LENGTH,
        required=False,
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        months = sorted(active_months(), reverse=True)
        self.fields["month"].choices = [(str(month), formats.month(month)) for month in months]  # type: ignore[attr-defined]


class StartRun(FormPage[Run]):
    roles = [Role.OPERATOR]
    parent = "months"
    title = _("Calculate a month")
    intro = _("The run takes the register and the meter data as they stand now. It publishes nothing.")
    form_class = MonthForm
    submit_label = _("Calculate")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"month": self.request.GET.get("month") or str(Month.of(timezone.localdate()) - 1)}}

    def perform(self, values: dict[str, Any]) -> Done:
        run = queue_run(actor=self.actor, now=timezone.now(), **values)
        return Done(_("The run has started."), reverse("run", args=[run.pk]))


class _Turn(FormPage[Run]):
    """A step that the TSO or the operator takes with the run's totals and warnings in sight."""

    model = Run
    parent = "run"
    why_not: ClassVar[Callable[[Run], str]]

    def get_title(self) -> Text:
        return f"{self.title}: {title_of(self.object)}"

    def next_step(self) -> Notice | None:
        why_not = self.request.method == "GET" and type(self).why_not(self.object)
        return Notice(why_not, tone=Tone.WARNING) if why_not else None

    def warnings(self) -> list[Notice]:
        said = remarks(self.object) if self.object.has_results else ()
        return [*showing.warnings(self.actor, self.object), *(Notice(remark, tone=Tone.WARNING) for remark in said)]

    def figures(self) -> Iterable[Figure]:
        return delivered_figures(Portfolio.visible_to(self.actor).filter(run=self.object))

    def facts(self) -> Iterable[Fact]:
        if self.object.reason:
            yield Fact(_("Why it was calculated"), self.object.reason)
        if Comparison.visible_to(self.actor).filter(run=self.object).exists():
            yield Fact(_("Correction"), Link(_("What changed"), reverse("correction", args=[self.object.pk])))

    def done(self, message: Text) -> Done:
        return Done(message, reverse("month", args=[self.object.month]))


class ConfirmRun(_Turn):
    roles = CONFIRMERS
    title = _("Confirm the totals")
    intro = _("You agree with this run's totals per FSP, supplier and BRPsource. The hub operator can then publish it.")
    submit_label = _("Confirm")
    why_not = operations.why_not_confirm

    def actions(self) -> Iterable[Action]:
        if not operations.why_not_object(self.object):
            yield Action(_("Object"), reverse("object-run", args=[self.object.pk]))

    def sections(self) -> Iterable[Part]:
        for role, title in zip(PARTY_ROLES, (_("Per FSP"), _("Per supplier"), _("Per BRPsource")), strict=True):
            yield self.listing(
                tables.PartyTotalTable, totals_per(role, self.object, self.actor), title=title, name=role
            )

    def perform(self, values: dict[str, Any]) -> Done:
        operations.confirm_run(actor=self.actor, run=self.object, now=timezone.now())
        return self.done(_("The totals are confirmed."))


class ObjectToRun(_Turn):
    roles = CONFIRMERS
    title = _("Object to the totals")
    intro = _("The hub operator reads your reason, and cannot publish this run unless you confirm it after all.")
    form_class = ReasonForm
    submit_label = _("Object")
    danger = True
    why_not = operations.why_not_object

    def perform(self, values: dict[str, Any]) -> Done:
        operations.object_to_run(actor=self.actor, run=self.object, now=timezone.now(), **values)
        return self.done(_("Your objection is sent to the hub operator."))


class PublishRun(_Turn):
    roles = [Role.OPERATOR]
    title = _("Publish the month")
    intro = _("Each party can then fetch its files. This cannot be undone: a later correction needs a new run.")
    submit_label = _("Publish")
    why_not = operations.why_not_publish

    def perform(self, values: dict[str, Any]) -> Done:
        operations.publish_run(actor=self.actor, run=self.object, now=timezone.now())
        return self.done(_("The month is published."))
