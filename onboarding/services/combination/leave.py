"""The FSP asks and the FRP decides. The permission holds from that day on, with no end (our choice)."""

from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages.parts import Notice, Tone
from foundation.periods import period
from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import OPEN, Purpose, Request, RequestKind, State
from onboarding.services.telling import frps
from registry.access import Actor
from registry.agreements.queries import covers, signed
from registry.audit.recording import change
from registry.models import HeadPoint, MeterCombination, Party
from registry.services.conflicts import lock_head_points
from registry.terms import AgreementKind, Role, Voltage


def ask_combination(*, actor: Actor, ean: str, text: str, now: datetime) -> Request:
    actor.must_be(Role.FSP)
    today = timezone.localdate(now)
    mandated = signed(AgreementKind.MANDATE, fsp=actor.party, period__overlap=period(today)).values("head_point")
    own = HeadPoint.visible_to(actor) | HeadPoint.objects.filter(pk__in=mandated)
    if not (head_point := own.filter(ean=ean).first()):
        raise Refused(_("You have no service and no mandate behind a head point with this EAN."), field="head_point")
    if head_point.voltage == Voltage.LV:
        raise Refused(_("A low-voltage point has no submeters."), field="head_point")
    with change(actor, gettext_noop("Asked to combine the head meter and a submeter")):
        lock_head_points([head_point.pk])
        about = {"head_point": head_point, "fsp": actor.party}
        if covers(MeterCombination.objects.filter(**about).values_list("period", flat=True), period(today)):
            raise Refused(_("The FRP allows this already."), field="head_point")
        if other := Request.objects.filter(kind=RequestKind.COMBINATION, state__in=OPEN, **about).first():
            raise Refused(_("You have asked this already, in request %d.") % other.pk, field="head_point")
        decider = _frp_of(actor)
        request = life.new_request(actor, RequestKind.COMBINATION, head_point, decider=decider, decider_role=Role.FRP)
        request.save()
        life.write(actor, request, Purpose.COMMENT, text, now)
        life.send_request(actor=actor, request=request, now=now)
    return request


def _frp_of(actor: Actor) -> Party:
    contract = signed(AgreementKind.FSP_FRP, fsp=actor.party).order_by("-pk").first()
    if not (frp := contract.frp if contract else next(iter(frps()), None)):
        raise Refused(_("The hub has no FRP yet."))
    return frp


class Combination(Kind):
    name = RequestKind.COMBINATION

    def approve(self, decision: Decision) -> State:
        request = decision.request
        assert request.head_point
        assert request.fsp
        MeterCombination.objects.create(head_point=request.head_point, fsp=request.fsp, period=period(decision.today))
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        is_allowed = request.state == State.APPROVED
        return _("The FSP may have services on both the head meter and a submeter here.") if is_allowed else ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        if request.state == State.PENDING and request.is_decided_by(actor):
            text = _("The head meter also sees what the submeter measures. Permission holds from today, with no end.")
            return Notice(_("Decide whether the FSP may use both meters"), text, Tone.WARNING)
        return None
