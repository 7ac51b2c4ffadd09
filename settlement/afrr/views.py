from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.documents.lines import LineChart
from foundation.pages import formats
from foundation.pages.forms import KwField, MomentField
from foundation.pages.parts import Action, Badge, Event, Fact, Items, Link, Notice, Part, Section, Tone
from foundation.steps import step_of, steps_of
from metering.realtime.retention import first_kept
from registry.audit.timeline import timeline
from registry.models import Group, Party
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import DetailPage, Done, FormPage, ListPage, Page
from registry.terms import Product, Role
from settlement.activations.models import Activation
from settlement.afrr import prequalification, reports, setpoints, showing, tables
from settlement.afrr.models import MAX_TEXT_LENGTH, ControlDay, PrequalificationTest
from settlement.afrr.prequalification import Kept
from settlement.afrr.quality import Analysis, Trace

ROLES = (Role.FSP, *tables.OVERSEERS)


def _analysis_parts(page: Page, trace: Trace, analysis: Analysis) -> Iterator[Part]:
    yield showing.chart(trace, analysis)
    yield Section(_("Checks"), Items(showing.checks(analysis)))
    if analysis.deviations:
        rows, intro = list(map(showing.row_of, analysis.deviations)), _("With the powers at the worst moment of each.")
        yield page.listing(
            tables.DeviationTable, rows, title=_("Deviations"), name="deviations", intro=intro, per_page=10
        )
    yield from showing.close_ups(trace, analysis, height=190)


def _written(text: str) -> str:
    return format_html('<p class="letter">{}</p>', text)


class DayList(ListPage[ControlDay]):
    model = ControlDay
    roles = ROLES
    title = _("aFRR control")
    intro = _("For each day with setpoints: how well the pool followed them.")
    table = tables.DayTable

    def rows(self) -> QuerySet[ControlDay]:
        return tables.with_standing(super().rows())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Prequalification tests"), reverse("prequalification-tests"), icon="beaker")
        if self.actor.role in setpoints.SENDERS:
            yield Action(
                _("Upload setpoints"), reverse("new-upload", args=["setpoints"]), icon="arrow-up-tray", primary=True
            )


class DayPage(DetailPage[ControlDay]):
    model = ControlDay
    roles = ROLES
    parent = "control-days"
    object: Any

    def rows(self) -> QuerySet[ControlDay]:
        return tables.with_standing(super().rows()).select_related("fsp")

    def state(self) -> Badge:
        return tables.STANDINGS[self.object.standing]

    def next_step(self) -> Notice | None:
        report = self.object
        if report.due_on:
            return Notice(_("The FSP explains the deviations by %s") % formats.day(report.due_on), tone=Tone.WARNING)
        if report.day < first_kept(timezone.localdate()):
            return Notice(_("Four-second data is kept for six months."))
        if report.standing == "waiting":
            return Notice(_("The report is made within a quarter of an hour once the day is over."), tone=Tone.BUSY)
        return None

    def actions(self) -> Iterator[Action]:
        if self.object.deviations:
            yield Action(
                _("Explain"), reverse("explain-control-day", kwargs=self.kwargs), primary=bool(self.object.due_on)
            )

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("FSP"), party_link(self.object.fsp))
        for one in (
            Activation.visible_to(self.actor).filter(booking__report=self.object, withdrawn_at=None).order_by("start")
        ):
            yield Fact(_("Settled as"), Link(one, reverse("activation", args=[one.pk])))

    def sections(self) -> Iterator[Part]:
        report = self.object
        if report.explanation:
            yield Section(_("The FSP's explanation"), _written(report.explanation))
        if found := reports.findings(report):
            yield from _analysis_parts(self, *found)
        elif report.standing == "waiting":
            steps, watts = steps_of(report.day), setpoints.setpoints_on(report.fsp_id, report.day).tolist()
            now = step_of(timezone.now())
            so_far = [value if step <= now else None for step, value in zip(steps, watts, strict=True)]
            yield LineChart(_("Setpoint"), steps, [(_("Setpoint"), so_far)])

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class _ExplanationForm(forms.Form):
    explanation = forms.CharField(label=_("Explanation"), max_length=MAX_TEXT_LENGTH, widget=forms.Textarea)


class Explain(FormPage[ControlDay]):
    model = ControlDay
    roles = [Role.FSP]
    parent = "control-day"
    title = _("Explain the deviations")
    intro = _("Say what caused them, and what keeps them from coming back. The TSO is told.")
    form_class = _ExplanationForm
    submit_label = _("Send")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"explanation": self.object.explanation}}

    def perform(self, values: dict[str, Any]) -> Done:
        reports.explain_deviations(actor=self.actor, report=self.object, **values)
        return Done(_("The explanation is sent."))


class TestList(ListPage[PrequalificationTest]):
    model = PrequalificationTest
    roles = ROLES
    parent = "control-days"
    table = tables.TestTable

    def rows(self) -> QuerySet[PrequalificationTest]:
        return super().rows().defer("data")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Record a test"), reverse("new-prequalification-test"), icon="plus", primary=True)


class _TestForm(forms.Form):
    fsp = forms.ModelChoiceField(
        Party.objects.filter(roles__contains=[Role.FSP]).order_by("name"),
        to_field_name="enterprise_number",
        label=_("FSP"),
    )
    name = forms.CharField(label=_("Name"), max_length=100)
    start = MomentField(label=_("Start"))
    end = MomentField(label=_("End"), help_text=_("At most 25 hours later."))
    group = forms.ModelChoiceField(
        Group.objects.filter(product=Product.AFRR).order_by("name"),
        to_field_name="ean",
        label=_("Group"),
        required=False,
        help_text=_("By default the whole aFRR pool."),
    )
    ramp_w = KwField(
        label=_("Offered ramp per minute"), required=False, help_text=_("By default a fifth of the largest setpoint.")
    )
    method = forms.CharField(
        label=_("How power and baseline are worked out"),
        max_length=MAX_TEXT_LENGTH,
        widget=forms.Textarea,
        required=False,
    )

    def __init__(self, *sent: Any, own: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if own:
            del self.fields["fsp"]


class NewTest(FormPage[PrequalificationTest]):
    roles = prequalification.MAKERS
    parent = "prequalification-tests"
    title = _("Record a test")
    intro = _("The hub analyses this period, and keeps its setpoints and samples for five years.")
    form_class = _TestForm

    def form_options(self) -> dict[str, Any]:
        return {"own": self.actor.role is Role.FSP}

    def perform(self, values: dict[str, Any]) -> Done:
        test = prequalification.record_test(actor=self.actor, now=timezone.now(), **{"fsp": self.actor.party} | values)
        return Done(_("The test is recorded."), reverse("prequalification-test", args=[test.pk]))


class TestPage(DetailPage[PrequalificationTest]):
    model = PrequalificationTest
    roles = ROLES
    parent = "prequalification-tests"

    @cached_property
    def kept(self) -> Kept:
        return Kept(self.object)

    def state(self) -> Badge:
        return showing.verdict(self.object.deviations)

    def get_intro(self) -> str:
        return formats.between(self.object.start, self.object.end)

    def actions(self) -> Iterator[Action]:
        yield Action(
            _("Samples as CSV"), reverse("prequalification-samples", kwargs=self.kwargs), icon="arrow-down-tray"
        )
        yield Action(
            _("Report as PDF"),
            reverse("prequalification-report", kwargs=self.kwargs),
            icon="arrow-down-tray",
            primary=True,
        )

    def facts(self) -> Iterator[Fact]:
        test = self.object
        yield Fact(_("FSP"), party_link(test.fsp))
        if test.group:
            yield Fact(_("Group"), Link(test.group.name, reverse("group", args=[test.group.ean])))
        yield Fact(_("Largest setpoint"), formats.kw(self.kept.analysis.largest))
        yield Fact(_("Kept until"), formats.day(test.kept_until))

    def sections(self) -> Iterator[Part]:
        yield from _analysis_parts(self, self.kept.trace, self.kept.analysis)
        yield showing.power_chart(self.kept.trace)
        if self.object.method:
            yield Section(_("How power and baseline are worked out"), _written(self.object.method))


class TestReport(RowView[PrequalificationTest]):
    model = PrequalificationTest
    roles = ROLES

    def get(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        return showing.report_download(Kept(self.object), self.actor, now=timezone.now())


class TestSamples(TestReport):
    def get(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        return Kept(self.object).download(self.actor, timezone.localdate())
