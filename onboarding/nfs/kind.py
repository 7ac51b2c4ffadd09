from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Facts, Link, Notice, Part, Section, Tone
from foundation.problems import Refused
from onboarding.ccc.asking import check_may_ask, mandate_on_file, may_edit, obstacle, start_screening
from onboarding.ccc.models import Ccc
from onboarding.ccc.queries import ccc_for, terms_on
from onboarding.ccc.showing import is_to_decide, path_action, screening_actions
from onboarding.nfs import showing
from onboarding.nfs.deciding import ask_of, fee_sentence, freeze_result, mark_complete
from onboarding.nfs.models import NfsRequest
from onboarding.nfs.rules import faults
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import GRANTED, OPEN, Request, RequestKind, State
from onboarding.zones.asks import Ask, Power
from onboarding.zones.qualifying import qualify
from registry.access import Actor
from registry.portal.views import Page


def _nfs(request: Request) -> NfsRequest:
    return NfsRequest.objects.get(request=request)


def _check(request: Request, today: date) -> None:
    check_may_ask(request, today)
    if wrong := list(faults(request, today)):
        raise Refused(" ".join(wrong))


def _limited(decision: Decision) -> Ask:
    ask, values = ask_of(decision.request), decision.values
    allowed = []
    for name, asked in (("limit_up_w", ask.power.up_w), ("limit_down_w", ask.power.down_w)):
        allowed.append(asked if values.get(name) is None else values[name])
        if allowed[-1] > asked:
            raise Refused(_("This is above the requested %s.") % formats.kw(asked), field=name)
    limit = Power(*allowed)
    if not any(allowed):
        raise Refused(_("This allows nothing. Refuse the request instead."), field="limit_up_w")
    if limit != ask.power and not decision.reason:
        raise Refused(_("Give the reason for the limit."), field="reason")
    return replace(ask, limit=None if limit == ask.power else limit, same_assets=values.get("same_assets", True))


class NfsKind(Kind):
    name = RequestKind.NFS
    edited_at = "edit-nfs"
    approved_at = "decide-nfs"
    approve_label = gettext_lazy("Approve or limit")

    def sent(self, request: Request, today: date) -> None:
        _check(request, today)
        nfs, head = _nfs(request), request.head_point
        assert head
        nfs.ccc = ccc_for(request.fsp, head, today)
        nfs.mandate = mandate_on_file(request.fsp, head, today) if request.fsp else None
        stated = nfs.ccc or terms_on(head, today)
        assert stated
        nfs.grid_user, nfs.address = stated.grid_user, (nfs.ccc or head).address
        nfs.injection_ean = head.injection_ean
        # A question about a complete request does not put off its result.
        if nfs.complete_on is None:
            nfs.handed_in_on = today
            start_screening(nfs, today)
        nfs.save()

    def due(self, request: Request, day: date) -> date | None:
        """That of the result. The term to check it cannot be missed: silence makes it complete."""
        return _nfs(request).result_due

    def answer_due(self, request: Request, day: date) -> None:
        # Silence has made it complete, also if the daily run has not said so yet.
        if _nfs(request).is_complete(day):
            mark_complete(request, day)

    def approve(self, decision: Decision) -> State:
        request, today = decision.request, decision.today
        _check(request, today)
        if not (grant := decision.values.get("grant")):
            [grant] = qualify([_limited(decision)], today=today)
        mark_complete(request, today)
        state = State.APPROVED if grant.power == ask_of(request).power else State.LIMITED
        freeze_result(request, state, grant, decision.reason, today)
        request.reason = " ".join(filter(None, [decision.reason, grant.why]))
        return state

    def refuse(self, decision: Decision) -> None:
        nfs = _nfs(decision.request)
        if decision.request.nfs_results.filter(state__in=GRANTED).exists():
            raise Refused(_("This request has qualified the point already. Give a new result, with limits if need be."))
        if nfs.is_complete(decision.today):
            mark_complete(decision.request, decision.today)
        if not nfs.inadmissible:
            freeze_result(decision.request, State.REJECTED, None, decision.reason, decision.today)

    def may_reopen(self, request: Request) -> bool:
        """A limit too, which holds until the new result. Not once a newer request has taken its place."""
        alike = Request.objects.filter(kind=self.name, head_point=request.head_point_id, fsp=request.fsp_id)
        newer = alike.filter(pk__gt=request.pk).exclude(state=State.WITHDRAWN)
        return request.state in (State.REJECTED, State.LIMITED) and not newer.exists()

    def reopen(self, decision: Decision) -> None:
        NfsRequest.objects.filter(request=decision.request).update(inadmissible=False, complete_on=None)

    def ask(self, request: Request) -> Ask:
        return ask_of(request)

    def outcome(self, request: Request) -> str:
        if request.state in GRANTED and (result := showing.result_of(request)):
            return _("Qualified: %s.") % showing.both_ways(Power(result.up_w, result.down_w))
        return _("It is inadmissible.") if _nfs(request).inadmissible else ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        assert request.head_point
        if may_edit(actor, request) or is_to_decide(actor, request):
            barred = obstacle(request.kind, request.fsp, request.head_point, today)
            if wrong := barred or " ".join(faults(request, today)):
                title = _("Not ready to be sent") if may_edit(actor, request) else _("It cannot be approved")
                return Notice(title, wrong, Tone.WARNING)
        if request.state != State.PENDING:
            return None
        nfs = _nfs(request)
        if not nfs.is_complete(today):
            text = _("Without an answer by %s, it counts as complete.") % formats.day(nfs.screen_by)
            return Notice(_("The grid operator checks whether the request is complete"), text, Tone.BUSY)
        if nfs.awaits_payment:
            return Notice(_("The study waits for its fee"), fee_sentence(nfs), Tone.WARNING)
        return Notice(
            _("The request is complete"), _("The result is due by %s.") % formats.day(nfs.result_due), Tone.BUSY
        )

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        nfs, number = _nfs(request), [request.pk]
        if may_edit(actor, request):
            yield Action(_("Add an asset"), reverse("add-asset", args=number), icon="plus")
        if is_to_decide(actor, request):
            if not nfs.is_complete(today):
                yield Action(_("Mark as complete"), reverse("find-complete", args=number))
            yield Action(_("Fee and payment"), reverse("nfs-fee", args=number))
        yield from screening_actions(actor, nfs, today)
        if showing.result_of(request):
            yield Action(_("Download the result"), reverse("nfs-pdf", args=number), icon="arrow-down-tray")
            if request.is_asked_by(actor):
                yield Action(_("Ask for a change"), f"{reverse('new-nfs')}?ean={request.ean}")
        yield path_action(request)

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        nfs = _nfs(request)
        if request.received_on:
            yield Fact(_("Grid user"), nfs.grid_user)
            yield Fact(_("Address"), nfs.address or formats.MISSING)
            yield Fact(_("Injection EAN"), formats.code(nfs.injection_ean))
        yield Fact(_("Cabin number"), nfs.cabin or formats.MISSING)
        if ccc := Ccc.visible_to(actor).filter(pk=nfs.ccc_id or 0).first():
            yield Fact(_("CCC"), Link(ccc, reverse("request", args=[ccc.request_id])))
        elif request.received_on:
            yield Fact(_("CCC"), _("The grid user's own") if nfs.ccc_id else _("Follows from an earlier service"))
        if nfs.mandate_id:
            yield Fact(
                _("Mandate"), Link(_("Agreement %d") % nfs.mandate_id, reverse("agreement", args=[nfs.mandate_id]))
            )
        yield Fact(_("Flexible power"), showing.both_ways(ask_of(request).power))
        if nfs.inadmissible:
            yield Fact(_("Admissible"), _("No"))
        elif nfs.complete_on:
            text = _("On %s, for want of an answer") if nfs.by_silence else _("On %s")
            yield Fact(_("Complete"), text % formats.day(nfs.complete_on))
        if nfs.fee_eur:
            yield Fact(_("Fee"), fee_sentence(nfs))

    def sections(self, page: Page, request: Request) -> Iterator[Part]:
        if result := showing.result_of(request):
            facts = Facts(list(showing.result_facts(result)))
            yield Section(_("The result"), facts, intro=" ".join(showing.sentences_of(result)))
        if request.state in OPEN and request.is_decided_by(page.actor):
            yield showing.outlook_section(request, timezone.localdate())
        yield showing.asset_section(request, editable=may_edit(page.actor, request) and page.actor.may_write)

    def rows(self, request: Request) -> list[Any]:
        return [NfsRequest.objects.filter(request=request), request.assets.all()]
