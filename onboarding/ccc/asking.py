"""Who may ask about a point above 1 kV, and the steps that the CCC, the NFS and the submeter share."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import date, datetime

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import add_working_days
from foundation.pages import formats
from foundation.problems import Refused
from onboarding.ccc.models import Screened
from onboarding.ccc.queries import same_name, terms_on
from onboarding.deadlines import ADMISSIBILITY_WORKING_DAYS
from onboarding.path.models import Plan
from onboarding.requests import life
from onboarding.requests.models import OPEN, Request, RequestKind, State
from registry.access import Actor
from registry.agreements.queries import signed, under_mandate
from registry.audit.recording import change
from registry.models import Agreement, DeliveryPoint, HeadPoint, Party
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES, AgreementKind, Energy, Region, Role, Voltage

ASKERS = (Role.FSP, *GRID_ROLES)
UNDECIDED = (State.DRAFT, *OPEN)
MAX_TEXT_LENGTH = 2000


def head_point_of(ean: str) -> HeadPoint | None:
    """By its own EAN, its injection EAN or a submeter's. Whether there is one is not for everyone to know."""
    behind = DeliveryPoint.objects.filter(ean=ean).values_list("head_point", flat=True).first()
    named = Q(ean=ean) | (Q(injection_ean=ean) & ~Q(injection_ean="")) | Q(pk=behind)
    return HeadPoint.objects.filter(named).select_related("dso").first()


def mandate_on_file(fsp: Party, head_point: HeadPoint, today: date) -> Agreement | None:
    """For any meter behind it. One from before the present grid user came opens nothing of that user's contract."""
    mandates = signed(AgreementKind.MANDATE, fsp=fsp, head_point=head_point, period__contains=today)
    newest = mandates.order_by("period", "pk").last()
    return newest if newest and _same_user_since(head_point, newest.first_day, today) else None


def has_mandate(fsp: Party, head_point: HeadPoint, today: date) -> bool:
    if mandate_on_file(fsp, head_point, today):
        return True
    served = head_point.delivery_points.filter(
        under_mandate(fsp, today, today=today), services__fsp=fsp, services__period__contains=today
    )
    return any(
        _same_user_since(head_point, days.lower, today) for days in served.values_list("services__period", flat=True)
    )


def _same_user_since(head_point: HeadPoint, first_day: date | None, today: date) -> bool:
    then, now = terms_on(head_point, first_day or date.min), terms_on(head_point, today)
    return then is None or now is None or same_name(then.grid_user, now.grid_user)


def point_to_ask_about(actor: Actor, ean: str, today: date) -> HeadPoint:
    """An EAN that is not in the register gets the same answer as one that is not the actor's."""
    head = head_point_of(ean)
    if actor.role is Role.FSP:
        is_its_own_ean = head and ean in (head.ean, head.injection_ean)
        if not (head and is_its_own_ean and actor.party and has_mandate(actor.party, head, today)):
            raise Refused(_("Name a head point for which you have the grid user's mandate today."), field="ean")
    elif not head or head.dso != actor.party:
        raise Refused(_("Your grid has no connection with this EAN."), field="ean")
    return head


def obstacle(kind: str, fsp: Party | None, head: HeadPoint, today: date) -> str:
    """Why this party, or without one the grid user, cannot ask this today. Empty if it can."""
    if fsp and not has_mandate(fsp, head, today):
        return _("The FSP has no mandate of the grid user in force.")
    if head.energy != Energy.ELECTRICITY:
        return _("This is a gas point.")
    if head.voltage == Voltage.LV:
        return _("This is for points above 1 kV. At low voltage, one unified request does it all.")
    if not fsp and head.region == Region.BRUSSELS and kind != RequestKind.SUBMETER:
        return _("In Brussels only an FSP may ask for this.")
    if not terms_on(head, today):
        return _("The connection contract has ended.")
    return ""


def check_may_ask(request: Request, today: date, *, field: str = "") -> HeadPoint:
    assert request.head_point
    if why := obstacle(request.kind, request.fsp, request.head_point, today):
        raise Refused(why, field=field)
    return request.head_point


@contextmanager
def drafting(actor: Actor, kind: RequestKind, ean: str, now: datetime, *, send: bool) -> Iterator[Request]:
    """A new draft, to be filled. A grid operator's staff enter the grid user's own request."""
    actor.must_be(*ASKERS)
    today = timezone.localdate(now)
    with change(actor, gettext_noop("Drafted the request")):
        head = point_to_ask_about(actor, ean, today)
        lock_head_points([head.pk])
        request = life.new_request(actor, kind, head)
        check_may_ask(request, today, field="ean")
        alike = Request.objects.filter(kind=kind, head_point=head, fsp=request.fsp, state__in=UNDECIDED).first()
        if alike and kind != RequestKind.SUBMETER:
            raise Refused(_("Request %d for this point is under way. Finish or withdraw that.") % alike.pk, field="ean")
        request.save()
        if request.fsp:
            Plan.objects.get_or_create(fsp=request.fsp, ean=head.ean)
        yield request
        if send:
            life.send_request(actor=actor, request=request, now=now)


def may_edit(actor: Actor, request: Request) -> bool:
    return request.is_asked_by(actor) and request.state in (State.DRAFT, State.QUESTIONED)


@contextmanager
def editing(actor: Actor, request: Request, now: datetime, *, send: bool = False) -> Iterator[None]:
    """Until it is sent, and while a question is open."""
    action, states = gettext_noop("Edited the request"), [State.DRAFT, State.QUESTIONED]
    with change(actor, action):
        with life.taking(actor, request, action, allowed=request.is_asked_by(actor), states=states):
            yield
        if send:
            life.send_request(actor=actor, request=request, now=now)


def handling(actor: Actor, request: Request, action: str, *, why: str = "") -> AbstractContextManager[None]:
    """A step by the grid operator that leaves the request open."""
    return life.taking(actor, request, action, allowed=request.is_decided_by(actor), states=[State.PENDING], why=why)


def start_screening(particulars: Screened, today: date) -> None:
    particulars.screen_by = add_working_days(today, ADMISSIBILITY_WORKING_DAYS)
    particulars.inadmissible = False


def find_inadmissible(*, actor: Actor, request: Request, reason: str, now: datetime) -> None:
    """A refusal without a study. After its term, the request can only be refused on its merits."""
    action = gettext_noop("Marked the request as inadmissible")
    with change(actor, action):
        with handling(actor, request, action, why=reason):
            particulars: Screened = getattr(request, f"{request.kind}request")
            particulars.refresh_from_db()
            if not particulars.may_be_inadmissible(timezone.localdate(now)):
                text = _("It counts as admissible: that was established, or the term of %s has passed.")
                raise Refused(text % formats.day(particulars.screen_by))
            particulars.inadmissible = True
            particulars.save()
        life.refuse_request(actor=actor, request=request, reason=reason, now=now)
