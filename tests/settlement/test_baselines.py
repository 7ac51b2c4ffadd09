"""In June 2025 Monday the 9th is a holiday; in 2025 the clock changes on 30 March and 26 October."""

from decimal import Decimal

import pytest

from tests.support.market import RIVAL, Market

pytestmark = pytest.mark.django_db


def market_with_peaks(peaks, *, at="15:00", since="2025-05-20", until="2025-06-30", **service):
    """A point that draws nothing, apart from one quarter on some days. Powers of ten then show which days count."""
    market = Market()
    point = market.point(baseline="BL02", up=10**6, down=10**6, **service)
    market.flat(point, since, until, 0)
    for day, kw in peaks.items():
        market.meter(point, f"2025-{day}T{at}", kw)
    return market, point


@pytest.mark.parametrize(("requested", "baseline"), [("14:44:59", 1), ("14:45:00", 2), ("15:00:00", 3)])
def test_last_quarter_holds_the_quarter_before_the_request_quarter(requested, baseline):
    market = Market()
    point = market.point()
    market.meter(point, "2025-06-17T14:15", 1, 2, 3, 0, 0)
    market.activate("2025-06-17T15:00", [100, 100], [point], requested=f"2025-06-17T{requested}")
    assert market.settle().baseline() == [baseline, baseline]


def test_a_working_day_takes_the_highest_four_of_five_and_skips_weekends_and_holidays():
    peaks = {"06-16": 4, "06-15": 9e5, "06-13": 40, "06-12": 1, "06-11": 400, "06-10": 4000, "06-09": 9e5, "06-06": 9e5}
    market, point = market_with_peaks(peaks)
    market.activate("2025-06-17T15:00", 1, [point])
    assert market.settle().baseline() == [1111]


def test_a_down_activation_also_keeps_the_highest_days():
    market, point = market_with_peaks({"06-16": 4, "06-13": 40, "06-12": -8, "06-11": 400, "06-10": 4000})
    market.activate("2025-06-17T15:00", -1, [point])
    assert market.settle().baseline() == [1111]


def test_a_day_off_takes_two_of_three_days_off_holidays_included():
    market, point = market_with_peaks({"06-14": 20, "06-09": 200, "06-08": 2, "06-07": 9e5})
    market.activate("2025-06-15T15:00", 1, [point])
    assert market.settle().baseline() == [110]


@pytest.mark.parametrize(("day", "baseline"), [("06-16", 1100), ("06-17", 10)])
def test_the_third_category_takes_days_after_a_day_off_out_of_the_working_days(day, baseline):
    after_days_off = {"06-10": 2000, "06-02": 200, "05-30": 2}  # the 29th of May is Ascension
    ordinary = dict.fromkeys(["06-13", "06-12", "06-11", "06-06", "06-05"], 10)
    market, point = market_with_peaks({"06-16": 9e5, **after_days_off, **ordinary}, monday_category="yes")
    market.activate(f"2025-{day}T15:00", 1, [point])
    assert market.settle().baseline() == [baseline]


def test_excluded_days_and_days_with_any_activation_of_the_point_are_passed_over():
    skipped = dict.fromkeys(["06-16", "06-13", "06-12", "06-11"], 9e5)
    market, point = market_with_peaks({**skipped, "06-10": 4, "06-06": 40, "06-05": 400, "06-04": 4000})
    market.service(point, product="DAID")
    market.add("excluded_days", delivery_point=point, day="2025-06-16")
    market.activate("2025-06-13T03:00", None, [point], kind="daid")
    market.activate("2025-06-11T23:45", [1, 1], [point])  # touches two days
    market.activate("2025-06-10T03:00", 1, {point: 0})  # it took no part
    last = market.activate("2025-06-17T15:00", 1, [point])
    assert market.settle().baseline(activation=last) == [1111]


def test_a_day_activated_by_the_points_former_fsp_is_passed_over():
    peaks = {"05-30": 9e5, "05-28": 4, "05-27": 40, "05-26": 400, "05-23": 4000}
    market, point = market_with_peaks(peaks, first_day="2025-06-01")
    market.service(point, fsp=RIVAL, last_day="2025-05-31")
    market.activate("2025-05-30T03:00", 1, [point], fsp=RIVAL)
    market.activate("2025-06-02T15:00", 1, [point])
    assert market.settle().baseline() == [1111]


def test_the_search_goes_back_as_far_as_it_must():
    market, point = market_with_peaks(
        {"01-31": 4, "01-30": 40, "01-29": 400, "01-28": 4000}, since="2025-01-20", until="2025-01-31"
    )
    market.flat(point, "2025-06-02", "2025-06-02", 0)
    market.service(point, product="aFRR")
    for month in range(2, 6):
        span = {"start": f"2025-0{month}-01T00:00", "end": f"2025-0{month + 1}-01T00:00"}
        market.add(
            "activations",
            activation=month,
            fsp=market.tables["services"][0]["fsp"],
            kind="afrr",
            ordered_kw=0,
            requested_at=span["start"],
            **span,
        )
        market.add("notices", activation=month, ean=point, notified_kw=1)
    market.activate("2025-06-02T15:00", 1, [point])
    assert market.settle().baseline() == [1111]


@pytest.mark.parametrize(
    ("kind", "product", "last", "beyond"),
    [
        ("mfrr-flex", "mFRR", "06-10T16:45", "06-11T17:00"),
        ("mfrr-free", "mFRR", "06-10T18:45", "06-11T19:00"),
        ("daid", "DAID", "06-10T18:45", "06-11T19:00"),
        ("sdr-4", "SDR", "06-10T18:45", "06-11T19:00"),
        ("mfrr-standard", "mFRR", "06-10T22:45", "06-11T23:00"),
        ("sdr-12", "SDR", "06-11T02:45", "06-12T03:00"),
    ],
)
def test_days_are_ranked_over_the_window_of_the_kind(kind, product, last, beyond):
    peaks = {"06-16": 400, "06-13": 400, "06-12": 400, "06-11": 40, "06-10": 4}
    market, point = market_with_peaks(peaks, product=product)
    market.meter(point, f"2025-{last}", 100)  # lifts the 10th above the 11th
    market.meter(point, f"2025-{beyond}", 9e5)  # comes too late for the 11th
    market.activate("2025-06-17T15:00", None if kind == "daid" else 1, [point], kind=kind)
    assert market.settle().baseline() == [301]


def test_sdr_uses_high_x_of_y_whatever_the_service_says():
    market, point = market_with_peaks(dict.fromkeys(["06-16", "06-13", "06-12", "06-11"], 7), product="SDR")
    market.tables["services"][0]["baseline"] = "BL01"
    market.activate("2025-06-17T15:00", 1, [point], kind="sdr-4")
    assert market.settle().baseline() == [7]


def test_of_equal_days_the_later_wins():
    market, point = market_with_peaks({"06-16": 400, "06-13": 400, "06-12": 400, "06-11": 4})
    market.meter(point, "2025-06-10T15:15", 4)
    market.activate("2025-06-17T15:00", 1, [point])
    assert market.settle().baseline() == [301]


def test_the_adjustment_covers_the_twelve_quarters_before_the_request_quarter():
    market, point = market_with_peaks({"06-16": 100, "06-13": 100, "06-12": 100, "06-11": 100})
    market.meter(point, "2025-06-17T11:30", 9e5, 120, *[0] * 10, 12, 9e5)
    market.meter(point, "2025-06-16T11:30", 9e5, 48)
    market.meter(point, "2025-06-10T12:00", 9e5)  # not one of the four
    market.activate("2025-06-17T15:00", 1, [point], requested="2025-06-17T14:50")
    assert market.settle().baseline() == [100 + 11 - 1]


@pytest.mark.parametrize(
    ("profile", "level", "baseline"),
    [("0.001", "0.002", 0), ("0.001", "0.003", 1), ("0", "-0.005", 0), ("0", "-0.006", -1), ("0.002", "-0.001", 0)],
)
def test_the_baseline_is_rounded_once_with_halves_away_from_zero(profile, level, baseline):
    market, point = market_with_peaks({"06-16": profile})
    market.meter(point, "2025-06-17T14:00", level)
    market.activate("2025-06-17T15:00", 1, [point])
    assert market.settle().baseline() == [Decimal(baseline) / 1000]


def test_an_activation_over_midnight_is_cut_but_keeps_its_request_quarter():
    market, point = market_with_peaks(dict.fromkeys(["06-19", "06-18", "06-17", "06-16"], 100), at="23:45")
    for day, kw in (("06-15", 2000), ("06-14", 200)):
        market.meter(point, f"2025-{day}T00:00", kw)
    market.meter(point, "2025-06-20T23:00", 12)
    market.meter(point, "2025-06-13T23:00", 48)  # the evening before Saturday the 14th, and no working day of the four
    market.activate("2025-06-20T23:45", [1, 1], [point], kind="mfrr-flex")
    market.meter(point, "2025-06-13T23:45", -1000)
    assert market.settle().baseline() == [101, 1100 + 1 - 2]


def test_a_clock_time_that_occurred_twice_means_the_first():
    market, point = market_with_peaks({}, since="2025-10-15", until="2025-11-01")
    market.meter(point, "2025-10-26T02:30+02:00", 20)
    market.meter(point, "2025-10-26T02:30+01:00", 9e5)
    market.activate("2025-11-01T02:30", 1, [point])
    assert market.settle("2025-11").baseline() == [10]


def test_a_clock_time_that_did_not_occur_means_an_hour_later():
    market, point = market_with_peaks({"03-30": 20}, at="03:30", since="2025-03-15", until="2025-04-05")
    market.activate("2025-04-05T02:30", 1, [point])
    assert market.settle("2025-04").baseline() == [10]


def test_both_halves_of_the_doubled_hour_get_the_same_profile():
    market, point = market_with_peaks({"10-25": 20}, at="02:45", since="2025-10-15", until="2025-10-26")
    market.activate("2025-10-26T02:45+02:00", [1] * 5, [point])
    outcome = market.settle("2025-10")
    assert outcome.baseline() == [10, 0, 0, 0, 10]
    assert [row["start"][11:] for row in outcome.volumes][::4] == ["02:45:00+02:00", "02:45:00+01:00"]
