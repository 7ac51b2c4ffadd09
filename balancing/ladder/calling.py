"""The ladder of a quarter-hour, and activating from it."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.ladder import rules
from balancing.ladder.bidding import barred_on, bids_in, has_passed, points_behind
from balancing.ladder.models import LOCK, Bid, Call, CongestionZone, SimulationTest, Verdict
from balancing.shared.access import BUYERS, own_party
from balancing.shared.columns import mw
from balancing.shared.units import MW, TENTH
from foundation.calendar import day_of, start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.power import MAX_WATTS
from foundation.problems import Refused
from onboarding.services.limits.allowance import allowed_power
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.audit.recording import change
from registry.models import Group, HeadPoint, Service
from registry.notifications.operations import notify
from registry.terms import Product, Role
from settlement.activations.changing import prolong_activation
from settlement.activations.recording import record_activation
from settlement.calculation.kinds import Kind
from settlement.notices.sanctions import free_bids_suspended


@dataclass(frozen=True)
class Rung:
    bid: Bid
    quarter: int
    price: Decimal
    activated_w: int
    passed_over: str  # why; empty if it can be activated


def ladder(quarter: int, direction: str) -> list[Rung]:
    """In merit order; of equal prices, the older bid first (our choice)."""
    bids = bids_in(range(quarter, quarter + 1)).filter(direction=direction, test=None).select_related("fsp")
    calls = Call.objects.filter(bid__in=bids, first_quarter__lte=quarter, stop_quarter__gte=quarter)
    orders: dict[int, dict[int, int]] = {}
    for call in calls.select_related("activation"):
        orders[call.bid_id] = orders.get(call.bid_id, {}) | call.ordered
    rungs = []
    for bid in bids:
        own = orders.get(bid.pk, {})
        why = (
            _("Already activated") if quarter in own else _("Running: prolong it instead") if quarter - 1 in own else ""
        )
        rungs.append(
            Rung(bid, quarter, bid.price_in(quarter), abs(own.get(quarter, 0)), why or why_passed_over(bid, quarter))
        )
    return sorted(rungs, key=lambda rung: (rules.rank(rung.price, up=rung.bid.is_up), rung.bid.pk))


def why_passed_over(bid: Bid, quarter: int) -> str:
    day = day_of(quarter)
    if barred_on(day).filter(fsp=bid.fsp_id).exists() or not (bid.test_id or has_passed(bid.fsp_id)):
        return _("The FSP is barred")
    if free_bids_suspended(bid.fsp_id, start_of(quarter)):
        return _("The FSP's free bids are suspended")
    points = sorted(points_behind(bid.fsp_id, bid.points, day))
    if heads := [ean for zone in CongestionZone.objects.filter(day=day) for ean in zone.head_points]:
        inside = Service.objects.filter(
            fsp=bid.fsp_id, product=Product.MFRR, period__contains=day, delivery_point__head_point__ean__in=heads
        )
        large = inside.filter(**{f"max_{bid.direction}_w__gte": rules.LARGE_POINT_W})
        if set(large.values_list("delivery_point__ean", flat=True)).intersection(points):
            return _("A point of 25 MW or more lies in a congestion zone")
    allowance = allowed_power(bid.fsp_id, Product.MFRR, points, range(quarter, quarter + 1))
    if (allowance.up_w if bid.is_up else allowance.down_w).sum() < bid.volume_w:
        return _("Its points no longer allow this volume")
    return ""


def _check_time(quarter: int, now: datetime, field: str = "") -> None:
    if not rules.firm_at(quarter) <= now <= rules.firm_at(quarter) + rules.FIRM_BEFORE:
        words = {"start": formats.moment(start_of(quarter)), "firm": formats.moment(rules.firm_at(quarter))}
        raise Refused(
            _("The quarter-hour of %(start)s can be activated from %(firm)s until it begins.") % words, field=field
        )


def _check_volume(watts: int, least: int, most: int = MAX_WATTS) -> None:
    if not least <= watts <= most or watts % TENTH:
        raise Refused(
            _("Give %(least)s to %(most)s, in steps of 0.1 MW.") % {"least": mw(least), "most": mw(most)},
            field="volume_w",
        )


def activate(*, actor: Actor, direction: str, start: int, volume_w: int, now: datetime) -> str:
    """By price, and the last bid in part. Says how much that came to."""
    actor.must_be(*BUYERS)
    _check_time(start, now, "start")
    _check_volume(volume_w, TENTH)
    with change(actor, gettext_noop("Activated bids")):
        lock(LOCK)
        offers = ((rung.bid, rung.bid.volume_w) for rung in ladder(start, direction) if not rung.passed_over)
        if not (taken := rules.allot(offers, volume_w)):
            raise Refused(_("No bid can be activated in that quarter-hour and direction."), field="start")
        for bid, watts in taken:
            _call(actor, bid, start, watts, now)
    words = {"count": len(taken), "got": mw(sum(watts for _bid, watts in taken)), "asked": mw(volume_w)}
    return _("Bids activated: %(count)d, for %(got)s of the %(asked)s asked.") % words


def activate_test(*, actor: Actor, test: SimulationTest, start: int, volume_w: int, now: datetime) -> None:
    """One quarter-hour of one of its bids, which is not paid."""
    actor.must_be(*BUYERS)
    _check_time(start, now, "start")
    with change(actor, gettext_noop("Activated bids")):
        lock(LOCK)
        test.refresh_from_db()
        if test.state != Verdict.OPEN or Call.objects.filter(bid__test=test).exists():
            raise Refused(_("A simulation test has one activation."))
        if not (bid := bids_in(range(start, start + 1)).filter(test=test).order_by("volume_w").last()):
            raise Refused(_("The FSP has no bid for this test in that quarter-hour."), field="start")
        if why := why_passed_over(bid, start):
            raise Refused(f"{why}.")
        _check_volume(volume_w, MW, bid.volume_w)
        _call(actor, bid, start, volume_w, now)


def _call(actor: Actor, bid: Bid, quarter: int, watts: int, now: datetime) -> None:
    activation = record_activation(
        actor=actor,
        fsp=bid.fsp,
        kind=Kind.MFRR_FREE,
        start=start_of(quarter),
        end=start_of(quarter + 1),
        ordered_w=[watts if bid.is_up else -watts],
        requested_at=now.replace(microsecond=0),
        simulation=bool(bid.test_id),
        bid=_still_in_pool(bid, quarter),
        now=now,
    )
    call = Call.objects.create(
        fsp=bid.fsp, bid=bid, activation=activation, first_quarter=quarter, stop_quarter=quarter + 1
    )
    path = reverse("bid-activation", args=[call.pk])
    notify(bid.fsp, Role.FSP, lambda: _("Acknowledge the activation of bid %s") % bid, path=path)


def _still_in_pool(bid: Bid, quarter: int) -> list[str]:
    """One point that has left must not keep the whole ladder from being activated."""
    standing = {"fsp": bid.fsp_id, "product": Product.MFRR, "period__contains": day_of(quarter)}
    points = Service.objects.filter(delivery_point__ean__in=bid.points, **standing).values_list(
        "delivery_point__ean", flat=True
    )
    return [*points, *Group.objects.filter(ean__in=bid.points, **standing).values_list("ean", flat=True)]


def why_not_prolong(call: Call) -> str:
    if call.bid.test_id:
        return _("A simulation test has one activation.")
    if call.stop_quarter - call.first_quarter >= call.bid.longest or call.stop_quarter not in call.bid.quarters:
        return _("The bid allows no further quarter-hour.")
    if call.activation.quarters != range(call.first_quarter, call.stop_quarter):
        return _("The activation has been changed outside the ladder.")
    return why_passed_over(call.bid, call.stop_quarter)


def prolong_call(*, actor: Actor, call: Call, now: datetime, volume_w: int | None = None) -> None:
    """By one quarter-hour, at the bid's price for that one."""
    actor.must_be(*BUYERS)
    with change(actor, gettext_noop("Prolonged an activation")):
        lock(LOCK)
        call = Call.objects.select_related("bid", "activation").get(pk=call.pk)
        if why := why_not_prolong(call):
            raise Refused(why)
        _check_time(call.stop_quarter, now)
        _check_volume(watts := volume_w or abs(call.activation.ordered_w[-1]), TENTH, call.bid.volume_w)
        call.stop_quarter += 1
        more = [watts if call.bid.is_up else -watts]
        prolong_activation(
            actor=actor, activation=call.activation, end=start_of(call.stop_quarter), ordered_w=more, now=now
        )
        call.save()


def acknowledge(*, actor: Actor, call: Call, now: datetime) -> None:
    fsp = own_party(actor, Role.FSP)
    with change(actor, gettext_noop("Acknowledged an activation")):
        if not Call.objects.filter(pk=call.pk, fsp=fsp, acknowledged_at=None).update(acknowledged_at=now):
            raise Refused(_("This activation is already acknowledged."))


def set_congestion_zone(*, actor: Actor, day: date, name: str, head_points: list[str], now: datetime) -> None:
    """With no head points, the zone is lifted."""
    actor.must_be(*BUYERS)
    if unknown := set(head_points) - set(HeadPoint.objects.filter(ean__in=head_points).values_list("ean", flat=True)):
        raise Refused(_("%s is not a head point.") % min(unknown), field="head_points")
    with change(actor, gettext_noop("Set a congestion zone")):
        if head_points:
            CongestionZone.objects.update_or_create(
                day=day, name=one_line(name), defaults={"head_points": sorted(set(head_points))}
            )
        else:
            CongestionZone.objects.filter(day=day, name=one_line(name)).delete()
