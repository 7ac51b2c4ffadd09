"""Placing, changing and withdrawing a bid. The form, the upload, the XML and the API all come here."""

from collections.abc import Collection, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.ladder import rules
from balancing.ladder.models import LOCK, Bar, Bid, SimulationTest, Verdict
from balancing.shared.access import own_party
from balancing.shared.columns import mw
from foundation.calendar import day_of, start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.services.limits.allowance import allowed_power
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.agreements.queries import has_frp_contract
from registry.audit.recording import change
from registry.models import Assignment, Group, Party, Service
from registry.terms import Product, Role

MOST_POINTS = 1000


def bids_in(quarters: range) -> QuerySet[Bid]:
    return Bid.objects.filter(first_quarter__lt=quarters.stop, stop_quarter__gt=quarters.start).exclude(prices=[])


def barred_on(day: date) -> QuerySet[Bar]:
    return Bar.objects.filter(first_day__lte=day, last_day__gte=day)


def has_passed(fsp_id: int) -> bool:
    return SimulationTest.objects.filter(fsp=fsp_id, state=Verdict.PASSED).exists()


def _own_groups(fsp_id: int, named: Collection[str], day: date) -> QuerySet[Group]:
    return Group.objects.filter(ean__in=named, fsp=fsp_id, product=Product.MFRR, period__contains=day)


def points_behind(fsp_id: int, bids: Sequence[Bid], day: date) -> list[set[str]]:
    """For each bid. A group stands for its members on that day."""
    groups = dict(_own_groups(fsp_id, {ean for bid in bids for ean in bid.points}, day).values_list("pk", "ean"))
    members: dict[str, list[str]] = {ean: [] for ean in groups.values()}
    assigned = Assignment.objects.filter(group__in=groups, period__contains=day)
    for group, ean in assigned.values_list("group", "service__delivery_point__ean"):
        members[groups[group]].append(ean)
    return [{point for ean in bid.points for point in members.get(ean, [ean])} for bid in bids]


def _terms(bid: Bid | None) -> dict[int, tuple[Any, ...]]:
    if not bid:
        return {}
    return {at: (bid.direction, bid.volume_w, bid.longest, bid.points, bid.price_in(at)) for at in bid.quarters}


def place_bid(
    *,
    actor: Actor,
    reference: str,
    direction: str,
    start: int,
    end: int,
    volume_w: int,
    prices: Sequence[Decimal],
    points: Sequence[str],
    now: datetime,
    longest: int = 1,
) -> Bid:
    """It takes the place of the FSP's bid with this reference, whose firm quarter-hours it must repeat."""
    fsp = own_party(actor, Role.FSP)
    if end <= start or day_of(start) != day_of(end - 1):
        raise Refused(_("The end must lie after the start, on the same day."), field="end")
    if len(prices) not in (1, end - start):
        raise Refused(_("Give one price, or one for each of the %d quarter-hours.") % (end - start), field="prices")
    bid = Bid(fsp=fsp, reference=one_line(reference), direction=direction, volume_w=volume_w, longest=longest)
    bid.first_quarter, bid.stop_quarter, bid.points = start, end, sorted(set(points))
    bid.prices = list(prices) * ((end - start) // len(prices))
    _check_values(bid)
    with change(actor, gettext_noop("Placed a bid")):
        lock(LOCK)
        old = Bid.objects.filter(fsp=fsp, reference=bid.reference).first()
        before, after = _terms(old), _terms(bid)
        if old and before == after:
            return old
        for quarter in sorted(at for at in before.keys() | after.keys() if before.get(at) != after.get(at)):
            _check_gate(quarter, now)
        bid.pk, bid.test = old.pk if old else None, _standing(fsp, bid, now)
        if old and before and now >= rules.firm_at(old.first_quarter):
            bid.test_id = old.test_id  # or a test's activation would be paid once the test is passed
        _check_points(bid)
        bid.save()
    return bid


def _check_values(bid: Bid) -> None:
    if not rules.is_a_volume(bid.volume_w):
        raise Refused(_("A bid is at least 1 MW, in steps of 0.1 MW."), field="volume_w")
    if not all(rules.is_a_price(price, up=bid.is_up) for price in bid.prices):
        raise Refused(
            _("An up price runs from 0 to %s EUR/MWh.") % formats.number(rules.HIGHEST_UP_PRICE, 2), field="prices"
        )
    if not 1 <= bid.longest <= rules.LONGEST:
        raise Refused(_("The longest duration is 1 to 4 quarter-hours."), field="longest")
    if not 0 < len(bid.points) <= MOST_POINTS:
        raise Refused(_("A bid lists 1 to %s points or groups.") % formats.number(MOST_POINTS), field="points")


def _check_gate(quarter: int, now: datetime) -> None:
    if not rules.is_open(quarter, now):
        moments = {"start": start_of(quarter), "opens": rules.opens_at(quarter), "firm": rules.firm_at(quarter)}
        words = _("Bids for %(start)s can be placed or changed from %(opens)s until %(firm)s.")
        raise Refused(words % {name: formats.moment(one) for name, one in moments.items()}, field="start")


def _standing(fsp: Party, bid: Bid, now: datetime) -> SimulationTest | None:
    """The test that the bid belongs to, if the FSP has not passed one."""
    day = day_of(bid.first_quarter)
    if not has_frp_contract(fsp, Product.MFRR, period(day, day)):
        raise Refused(_("You need a contract for mFRR with the FRP on that day."))
    if bar := (barred_on(day) | barred_on(timezone.localdate(now))).filter(fsp=fsp).order_by("last_day").last():
        raise Refused(_("You are barred from the ladder up to and including %s.") % formats.day(bar.last_day))
    if has_passed(fsp.pk):
        return None
    window = {"start__lte": start_of(bid.first_quarter), "end__gte": start_of(bid.stop_quarter)}
    if test := SimulationTest.objects.filter(fsp=fsp, state=Verdict.OPEN, **window).first():
        return test
    raise Refused(_("Until you have passed a simulation test, you can only bid within its window. The TSO sets that."))


def _check_points(bid: Bid) -> None:
    day = day_of(bid.first_quarter)
    pool = Service.objects.filter(fsp=bid.fsp_id, product=Product.MFRR, period__contains=day)
    known = set(pool.filter(delivery_point__ean__in=bid.points).values_list("delivery_point__ean", flat=True))
    known |= set(_own_groups(bid.fsp_id, bid.points, day).values_list("ean", flat=True))
    if foreign := sorted(set(bid.points) - known):
        raise Refused(_("%s is not in your mFRR pool on that day.") % foreign[0], field="points")
    others = list(bids_in(bid.quarters).filter(fsp=bid.fsp_id).exclude(reference=bid.reference))
    points, *taken = points_behind(bid.fsp_id, [bid, *others], day)
    for other, its_points in zip(others, taken, strict=True):
        if shared := points & its_points:
            words = _("%(point)s is already in bid %(bid)s in one of these quarter-hours.")
            raise Refused(words % {"point": min(shared), "bid": other}, field="points")
    allowance = allowed_power(bid.fsp_id, Product.MFRR, sorted(points), bid.quarters)
    if bid.volume_w > (most := int((allowance.up_w if bid.is_up else allowance.down_w).sum(axis=0).min())):
        raise Refused(
            _("Within their maximum, qualified power and limits, these points allow %s.") % mw(most), field="volume_w"
        )


def withdraw_bid(*, actor: Actor, bid: Bid, now: datetime) -> None:
    """Its quarter-hours that are firm stay."""
    with change(actor, gettext_noop("Withdrew a bid")):
        lock(LOCK)
        bid = Bid.objects.get(pk=bid.pk, fsp=own_party(actor, Role.FSP))
        firm = sum(now >= rules.firm_at(quarter) for quarter in bid.quarters)
        if firm == len(bid.quarters):
            raise Refused(_("Nothing of this bid can still be withdrawn."))
        bid.stop_quarter, bid.prices = bid.first_quarter + firm, bid.prices[:firm]
        bid.save()
