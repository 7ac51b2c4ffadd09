"""The request for a meter: asked, offered, installed."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Refused
from metering.operations import rework_virtual_submeters
from onboarding.ccc.asking import check_may_ask, drafting, editing, handling
from onboarding.ccc.queries import capacity_of, terms_on
from onboarding.path.models import NEW_SUBMETER, Plan
from onboarding.requests import life, telling
from onboarding.requests.models import Request, RequestKind
from onboarding.submeters.models import SubmeterRequest
from onboarding.submeters.queries import VIRTUAL_ABOVE_W, may_be_virtual
from onboarding.submeters.ranges import assignable
from registry.access import Actor
from registry.models import DeliveryPoint, HeadPoint, Submeter
from registry.points.operations import await_turn

Values = Mapping[str, Any]


def ask_submeter(*, actor: Actor, ean: str, values: Values, send: bool, now: datetime) -> Request:
    """`values` may hold `product`, `measures`, `power_w` and `virtual`."""
    with drafting(actor, RequestKind.SUBMETER, ean, now, send=send) as request:
        _store(request, values)
        request.save()
        Plan.objects.filter(fsp=request.fsp_id, ean=request.ean).update(meter=NEW_SUBMETER)
    return request


def edit_submeter(*, actor: Actor, request: Request, values: Values, send: bool = False, now: datetime) -> None:
    """What `values` leaves out stays."""
    with editing(actor, request, now, send=send):
        _store(request, values)


def _store(request: Request, values: Values) -> None:
    own = dict(values)
    request.product = own.pop("product", request.product)
    SubmeterRequest.objects.update_or_create(request=request, defaults=own)


def check_asked(request: Request, today: date) -> SubmeterRequest:
    head, asked = check_may_ask(request, today), SubmeterRequest.objects.get(request=request)
    if not asked.measures.strip():
        raise Refused(_("Say what the submeter is to measure."), field="measures")
    if not asked.power_w:
        raise Refused(_("State the flexible power behind the submeter."), field="power_w")
    if asked.power_w > (capacity := capacity_of(terms_on(head, today))):
        raise Refused(_("The power is above the connection's capacity of %s.") % formats.kw(capacity), field="power_w")
    if asked.virtual and not may_be_virtual(request.product, asked.power_w):
        raise Refused(_("A virtual submeter is only for mFRR above %s.") % formats.kw(VIRTUAL_ABOVE_W), field="virtual")
    return asked


def offer_submeter(*, actor: Actor, request: Request, offer: str, now: datetime) -> None:
    """No term runs from here: the works are agreed with the grid user."""
    with handling(actor, request, gettext_noop("Made an offer for the submeter")):
        asked = SubmeterRequest.objects.get(request=request)
        if asked.virtual:
            raise Refused(_("A virtual submeter needs no offer: nothing is installed."))
        asked.offer, asked.offered_on = life.required(offer, "offer"), timezone.localdate(now)
        asked.save()
        request.due_on = None
        telling.tell_others(request, lambda: _("An offer for: %(request)s"), lambda: asked.offer)


def install_submeter(
    *, actor: Actor, request: Request, mid_meter: bool, ean: str = "", installed_on: date | None = None, now: datetime
) -> None:
    """Without an EAN, it gets the next free one. A meter that was there already needs no offer."""
    if not request.is_decided_by(actor) or not actor.may_write:
        raise PermissionDenied
    values = {"ean": ean, "mid_meter": mid_meter, "installed_on": installed_on}
    with transaction.atomic():
        # Before the head point's lock, in the order in which an upload takes them.
        await_turn()
        life.approve_request(actor=actor, request=request, now=now, values=values)


def register(request: Request, values: Values, today: date) -> None:
    if not values:
        raise Refused(_("Open this request to record the meter and give it an EAN."))
    asked, head = SubmeterRequest.objects.get(request=request), request.head_point
    assert head
    if why := _obstacle(head, asked):
        raise Refused(why)
    installed_on = values["installed_on"] or today
    if installed_on > today:
        raise Refused(_("Record the meter once it is installed."), field="installed_on")
    asked.delivery_point = DeliveryPoint.objects.create(ean=assignable(head.dso, values["ean"]), head_point=head)
    asked.save()
    Submeter.objects.create(
        delivery_point=asked.delivery_point,
        virtual=asked.virtual,
        mid_meter=values["mid_meter"],
        installed_on=installed_on,
    )
    # Afterwards, so that no request is locked while this waits for an import. The daily work makes up for a failure.
    transaction.on_commit(rework_virtual_submeters, robust=True)
    request.ean = asked.delivery_point.ean
    Plan.objects.filter(fsp=request.fsp_id, ean=head.ean, meter=NEW_SUBMETER).update(meter=request.ean)


def _obstacle(head: HeadPoint, asked: SubmeterRequest) -> str:
    """Asked only now, and of staff, since the answer would tell an FSP of others' meters."""
    submeters = head.delivery_points.exclude(ean=head.ean)
    if asked.virtual and submeters.filter(meter__virtual=True).exists():
        return _("This head point has a virtual submeter already, and a second would measure the same.")
    if asked.virtual and not submeters.exists():
        return _("A virtual submeter is the head meter less the real submeters, and this head point has none.")
    return ""
