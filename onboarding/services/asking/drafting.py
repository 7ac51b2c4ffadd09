"""An FSP drafts a start, change or end. `life.send_request` sends it."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.ccc.asking import has_mandate
from onboarding.deadlines import earliest_first
from onboarding.requests import life
from onboarding.requests.models import Request, RequestKind, State
from onboarding.services.asking.models import CHANGEABLE, ServiceWish
from onboarding.services.asking.obstacles import CONTRIBUTIONS
from onboarding.services.asking.timing import MONTHS_AHEAD, firsts_to_choose
from onboarding.services.lives import periods_of
from onboarding.services.models import STATED
from onboarding.services.terms import life_of, terms_on
from registry.access import Actor
from registry.agreements.queries import signed
from registry.audit.recording import change
from registry.models import HeadPoint, Party, Service
from registry.terms import AgreementKind, Role, Voltage

Values = Mapping[str, Any]
# What the FSP may set, by kind.
SETTABLE: dict[str, tuple[str, ...]] = {
    RequestKind.START: ("from_day", "last_day", "direction", *CHANGEABLE, *STATED),
    RequestKind.CHANGE: ("from_day", *CHANGEABLE, *CONTRIBUTIONS),
    RequestKind.END: ("from_day",),
}


def head_point_of(ean: str) -> HeadPoint | None:
    heads = HeadPoint.objects.select_related("dso")
    return heads.filter(ean=ean).first() or heads.filter(delivery_points__ean=ean).first()


def _may_know(fsp: Party, head_point: HeadPoint, ean: str, today: date) -> bool:
    """A mandate may be yet to begin. One for another meter does not tell which submeters a rival has."""
    if signed(AgreementKind.MANDATE, fsp=fsp, ean=ean, period__overlap=period(today)).exists():
        return True
    own = ean == head_point.ean or Service.objects.filter(fsp=fsp, delivery_point__ean=ean).exists()
    asked = Request.objects.filter(Q(fsp=fsp) | Q(fsp=None), submeterrequest__delivery_point__ean=ean)
    return (own or asked.exists()) and has_mandate(fsp, head_point, today)


def draft_start(*, actor: Actor, ean: str, product: str, values: Values, today: date) -> Request:
    actor.must_be(Role.FSP)
    assert actor.party
    head_point = head_point_of(ean)
    if not head_point or not _may_know(actor.party, head_point, ean, today):
        text = _("Name a head point or submeter for which you have the grid user's mandate.")
        raise Refused(text, field="delivery_point")
    if head_point.voltage == Voltage.LV:
        text = _("This is a low-voltage point. Start its service with a unified request, under “Low voltage”.")
        raise Refused(text, field="delivery_point")
    request = life.new_request(actor, RequestKind.START, head_point, ean=ean, product=product)
    return _draft(actor, ServiceWish(request=request), values, today)


def draft_change(*, actor: Actor, service: Service, values: Values, today: date) -> Request:
    """What the values leave out stays as it is."""
    return _draft(actor, _about(actor, RequestKind.CHANGE, service, values, today), values, today)


def draft_end(*, actor: Actor, service: Service, values: Values, today: date) -> Request:
    """`from_day` is the first day without the service."""
    return _draft(actor, _about(actor, RequestKind.END, service, values, today), values, today)


def present_values(service: Service, day: date) -> dict[str, Any]:
    """As they stand on a day, which may lie in a later period of the service."""
    then = periods_of(service).filter(period__overlap=period(day)).order_by("period").first() or service
    terms = terms_on([service.delivery_point_id], day).get(life_of(service))
    stated = {name: getattr(terms, name) for name in STATED} if terms else {}
    return {name: getattr(then, name) for name in ("direction", *CHANGEABLE)} | stated


def _about(actor: Actor, kind: RequestKind, service: Service, values: Values, today: date) -> ServiceWish:
    actor.must_be(Role.FSP)
    if service.fsp != actor.party:
        raise PermissionDenied
    point = service.delivery_point
    request = life.new_request(actor, kind, point.head_point, ean=point.ean, product=service.product)
    return ServiceWish(request=request, **present_values(service, values.get("from_day") or earliest_first(today)))


def _draft(actor: Actor, wish: ServiceWish, values: Values, today: date) -> Request:
    _set(wish, values, today)
    with change(actor, gettext_noop("Drafted the request")):
        wish.request.save()
        wish.save()
    return wish.request


def edit_request(*, actor: Actor, request: Request, values: Values, today: date) -> None:
    """A draft, or one that waits for the FSP's answer. The point and the product stay."""
    action, states = gettext_noop("Edited the request"), [State.DRAFT, State.QUESTIONED]
    with life.taking(actor, request, action, allowed=request.is_asked_by(actor), states=states):
        wish = ServiceWish.objects.get(request=request)
        _set(wish, values, today)
        wish.save()


def _set(wish: ServiceWish, values: Values, today: date) -> None:
    if strange := set(values) - set(SETTABLE[wish.request.kind]):
        raise Refused(_("This kind of request cannot set that."), field=min(strange))
    if (day := values.get("from_day")) and day != wish.from_day and day not in (firsts := firsts_to_choose(today)):
        text = _("Choose the 1st of a month, from %(day)s and at most %(months)d months on.")
        raise Refused(text % {"day": formats.day(firsts[0]), "months": MONTHS_AHEAD - 1}, field="from_day")
    for name, value in values.items():
        setattr(wish, name, value)
    if wish.last_day and wish.last_day.year >= 3000:
        raise Refused(_("Leave the last day empty for a service without an end."), field="last_day")
