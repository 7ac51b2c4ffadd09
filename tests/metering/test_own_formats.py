import io
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from foundation.tables import delimited
from tests.metering.samples import DAYS_HEADER, FLUVIUS_HEADER, A, B, day_row, fluvius_row, lines

SAME = {
    "net": ["ean,start,net_kw", "2025-06-17T23:30:00+02:00,1.000", "2025-06-17T23:45:00+02:00,-2.500"],
    "UTC": ["ean,start,net_kw", "2025-06-17T21:30Z,1", "2025-06-17T21:45Z,-2.5"],
    "energy": ["EAN,Start,Net (kWh)", "2025-06-17 23:30,0.25", "2025-06-17 23:45,-0.625"],
    "directions": ["ean,start,offtake_kw,injection_kwh", "2025-06-17 23:30,3,0.5", "2025-06-17 23:45,0,0.625"],
    "all three": ["ean,start,net_kw,offtake_kw,injection_kw", "2025-06-17 23:30,1,3,2", "2025-06-17 23:45,,0,2.5"],
    "date and time": ["ean,date,time,net_kw", "17/06/2025,23:30:00,1", "17/06/2025,23:45:00,-2.5"],
    "month first": ["ean,start,net_kw", "6/17/2025 11:30 PM,1", "6/17/2025 11:45 PM,-2.5"],
    "ends": ["ean,end,net_kw", "2025-06-17 23:45,1", "2025-06-18 00:00,-2.5"],
    "ends with 24:00": ["ean,date,end,net_kw", "2025-06-17,23:45,1", "2025-06-17,24:00,-2.5"],
    "start and end": ["ean,date,start,end,net_kw", "2025-06-17,23:30,23:45,1", "2025-06-17,23:45,00:00,-2.5"],
    "end as a time": ["ean,start,end,net_kw", "2025-06-17 23:30,23:45,1", "2025-06-17 23:45,24:00,-2.5"],
    "twice": ["ean,start,net_kw", "2025-06-17 23:45,-2.5", "2025-06-17 23:30,1", "2025-06-17T21:45Z,-2.50"],
    "a gap": ["ean,start,net_kw", "2025-06-17 23:15,", "2025-06-17 23:30,1", "2025-06-17 23:45,-2.5"],
}
EXPECTED = [(A, "2025-06-17T23:30:00+02:00", "1.000"), (A, "2025-06-17T23:45:00+02:00", "-2.500")]


def quarters(header, *rows):
    return lines(header, *(f"{A},{row}" for row in rows))


def xlsx(**sheets):
    book, stream = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("rows", SAME.values(), ids=SAME)
def test_quarters_can_be_written_in_many_ways(read, rows):
    listing = read(quarters(*rows))
    assert (listing.problems, listing.rows) == ([], EXPECTED)


def test_a_workbooks_dates_times_and_numbers_are_read_from_every_sheet_with_meter_data(read):
    day = date(2025, 6, 17)
    listing = read(
        xlsx(
            offtake=[["ean", "date", "end", "offtake_kw"], [A, day, time(23, 45), 1.234], [A, day, timedelta(1), 0]],
            injection=[
                ["ean", "start", "injection_kwh"],
                [A, datetime.combine(day, time(23, 30)), 0.0585],
                [A, datetime.combine(day, time(23, 45)), 0.625],
            ],
            days=[["ean", "day", "direction", "unit", *range(1, 101)], [B, day, "net", "kW", 0.1 + 0.2]],
        )
    )
    assert (listing.problems, listing.rows) == ([], [*EXPECTED, (B, "2025-06-17T00:00:00+02:00", "0.300")])


def test_a_quarter_that_lacks_one_of_the_files_directions_is_left_out(read):
    assert read(quarters("ean,start,offtake_kw,injection_kw", "2025-06-17 10:00,1,")).values == []
    assert read(quarters("ean,start,injection_kw", "2025-06-17 10:00,1")).values == [("10:00+02", -1)]


def test_the_listing_is_sorted_by_ean_and_time(read):
    listing = read(lines(DAYS_HEADER, day_row([1], ean=B), day_row([2], day="2025-06-18"), day_row([3, 4])))
    assert [(ean, kw) for ean, _start, kw in listing.rows] == [(A, "3.000"), (A, "4.000"), (A, "2.000"), (B, "1.000")]


@settings(max_examples=40)
@given(st.lists(st.decimals(-500_000, 500_000, places=6), min_size=1, max_size=20), st.sampled_from(["kW", "kWh"]))
def test_values_are_rounded_to_the_watt_as_exact_arithmetic_would(read, values, unit):
    values += [Decimal("0.000125"), Decimal("-1.0005"), Decimal("499999.999875")]
    listing = read(lines(DAYS_HEADER, day_row(values, unit=unit)))
    exact = [(value * (4 if unit == "kWh" else 1)).quantize(Decimal("0.001"), ROUND_HALF_UP) for value in values]
    assert [Decimal(kw) for _ean, _start, kw in listing.rows] == exact


@pytest.mark.parametrize("evidence_first", [True, False])
def test_the_whole_file_decides_what_its_marks_mean(read, monkeypatch, evidence_first):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 50)
    rows = [f"{A};2025-06-17 10:00;20.000", f"{A};2025-06-17 10:15;7", f"{A};2025-06-17 10:30;1.234,5"]
    listing = read(lines("ean;start;net_kw", *(reversed(rows) if evidence_first else rows)))
    assert listing.values == [("10:00+02", 20_000), ("10:15+02", 7), ("10:30+02", 1234.5)]


def test_a_second_reading_does_not_repeat_problems(read, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 50)
    listing = read(quarters("ean,start,net_kw", "2025-06-17 10:01,1", "2025-06-17 10:15,1", "17/06/2025 10:30,x"))
    assert listing.places == [(2, "start"), (4, "net_kw")]


@pytest.mark.parametrize(
    ("rows", "place", "cause"),
    [
        (["ean,start,offtake_kw", "2025-06-17 10:00,-0.001"], (2, "offtake_kw"), "never negative"),
        (["ean,start,net_kwh", "2025-06-17 10:00,500000.001"], (2, "net_kwh"), "beyond the limit"),
        (["ean,start,net_kw", "2025-06-17 10:00,nan"], (2, "net_kw"), "not a number"),
        (["ean,start,net_kw", '2025-06-17 10:00,"1,234"'], (2, "net_kw"), "ambiguous"),
        (["ean,start,net_kw", "2025-06-17 10:05,1"], (2, "start"), "not on a quarter"),
        (["ean,start,net_kw", ",1"], (2, "start"), "must not be empty"),
        (["ean,start,net_kw", "10:00,1"], (2, "start"), "has no date"),
        (["ean,start,net_kw", "1999-12-31 23:45,1"], (2, "start"), "years 2000 to 2099"),
        (["ean,date,time,net_kw", "2025-06-31,10:00,1"], (2, "date"), "not a date"),
        (["ean,date,time,net_kw", "2025-06-17,24:00,1"], (2, "time"), "name the column 'end'"),
        (["ean,date,end,net_kw", "2025-06-17,00:00,1", "2025-06-17,23:45,1"], (None, "end"), "as 24:00"),
        (["ean,start,net_kw,quality", "2025-06-17 10:00,1,good"], (2, "quality"), "not one of"),
        (["ean,start,net_kw,qualty", "2025-06-17 10:00,1,unvalidated"], (1, "qualty"), "looks like 'quality'"),
        (["ean,start,offtake_kw,injecton_kw", "2025-06-17 10:00,1,1"], (1, "injecton_kw"), "looks like"),
        (["ean,start,power", "2025-06-17 10:00,1"], (1, ""), "net_kw, offtake_kw, injection_kw"),
        (["ean,start,end,net_kw", "2025-06-17 10:00,11:00,1", "2025-06-17 11:00,12:00,1"], (2, ""), "one quarter"),
        (["ean,date,net_kwh", "2025-06-17,1", "2025-06-18,1"], (2, ""), "totals per day"),
        (["ean,start,net_kwh", "2025-06-17,1", "2025-06-18,1"], (None, ""), "totals per day"),
        (["ean,start,net_kwh", *(f"2025-06-17 1{hour}:00,1" for hour in range(6))], (None, ""), "totals per hour"),
        (["ean,start,net_kw,offtake_kw,injection_kw", "2025-06-17 10:00,1,3,1"], (2, "injection_kw"), "not add up"),
    ],
)
def test_what_is_wrong_with_quarters_is_named(read, rows, place, cause):
    listing = read(quarters(*rows))
    assert listing.places == [place]
    assert cause in listing.problems[0]


def test_two_values_for_one_quarter_name_both_rows(read):
    listing = read(quarters("ean,start,net_kw", "2025-06-17 10:00,1", "2025-06-17 10:15,1", "2025-06-17T08:00Z,2"))
    assert listing.problems == [
        f"m.csv, row 4, column net_kw: EAN {A} has 2.000 kW at 2025-06-17T10:00:00+02:00, but 1.000 kW in m.csv, row 2."
    ]


def test_the_listing_takes_any_name_but_not_an_ean_in_scientific_notation(read):
    listing = read(lines("ean,start,net_kw", "5414xxxx,2025-06-17 10:00,1", *["5.41449E+17,2025-06-17 10:00,1"] * 2))
    assert [ean for ean, _start, _kw in listing.rows] == ["5414xxxx"]
    assert listing.places == [(3, "ean")]
    assert "Format the column as text" in listing.problems[0]


def test_days_give_each_direction_a_row_and_may_have_gaps(read):
    rows = day_row([1, "", 1], direction="Offtake", unit="KWH"), day_row([0.5, 1, 6], direction="injection")
    assert read(lines(DAYS_HEADER, *rows)).values == [("00:00+02", 3.5), ("00:30+02", -2)]


@pytest.mark.parametrize(
    ("day", "count", "ninth"),
    [("2025-03-30", 92, "03:00+02"), ("2025-06-17", 96, "02:00+02"), ("2025-10-26", 100, "02:00+02")],
)
def test_a_days_quarters_are_in_elapsed_order(read, day, count, ninth):
    values = read(lines(DAYS_HEADER, day_row(range(1, count + 1), day=day))).values
    assert (values[8], values[-1][0][:5], len(values)) == ((ninth, 9), "23:45", count)


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        (day_row([1] * 93, day="2025-03-30"), "93", "has 92 quarters"),
        (day_row([1] * 97), "97", "has 96 quarters"),
        (day_row([1] * 96, day="2025-10-26"), "97", "has 100 quarters"),
        (day_row([1, -1], direction="injection"), "2", "never negative"),
        (day_row([1, 2, "n/a"]), "3", "not a number"),
        (day_row([1], unit="MW"), "unit", "not one of: kW, kWh"),
        (day_row([-1], direction=""), "direction", "must not be empty"),
        (day_row([1], day="2100-01-01"), "day", "years 2000 to 2099"),
        (day_row([1], ean=""), "ean", "must not be empty"),
    ],
)
def test_what_is_wrong_with_days_is_named(read, row, column, cause):
    listing = read(lines(DAYS_HEADER, row))
    assert listing.places == [(2, column)]
    assert cause in listing.problems[0]


def test_quarters_numbered_from_zero_are_not_shifted(read):
    assert read(lines(DAYS_HEADER.replace("unit,", "unit,0,"), day_row([1, 2]))).places == [(1, "0")]


SAMPLES = [
    quarters("ean,date,start,end,net_kwh,quality", *["2025-10-26,02:45,03:00,1.5,estimated"] * 2),
    quarters("ean,end,offtake_kw,injection_kw", "26/10/2025 02:00,1,2", "26/10/2025 2B:15,1,2"),
    lines(DAYS_HEADER, day_row([1.5, 2, 3]), day_row([4], direction="offtake", day="2025-03-30")),
    lines(FLUVIUS_HEADER, *(fluvius_row("0:00", "0:15", f"Afname {tariff}", "0,1") for tariff in ("Dag", "Nacht"))),
]
DAMAGE = st.sampled_from([b"", b",", b";", b'"', b"\n", b"\0", b"\xe9", b"-", b"9", b"0", b"e308", b"24:00", b" "])


@settings(max_examples=200)
@given(st.sampled_from(SAMPLES), st.lists(st.tuples(st.integers(1, 130), st.integers(0, 11), DAMAGE), max_size=3))
def test_no_damage_to_a_meter_file_crashes_a_reader(read, sample, edits):
    content = sample.encode()
    for from_end, length, new in edits:
        content = content[:-from_end] + new + content[-from_end:][length:]
    listing = read(content)
    assert all(problem.startswith("m.csv") for problem in listing.problems)
    assert len({(ean, start) for ean, start, _kw in listing.rows}) == len(listing.rows)
