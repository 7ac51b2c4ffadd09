import re
from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from foundation.calendar import day_of
from foundation.pages import formats
from foundation.pages.exports import download
from foundation.pages.parts import Fact, Item, Items, Notice, Part, Section, Text, Tone
from registry.models import DeliveryPoint
from registry.portal.columns import party_link
from registry.portal.guards import RowView
from registry.portal.views import Done, FormPage, Page
from settlement.activations.models import ExcludedDay, ZeroCount
from settlement.calculation.gaps import Cause
from settlement.months.gaps import decisions, tables
from settlement.months.gaps.queries import ZERO_MENDS, Mending, baseline_days, missing_quarters, with_mending
from settlement.months.gaps.showing import supplying, way
from settlement.runs.models import MAX_REASON_LENGTH, RUN_WATCHERS, Run
from settlement.runs.reports import gaps_of

_SHOWN = 10
_MAX_TO_TICK = 40


def _eans(texts: list[str]) -> list[str]:
    return sorted({text for text in texts if re.fullmatch("[0-9]{18}", text)})


class GapPage(Page):
    """One point's gaps in a run, and its ways out."""

    roles = RUN_WATCHERS

    @cached_property
    def run(self) -> Run:
        return get_object_or_404(Run.visible_to(self.actor), pk=self.kwargs["pk"])

    @cached_property
    def gaps(self) -> QuerySet[Any]:
        return decisions.chosen_gaps(self.actor, self.run, _eans([self.kwargs["ean"]])).exclude(ean=0)

    def check(self) -> None:
        if not self.gaps.exists():
            raise Http404

    def parent_url(self) -> str:
        return reverse("run", args=[self.kwargs["pk"]])

    def get_title(self) -> Text:
        return _("Gaps at %s") % self.kwargs["ean"]

    def next_step(self) -> Notice:
        if why_not := decisions.why_not_mend(self.run):
            return Notice(why_not)
        return Notice(_("Take one of the ways out. The hub operator then calculates again."), tone=Tone.WARNING)

    def facts(self) -> Iterator[Fact]:
        if point := DeliveryPoint.visible_to(self.actor).filter(ean=self.kwargs["ean"]).first():
            yield Fact(_("Grid operator"), party_link(point.head_point.dso))
        yield Fact(_("FSP"), party_link(self.gaps[0].activation.fsp))

    def sections(self) -> Iterator[Part]:
        if not decisions.why_not_mend(self.run):
            yield Section(_("Ways out"), Items(list(self.ways())))
        spans = with_mending(self.run, self.actor).filter(ean=int(self.kwargs["ean"]))
        yield self.listing(tables.SpanTable, spans, title=_("Gaps"), name="gaps")

    def ways(self) -> Iterator[Item]:
        actor, run, ean = self.actor, self.run, self.kwargs["ean"]
        causes, tso_only = set(self.gaps.values_list("cause", flat=True)), str(_("The TSO decides this."))
        point = DeliveryPoint.visible_to(actor).filter(ean=ean).first()
        if Cause.MISSING_VALUE in causes:
            yield from supplying(actor, run, ean)
            if point:
                day = day_of(self.gaps.filter(cause=Cause.MISSING_VALUE)[0].first_quarter)
                url = reverse("meter-point", args=[ean], query={"day": day.isoformat()})
                yield Item(_("See the point's meter data"), url, formats.day(day))
            if days := baseline_days(run, self.gaps).get(ean):
                text = _("The baseline then passes over %s, and takes an earlier day.") % _listed(days)
                url = reverse("exclude-gap-days", args=[run.pk], query={"ticked": ean})
                yield way(actor, str(_("Exclude the days")), url, text, tso_only)
        if Cause.NO_SUPPLY_CONTRACT in causes:
            text, url = str(_("It must cover the day of the activation.")), reverse("add-supply-contract")
            yield way(actor, str(_("Record the supply contract")), url, text, str(_("The grid operator does this.")))
        if not causes.isdisjoint(ZERO_MENDS):
            text = str(_("The point then delivers nothing in that activation, and needs no values for it."))
            url = reverse("count-as-zero", args=[run.pk], query={"ticked": ean})
            yield way(actor, str(_("Count for zero")), url, text, tso_only)
        if causes & {Cause.NOT_IN_POOL, Cause.FORBIDDEN_OVERLAP}:
            text = str(_("The FSP sends a final notice without this point, or the grid operator corrects the service."))
            yield Item(_("Correct the notice or the service"), text=text)


def _listed(days: list[date]) -> str:
    return ", ".join(map(formats.day, days))


class MissingValues(RowView[Run]):
    model = Run
    roles = RUN_WATCHERS

    def get(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        run, asked = self.object, request.GET.getlist("ean")
        gaps = decisions.chosen_gaps(self.actor, run, _eans(asked)) if asked else gaps_of(run, self.actor)
        stem = f"missing-{run.month}-run-{run.number}"
        return download("csv", stem, ["ean", "start", "net_kw"], missing_quarters(gaps))


class _ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("Each grid operator and FSP concerned reads it, so name no party or point in it."),
        max_length=MAX_REASON_LENGTH,
        widget=forms.Textarea({"rows": 3}),
    )


class _MendForm(_ReasonForm):
    eans = forms.CharField(widget=forms.HiddenInput, max_length=20 * decisions.MAX_POINTS)

    def __init__(self, *args: Any, label: Text, choices: list[tuple[str, str]], **options: Any) -> None:
        super().__init__(*args, **options)
        if 1 < len(choices) <= _MAX_TO_TICK:
            self.fields["only"] = forms.MultipleChoiceField(
                label=label, choices=choices, initial=[key for key, _ in choices], widget=forms.CheckboxSelectMultiple
            )
            self.order_fields(["only"])


class _Mend(FormPage[Run]):
    """The form carries the points that its page showed."""

    model = Run
    roles = decisions.DECIDERS
    parent = "run"
    form_class = _MendForm
    causes: ClassVar[tuple[Cause, ...]]
    choice_label: ClassVar[Text]
    nothing: ClassVar[Text]

    @cached_property
    def chosen(self) -> list[str]:
        if self.request.method == "POST":
            return _eans(self.request.POST.get("eans", "").split())[: decisions.MAX_POINTS]
        if self.request.GET.get("which") != "all":
            return _eans(self.request.GET.getlist("ticked"))[: decisions.MAX_POINTS]
        still = with_mending(self.object, self.actor).filter(cause__in=self.causes, mending=Mending.OPEN)
        return list(still.order_by("point").values_list("point", flat=True).distinct()[: decisions.MAX_POINTS])

    @cached_property
    def gaps(self) -> QuerySet[Any]:
        return decisions.chosen_gaps(self.actor, self.object, self.chosen).filter(cause__in=self.causes)

    @cached_property
    def intended(self) -> dict[str, dict[str, str]]:
        """Per EAN, what would be decided: each with its key and its label."""
        raise NotImplementedError

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if why_not := decisions.why_not_mend(self.object) or (not self.intended and self.nothing):
            messages.error(request, why_not)
            return redirect(self.parent_url())
        return super().get(request, *args, **kwargs)

    def form_options(self) -> dict[str, Any]:
        choices = sorted({pair for own in self.intended.values() for pair in own.items()})
        return {"label": self.choice_label, "choices": choices, "initial": {"eans": " ".join(self.intended)}}

    def sections(self) -> Iterator[Part]:
        count = len(self.intended)
        if len(self.chosen) == decisions.MAX_POINTS:
            yield Notice(_("There may be more points"), _("Repeat this step for the others."), Tone.WARNING)
        shown = list(self.intended.items())[:_SHOWN]
        items = [Item(formats.code(ean), text=", ".join(own.values())) for ean, own in shown]
        if more := count - len(shown):
            items.append(Item(ngettext("And %d more.", "And %d more.", more) % more))
        yield Section(ngettext("%s point", "%s points", count) % formats.number(count), Items(items))


class CountAsZero(_Mend):
    title = _("Count for zero")
    intro = _("These points then deliver nothing in these activations. Meter data that comes later does not undo that.")
    submit_label = _("Count for zero")
    causes = ZERO_MENDS
    choice_label = _("Activations")
    nothing = _("Tick at least one point that lacks a value or a supply contract.")

    @cached_property
    def intended(self) -> dict[str, dict[str, str]]:
        found: dict[str, dict[str, str]] = {}
        for ean, name in self.gaps.values_list("point", "activation__reference"):
            found.setdefault(ean, {})[name] = name
        return found

    def perform(self, values: dict[str, Any]) -> Done:
        count = decisions.count_as_zero(
            actor=self.actor, run=self.object, eans=self.chosen, reason=values["reason"], activations=values.get("only")
        )
        return Done(_("Zero counts recorded: %d. They hold from the next run.") % count)


class ExcludeDays(_Mend):
    title = _("Exclude the days")
    intro = _("Every baseline of these points then passes over these days, and takes earlier ones.")
    submit_label = _("Exclude")
    causes = (Cause.MISSING_VALUE,)
    choice_label = _("Days")
    nothing = _("Tick at least one point that lacks a value on an earlier day of a High X of Y baseline.")

    @cached_property
    def intended(self) -> dict[str, dict[str, str]]:
        lacking = baseline_days(self.object, self.gaps)
        return {ean: {day.isoformat(): formats.day(day) for day in days} for ean, days in lacking.items()}

    def perform(self, values: dict[str, Any]) -> Done:
        days = list(map(date.fromisoformat, values["only"])) if "only" in values else None
        count = decisions.exclude_days(
            actor=self.actor, run=self.object, eans=self.chosen, reason=values["reason"], days=days
        )
        return Done(_("Days excluded: %d. That holds from the next run.") % count)


class _UndoForm(_ReasonForm):
    def __init__(self, *args: Any, others: int, **options: Any) -> None:
        super().__init__(*args, **options)
        if others:
            words = ngettext(
                "Also for the %s other point with the same reason",
                "Also for the %s other points with the same reason",
                others,
            )
            self.fields["with_alike"] = forms.BooleanField(label=words % formats.number(others), required=False)


class _Undo(FormPage[Any]):
    roles = decisions.DECIDERS
    intro = _("This holds from the next run. A run that is already made keeps the decision.")
    form_class = _UndoForm
    submit_label = _("Undo")
    danger = True

    def parent_url(self) -> str:
        return reverse("month", args=[decisions.month_of(self.object)])

    def form_options(self) -> dict[str, Any]:
        return {"others": decisions.alike(self.object).count() - 1}

    def facts(self) -> Iterator[Fact]:
        decision = self.object
        yield Fact(_("Delivery point"), formats.code(decision.delivery_point.ean))
        if isinstance(decision, ZeroCount):
            yield Fact(_("Activation"), decision.activation.reference)
        else:
            yield Fact(_("Day"), formats.day(decision.day))
        yield Fact(_("Its reason"), decision.reason or formats.MISSING)

    def perform(self, values: dict[str, Any]) -> Done:
        count = decisions.undo(actor=self.actor, decision=self.object, **values)
        return Done(_("Decisions undone: %d.") % count)


class UndoZeroCount(_Undo):
    model = ZeroCount
    title = _("Undo a zero count")


class UndoExcludedDay(_Undo):
    model = ExcludedDay
    title = _("Undo the exclusion of a day")
