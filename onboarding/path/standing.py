"""Where a point stands for one FSP. Nothing here depends on what another FSP has or does there."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.periods import period
from onboarding.ccc.asking import obstacle
from onboarding.ccc.queries import ccc_for, implies_ccc
from onboarding.ccc.showing import ccc_of, void_sentence
from onboarding.deadlines import earliest_first
from onboarding.nfs.models import NfsRequest
from onboarding.nfs.showing import both_ways
from onboarding.path.contracts import contract_steps
from onboarding.path.models import HEAD_METER, NEW_SUBMETER, Procedure
from onboarding.path.planning import KINDS, opened_point, plan_of
from onboarding.path.steps import Status, Step, Turn, done, link, to_agree, to_ask
from onboarding.products import DEMANDS
from onboarding.requests.models import GRANTED, OPEN, Request, RequestKind, State
from onboarding.submeters.models import SubmeterRequest
from onboarding.zones.qualifying import qualified
from registry.agreements.queries import signed, under_mandate
from registry.models import DeliveryPoint, HeadPoint, Party, Service
from registry.terms import AgreementKind, Product, Voltage

_URGENCY = (Status.YOURS, Status.BLOCKED, Status.WAITING)


class Path:
    def __init__(self, fsp: Party, ean: str, today: date) -> None:
        self.fsp, self.today = fsp, today
        self.head = opened_point(fsp, ean, today)
        self.plan = plan_of(fsp, ean, self.head)
        self.ean = self.head.ean if self.head else ean

    @property
    def point_ean(self) -> str | None:
        """Of the delivery point. A new submeter has none yet."""
        return {HEAD_METER: self.ean, NEW_SUBMETER: None}.get(self.plan.meter, self.plan.meter)

    @cached_property
    def steps(self) -> list[Step]:
        head = self.head
        mandate = Step("mandate", _("Mandate of the grid user"), done() if head else self._mandate(self.ean))
        if head and (why := obstacle(RequestKind.CCC, self.fsp, head, self.today)):
            onward = (
                (_("Make a unified request"), link("new-unified-request")) if head.voltage == Voltage.LV else ("", "")
            )
            return [mandate, Step("connection", _("Connection"), Turn(Status.BLOCKED, why, *onward))]
        steps = [*contract_steps(self.plan, head, self.today), mandate, *self._with_the_grid(head)]
        is_ready = all(step.turn.status is Status.DONE for step in steps)
        return [*steps, Step("start", _("Start of the service"), self._start(is_ready))]

    @property
    def next(self) -> Step | None:
        """What the FSP can do goes before what it waits for."""
        return next((step for status in _URGENCY for step in self.steps if step.turn.status is status), None)

    @cached_property
    def requests(self) -> list[Request]:
        own = Request.objects.filter(fsp=self.fsp, head_point__ean=self.ean, kind__in=KINDS)
        return list(own.select_related("decider").order_by("-pk"))

    @cached_property
    def service(self) -> Service | None:
        own = Service.objects.filter(fsp=self.fsp, product=self.plan.product, period__overlap=period(self.today))
        return own.filter(delivery_point__ean=self.point_ean).order_by("period").first()

    def _last(self, kind: RequestKind, **same: str | None) -> Request | None:
        alike = (one for one in self.requests if one.kind == kind and one.state != State.WITHDRAWN)
        return next((one for one in alike if all(getattr(one, name) == same[name] for name in same)), None)

    def _with_the_grid(self, head: HeadPoint | None) -> Iterator[Step]:
        later = Turn(Status.LATER)
        if self.plan.procedure == Procedure.USUAL:
            ccc = self._ccc(head) if head else later
            yield Step("ccc", _("Connection contract check (CCC)"), ccc)
            if DEMANDS[Product(self.plan.product)].nfs:
                nfs = self._nfs(head) if head and ccc.status is Status.DONE else later
                yield Step("nfs", _("Network flexibility study (NFS)"), nfs)
        yield Step("delivery-point", _("Delivery point"), self._delivery_point() if head else later)
        ean = self.point_ean
        if head and ean is None:
            yield Step("point-mandate", _("Mandate for the delivery point"), later)
        elif head and ean:
            held = self._holds_mandate(ean)
            if ean != head.ean or not held:
                yield Step("point-mandate", _("Mandate for the delivery point"), done() if held else self._mandate(ean))

    def _holds_mandate(self, ean: str) -> bool:
        on_file = signed(AgreementKind.MANDATE, fsp=self.fsp, ean=ean, period__contains=earliest_first(self.today))
        served = DeliveryPoint.objects.filter(under_mandate(self.fsp, self.today, today=self.today), ean=ean)
        return on_file.exists() or served.filter(services__fsp=self.fsp).exists()

    def _mandate(self, ean: str) -> Turn:
        turn = to_agree(self.fsp, AgreementKind.MANDATE, _("Ask for a mandate"), ean=ean)
        held = signed(AgreementKind.MANDATE, fsp=self.fsp, ean=ean, period__overlap=period(self.today))
        if (mandate := held.order_by("period").first()) is None or turn.due:
            return turn
        if self.today not in mandate.period:
            text = _("It is signed, and holds from %s.") % formats.day(mandate.first_day)
            return Turn(Status.WAITING, text, _("Open the agreement"), link("agreement", mandate.pk))
        if self.head:
            return replace(turn, text=_("Your mandate ends before a service could start."))
        text = _("Your mandate fits no connection: this EAN is not in the register, or its grid user has changed.")
        return replace(turn, text=text)

    def _ccc(self, head: HeadPoint) -> Turn:
        if ccc := ccc_for(self.fsp, head, self.today, for_crm=self.plan.product == Product.CRM):
            return done(_("Delivered on %s.") % formats.day(ccc.delivered_on), ccc.request)
        if implies_ccc(self.fsp, head, self.today):
            return done(_("It follows from your earlier service."))
        last = self._last(RequestKind.CCC)
        text = _("The grid operator states what the connection contract allows.")
        if last and (ccc := ccc_of(last)):
            text = void_sentence(ccc) or _("Your CCC rests on an unsigned offer, so it holds for CRM only.")
        return to_ask(self.fsp, last, _("Ask for the CCC"), link("new-ccc", ean=head.ean), text)

    def _nfs(self, head: HeadPoint) -> Turn:
        last, power = self._last(RequestKind.NFS), qualified(self.fsp, [head.pk], self.today).get(head.pk)
        if power:
            granted = (one for one in self.requests if one.kind == RequestKind.NFS and one.state in GRANTED)
            text = _("Qualified: %s.") % both_ways(power)
            if last and last.state in OPEN:
                text += " " + _("Request %d asks to change that.") % last.pk
            return done(text, next(granted, None))
        text = _("The grid operator studies whether its grid can bear your assets.")
        turn = to_ask(self.fsp, last, _("Ask for the NFS"), link("new-nfs", ean=head.ean), text)
        if turn.status is not Status.WAITING:
            return turn
        nfs = NfsRequest.objects.get(request=last)
        if not nfs.is_complete(self.today):
            return replace(turn, text=_("The grid operator checks whether the request is complete."))
        if nfs.awaits_payment:
            return replace(
                turn, status=Status.YOURS, text=_("The study waits for its fee."), who=self.fsp.name, due=None
            )
        return replace(turn, text=_("The request is complete, and the study is under way."), due=nfs.result_due)

    def _delivery_point(self) -> Turn:
        if self.plan.meter == HEAD_METER:
            return done(_("The head meter."))
        if ean := self.point_ean:
            return done(_("Submeter %s.") % ean, self._last(RequestKind.SUBMETER, ean=ean))
        url = link("new-submeter", ean=self.ean, product=self.plan.product)
        last = self._last(RequestKind.SUBMETER, ean=self.ean)
        turn = to_ask(self.fsp, last, _("Ask for a submeter"), url, _("The grid operator gives it an EAN."))
        if turn.status is Status.WAITING and SubmeterRequest.objects.get(request=last).offered_on:
            return replace(turn, text=_("An offer is made. Once it is accepted, the meter is installed."))
        return turn

    def _start(self, is_ready: bool) -> Turn:
        if service := self.service:
            text = _("Active since %s.") if self.today in service.period else _("Starts on %s.")
            return Turn(Status.DONE, text % formats.day(service.first_day), url=link("service", service.pk))
        last = self._last(RequestKind.START, ean=self.point_ean, product=self.plan.product)
        if not is_ready and not (last and last.state in OPEN):
            return Turn(Status.LATER)
        url = link("start-service", ean=self.point_ean, product=self.plan.product)
        text = _("Asked for today, it can start on %s.") % formats.day(earliest_first(self.today))
        return to_ask(self.fsp, last, _("Start the service"), url, text)
