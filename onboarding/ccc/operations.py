"""Asking for a CCC, and delivering it."""

import re
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.problems import Refused
from onboarding.ccc.asking import check_may_ask, drafting, editing
from onboarding.ccc.models import OFFER_DAYS, Ccc, CccRequest
from onboarding.ccc.queries import capacity_of, ccc_for, same_name, terms_on
from onboarding.ccc.revising import recheck
from onboarding.requests import life
from onboarding.requests.models import Request, RequestKind, State
from registry.access import Actor
from registry.models import Party
from registry.terms import Role


def ask_ccc(*, actor: Actor, ean: str, assets: str = "", send: bool, now: datetime) -> Request:
    with drafting(actor, RequestKind.CCC, ean, now, send=send) as request:
        CccRequest.objects.create(request=request, assets=assets)
    return request


def edit_ccc(*, actor: Actor, request: Request, assets: str = "", send: bool = False, now: datetime) -> None:
    with editing(actor, request, now, send=send):
        CccRequest.objects.filter(request=request).update(assets=assets)


def deliver_ccc(*, actor: Actor, request: Request, values: Mapping[str, Any], now: datetime) -> None:
    """What `values` leaves out is as `proposal` has it."""
    life.approve_request(actor=actor, request=request, now=now, values=values)


def record_offer_signed(*, actor: Actor, request: Request, signed_on: date, now: datetime) -> None:
    """The offer is then a contract, and the CCC holds for every product."""
    action = gettext_noop("Recorded that the connection offer is signed")
    with life.taking(actor, request, action, allowed=request.is_decided_by(actor), states=[State.APPROVED]):
        ccc = Ccc.objects.get(request=request)
        if not ccc.is_for_crm_only or not ccc.sign_by or ccc.void_from:
            raise Refused(_("This CCC does not wait for an offer to be signed."))
        if signed_on > (latest := min(ccc.sign_by, timezone.localdate(now))):
            raise Refused(_("Choose %s at the latest.") % formats.day(latest), field="signed_on")
        ccc.offer_signed_on = signed_on
        ccc.save()


def proposal(request: Request, today: date) -> dict[str, Any]:
    """From the register. The assets are those that were asked about, or else those of the asker's last CCC."""
    head = request.head_point
    assert head
    terms, earlier = terms_on(head, today), ccc_for(request.fsp, head, today)
    real = head.delivery_points.exclude(ean=head.ean).exclude(meter__virtual=True)
    return {
        "grid_user": terms.grid_user if terms else "",
        "address": head.address,
        "offtake_va": terms.offtake_va if terms else 0,
        "injection_va": terms.injection_va if terms else 0,
        "assets": CccRequest.objects.get(request=request).assets or (earlier.assets if earlier else ""),
        "submeters": list(real.order_by("ean").values_list("ean", flat=True)),
        "on_offer": False,
        "auction_on": None,
    }


def freeze(request: Request, given: Mapping[str, Any], today: date) -> Ccc:
    head, proposed = check_may_ask(request, today), proposal(request, today)
    terms, values = terms_on(head, today), proposed | dict(given)
    assert terms
    for name, text in (
        ("grid_user", _("State the grid user.")),
        ("address", _("State the address: the register has none.")),
        ("assets", _("State the flexible assets that the connection contract allows.")),
    ):
        if not values[name].strip():
            raise Refused(text, field=name)
    if not (values["offtake_va"] or values["injection_va"]):
        raise Refused(_("The connection needs some capacity in at least one direction."), field="offtake_va")
    if strangers := sorted(set(values["submeters"]) - set(proposed["submeters"])):
        raise Refused(_("%s is not a submeter behind this head point.") % strangers[0], field="submeters")
    _check_offer(values["on_offer"], values["auction_on"], today)
    _check_names_no_rival(request, values)
    # An older CCC is judged before this one takes its place, or what rests on it would escape a revision.
    recheck([head.pk], today)
    return Ccc.objects.create(
        request=request,
        head_point=head,
        delivered_on=today,
        grid_operator=head.dso.name,
        injection_ean=head.injection_ean,
        registered_user=terms.grid_user,
        registered_va=capacity_of(terms),
        **values | {"submeters": sorted(set(values["submeters"]))},
    )


def _check_offer(on_offer: bool, auction_on: date | None, today: date) -> None:
    if auction_on and not on_offer:
        raise Refused(_("The day of the auction is only for a connection offer."), field="auction_on")
    if on_offer and not auction_on:
        raise Refused(_("State the day of the auction for which the offer stands."), field="auction_on")
    if auction_on and auction_on < today - timedelta(OFFER_DAYS):
        text = _("An offer stands for the contract until %(days)d days after the auction of %(day)s. That has passed.")
        raise Refused(text % {"days": OFFER_DAYS, "day": formats.day(auction_on)}, field="auction_on")
    if auction_on and auction_on.year > today.year + 10:
        raise Refused(_("This auction is more than ten years away."), field="auction_on")


def _check_names_no_rival(request: Request, values: Mapping[str, Any]) -> None:
    """The grid user's own CCC may reach any FSP, so it names none. A grid user can itself be an FSP."""
    others = Party.objects.filter(roles__contains=[Role.FSP]).exclude(pk=request.fsp_id or 0)
    for name in others.values_list("name", flat=True):
        named = re.search(rf"(?<!\w){re.escape(name)}(?!\w)", values["assets"], re.IGNORECASE)
        if named and not same_name(name, values["grid_user"]):
            raise Refused(_("A CCC may not name another FSP. Leave out “%s”.") % name, field="assets")
