"""The ladder of a quarter-hour, and activating from it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal

from django.db.models import QuerySet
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
from foundation.periods import period
from foundation.power import MAX_WATTS
from foundation.problems import Refused
from onboarding.services.limits.allowance import allowed_power
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.agreements.queries import has_frp_contract
from registry.audit.recording import change
from registry.models import Group, HeadPoint, Party, Service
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


def ladder(quarter: int, direction: str, now: datetime) -> list[Rung]:
    """In merit order; of equal prices, the older bid first (our choice)."""
    bids = list(bids_in(range(quarter, quarter + 1)).filter(direction=direction, test=None).select_related("fsp"))
    orders, hindrances = _orders(Call.objects.filter(bid__in=bids)), why_passed_over(bids, quarter, now)
    rungs = []
    for bid in bids:
        own = orders[bid.pk]
        why = _why_taken(own, quarter) or hindrances[bid.pk]
        rungs.append(Rung(bid, quarter, bid.price_in(quarter), abs(own.get(quarter, 0)), why))
    return sorted(rungs, key=lambda rung: (rules.rank(rung.price, up=rung.bid.is_up), rung.bid.pk))


def _orders(calls: QuerySet[Call]) -> defaultdict[int, dict[int, int]]:
    """By bid and quarter."""
    orders = defaultdict[int, dict[int, int]](dict)
    for call in calls.select_related("activation"):
        orders[call.bid_id] |= call.ordered
    return orders


def _why_taken(ordered: Collection[int], quarter: int) -> str:
    """Two activations that touch would get round the bid's longest duration."""
    if quarter in ordered:
        return _("Already activated")
    if quarter - 1 in ordered or quarter + 1 in ordered:
        return _("Activated in the quarter-hour before or after")
    return ""


def why_passed_over(bids: Sequence[Bid], quarter: int, now: datetime) -> dict[int, str]:
    """By bid; empty for one that can be activated. The number of queries grows only with the FSPs."""
    found: dict[int, str] = {}
    for fsp in {bid.fsp for bid in bids}:
        own = [bid for bid in bids if bid.fsp_id == fsp.pk]
        why = _against_the_fsp(fsp, quarter, now, in_test=all(bid.test_id for bid in own))
        found |= {bid.pk: why for bid in own} if why else _against_the_points(fsp, own, quarter)
    return found


def _against_the_fsp(fsp: Party, quarter: int, now: datetime, *, in_test: bool) -> str:
    day = day_of(quarter)
    if barred_on(day).filter(fsp=fsp).exists() or not (in_test or has_passed(fsp.pk)):
        return _("The FSP is barred")
    # Recording the activation refuses a suspension at either moment, which would hold up the whole ladder.
    requested = min(max(now, rules.firm_at(quarter)), start_of(quarter).astimezone(UTC))
    if free_bids_suspended(fsp.pk, start_of(quarter)) or free_bids_suspended(fsp.pk, requested.replace(microsecond=0)):
        return _("The FSP's free bids are suspended")
    if not has_frp_contract(fsp, Product.MFRR, period(day, day)):
        return _("The FSP has no contract for mFRR with the FRP")
    return ""


def _against_the_points(fsp: Party, bids: Sequence[Bid], quarter: int) -> dict[int, str]:
    day = day_of(quarter)
    behind = points_behind(fsp.pk, bids, day)
    eans = sorted({ean for points in behind for ean in points})
    allowance = allowed_power(fsp.pk, Product.MFRR, eans, range(quarter, quarter + 1))
    allowed = {
        way: dict(zip(eans, watts[:, 0].tolist(), strict=True))
        for way, watts in (("up", allowance.up_w), ("down", allowance.down_w))
    }
    heads = [ean for zone in CongestionZone.objects.filter(day=day) for ean in zone.head_points]
    inside = Service.objects.filter(
        fsp=fsp, product=Product.MFRR, period__contains=day, delivery_point__head_point__ean__in=heads
    )
    congested = list(inside.values_list("delivery_point__ean", "max_up_w", "max_down_w"))

    def why(bid: Bid, points: set[str]) -> str:
        if any(ean in points and (up if bid.is_up else down) >= rules.LARGE_POINT_W for ean, up, down in congested):
            return _("A point of 25 MW or more lies in a congestion zone")
        if sum(allowed[bid.direction][ean] for ean in points) < bid.volume_w:
            return _("Its points no longer allow this volume")
        return ""

    return {bid.pk: why(bid, points) for bid, points in zip(bids, behind, strict=True)}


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
        offers = ((rung.bid, rung.bid.volume_w) for rung in ladder(start, direction, now) if not rung.passed_over)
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
        if why := why_passed_over([bid], start, now)[bid.pk]:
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


def why_not_prolong(call: Call, now: datetime) -> str:
    if call.bid.test_id:
        return _("A simulation test has one activation.")
    if call.stop_quarter - call.first_quarter >= call.bid.longest or call.stop_quarter not in call.bid.quarters:
        return _("The bid allows no further quarter-hour.")
    if call.activation.withdrawn_at or call.activation.quarters != range(call.first_quarter, call.stop_quarter):
        return _("The activation has been changed outside the ladder.")
    others = _orders(call.bid.calls.exclude(pk=call.pk))[call.bid_id]
    why = _why_taken(others, call.stop_quarter) or why_passed_over([call.bid], call.stop_quarter, now)[call.bid_id]
    return why and f"{why}."


def prolong_call(*, actor: Actor, call: Call, now: datetime, volume_w: int | None = None) -> None:
    """By one quarter-hour, at the bid's price for that one."""
    actor.must_be(*BUYERS)
    with change(actor, gettext_noop("Prolonged an activation")):
        lock(LOCK)
        call = Call.objects.select_related("bid", "activation").get(pk=call.pk)
        if why := why_not_prolong(call, now):
            raise Refused(why)
        _check_time(call.stop_quarter, now)
        watts = abs(call.activation.ordered_w[-1]) if volume_w is None else volume_w
        _check_volume(watts, TENTH, call.bid.volume_w)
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
