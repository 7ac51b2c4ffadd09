import io
import math
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from balancing.brps import price_rules
from balancing.brps.price_rules import Parts
from balancing.shared.units import MW
from tests.balancing.brps.support import faults, stored, uploaded
from tests.support.api import api_for

HEADER = "start,system_imbalance_mw,mip,mdp"


def parts(afrr=None, up=None, down=None, voaa=(90, 41)):
    return Parts(*(None if price is None else Decimal(price) for price in (afrr, up, down, *voaa)))


@pytest.mark.parametrize(
    ("watts", "price"), [(-25 * MW - 1, 300), (-25 * MW, "65.5"), (0, "65.5"), (25 * MW, "65.5"), (25 * MW + 1, -70)]
)
def test_within_25_mw_the_price_is_the_mean_of_the_avoided_activations(watts, price):
    assert price_rules.marginal_price(watts, parts(120, 300, -70)) == Decimal(price)


@pytest.mark.parametrize(
    ("given", "mip", "mdp"),
    [
        (parts(), 90, 41),
        (parts(voaa=(41, 90)), 90, 41),
        (parts(afrr=120), 120, 41),
        (parts(afrr=0), 90, 0),
        (parts(up=89, down=42), 90, 41),
        (parts(up=91, down=40), 91, 40),
        (parts(up=10, down=500), 90, 41),
    ],
)
def test_otherwise_mip_is_the_highest_part_and_mdp_the_lowest(given, mip, mdp):
    assert [price_rules.marginal_price(mw * MW, given) for mw in (-100, 100)] == [mip, mdp]


@pytest.mark.parametrize(("sign", "price"), [(-1, "51.96"), (1, "48.04")])
def test_alpha_begins_past_150_mw_and_works_against_the_imbalance(sign, price):
    assert price_rules.price(sign * 150 * MW, 900 * MW, Decimal(50)) == (0, 50)
    assert price_rules.price(sign * (150 * MW + 1), 150 * MW, Decimal(50)) == (Decimal("1.96"), Decimal(price))


@pytest.mark.parametrize(
    ("mw", "marginal", "alpha"),
    [
        *((-450, *pair) for pair in [(199, 100), (200, 100), (201, 99.5), (300, 50), (399, 0.5), (400, 0), (401, 0)]),
        *((450, *pair) for pair in [(1, 100), (0, 100), (-1, 99.5), (-100, 50), (-199, 0.5), (-200, 0), (-201, 0)]),
    ],
)
def test_alpha_fades_at_extreme_prices(mw, marginal, alpha):
    assert price_rules.alpha(mw * MW, mw * MW, Decimal(marginal)) == alpha


@pytest.mark.parametrize(("mw", "before"), [(-200, 0), (-600, 300), (151, -1000), (100_000, 100_000)])
def test_alpha_takes_the_mean_size_of_this_quarter_and_the_one_before(mw, before):
    expected = 200 / (1 + math.exp((450 - (abs(mw) + abs(before)) / 2) / 65))
    assert float(price_rules.alpha(mw * MW, before * MW, Decimal(50))) == pytest.approx(expected)


@pytest.fixture
def command(tmp_path):
    def run(*lines, errors=None):
        (path := tmp_path / "prices.csv").write_text("\n".join(lines))
        call_command("imbalance_price", str(path), stdout=(output := io.StringIO()), stderr=errors)
        return output.getvalue().splitlines()

    return run


def test_the_command_prices_each_quarter_in_order_without_a_database(command):
    assert command(
        HEADER,
        "2025-10-26T02:00:00+01:00,450,80,-100",
        "2025-10-26T02:45:00+02:00,-450,100,20",
        "2025-10-26T02:15:00+01:00,0,70.125,30",
        "2025-10-26T02:30:00+01:00,0.001,70,30",
        "2025-10-26T04:00:00+01:00,-150,70,30",
        "2025-10-26T05:00:00+01:00,-151,400,30",
    ) == [
        "start,alpha,price",
        "2025-10-26T02:45:00+02:00,,",
        "2025-10-26T02:00:00+01:00,50.00,-150.00",
        "2025-10-26T02:15:00+01:00,0.00,70.13",
        "2025-10-26T02:30:00+01:00,0.00,30.00",
        "2025-10-26T04:00:00+01:00,0.00,70.00",
        "2025-10-26T05:00:00+01:00,0.00,400.00",
    ]


def test_the_command_takes_parts_and_a_belgian_spreadsheets_numbers(command):
    lines = command("start;system_imbalance_mw;afrr_price;voaa_up;voaa_down", "17/06/2025 15:00;-30,5;120,5;90;40")
    assert lines[1:] == ["2025-06-17T15:00:00+02:00,0.00,120.50"]


def test_the_command_prints_only_its_header_for_no_rows(command):
    assert command(HEADER) == ["start,alpha,price"]


@pytest.mark.parametrize(
    ("lines", "told"),
    [
        ([HEADER, "2025-06-17 15:00,-10,,30"], "row 2, column mip"),
        ([HEADER, "2025-06-17 15:00,10,30,"], "row 2, column mdp"),
        ([HEADER, "2025-06-17 15:00,,30,30"], "row 2, column system_imbalance_mw"),
        ([HEADER, "2025-06-17 15:05,10,30,30"], "row 2, column start"),
        ([HEADER, "2025-06-17 15:00,10,30,30", "2025-06-17 15:00,10,30,31"], "row 3, column mdp"),
        (["start,mip", "2025-06-17 15:00,10"], "system_imbalance_mw"),
        ([], "prices.csv"),
    ],
)
def test_the_command_names_what_is_wrong(command, lines, told):
    with pytest.raises(CommandError):
        command(*lines, errors=(errors := io.StringIO()))
    assert told in errors.getvalue()


def shown_prices(grid):
    rows = api_for("TSO", grid.tso.party).get("/api/v1/imbalance-prices/").json()["results"]
    return [(row["start"][11:16], row["marginal"], row["alpha"], row["price"]) for row in rows]


def test_an_upload_gives_the_price_itself_or_mip_and_mdp_or_their_parts(grid):
    stored(
        grid.tso,
        "imbalance-prices",
        f"{HEADER},afrr_price,mfrr_up_price,mfrr_down_price,voaa_up,voaa_down,price",
        "2025-06-17 00:00,-450,100,,,,,,,",
        "2025-06-17 00:15,-450,,,120,300,,90,40,",
        "2025-06-17 00:30,10,,,120,300,,90,41,",
        "2025-06-17 00:45,,,,,,,,,-12.34",
        "2025-06-17 01:00,10,,30,,,,,,31",
    )
    later = [
        ("00:15", "300.00", "50.00", "350.00"),
        ("00:30", "65.50", "0.00", "65.50"),
        ("00:45", None, None, "-12.34"),
        ("01:00", "30.00", "0.00", "31.00"),
    ]
    assert shown_prices(grid) == [("00:00", "100.00", None, None), *later]

    upload = stored(grid.tso, "imbalance-prices", HEADER, "2025-06-16 23:45,450,,5", "2025-06-17 00:00,-450,100,")

    assert (upload.new, upload.changed or 0, upload.unchanged) == (1, 0, 1)
    assert shown_prices(grid) == [("00:00", "100.00", "100.00", "200.00"), *later]


def test_an_upload_without_a_price_for_a_row_is_refused_whole(grid):
    upload = uploaded(grid.tso, "imbalance-prices", HEADER, "2025-06-17 00:00,-5,100,", "2025-06-17 00:15,5,100,")
    assert faults(upload) == [(3, "mdp")]
    assert shown_prices(grid) == []
