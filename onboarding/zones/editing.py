"""The forms: a zone and its place, a study with its preview, and multi-year contracts."""

import secrets
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Item, Items, Notice, Part, Section, Tone
from foundation.problems import Refused
from onboarding.zones import arranging, contracts, forms, queries, studying, tables
from onboarding.zones.charts import share_chart
from onboarding.zones.explaining import rebound_sentences
from onboarding.zones.models import MultiYearContract, Study, Way, Zone
from onboarding.zones.tree import Tree, operates
from registry.models import Service
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES, Product

_DRAFT = "zone-study"


class AddZone(FormPage[Zone]):
    roles = GRID_ROLES
    parent = "zones"
    title = _("Add a zone")
    intro = _("The zones that your head points name are there already. Add one here to group them, or ahead of time.")
    form_class = forms.ZoneForm

    def form_options(self) -> dict[str, Any]:
        return {"operator_id": self.actor.party and self.actor.party.pk}

    def perform(self, values: dict[str, Any]) -> Done:
        zone = arranging.add_zone(actor=self.actor, **values)
        return Done(_("The zone is added."), reverse("zone", args=[zone.pk]))


class _OwnZone(FormPage[Zone]):
    model = Zone
    roles = GRID_ROLES
    parent = "zone"

    def check(self) -> None:
        if not operates(self.actor, self.object):
            raise PermissionDenied


class MoveZone(_OwnZone):
    title = _("Move the zone")
    intro = _(
        "Its points lose the limits of a red zone that they leave at once."
        " A red zone that they enter limits them from its next anniversary."
    )
    form_class = forms.ParentForm

    def form_options(self) -> dict[str, Any]:
        zone = self.object
        below = [other for other, chain in Tree([zone.operator_id]).chains.items() if zone.pk in chain]
        return {"operator_id": zone.operator_id, "without": below, "initial": {"parent": zone.parent_id}}

    def perform(self, values: dict[str, Any]) -> Done:
        arranging.move_zone(actor=self.actor, zone=self.object, today=timezone.localdate(), **values)
        return Done(_("The zone is moved."))


class RemoveZone(_OwnZone):
    title = _("Remove the zone")
    intro = _("A zone with head points, studies or zones below it cannot be removed.")
    submit_label = _("Remove")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        arranging.remove_zone(actor=self.actor, zone=self.object)
        return Done(_("The zone is removed."), reverse("zones"))


class _WithDraft(_OwnZone):
    """The study waits in the session, so that the preview can be sorted, paged and exported."""

    @cached_property
    def draft(self) -> studying.Report | None:
        zone, key, sent = self.request.session.get(_DRAFT, (None, None, ""))
        form = forms.StudyForm(QueryDict(sent))
        is_meant = (zone, key) == (self.object.pk, self.request.GET.get("draft"))
        return forms.report_of(form.cleaned_data) if is_meant and form.is_valid() else None


class StudyZone(_WithDraft):
    title = _("Record a study")
    intro = _("Nothing is stored until you have seen its effect and confirmed it.")
    form_class = forms.StudyForm
    submit_label = _("Show the effect")

    def form_options(self) -> dict[str, Any]:
        report = self.draft or forms.as_before(Tree([self.object.operator_id]).reds([self.object.pk]))
        return {"initial": forms.initial_of(report)}

    def perform(self, values: dict[str, Any]) -> Done:
        key = secrets.token_hex(8)
        self.request.session[_DRAFT] = (self.object.pk, key, self.request.POST.urlencode())
        return Done("", reverse("confirm-study", args=[self.object.pk], query={"draft": key}))


class ConfirmStudy(_WithDraft):
    title = _("Confirm the study")
    intro = _("Nothing is stored yet. A confirmed study cannot be changed, only followed by a new one.")
    submit_label = _("Confirm the study")

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not self.draft:
            return redirect("study-zone", self.object.pk)
        return super().get(request, *args, **kwargs)

    def actions(self) -> Iterator[Action]:
        query = {"draft": self.request.GET.get("draft", "")}
        yield Action(_("Change the figures"), reverse("study-zone", args=[self.object.pk], query=query))

    def sections(self) -> Iterator[Part]:
        if not self.draft:
            return
        try:
            outcome = studying.preview_study(actor=self.actor, zone=self.object, report=self.draft, now=timezone.now())
        except Refused as refusal:
            yield Notice(refusal.message, tone=Tone.BAD)
            return
        if flags := self.draft.flags:
            yield Notice(_("Outside the voltage criteria"), " ".join(flags), Tone.WARNING)
        intro = _("Waiting requests that it decides: %d.") % len(outcome.decided)
        yield Section(_("Result"), Items([_result(study) for study in outcome.studies]), intro=intro)
        if outcome.passed_over:
            left = outcome.passed_over.items()
            items = [Item(str(request), reverse("request", args=[request.pk]), why) for request, why in left]
            yield Section(_("Requests that cannot be approved yet"), Items(items))
        for outlook in outcome.outlooks:
            if outlook.red or any(line.before_w != line.present_w for line in outlook.lines):
                yield from share_chart(self.actor, outlook, preview=True)
        lines = queries.lines_for(self.actor, outcome.outlooks)
        yield self.listing(tables.PreviewTable, lines, title=_("Points"), name="points")

    def perform(self, values: dict[str, Any]) -> Done:
        if not self.draft:
            raise Refused(
                gettext("This study is confirmed already, or a newer one took its place. Look at the zone's page.")
            )
        outcome = studying.record_study(actor=self.actor, zone=self.object, report=self.draft, now=timezone.now())
        del self.request.session[_DRAFT]
        return Done(_("The study is recorded. Requests decided: %d.") % len(outcome.decided))


def _result(study: Study) -> Item:
    title = _("Upward power") if study.direction == Way.UP else _("Downward power")
    if not study.is_red:
        return Item(title, text=_("This zone sets no limit."), aside=tables.BADGES["green"])
    values = {"volume": formats.kw(study.volume_w), "windows": study.windows, "pivot": formats.day(study.pivot)}
    text = " ".join([_("%(volume)s (%(windows)s), with pivot date %(pivot)s.") % values, *rebound_sentences(study)])
    return Item(title, text=text, aside=tables.BADGES[f"red-{study.direction}"])


class RecordContract(FormPage[Service]):
    model = Service
    roles = contracts.KEEPERS
    parent = "service"
    title = _("Record a multi-year CRM contract")
    intro = _("A red zone leaves the point whole until the first anniversary after it ends, changes or is traded.")
    form_class = forms.ContractForm

    def rows(self) -> QuerySet[Service]:
        return super().rows().filter(product=Product.CRM)

    def check(self) -> None:
        if not contracts.may_keep(self.actor, self.object.delivery_point.head_point):
            raise PermissionDenied

    def perform(self, values: dict[str, Any]) -> Done:
        del values["in_full"]
        values |= {"head_point": self.object.delivery_point.head_point, "fsp": self.object.fsp}
        contracts.record_contract(actor=self.actor, today=timezone.localdate(), **values)
        return Done(_("The contract is recorded."))


class EndContract(FormPage[MultiYearContract]):
    model = MultiYearContract
    roles = contracts.KEEPERS
    title = _("End the multi-year CRM contract")
    intro = _("From the first anniversary after that day, a red zone shares with this point as with any other.")
    form_class = forms.EndingForm

    def parent_url(self) -> str:
        return reverse("head-point", args=[self.object.head_point.ean])

    def check(self) -> None:
        if not contracts.may_keep(self.actor, self.object.head_point):
            raise PermissionDenied

    def perform(self, values: dict[str, Any]) -> Done:
        contracts.end_contract(actor=self.actor, contract=self.object, **values)
        return Done(_("The contract is ended."))
