from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Facts, Notice, Part, Section, Tone
from foundation.problems import Refused
from onboarding.nrp import showing
from onboarding.nrp.determining import determine, may_cancel_test, may_contest
from onboarding.nrp.models import Method, NrpRequest, NrpResult, Standing
from onboarding.nrp.queries import working_for
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import Request, RequestKind, State
from registry.access import Actor
from registry.portal.views import Page


def _latest(request: Request) -> NrpResult | None:
    return NrpResult.objects.filter(request=request).order_by("pk").last()


class NrpKind(Kind):
    name = RequestKind.NRP
    approved_at = "determine-nrp"
    approve_label = gettext_lazy("Determine the power")
    state_labels = {State.APPROVED: gettext_lazy("Determined")}

    def due(self, request: Request, day: date) -> date | None:
        """The FRP's day if it has not passed, or else the usual term, which runs from the test."""
        asked = NrpRequest.objects.get(request=request)
        if asked.answer_by and asked.answer_by >= day:
            return asked.answer_by
        return super().due(request, max(day, timezone.localdate(asked.test_end)) if asked.test_end else day)

    def approve(self, decision: Decision) -> State:
        determine(decision)
        return State.APPROVED

    def refuse(self, decision: Decision) -> None:
        if _latest(decision.request):
            raise Refused(_("A contested value must be determined again. You may keep the same value."))

    def outcome(self, request: Request) -> str:
        if request.state != State.APPROVED or not (result := _latest(request)):
            return ""
        values = {"power": formats.kw(result.nrp_w), "day": formats.day(result.contest_by)}
        if result.standing == Standing.PROVISIONAL:
            return _("The nominal reference power is %(power)s. The FSP can contest it until %(day)s.") % values
        return _("The nominal reference power is %(power)s. This value is final.") % values

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if not (result := _latest(request)) or request.state not in (State.APPROVED, State.PENDING):
            return None
        if result.standing == Standing.CONTESTED:
            return Notice(_("The FSP contests the value: the next one is final"), result.objection, Tone.WARNING)
        return Notice(self.outcome(request), tone=Tone.GOOD if result.standing == Standing.FINAL else Tone.BUSY)

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        if may_contest(actor, _latest(request), today):
            yield Action(_("Contest"), reverse("contest-nrp", args=[request.pk]))
        if request.is_decided_by(actor) and may_cancel_test(NrpRequest.objects.get(request=request), timezone.now()):
            yield Action(_("Cancel the test"), reverse("cancel-nrp-test", args=[request.pk]), danger=True)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        return showing.particulars(NrpRequest.objects.get(request=request))

    def sections(self, page: Page, request: Request) -> Iterator[Part]:
        asked = NrpRequest.objects.get(request=request)
        results = list(NrpResult.objects.filter(request=request).order_by("-pk"))
        for result in results:
            yield Section(_("Value of %s") % formats.day(result.sent_on), Facts(list(_facts(result))))
        if asked.method == Method.DECLARED:
            return
        yield showing.formula(asked)
        if results and (working := working_for(page.actor, results[0], timezone.localdate())):
            yield from showing.explanation(page, asked, working)
        elif results:
            yield Notice(_("The meter data is not shown"), _("Your mandate does not cover the deciding day."))

    def rows(self, request: Request) -> list[Any]:
        return [NrpRequest.objects.filter(request=request), NrpResult.objects.filter(request=request)]


def _facts(result: NrpResult) -> Iterator[Fact]:
    yield Fact(_("Nominal reference power"), formats.kw(result.nrp_w))
    yield Fact(_("State"), showing.STANDINGS[Standing(result.standing)])
    if result.computed_w not in (None, result.nrp_w):
        yield Fact(_("Computed power"), formats.kw(result.computed_w))
    if result.deciding_day:
        yield Fact(_("Deciding day"), formats.day(result.deciding_day))
    if result.reason:
        yield Fact(_("Reason"), result.reason)
    if result.objection:
        yield Fact(_("Objection"), result.objection)
