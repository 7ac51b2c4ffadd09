import pytest

from foundation.tables import delimited
from tests.metering.samples import FLUVIUS_HEADER, A, B, fluvius_row, lines

HOUR = ["02:00", "02:15", "02:30", "02:45"]
STARTS = ["01:45", *HOUR, *HOUR, "03:00"]
HALVES = [f"2{half}:{minute}" for half in "AB" for minute in ("00", "15", "30", "45")]
OCTOBER = [(time + ("+02" if number < 5 else "+01"), number) for number, time in enumerate(STARTS)]
IN_SEQUENCE = list(range(10))
INTERLEAVED = [0, 1, 5, 2, 6, 3, 7, 4, 8, 9]
ENDS_BY_NEW_TIME = [*STARTS[1:], "03:15"]
ENDS_BY_OLD_TIME = ["02:00", *[*HOUR[1:], "03:00"] * 2, "03:15"]


def night(column, times, order, day="2025-10-26", eans=(A,)):
    rows = (f"{ean},{day} {times[number]},{number}" for number in order for ean in eans)
    return lines(f"ean,{column},net_kw", *rows)


@pytest.mark.parametrize("order", [IN_SEQUENCE, INTERLEAVED, IN_SEQUENCE[::-1], IN_SEQUENCE * 2])
@pytest.mark.parametrize(("column", "times"), [("start", STARTS), ("end", ENDS_BY_NEW_TIME), ("end", ENDS_BY_OLD_TIME)])
def test_the_order_of_rows_tells_the_doubled_hour_apart(read, column, times, order):
    assert read(night(column, times, order)).values == OCTOBER


def test_ends_sorted_as_they_are_written_are_read(read):
    order = sorted(IN_SEQUENCE, key=ENDS_BY_NEW_TIME.__getitem__)
    assert read(night("end", ENDS_BY_NEW_TIME, order)).values == OCTOBER


@pytest.mark.parametrize(
    ("column", "times"),
    [
        ("start", [time for time, _number in OCTOBER]),
        ("start", ["01:45", *HALVES, "03:00"]),
        ("end", [*HALVES, "03:00", "03:15"]),
    ],
)
def test_times_that_say_which_half_they_mean_can_come_in_any_order(read, column, times):
    assert read(night(column, times, [7, 2, 9, 5, 0, 3, 8, 1, 6, 4])).values == OCTOBER


def test_each_point_has_its_own_pairs_even_across_blocks(read, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 90)
    assert read(night("start", STARTS, INTERLEAVED, eans=(A, B))).values == OCTOBER * 2


def test_an_empty_value_keeps_its_turn(read):
    assert read(night("start", STARTS, IN_SEQUENCE).replace("02:15,2", "02:15,")).values == OCTOBER[:2] + OCTOBER[3:]


def test_a_doubled_time_without_its_partner_is_not_guessed(read):
    listing = read(night("start", STARTS, [0, 1, 3, 4, 5, 6, 7, 8, 9]))
    assert listing.places == [(7, "start")]
    assert "2025-10-26 02:15 occurs twice in Brussels" in listing.problems[0]


@pytest.mark.parametrize("order", [[3, 1, 5, 7], INTERLEAVED[::-1]])
def test_rows_in_no_telling_order_are_not_guessed(read, order):
    assert "order does not show" in read(night("start", STARTS, order)).problems[0]


def test_order_does_not_matter_where_both_halves_are_equal(read):
    rows = (f"{A},2025-10-26 {time},5" for time in ("02:30", "02:00", "02:00", "02:30"))
    assert [kw for _time, kw in read(lines("ean,start,net_kw", *rows)).values] == [5] * 4


@pytest.mark.parametrize("copies", [1, 2])
def test_fluvius_interleaves_the_doubled_hour_per_register(read, copies):
    rows = [
        fluvius_row(STARTS[number], ENDS_BY_NEW_TIME[number], register, volume, day="26-10-2025")
        for number in INTERLEAVED
        for register, volume in (("Afname Nacht", f"{1 + number / 4}".replace(".", ",")), ("Injectie Nacht", "1,000"))
    ]
    assert read(lines(FLUVIUS_HEADER, *rows * copies)).values == OCTOBER


@pytest.mark.parametrize(
    "content",
    [
        night("start", ["01:45", "03:00"], [0, 1], day="2025-03-30"),
        night("end", ["03:00", "03:15"], [0, 1], day="2025-03-30"),
        night("end", ["02:00", "03:15"], [0, 1], day="2025-03-30"),
        lines(
            FLUVIUS_HEADER,
            fluvius_row("01:45:00", "03:00:00", "Afname Nacht", "0", day="30-03-2025"),
            fluvius_row("03:00:00", "03:15:00", "Afname Nacht", "0,250", day="30-03-2025"),
        ),
    ],
    ids=["starts", "ends by the new time", "ends by the old time", "Fluvius"],
)
def test_in_march_one_quarter_runs_from_a_quarter_to_two_until_three(read, content):
    assert read(content).values == [("01:45+01", 0), ("03:00+02", 1)]


@pytest.mark.parametrize(("column", "time"), [("start", "02:00"), ("start", "02:45"), ("end", "02:15")])
def test_a_time_that_march_skips_is_a_problem(read, column, time):
    listing = read(night(column, [time], [0], day="2025-03-30"))
    assert listing.places == [(2, column)]
    assert "does not exist in Brussels" in listing.problems[0]
