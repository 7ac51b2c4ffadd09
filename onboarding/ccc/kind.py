from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Facts, Notice, Part, Section, Tone
from onboarding.ccc import showing
from onboarding.ccc.asking import check_may_ask, start_screening
from onboarding.ccc.models import Ccc, CccRequest
from onboarding.ccc.operations import freeze
from onboarding.deadlines import CCC_WORKING_DAYS
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import Request, RequestKind, State
from registry.access import Actor
from registry.portal.views import Page


class CccKind(Kind):
    name = RequestKind.CCC
    working_days = CCC_WORKING_DAYS
    edited_at = "edit-ccc"
    approved_at = "deliver-ccc"
    approve_label = gettext_lazy("Deliver the CCC")
    state_labels = {State.APPROVED: gettext_lazy("Delivered")}

    def sent(self, request: Request, today: date) -> None:
        check_may_ask(request, today)
        asked = CccRequest.objects.get(request=request)
        start_screening(asked, today)
        asked.save()

    def approve(self, decision: Decision) -> State:
        freeze(decision.request, decision.values, decision.today)
        return State.APPROVED

    def reopen(self, decision: Decision) -> None:
        CccRequest.objects.filter(request=decision.request).update(inadmissible=False)

    def outcome(self, request: Request) -> str:
        if request.state == State.APPROVED:
            return _("The CCC is ready as a PDF.")
        return _("It is inadmissible.") if CccRequest.objects.get(request=request).inadmissible else ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if (ccc := showing.ccc_of(request)) and ccc.void_from:
            return Notice(showing.void_sentence(ccc), _("Ask for a new CCC, and then for a new NFS."), Tone.BAD)
        return None

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        yield from showing.screening_actions(actor, CccRequest.objects.get(request=request), today)
        if ccc := showing.ccc_of(request):
            yield Action(_("Download the CCC"), reverse("ccc-pdf", args=[request.pk]), icon="arrow-down-tray")
            if ccc.is_for_crm_only and not ccc.void_from and request.is_decided_by(actor):
                yield Action(_("Record the signed offer"), reverse("offer-signed", args=[request.pk]))
        yield showing.path_action(request)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        asked = CccRequest.objects.get(request=request)
        if asked.inadmissible:
            yield Fact(_("Admissible"), _("No"))
        elif request.state == State.PENDING:
            yield Fact(_("Can be marked as inadmissible until"), formats.day(asked.screen_by))
        if asked.assets and request.state != State.APPROVED:
            yield Fact(_("Flexible assets"), asked.assets)

    def sections(self, page: Page, request: Request) -> Iterator[Part]:
        if ccc := showing.ccc_of(request):
            facts = [*showing.ccc_facts(ccc), Fact(_("Flexible assets"), ccc.assets)]
            if ccc.offer_signed_on:
                facts.append(Fact(_("Offer signed"), formats.day(ccc.offer_signed_on)))
            yield Section(_("The CCC"), Facts(facts), intro=showing.basis_of(ccc))

    def rows(self, request: Request) -> list[Any]:
        return [model.objects.filter(request=request) for model in (CccRequest, Ccc)]
