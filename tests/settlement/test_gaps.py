"""A value that is needed and missing stops the run; one that is not needed does not."""

import pytest

from settlement.runs.reports import WHAT_A_VALUE_IS, gap_lines, remarks
from tests.support.market import BRP_FSP, FSP, Market, settle

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


def high_x_of_y(*missing):
    """The five days are the 16th and the 13th to the 10th, and the 10th drops out."""
    market = Market()
    point = market.point(baseline="BL02")
    market.flat(point, "2025-06-01", "2025-06-17", 5)
    for moment in missing:
        market.meter(point, f"2025-06-{moment}", None)
    market.activate(START, [10] * 12, [point], kind="mfrr-flex", requested="2025-06-17T14:50")
    return market, point


def test_an_incomplete_run_names_point_and_quarters_and_writes_no_result():
    market = Market()
    whole, holed = market.point(), market.point()
    market.moves(whole, START, 5, 1, 1, 1, 1)
    market.moves(holed, START, None, 1, None, None, 1)
    market.activate(START, [9] * 4, [whole, holed])
    outcome = market.settle()
    assert (outcome.run.state, list(outcome.files)) == ("incomplete", ["gaps.csv"])
    assert list(gap_lines(outcome.run)) == [
        f"{holed}: No validated meter value: 2025-06-17T14:30:00+02:00 (activation A1)",
        f"{holed}: No validated meter value: 2 quarters, from 2025-06-17T15:15:00+02:00"
        " up to and including 2025-06-17T15:30:00+02:00 (activation A1)",
        WHAT_A_VALUE_IS,
    ]


@pytest.mark.parametrize("moment", ["10T16:45", "11T17:45", "11T11:45", "17T11:45", "17T14:30", "17T17:45"])
def test_a_value_for_ranking_profile_adjustment_or_measurement_is_needed(moment):
    market, point = high_x_of_y(moment)
    assert [gap[:2] for gap in market.settle().missing()] == [(point, f"2025-06-{moment}")]


def test_values_just_outside_those_windows_are_not_needed():
    market, _point = high_x_of_y(
        "10T17:00", "10T12:00", "11T18:00", "11T11:30", "17T11:30", "17T14:45", "17T18:00", "06T15:00"
    )
    assert market.settle().baseline() == [5] * 12


def test_a_baseline_that_gives_way_in_every_quarter_is_not_needed():
    market = Market()
    point = market.point()
    market.meter(point, "2025-06-17T14:30", 100, None, 0, 0)
    market.activate(START, [1, 1], [point], kind="mfrr-flex", requested="2025-06-17T14:50")
    market.activate("2025-06-17T15:15", 1, [point], requested="2025-06-17T15:05")
    assert market.settle().baseline() == [100] * 3


def test_the_next_months_part_needs_no_values_yet():
    market = Market()
    point = market.point()
    market.moves(point, "2025-06-30T23:45", 10, 9)
    market.activate("2025-06-30T23:45", [5, 5], [point])
    assert market.settle("2025-06").delivered() == [1]
    assert settle("2025-07").missing() == [(point, "2025-07-01T00:00", "2025-07-01T00:15")]


def test_supplying_the_value_completes_the_month():
    market, point = high_x_of_y("12T15:00")
    assert market.settle().run.state == "incomplete"
    market.meter(point, "2025-06-12T15:00", 5)
    assert market.settle().run.state == "calculated"


def test_excluding_the_day_completes_the_month():
    market, point = high_x_of_y("12T15:00")
    market.add("excluded_days", delivery_point=point, day="2025-06-12", reason="Maintenance")
    assert market.settle().run.state == "calculated"


def test_a_point_that_counts_for_zero_needs_no_values_and_shows_none():
    market = Market()
    metered, lost = market.point(), market.point()
    market.moves(metered, START, 5, 1)
    reference = market.activate(START, 9, [metered, lost])
    market.add("zero_counts", activation=reference, delivery_point=lost, reason="The meter burnt out")
    outcome = market.settle()
    assert [list(row.values())[3:] for row in outcome.volumes] == [["5.000", "1.000", "4.000"], ["", "", "0.000"]]
    assert outcome.corrected()[BRP_FSP, "fsp"] == -5
    assert list(remarks(outcome.run)) == ["Times that a point counts for zero by a staff decision: 1."]


def test_gaps_in_the_register_are_named_together_with_those_in_the_meter_data():
    market = Market()
    unsupplied, unmetered, dropped = market.point(supplier=None), market.point(), market.point()
    market.tables["contracts"] = [row for row in market.tables["contracts"] if row["fsp"] != FSP]
    market.moves(unsupplied, START, 5, 1)
    market.moves(unmetered, START, 5)
    market.activate(START, 9, [unsupplied, unmetered, dropped])
    market.load()
    del market.tables["notices"]
    market.tables["services"][2]["last_day"] = "2025-06-16"
    assert [(gap["delivery_point"], gap["cause"]) for gap in market.settle().gaps] == [
        ("", "no_brp"),
        (unsupplied, "no_supply_contract"),
        (unmetered, "missing_value"),
        (dropped, "not_in_pool"),
    ]


def test_a_month_without_activations_is_calculated_and_empty():
    outcome = Market().settle()
    assert (outcome.run.state, sorted(outcome.files)) == ("calculated", ["corrections.csv", "volumes.csv"])
    assert list(remarks(outcome.run)) == ["There is no activation in this month."]


def test_a_gap_names_every_activation_that_needs_the_value():
    market = Market()
    point = market.point()
    market.moves(point, START, 5)
    market.activate(START, 1, [point], kind="mfrr-flex", activation="B")
    market.activate(START, 1, [point], activation="A")
    assert [gap["activation"] for gap in market.settle().gaps] == ["A", "B"]


def test_a_zero_count_in_the_first_requested_activation_leaves_its_baseline_to_the_second():
    market = Market()
    point = market.point()
    market.meter(point, "2025-06-17T14:30", 100, 100, None, 40, 40)
    first = market.activate(START, [10] * 3, [point])
    second = market.activate("2025-06-17T15:30", 50, [point], kind="mfrr-flex")
    market.add("zero_counts", activation=first, delivery_point=point, reason="A value is lost")
    outcome = market.settle()
    assert (outcome.delivered(activation=first), outcome.delivered(activation=second)) == ([0, 0, 0], [50])
