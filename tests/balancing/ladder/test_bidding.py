from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from balancing.ladder.bidding import withdraw_bid
from balancing.ladder.models import Bar, Bid
from foundation.problems import Refused
from registry.models import Agreement, Assignment
from tests.balancing.ladder.conftest import quarter, setting_up, watts
from tests.support import factories as make
from tests.support.notices import at


def test_a_bid_with_a_wrong_value_is_refused_at_that_field(ladder):
    point = [ladder.point()]
    for wrong, field in [
        ({"mw": 0.9}, "volume_w"),
        ({"mw": 1.05}, "volume_w"),
        ({"prices": [80, "4500"]}, "prices"),
        ({"prices": ["-0.01"]}, "prices"),
        ({"prices": [80, 90], "end": quarter("15:45")}, "prices"),
        ({"longest": 0}, "longest"),
        ({"longest": 5}, "longest"),
        ({"points": []}, "points"),
        ({"end": quarter("15:00")}, "end"),
        ({"start": "23:45", "prices": [80, 80]}, "end"),
        ({"now": "2025-06-16 13:59:59"}, "start"),
        ({"now": "14:15"}, "start"),
    ]:
        with pytest.raises(Refused) as refusal:
            ladder.bid(**{"points": point} | wrong)
        assert refusal.value.field == field, wrong
    assert not Bid.objects.exists()

    ladder.bid("A", 1, [0, "4499.99"], now="2025-06-16 14:00", longest=4)
    ladder.bid("B", 1.1, [-9000, 9000], now="14:14:59", direction="down")
    assert ladder.bid("C", start="23:30", end=quarter("2025-06-18 00:00")).prices == [80, 80]
    assert Bid.objects.count() == 3


@pytest.mark.parametrize(
    ("day", "after", "count"), [("2025-03-30", "2025-03-31", 92), ("2025-10-26", "2025-10-27", 100)]
)
def test_a_bid_can_cover_a_whole_clock_change_day(ladder, day, after, count):
    assert len(ladder.bid(start=f"{day} 00:00", end=quarter(f"{after} 00:00")).prices) == count


def test_a_bid_is_no_more_than_its_points_maximum_and_qualified_power(ladder):
    points = [ladder.point(3, qualified_up_w=watts(1.5)), ladder.point(2)]
    for direction, most in (("up", 3.5), ("down", 5)):
        with pytest.raises(Refused, match=f"allow {most}"):
            ladder.bid(mw=most + 0.1, points=points, direction=direction)
        assert ladder.bid(mw=most, points=points, direction=direction).volume_w == watts(most)


def test_a_bid_lists_only_points_of_the_own_mfrr_pool_on_that_day(ladder):
    def until(day):
        return ladder.point(period=make.period(date(2025, 1, 1), date(2025, 6, day)))

    for point in (ladder.point(of=ladder.rival), ladder.point(product="DAID"), until(16), make.ean(5)):
        with pytest.raises(Refused, match=f"{point} is not in your mFRR pool"):
            ladder.bid(points=[ladder.point(), point])
    assert ladder.bid(points=[until(17)]).pk


def test_a_point_is_in_one_bid_per_quarter_also_through_its_group(ladder):
    services = [ladder.service(1), ladder.service(1)]
    with setting_up():
        group = make.group(ladder.fsp.party)
        for service in services:
            Assignment.objects.create(service=service, group=group, period=make.SINCE)
    member = [services[0].delivery_point.ean]
    with pytest.raises(Refused, match=r"allow 2\.0"):
        ladder.bid(mw=2.1, points=[group.ean, *member])
    ladder.bid("A", 2, [80, 80], points=[group.ean])

    with pytest.raises(Refused, match=f"{member[0]} is already in bid A"):
        ladder.bid("B", 1, start="15:15", points=member, direction="down")
    assert ladder.bid("B", 1, start="15:30", points=member).pk


def test_a_bid_changes_only_in_quarters_that_are_not_firm(ladder):
    same = {"points": [ladder.point()], "now": "14:15"}
    first = ladder.bid(prices=[80, 90], points=same["points"])
    for change in ({"prices": [81, 90]}, {"prices": [80, 90], "mw": 3}, {"prices": [90], "start": "15:15"}):
        with pytest.raises(Refused, match="can be placed or changed"):
            ladder.bid(**same | change)

    assert ladder.bid(prices=[80, 95, 99], **same).pk == first.pk
    assert ladder.bid(prices=[80, 95, 99], **same | {"now": "18:00"}).pk == first.pk
    assert Bid.objects.get().prices == [80, 95, 99]


@pytest.mark.parametrize(("now", "left"), [("14:14:59", []), ("14:15", [80]), ("14:29:59", [80])])
def test_withdrawing_leaves_what_is_firm(ladder, now, left):
    bid = ladder.bid(prices=[80, 90])
    withdraw_bid(actor=ladder.fsp, bid=bid, now=at(now))
    bid.refresh_from_db()
    assert (bid.prices, len(bid.quarters)) == (left, len(left))
    assert ladder.bid("B", start="15:15", points=bid.points).pk
    with pytest.raises(Refused, match="Nothing of this bid"):
        withdraw_bid(actor=ladder.fsp, bid=bid, now=at("14:30"))


def test_only_an_fsp_with_a_contract_bids(ladder):
    with pytest.raises(PermissionDenied):
        ladder.bid(by=ladder.tso, points=[ladder.point()])
    with setting_up():
        Agreement.objects.filter(fsp=ladder.fsp.party).update(period=make.period(date(2025, 1, 1), date(2025, 6, 17)))
    assert ladder.bid().pk
    with pytest.raises(Refused, match="contract for mFRR"):
        ladder.bid("B", start="2025-06-18 15:00")


def test_a_barred_fsp_bids_again_the_day_after(ladder):
    with setting_up():
        Bar.objects.create(fsp=ladder.fsp.party, first_day="2025-05-19", last_day="2025-06-17", may_end_contract=False)
    for start, now in (("23:45", "12:00"), ("2025-06-18 15:00", "23:59:59")):
        with pytest.raises(Refused, match="barred"):
            ladder.bid(start=start, now=now)
    assert ladder.bid(start="2025-06-18 15:00", now="2025-06-18 00:00").pk
    assert ladder.bid(by=ladder.rival).pk
