from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Notice, Tone
from onboarding.ccc.showing import is_to_decide, path_action
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import Request, RequestKind, State
from onboarding.submeters.models import Stage, SubmeterRequest
from onboarding.submeters.operations import check_asked, register
from registry.access import Actor
from registry.models import Submeter
from registry.terms import AgreementKind, Role


def _asked(request: Request) -> SubmeterRequest:
    return SubmeterRequest.objects.get(request=request)


class SubmeterKind(Kind):
    name = RequestKind.SUBMETER
    edited_at = "edit-submeter"
    approved_at = "install-submeter"
    approve_label = gettext_lazy("Record the meter")
    state_labels = {State.APPROVED: Stage.INSTALLED.label}

    def sent(self, request: Request, today: date) -> None:
        check_asked(request, today)

    def due(self, request: Request, day: date) -> date | None:
        return None if _asked(request).offered_on else super().due(request, day)

    def approve(self, decision: Decision) -> State:
        register(decision.request, decision.values, decision.today)
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        return _("The submeter has EAN %s.") % request.ean if request.state == State.APPROVED else ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if request.state == State.PENDING and _asked(request).offered_on:
            text = _("Once the offer is accepted, the grid operator installs the meter and gives it an EAN.")
            return Notice(_("An offer is made"), text, Tone.BUSY)
        return None

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        if is_to_decide(actor, request) and not _asked(request).virtual:
            yield Action(_("Make an offer"), reverse("offer-submeter", args=[request.pk]))
        if request.state == State.APPROVED and actor.role is Role.FSP:
            mandate = reverse("start-agreement", args=[AgreementKind.MANDATE])
            yield Action(_("Ask for its mandate"), f"{mandate}?ean={request.ean}")
        yield path_action(request)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        asked = _asked(request)
        if request.state in (State.PENDING, State.QUESTIONED):
            yield Fact(_("Stage"), asked.stage.label)
        yield Fact(_("What it measures"), asked.measures or formats.MISSING)
        yield Fact(_("Flexible power"), formats.kw(asked.power_w))
        yield Fact(_("Meter"), _("Virtual: the head meter less all submeters") if asked.virtual else _("Real"))
        if asked.offered_on:
            yield Fact(_("Offer of %s") % formats.day(asked.offered_on), asked.offer)
        if asked.delivery_point_id:
            meter = Submeter.objects.get(delivery_point=asked.delivery_point_id)
            yield Fact(_("Head point"), formats.code(request.head_point))
            yield Fact(_("Installed"), formats.day(meter.installed_on))
            yield Fact(_("MID-compliant"), _("Yes") if meter.mid_meter else _("No"))

    def rows(self, request: Request) -> list[Any]:
        return [SubmeterRequest.objects.filter(request=request)]
