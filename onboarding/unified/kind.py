"""A unified request in the grid operator's queue. It only comes there when a red zone bears on it."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import TYPE_CHECKING

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Item, Items, Notice, Part, Section, Tone
from foundation.problems import Problem, Refused
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.deadlines import NFS_DAYS
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import GRANTED, OPEN, Request, RequestKind, State
from onboarding.unified import showing
from onboarding.unified.answers import answers_to, as_errors
from onboarding.unified.applying import apply
from onboarding.unified.cases import Register
from onboarding.unified.judging import ask_of, judge
from onboarding.unified.models import WaitingMandate
from onboarding.unified.wishes import Wish
from onboarding.zones.asks import Ask, Grant, Power
from onboarding.zones.qualifying import foresee, qualify
from registry.access import Actor
from registry.agreements.attached import Scan
from registry.models import Service

if TYPE_CHECKING:
    from registry.portal.views import Page


class Unified(Kind):
    name = RequestKind.UNIFIED

    def due(self, request: Request, day: date) -> date:
        return day + timedelta(days=NFS_DAYS)

    def ask(self, request: Request) -> Ask | None:
        record = request.unifiedrequest
        power = Power(record.requested_up_w or 0, record.requested_down_w or 0)
        return Ask(request.head_point, request.fsp, power) if request.head_point else None

    def approve(self, decision: Decision) -> State:
        """Judged again on today's register. A start date that has come moves to the next 1st."""
        request, today = decision.request, decision.today
        record, attached = request.unifiedrequest, WaitingMandate.objects.filter(request=request)
        assert request.fsp
        content = attached.values_list("content", flat=True).first()
        wish = Wish.from_json(record.values, Scan.of(bytes(content)) if content else None)
        if wish.get("start_date") <= today:
            wish.values["start_date"] = (Month.of(today) + 1).first_day
        register = Register(request.fsp, [wish], today)
        case = register.case(wish, request.received_on or today)
        judge([case], register)
        if case.unmet:
            problems = [Problem(f"{one.code} {one.message}") for one in case.unmet]
            raise Refused(_("This request no longer passes its checks. Refuse it, or wait."), problems=problems)
        grant: Grant = decision.values.get("grant") or qualify([ask_of(case, request.fsp)], today=today)[0]
        apply([case], request.fsp, decision.now)
        attached.delete()
        record.first_day = case.first_day
        record.save()
        if grant.power == case.requested:
            return State.APPROVED
        request.reason = " ".join(filter(None, [decision.reason, grant.why]))
        return State.LIMITED

    def refuse(self, decision: Decision) -> None:
        record = decision.request.unifiedrequest
        record.errors = as_errors([Unmet(Code.NFS_NOT_APPROVED, decision.reason)])
        record.save()

    def may_reopen(self, request: Request) -> bool:
        """Not what the checks rejected, which is simply sent again, nor once a newer request has taken its place."""
        alike = Request.objects.filter(kind=self.name, head_point=request.head_point_id, fsp=request.fsp_id)
        newer = alike.filter(pk__gt=request.pk, product=request.product, state__in=[*OPEN, *GRANTED])
        return request.state == State.REJECTED and request.due_on is not None and not newer.exists()

    def reopen(self, decision: Decision) -> None:
        record = decision.request.unifiedrequest
        record.errors = []
        record.save()

    def outcome(self, request: Request) -> str:
        [answer] = answers_to([request.unifiedrequest])
        return _("The service runs from %s.") % formats.day(answer.record.first_day) if answer.service else ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if request.state == State.REJECTED and request.due_on is None:
            text = _("Nothing was changed. Correct what is listed below, and send it again.")
            return Notice(_("Rejected by the checks"), text if request.is_asked_by(actor) else "", Tone.BAD)
        if request.state == State.PENDING and request.is_decided_by(actor) and (ask := self.ask(request)):
            [grant] = foresee([ask], today=today)
            powers = {"up": formats.kw(grant.power.up_w), "down": formats.kw(grant.power.down_w)}
            text = _("Approving it now qualifies %(up)s up and %(down)s down.") % powers
            title = _("A red zone bears on it. Decide by %s") % formats.day(request.due_on)
            return Notice(title, f"{text} {grant.why}", Tone.WARNING)
        return None

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        if WaitingMandate.objects.filter(request=request).exists():
            yield Action(_("Mandate"), reverse("unified-mandate", args=[request.pk]), icon="arrow-down-tray")
        if request.state in (State.REJECTED, State.WITHDRAWN):
            yield Action(_("Correct and send again"), reverse("new-unified-request") + f"?like={request.pk}")
        [answer] = answers_to([request.unifiedrequest])
        if answer.service and Service.visible_to(actor).filter(pk=answer.service).exists():
            yield Action(_("Open the service"), reverse("service", args=[answer.service]))

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        return showing.facts(request.unifiedrequest)

    def sections(self, page: "Page", request: Request) -> Iterator[Part]:
        if errors := request.unifiedrequest.errors:
            items = [Item(Code(one["code"]).label, text=one["message"], aside=str(one["code"])) for one in errors]
            yield Section(_("Reasons"), Items(items))
