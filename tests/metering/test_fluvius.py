import csv
from datetime import date
from decimal import Decimal

import pytest

from metering.queries import day_values, latest_import_id
from tests.metering.samples import FLUVIUS_HEADER, A, B, fluvius_row, lines


def export(*rows):
    """Each row is a register, a volume and perhaps a status, for the quarter from 10:00."""
    return lines(FLUVIUS_HEADER, *(fluvius_row("10:00:00", "10:15:00", *row) for row in rows))


@pytest.mark.parametrize(
    "header",
    [
        "Van Datum;Van Tijdstip;Tot Datum;Tot Tijdstip;EAN;Meter;Metertype;Register;Volume;Eenheid;Validatiestatus",
        "\ufeff" + FLUVIUS_HEADER,
        "From (date);From (time);Until (date);Until (time);EAN code;Meter;Meter type;Register;Volume;Unit;"
        "Validation status;Description",
    ],
)
def test_the_headings_of_all_years_are_read(read, header):
    rows = (
        fluvius_row("0:00:00", "0:15:00", "Offtake Night", "1,234", "Read", day="03/06/2025"),
        fluvius_row("23:45", "00:00", "Afname Actief", "0,5", "Gevalideerd", day="03-06-2025", until="04-06-2025"),
    )
    assert read(lines(header, *rows)).rows == [
        (A, "2025-06-03T00:00:00+02:00", "4.936"),
        (A, "2025-06-03T23:45:00+02:00", "2.000"),
    ]


def test_reactive_energy_and_production_are_passed_over(read):
    others = ["Afname Reactief", "Afname Capacitief", "Injectie Inductief", "Productie Actief"]
    rows = [fluvius_row("10:00", "10:15", register, "9,000", unit="kVArh") for register in others]
    assert read(export(("Afname Actief", "1,000"), ("Injectie Actief", "0,250")) + lines(*rows)).values == [
        ("10:00+02", 3)
    ]


def test_no_consumption_is_zero_and_no_data_is_missing(read):
    assert read(export(("Afname Dag", "1"), ("Injectie Dag", "", "Geen verbruik"))).values == [("10:00+02", 4)]
    assert read(export(("Afname Dag", "1"), ("Injectie Dag", "", "Geen gegevens"))).values == []
    assert read(export(("Afname Dag", "0,000", "No data"))).values == []
    assert read(export(("Afname Dag", ""))).values == []


def test_the_day_and_night_registers_of_one_quarter_add_up(read):
    assert read(export(("Afname Dag", "1"), ("Afname Nacht", "1"), ("Afname Actief", "2"))).values == [("10:00+02", 8)]
    assert "do not add up" in read(export(("Afname Dag", "1"), ("Afname Actief", "2"))).problems[0]


def test_each_ean_in_a_file_has_its_own_directions(read):
    content = export(("Afname Dag", "1")) + lines(fluvius_row("10:00", "10:15", "Injectie Dag", "1", ean=B))
    assert [(ean, kw) for ean, _start, kw in read(content).rows] == [(A, "4.000"), (B, "-4.000")]


@pytest.mark.parametrize(
    ("status", "quality"),
    [("Uitgelezen", "VALIDATED"), ("Geschat", "ESTIMATED"), ("Ongevalideerd", "UNVALIDATED"), ("", "UNVALIDATED")],
)
def test_the_status_gives_the_quality(store, status, quality):
    store(export(("Afname Dag", "1", status)))
    [value] = day_values(A, date(2025, 6, 17), up_to_import=latest_import_id())
    assert value.quality.name == quality


@pytest.mark.parametrize(
    ("row", "column"),
    [
        (("Piekvermogen", "1"), "Register"),
        (("Afname Dag", "1", "Misschien"), "Validatiestatus"),
        (("Afname Dag", "-1"), "Volume"),
        (("Afname Dag", "1", "Geen gegevens"), "Volume"),
    ],
)
def test_a_row_that_is_not_understood_is_a_problem(read, row, column):
    assert read(export(row)).places == [(2, column)]


@pytest.mark.parametrize("time", ["00:00:00", ""])
def test_day_totals_are_called_that_once(read, time):
    rows = (
        fluvius_row(time, time, "Afname Dag", "9,1", day=f"{day}-06-2025", until=f"{day + 1}-06-2025") for day in (1, 2)
    )
    [problem] = read(lines(FLUVIUS_HEADER, *rows)).problems
    assert "totals per day or longer, not quarter-hour data" in problem


def test_a_real_export_reads_right(read, shared):
    content = (shared / "meter-files" / "fluvius-en-2023.csv").read_bytes()
    listing = read(content)
    rows = list(csv.DictReader(content.decode("utf-8-sig").splitlines(), delimiter=";"))
    kw = [4 * Decimal(row["Volume"].replace(",", ".") or 0) for row in rows]
    expected = [offtake - injection for offtake, injection in zip(kw[::2], kw[1::2], strict=True)]
    doubled = 7 * 96 + 8
    hours = expected[doubled : doubled + 8]
    expected[doubled : doubled + 8] = hours[::2] + hours[1::2]

    assert listing.problems == []
    assert [Decimal(kw) for _ean, _start, kw in listing.rows] == expected
    assert len(expected) == 71 * 96 + 4
    assert [start for _ean, start, _kw in listing.rows[doubled + 3 : doubled + 5]] == [
        "2023-10-29T02:45:00+02:00",
        "2023-10-29T02:00:00+01:00",
    ]
