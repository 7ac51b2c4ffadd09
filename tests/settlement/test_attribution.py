"""Which supplier and BRP each watt goes to, under which regime, and in which file."""

import re
from datetime import date

import pytest
from lxml import etree

from settlement.files import toe
from tests.support.factories import ean
from tests.support.market import BRP_A, BRP_B, BRP_FSP, FSP, OTHER_SUPPLIER, RIVAL, SUPPLIER, TSO, Market

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


def with_two_contracts(market, **options):
    point = market.point(supplier=None, **options)
    market.add("supply", head_point=point, direction="offtake", supplier=SUPPLIER, brp=BRP_A)
    market.add("supply", head_point=point, direction="injection", supplier=OTHER_SUPPLIER, brp=BRP_B)
    return point


def deliver(market, point, baseline=10, measured=4, *, start=START, ordered=1000, **activation):
    market.moves(point, start, baseline, measured)
    market.activate(start, ordered, [point], **activation)


@pytest.mark.parametrize(
    ("baseline", "measured", "ordered", "offtake", "injection"),
    [
        (10, 0, 99, 10, 0),
        (0, 10, -99, -10, 0),
        (0, -10, 99, 0, 10),
        (-10, 0, -99, 0, -10),
        (6, -4, 99, 6, 4),
        (6, -4, 5, 1, 4),
        (6, -4, 4, 0, 4),
        (6, -4, 3, 0, 3),
        (-6, 4, -5, -4, -1),
        (-6, 4, -3, -3, 0),
    ],
)
def test_the_side_of_the_measured_value_takes_the_volume_up_to_its_size(
    baseline, measured, ordered, offtake, injection
):
    market = Market()
    deliver(market, with_two_contracts(market), baseline, measured, ordered=ordered)
    corrected = market.settle().corrected()
    assert [-corrected.get((brp, "source"), 0) for brp in (BRP_A, BRP_B)] == [offtake, injection]


def test_the_split_is_of_the_sum_over_combined_activations():
    market = Market()
    point = with_two_contracts(market)
    deliver(market, point, 6, -4, ordered=3)
    market.activate(START, 3, [point], kind="mfrr-flex")
    assert market.settle().corrected() == {(BRP_A, "source"): -2, (BRP_B, "source"): -4}


def test_with_gross_contracts_all_is_offtake():
    market = Market()
    deliver(market, with_two_contracts(market, head={"split": "gross"}), 6, -4)
    assert market.settle().observed("TOE04", "ReceiverID", "SupplyDirection") == [(BRP_A, "Off-take", 10)]


@pytest.mark.parametrize("direction", ["offtake", "injection", "both"])
def test_a_single_contract_serves_both_sides(direction):
    market = Market()
    point = market.point(supplier=None)
    market.add("supply", head_point=point, direction=direction, supplier=SUPPLIER, brp=BRP_A)
    deliver(market, point, 6, -4)
    assert market.settle().observed("TOE02", "ReceiverID", "SupplyDirection") == [
        (SUPPLIER, "Injection", 4),
        (SUPPLIER, "Off-take", 6),
    ]


def test_parties_are_those_of_the_quarters_own_day():
    market = Market()
    point = market.point()
    market.tables["supply"][0]["last_day"] = market.tables["contracts"][0]["last_day"] = "2025-06-17"
    market.add("supply", head_point=point, direction="both", supplier=OTHER_SUPPLIER, brp=BRP_B, first_day="2025-06-18")
    market.add("contracts", kind="brp-designation", fsp=FSP, counterparty=BRP_A, first_day="2025-06-18")
    market.moves(point, "2025-06-17T23:45", 10, 9, 8)
    market.activate("2025-06-17T23:45", [5, 9], [point])
    assert market.settle().corrected() == {
        (BRP_A, "source"): -1,
        (BRP_FSP, "fsp"): -4,
        (BRP_B, "source"): -2,
        (BRP_A, "fsp"): -7,
    }


def test_opt_out_volumes_are_reported_but_not_corrected():
    market = Market()
    deliver(market, market.point())
    market.add("opt_outs", fsp=FSP, brp_fsp=BRP_FSP, supplier=SUPPLIER, brp_source=BRP_A)
    outcome = market.settle()
    assert [outcome.observed(kind, "Regime") for kind in ("TOE01", "TOE02", "TOE04")] == [[("Opt-Out", 6)]] * 3
    assert outcome.corrected() == {(BRP_FSP, "fsp"): -1000}


def test_one_party_in_all_roles_gets_a_file_for_each():
    market = Market()
    deliver(market, market.point(fsp=RIVAL, supplier=RIVAL, brp=RIVAL), fsp=RIVAL)
    names = sorted(name[:19] for name in market.settle().files if name.endswith(".xml"))
    assert names == [f"{kind}-02-{RIVAL}" for kind in ("TOE01", "TOE02", "TOE04")]


def test_pass_through_goes_per_head_point_and_side_and_never_nets_submeters():
    market = Market()
    head = market.head(supplier=None, injection_ean=ean(500))
    market.add("supply", head_point=head, direction="offtake", supplier=SUPPLIER, brp=BRP_A)
    market.add("supply", head_point=head, direction="injection", supplier=OTHER_SUPPLIER, brp=BRP_B)
    market.add("pass_through", head_point=head)
    points = [market.service(head, delivery_point=ean(600 + number)) for number in range(3)]
    for point, values in zip(points, [(6, -4), (10, 9), (10, 12)], strict=True):
        market.moves(point, START, *values)
    market.activate(START, 100, points)
    outcome = market.settle()
    assert {row["type"] for row in outcome.observations} == {"TOE03"}
    assert outcome.observed("TOE03", "ReceiverID", "SDPSupply", "SupplyDirection", "DeliveryDirection") == [
        (SUPPLIER, head, "Off-take", "DeliveryDown", 2),
        (SUPPLIER, head, "Off-take", "DeliveryUp", 7),
        (OTHER_SUPPLIER, ean(500), "Injection", "DeliveryUp", 4),
    ]


def test_corrected_model_volumes_are_corrected_and_go_to_the_supplier_as_csv_only():
    market = Market()
    point = market.point(head={"dso": TSO, "voltage": "HV", "corrected_model": "yes"})
    deliver(market, point, ordered=6)
    outcome = market.settle()
    [report] = [content for name, content in outcome.files.items() if name.startswith(f"CM-{SUPPLIER}-202506-")]
    assert report.decode().splitlines()[1:] == [f"{point},offtake,up,2025-06-17T15:00:00+02:00,6.000"]
    assert (outcome.observations, outcome.corrected()) == ([], {(BRP_A, "source"): -6})


@pytest.mark.parametrize(
    ("month", "last", "position", "offsets"),
    [("2025-10", "31T23:45", "2980", ["+02:00", "+01:00"]), ("2025-03", "31T23:45", "2972", ["+01:00", "+02:00"])],
)
def test_positions_count_elapsed_quarters(month, last, position, offsets):
    market = Market()
    deliver(market, market.point(), start=f"{month}-{last}")
    outcome = market.settle(month)
    assert outcome.observed("TOE02", "Position") == [(position, 6)]
    root = etree.fromstring(next(content for name, content in outcome.files.items() if name.startswith("TOE02")))
    first = date.fromisoformat(f"{month}-01")
    assert [root.findtext(f".//{tag}") for tag in ("PeriodStart", "PeriodEnd")] == [
        f"{day}T00:00:00.000{offset}"
        for day, offset in zip([first, first.replace(month=first.month + 1)], offsets, strict=True)
    ]


def test_a_runs_files_share_a_transaction_id_and_each_has_a_new_name():
    market = Market()
    deliver(market, market.point())
    first, second = market.settle(), market.settle()
    ids = [{row["TransactionID"] for row in outcome.observations} for outcome in (first, second)]
    assert ids == [{str(first.run.transaction_id)}, {str(second.run.transaction_id)}]
    names = [name for outcome in (first, second) for name in outcome.files if name.endswith(".xml")]
    assert len(set(names)) == 6
    assert all(re.fullmatch(r"TOE0[124]-02-\d{10}-202506-[A-Za-z0-9]+\.xml", name) for name in names)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (b">6.000<", b">0.000<"),
        (b">6.000<", b">6.0<"),
        (b">CSM<", b">CM<"),
        (b"UnitType", b"Unit"),
        (b">1597<", b">0<"),
    ],
)
def test_the_schema_refuses_what_the_format_forbids(right, wrong):
    market = Market()
    deliver(market, market.point())
    files = [content for name, content in market.settle().files.items() if name.endswith(".xml")]
    assert [toe.schema().validate(etree.fromstring(content)) for content in files] == [True] * 3
    assert [toe.schema().validate(etree.fromstring(content.replace(right, wrong))) for content in files] == [False] * 3
