"""Limits, scaling, combined activations, and who takes part."""

from decimal import Decimal

import pytest

from tests.support.factories import ean
from tests.support.market import BRP_A, BRP_FSP, FSP, Market

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"
WATT = Decimal("0.001")


def market_moving(*kws, **service):
    """Points that each move up by so much."""
    market = Market()
    points = [market.point(**service) for _ in kws]
    for point, kw in zip(points, kws, strict=True):
        market.moves(point, START, 0, -kw)
    return market, points


def test_each_direction_has_its_own_limit_and_a_wrong_way_keeps_its_sign():
    market, points = market_moving(100, 100 + WATT, -30, -30 - WATT, up=100, down=30)
    market.activate(START, 1000, points)
    assert market.settle().delivered() == [100, 100, -30, -30]


@pytest.mark.parametrize(("ordered", "delivered"), [(3, [1, 1, 1]), (3 - WATT, [1, 1, 1 - WATT])])
def test_scaling_starts_one_watt_above_the_order_and_favours_the_lower_ean(ordered, delivered):
    market, points = market_moving(1, 1, 1)
    market.activate(START, ordered, points[::-1])
    assert market.settle().delivered() == delivered


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wrong_way_share_is_scaled_too_and_rounds_towards_minus_infinity(sign):
    market, points = market_moving(*(sign * watts * WATT for watts in (-4, 7, 7)))
    market.activate(START, sign * 2 * WATT, points)
    # -0.8, 1.4 and 1.4 become -1, 1 and 1, and the watt left over goes to the first remainder of 0.4.
    assert market.settle().delivered() == [sign * watts * WATT for watts in (-1, 2, 1)]


def test_day_ahead_is_limited_but_not_scaled_and_orders_nothing():
    market, points = market_moving(500, -20, up=400, product="DAID")
    market.activate(START, None, points, kind="daid")
    outcome = market.settle()
    assert outcome.delivered() == [400, -20]
    assert outcome.corrected() == {(BRP_A, "source"): -380, (BRP_FSP, "fsp"): 380}


def test_an_order_that_varies_is_scaled_per_quarter_and_a_pause_keeps_the_direction():
    market = Market()
    point = market.point()
    market.moves(point, START, 0, 50, 50, 50, -50)
    market.activate(START, [-10, -80, 0, 0], [point])
    assert market.settle().delivered() == [-10, -50, 0, 50]


def test_a_point_with_a_volume_in_one_quarter_takes_part_in_all():
    market = Market()
    point = market.point()
    market.moves(point, START, 0, -5, -6)
    reference = market.activate(START, [10, 10], [])
    market.add("notices", activation=reference, ean=point, notified_kw=0, end="2025-06-17T15:15")
    market.add("notices", activation=reference, ean=point, notified_kw=1, start="2025-06-17T15:15")
    assert market.settle().delivered() == [5, 6]


def test_a_group_stands_for_its_members_on_the_first_day():
    market = Market()
    group = market.add("groups", ean=ean(900), name="Homes", fsp=FSP, product="mFRR")["ean"]
    stays = market.point(group=group)
    leaves = market.point(group=group, last_day="2025-06-17")
    joins = market.point(group=group, first_day="2025-06-18")
    left = market.point(group=group, last_day="2025-06-16")
    for point in (stays, leaves, joins, left):
        market.moves(point, "2025-06-17T23:45", 9, 8, 7)
    market.activate("2025-06-17T23:45", [100, 100], [group])
    outcome = market.settle()
    assert [row["delivery_point"] for row in outcome.volumes] == [stays, stays, leaves, leaves]
    assert outcome.delivered() == [1, 2, 1, 2]


def test_each_day_has_the_limits_of_its_own_service():
    market = Market()
    point = market.point(up=5, last_day="2025-06-17")
    market.service(point, up=7, first_day="2025-06-18")
    market.moves(point, "2025-06-17T23:45", 100, 0, 0)
    market.activate("2025-06-17T23:45", [100, 100], [point])
    assert market.settle().delivered() == [5, 7]


def test_an_activation_over_the_months_end_is_settled_in_two_months():
    market = Market()
    point = market.point()
    market.moves(point, "2025-06-30T23:45", 10, 9, 8)
    market.activate("2025-06-30T23:45", [5, 6], [point])
    assert market.settle("2025-06").observed("TOE01", "Position") == [("2880", 1)]
    assert market.settle("2025-07").observed("TOE01", "Position") == [("1", 2)]


def test_without_a_notice_the_order_still_falls_on_the_fsps_brp():
    market = Market()
    market.activate(START, 700, [])
    outcome = market.settle()
    assert (outcome.volumes, outcome.corrected()) == ([], {(BRP_FSP, "fsp"): -700})


def test_a_simulation_test_does_not_subtract_the_order():
    market, points = market_moving(30)
    market.activate(START, 50, points, simulation="yes")
    assert market.settle().corrected() == {(BRP_A, "source"): -30, (BRP_FSP, "fsp"): 30}


def test_afrr_without_four_second_data_counts_as_nothing_delivered():
    market, points = market_moving(30, product="aFRR")
    market.activate(START, 50, points, kind="afrr")
    outcome = market.settle()
    assert [list(row.values())[3:] for row in outcome.volumes] == [["", "", "0.000"]]
    assert outcome.corrected() == {(BRP_FSP, "fsp"): -50}


def test_combined_activations_are_served_free_then_standard_then_flex():
    market, points = market_moving(100, 50)
    flex = market.activate(START, 90, points, kind="mfrr-flex")
    standard = market.activate(START, 60, points, kind="mfrr-standard")
    free = market.activate(START, 30, points, kind="mfrr-free")
    outcome = market.settle()
    assert [outcome.delivered(activation=one) for one in (free, standard, flex)] == [[20, 10], [40, 20], [40, 20]]


def test_shared_points_add_nothing_when_the_others_suffice_and_their_rest_is_not_attributed():
    market, (own, shared) = market_moving(80, 50)
    free = market.activate(START, 60, [own, shared])
    flex = market.activate(START, 20, [shared], kind="mfrr-flex")
    outcome = market.settle()
    assert (outcome.delivered(activation=free), outcome.delivered(activation=flex)) == ([60, 0], [20])
    assert outcome.corrected() == {(BRP_A, "source"): -80}


def test_a_shared_point_that_went_the_wrong_way_counts_whole_in_the_first_served():
    market, (wrong, shared) = market_moving(-10, 100)
    flex = market.activate(START, 90, [wrong, shared], kind="mfrr-flex", requested="2025-06-17T14:46")
    free = market.activate(START, 30, [wrong, shared], requested="2025-06-17T14:55")
    outcome = market.settle()
    assert (outcome.delivered(activation=free), outcome.delivered(activation=flex)) == ([-10, 40], [0, 60])


def test_only_shared_quarters_take_the_baseline_of_the_first_requested():
    market = Market()
    point = market.point()
    market.meter(point, "2025-06-17T14:30", 100, 70, 0, 0, 0)
    flex = market.activate(START, [1, 1], [point], kind="mfrr-flex", requested="2025-06-17T14:50")
    free = market.activate("2025-06-17T15:15", [1, 1], [point], requested="2025-06-17T15:05")
    outcome = market.settle()
    assert (outcome.baseline(activation=flex), outcome.baseline(activation=free)) == ([100, 100], [100, 70])


def test_among_equal_requests_the_free_bids_baseline_counts():
    market = Market()
    point = market.point(baseline="BL02")
    market.flat(point, "2025-06-01", "2025-06-17", 0)
    for day, kw in (("16", 40), ("13", 40), ("12", 40), ("11", 4)):
        market.meter(point, f"2025-06-{day}T15:00", kw)
    market.meter(point, "2025-06-10T18:00", 5)  # only a free bid's ranking reaches this far
    market.activate(START, 1, [point], kind="mfrr-flex")
    market.activate(START, 1, [point], kind="mfrr-free")
    assert market.settle().baseline() == [30, 30]
