from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Case, Exists, F, OuterRef, QuerySet, Value, When
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from flexhub.bundle import packing, readme
from flexhub.bundle.scope import ROLES, Scope, runs_to_check
from foundation.calendar import start_of
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Fact, Link, Notice, Part, Section, Text, Tone
from foundation.problems import Refused
from registry.portal.guards import RowView
from registry.portal.views import ListPage, Page
from settlement.runs.models import Run, State

_REPLACED = "replaced"
_STATES = dict.fromkeys(State.values, Badge(_("Provisional"))) | {
    State.PUBLISHED: Badge(_("Published"), Tone.GOOD),
    _REPLACED: Badge(_("Replaced")),
}
_INTRO = _("A run's inputs as a market folder, with its volumes. Calculate them again on your own machine.")


def _with_standing(runs: QuerySet[Run]) -> QuerySet[Any]:
    later = Run.objects.filter(first_day=OuterRef("first_day"), number__gt=OuterRef("number"), state=State.PUBLISHED)
    replaced = When(Exists(later), state=State.PUBLISHED, then=Value(_REPLACED))
    return runs.annotate(standing=Case(replaced, default=F("state")))


class BundleTable(Table):
    month = columns.MonthColumn(
        _("Month"), accessor="first_day", order_by=("first_day", "number"), linkify=("run-bundle", [A("pk")])
    )
    number = columns.NumberColumn(_("Run"))
    state = columns.ChoiceColumn(_("State"), accessor="standing", shown=_STATES)
    pinned_at = columns.MomentColumn(_("Register and meter data as of"))

    empty = Empty(_("Nothing to check yet"), _("A month appears here once it is calculated with volumes of yours."))

    class Meta:
        order_by = "-month"


class BundledActivationTable(Table):
    activation = columns.CodeColumn(_("Activation"), search=True, linkify=lambda record: record["url"])
    start = columns.MomentColumn(_("Start"))

    search_hint = _("Activation")

    class Meta:
        order_by = "start"


class BundleList(ListPage[Run]):
    model = Run
    roles = ROLES
    parent = "activations"
    table = BundleTable
    title = _("Checking bundles")
    intro = _INTRO

    def rows(self) -> QuerySet[Run]:
        return _with_standing(runs_to_check(self.actor))

    def all_actions(self) -> list[Action]:
        """Not those of the list of runs."""
        return []

    def all_sections(self) -> list[Part]:
        return list(self.sections())


class _BundleView(RowView[Any]):
    model = Run
    roles = ROLES

    def rows(self) -> QuerySet[Run]:
        return _with_standing(runs_to_check(self.actor))

    @cached_property
    def scope(self) -> Scope:
        try:
            activation = forms.IntegerField(required=False).clean(self.request.GET.get("activation"))
        except ValidationError:
            raise Http404 from None
        scope = Scope(self.actor, self.object, timezone.localdate(), activation)
        if activation is not None and not scope.parts:
            raise Http404
        return scope

    def url(self, name: str, activation: int | None) -> str:
        return reverse(name, args=[self.object.pk], query={"activation": activation} if activation else None)


class BundlePage(Page, _BundleView):
    parent = "bundles"
    intro = _INTRO

    def get_title(self) -> Text:
        return _("Checking bundle: %(month)s, run %(number)d") % {
            "month": formats.month_in_sentence(self.object.month),
            "number": self.object.number,
        }

    def state(self) -> Badge:
        return _STATES[self.object.standing]

    def next_step(self) -> Notice | None:
        try:
            self.scope.check_size()
        except Refused as refusal:
            return Notice(refusal.message, tone=Tone.WARNING)
        return None

    def actions(self) -> Iterable[Action]:
        if self.scope.activation_id:
            yield Action(_("Take the whole month"), self.url("run-bundle", None))
        if self.scope.parts and not self.next_step():
            url = self.url("run-bundle-zip", self.scope.activation_id)
            yield Action(_("Download"), url, icon="arrow-down-tray", primary=True)

    def facts(self) -> Iterable[Fact]:
        scope = self.scope
        yield Fact(_("Register and meter data as of"), formats.moment(self.object.pinned_at))
        if scope.activation_id:
            links = ((Link(each, reverse("activation", args=[key])),) for key, each in scope.activations.items())
            yield Fact(_("Activations"), format_html_join(", ", "{}", links))
        else:
            yield Fact(_("Activations"), formats.number(len(scope.orders)))

    def sections(self) -> Iterable[Part]:
        scope = self.scope
        commands = format_html_join("", "<div><code>{}</code></div>", ((line,) for line in readme.commands(scope)))
        intro = _("Unpack it, and run this in its folder. If diff prints nothing, the volumes agree to the watt.")
        yield Section(_("How to check"), commands, intro=intro)
        remarks = format_html_join("", "<p>{}</p>", ((remark,) for remark in readme.remarks(scope)))
        remarks = format_html('<div class="stack">{}</div>', remarks)
        yield Section(_("What it holds"), remarks, intro=_("Each download is recorded in the audit trail."))
        if not scope.activation_id:
            rows = [
                {
                    "activation": scope.activations[key].reference,
                    "start": start_of(order.quarters.start),
                    "url": self.url("run-bundle", key),
                }
                for key, order in scope.orders.items()
            ]
            title = _("Or take one activation")
            yield self.listing(BundledActivationTable, rows, title=title, name="activations", per_page=10)


class BundleZip(_BundleView):
    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        try:
            return packing.download(self.scope, now=timezone.now())
        except Refused as refusal:
            messages.error(request, refusal.message)
            return redirect(self.url("run-bundle", None))
