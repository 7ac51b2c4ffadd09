"""Loading a market folder: whole or not at all, with every problem and its place."""

from datetime import date

import openpyxl
import pytest
from django.db import connection

from flexhub.market.loading import load_market
from foundation.problems import Refused
from registry.models import Assignment, ConnectionTerms, Party, Service, SupplyContract
from settlement.models import Footprint, Notice
from tests.support.factories import ean, enterprise_number
from tests.support.market import BRP_A, BRP_B, DSO, FSP, NOW, OTHER_DSO, OTHER_SUPPLIER, RIVAL, SUPPLIER, Market, settle

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"
HEAD, HOME, GROUP, SUBMETER, UNKNOWN = ean(1), ean(2), ean(900), ean(800), ean(700)


@pytest.fixture
def market():
    market = Market()
    market.add("groups", ean=GROUP, name="Homes", fsp=FSP, product="mFRR")
    market.point()
    market.point(group=GROUP, head={"voltage": "LV"})
    market.add("opt_outs", fsp=FSP, brp_fsp=BRP_A, supplier=SUPPLIER, brp_source=BRP_B)
    market.add("excluded_days", delivery_point=HEAD, day="2025-06-12", reason="Maintenance")
    market.moves(HEAD, START, 10, 4, 4)
    market.moves(HOME, START, 2, 1, 1)
    market.activate(START, [100, 100], [HEAD, GROUP])
    return market


def stored():
    """Every row of every table, history included."""
    tables = connection.introspection.django_table_names()
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(f"SELECT '{table}', t::text FROM {table} t" for table in tables))
        return sorted(cursor.fetchall())


def problems_of(market_or_folder):
    before = stored()
    load = (
        market_or_folder.load
        if isinstance(market_or_folder, Market)
        else lambda: load_market(market_or_folder, now=NOW)
    )
    with pytest.raises(Refused) as refusal:
        load()
    assert stored() == before
    return refusal.value.problems


def places(problems):
    return [(problem.file, problem.row, problem.column) for problem in problems]


def test_loading_twice_changes_nothing(market):
    market.load()
    before = stored()
    again = market.load()
    assert stored() == before
    assert {(count.added, count.changed) for count in again.counts.values()} == {(0, 0)}


def test_a_dry_run_counts_and_stores_nothing(market):
    before = stored()
    assert market.load(dry_run=True).counts["services"].added == 2
    assert stored() == before


def test_every_problem_is_reported_at_once_and_none_twice(market):
    market.tables["head_points"][0] |= {"voltage": "huge", "offtake_kva": "much"}
    market.tables["supply"][1]["supplier"] = enterprise_number(99)
    market.tables["activations"][1]["kind"] = "mfrr-cheap"
    market.meter(HOME, START, "a lot")
    assert places(problems_of(market)) == [
        ("head_points.csv", 2, "voltage"),
        ("head_points.csv", 2, "offtake_kva"),
        ("activations.csv", 3, "kind"),
        ("supply.csv", 3, "supplier"),
        ("meter/quarters.csv", 8, "net_kw"),
    ]


@pytest.mark.parametrize(
    ("table", "change", "column", "words"),
    [
        ("parties", {"roles": "DSO wizard"}, "roles", "wizard"),
        ("parties", {"email": "nobody"}, "email", "not an e-mail"),
        ("head_points", {"dso": FSP}, "dso", "does not have the role"),
        ("head_points", {"phases": 2}, "phases", "1 or 3"),
        ("head_points", {"injection_kva": -1}, "injection_kva", "negative"),
        ("head_points", {"injection_ean": HOME}, "injection_ean", "already names"),
        ("supply", {"head_point": UNKNOWN}, "head_point", "no head point"),
        ("supply", {"brp": SUPPLIER}, "brp", "role BRP"),
        ("supply", {"last_day": "2019-12-31"}, "last_day", "before the first"),
        ("contracts", {"counterparty": ""}, "counterparty", "empty"),
        ("contracts", {"counterparty": DSO}, "counterparty", "role BRP"),
        ("opt_outs", {"supplier": FSP}, "supplier", "role supplier"),
        ("groups", {"last_day": "2019-01-01"}, "last_day", "before the first"),
        ("services", {"max_up_kw": "-1"}, "max_up_kw", "negative"),
        ("services", {"baseline": ""}, "baseline", "needs a baseline"),
        ("services", {"group": UNKNOWN}, "group", "no group"),
        ("services", {"group": GROUP, "product": "DAID"}, "group", "another FSP or product"),
        ("services", {"group": GROUP, "first_day": "2019-01-01", "last_day": "2019-12-31"}, "group", "in common"),
        ("excluded_days", {"delivery_point": UNKNOWN}, "delivery_point", "No service"),
        ("activations", {"ordered_kw": ""}, "ordered_kw", "empty"),
        ("activations", {"start": "2025-06-17T15:01"}, "start", "quarter-hour"),
        ("activations", {"end": START}, "end", "after the start"),
        ("activations", {"requested_at": "2025-06-17T15:00:01"}, "requested_at", "after the start"),
        ("activations", {"end": "2025-08-01T00:00"}, "end", "35 days"),
        ("activations", {"kind": "daid"}, "ordered_kw", "Nothing is ordered"),
        ("notices", {"activation": "A9"}, "activation", "no activation"),
        ("notices", {"ean": UNKNOWN}, "ean", "neither"),
        ("notices", {"start": "2025-06-17T14:45"}, "start", "outside the activation"),
        ("notices", {"end": "2025-06-17T15:45"}, "end", "outside the activation"),
    ],
)
def test_a_wrong_cell_is_named_with_its_cause(market, table, change, column, words):
    market.tables[table][0] |= change
    [problem] = problems_of(market)
    assert places([problem]) == [(f"{table}.csv", 2, column)]
    assert words in problem.message


SERVICE = {"head_point": HEAD, "fsp": FSP, "product": "mFRR", "max_up_kw": 1, "max_down_kw": 1, "baseline": "BL01"}
SUPPLY = {"head_point": HEAD, "supplier": OTHER_SUPPLIER, "brp": BRP_B}


@pytest.mark.parametrize(
    ("table", "row", "words"),
    [
        ("services", SERVICE | {"delivery_point": HEAD, "fsp": RIVAL, "product": "FCR"}, "two FSPs' pools"),
        ("services", SERVICE | {"delivery_point": HEAD, "first_day": "2024-01-01"}, "two services"),
        ("services", SERVICE | {"delivery_point": HEAD}, "two services"),
        ("services", SERVICE | {"delivery_point": SUBMETER, "fsp": RIVAL}, "several FSPs"),
        ("services", SERVICE | {"delivery_point": SUBMETER}, "unless the FRP allows"),
        ("supply", SUPPLY | {"direction": "injection", "first_day": "2024-01-01"}, "two supply contracts"),
        ("supply", SUPPLY | {"direction": "both"}, "two supply contracts"),
        ("contracts", {"kind": "brp-designation", "fsp": FSP, "counterparty": BRP_A}, "two BRPs"),
        ("parties", {"enterprise_number": DSO, "name": "Another", "roles": "DSO"}, "same enterprise_number"),
    ],
)
def test_what_must_never_be_stored_names_both_rows(market, table, row, words):
    market.add(table, **row)
    [problem] = problems_of(market)
    assert (problem.file, problem.row) == (f"{table}.csv", len(market.tables[table]) + 1)
    assert words in problem.message
    assert "row 2" in problem.message.lower()


def test_a_low_voltage_submeter_is_refused(market):
    market.service(market.head(voltage="LV"), delivery_point=SUBMETER)
    [problem] = problems_of(market)
    assert (problem.row, "low-voltage" in problem.message) == (4, True)


def test_a_submeter_lies_behind_one_head_point_and_takes_no_other_points_ean(market):
    first, second = market.head(), market.head()
    market.service(first, delivery_point=SUBMETER)
    market.service(second, delivery_point=SUBMETER, product="FCR")
    market.service(second, delivery_point=HOME, product="FCR")
    assert places(problems_of(market)) == [("services.csv", 5, "head_point"), ("services.csv", 6, "delivery_point")]


def test_the_frp_can_allow_head_meter_and_submeter_until_it_withdraws_that(market):
    market.service(HEAD, delivery_point=SUBMETER)
    leave = market.add("meter_combinations", head_point=HEAD, fsp=FSP)
    market.load()
    later = Market()
    later.add("meter_combinations", **leave | {"last_day": "2024-01-01"})
    assert places(problems_of(later)) == [("meter_combinations.csv", 2, "last_day")]


def test_a_conflict_with_the_register_names_what_it_holds(market):
    market.load()
    later = Market()
    later.service(HEAD, fsp=RIVAL, first_day="2025-01-01")
    [problem] = problems_of(later)
    assert f"already holds: {HEAD}, mFRR, from 2020-01-01" in problem.message


def test_a_later_folder_ends_one_contract_and_starts_the_next(market):
    market.load()
    later = Market()
    later.add("supply", **SUPPLY, direction="both", first_day="2025-06-17")
    later.add("supply", **market.tables["supply"][0], last_day="2025-06-16")
    count = later.load().counts["supply"]
    assert (count.added, count.changed) == (1, 1)
    assert settle().corrected()[BRP_B, "source"] == -12
    assert SupplyContract.pgh_event_model.objects.filter(pgh_label="update").count() == 1


def test_a_head_point_can_have_terms_per_period(market):
    head = market.tables["head_points"][0]
    market.add("head_points", **head, first_day="2025-01-01")["grid_user"] = "Successor"
    assert places(problems_of(market)) == [("head_points.csv", 4, "first_day")]
    head["last_day"] = "2024-12-31"
    market.load()
    assert ConnectionTerms.objects.get(head_point__ean=HEAD, period__contains=date(2025, 1, 1)).grid_user == "Successor"


def test_a_service_that_no_longer_names_its_group_leaves_it(market):
    market.load()
    market.tables["services"][1]["group"] = None
    assert market.load().counts["services"].changed == 1
    assert not Assignment.objects.exists()
    assert Footprint.objects.get().points == 1


def test_repeated_rows_count_once(market):
    for rows in market.tables.values():
        rows += [dict(row) for row in rows]
    assert market.settle().delivered() == [6, 6, 1, 1]
    assert (Party.objects.count(), Service.objects.count()) == (11, 2)


def test_the_rows_of_an_activation_agree_and_follow_on(market):
    market.tables["activations"][1] |= {"start": "2025-06-17T15:30", "end": "2025-06-17T15:45"}
    assert places(problems_of(market)) == [("activations.csv", 3, "start")]
    market.tables["activations"][1]["kind"] = "mfrr-flex"
    assert places(problems_of(market)) == [("activations.csv", 3, "kind")]


@pytest.mark.parametrize(
    ("service", "allowed"),
    [
        ({"fsp": RIVAL}, False),
        ({"product": "DAID"}, False),
        ({"last_day": "2025-06-16"}, False),
        ({"last_day": "2025-06-17"}, True),
        ({"first_day": "2025-06-17"}, True),
        ({"first_day": "2025-06-18"}, False),
    ],
)
def test_a_notice_names_only_points_in_the_pool(market, service, allowed):
    market.add("notices", activation="A1", ean=market.point(**service), notified_kw=1)
    if allowed:
        assert market.load().counts["notices"].added == 3
    else:
        assert places(problems_of(market)) == [("notices.csv", 4, "ean")]


def test_a_notice_gives_one_volume_per_quarter(market):
    market.add("notices", activation="A1", ean=HEAD, notified_kw=2, start="2025-06-17T15:15")
    assert places(problems_of(market)) == [("notices.csv", 4, "ean")]


def test_a_changed_notice_is_added_and_the_old_one_stays(market):
    market.load()
    market.tables["notices"][0]["notified_kw"] = 0
    assert market.settle().delivered() == [1, 1]
    assert Notice.objects.count() == 2


@pytest.mark.parametrize(
    ("start", "ordered", "kind", "allowed"),
    [
        ("15:15", 5, "mfrr-flex", True),
        ("15:15", -5, "mfrr-flex", False),
        ("15:15", 5, "mfrr-free", False),
        ("15:15", None, "daid", False),
        ("15:30", -5, "mfrr-free", True),
    ],
)
def test_a_point_is_shared_only_by_mfrr_of_other_kinds_in_one_direction(market, start, ordered, kind, allowed):
    market.service(HOME, product="DAID")
    market.activate(f"2025-06-17T{start}", ordered, [HOME], kind=kind)
    if allowed:
        assert market.load().counts["activations"].added == 2
    else:
        [problem] = problems_of(market)
        assert places([problem]) == [("notices.csv", 4, "ean")]
        assert f"{HOME} is in both A1 and A2 at 2025-06-17T15:15:00+02:00" in problem.message


def test_a_zero_count_is_for_a_point_that_takes_part(market):
    market.add("zero_counts", activation="A1", delivery_point=market.point(), reason="No meter")
    assert places(problems_of(market)) == [("zero_counts.csv", 2, "delivery_point")]


def test_footprints_follow_the_grids_of_the_points(market):
    market.tables["head_points"][1]["dso"] = OTHER_DSO
    market.load()
    assert sorted(Footprint.objects.values_list("dso__enterprise_number", "points")) == [(DSO, 1), (OTHER_DSO, 1)]


def test_tables_may_be_workbooks_in_any_letter_case_among_other_files(market, tmp_path):
    folder = market.write(tmp_path)
    book = openpyxl.Workbook()
    for line in (folder / "head_points.csv").read_text().splitlines():
        book.active.append(line.split(","))
    book.save(folder / "Head Points.XLSX")
    for name in ("README.md", ".DS_Store", "~$services.xlsx", "meter/Thumbs.db", "minutes.txt"):
        (folder / name).write_text("x")
    assert "same table" in problems_of(folder)[0].message
    (folder / "head_points.csv").unlink()
    assert load_market(folder, now=NOW).ignored == ["minutes.txt"]
    assert settle().delivered() == [6, 6, 1, 1]


@pytest.mark.parametrize(
    ("old", "new"), [("opt_outs.csv", "opt_out.csv"), ("opt_outs.csv", "opt_outs.xls"), ("meter", "meters")]
)
def test_a_misnamed_table_is_not_passed_over(market, tmp_path, old, new):
    (market.write(tmp_path) / old).rename(tmp_path / new)
    assert places(problems_of(tmp_path)) == [(new, None, "")]


def test_an_unreadable_table_does_not_make_the_others_wrong(market, tmp_path):
    (market.write(tmp_path) / "head_points.csv").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0")
    assert {problem.file for problem in problems_of(tmp_path)} == {"head_points.csv"}


@pytest.mark.parametrize(("name", "words"), [(".", "holds no market"), ("absent", "cannot be read")])
def test_a_folder_without_a_market_is_refused(tmp_path, name, words):
    with pytest.raises(Refused, match=words):
        load_market(tmp_path / name, now=NOW)


def test_an_activation_id_stays_text_in_the_result(market):
    for row in (*market.tables["activations"], *market.tables["notices"]):
        row["activation"] = "=1+1,\"%s'"
    assert {row["activation"] for row in market.settle().volumes} == {"'=1+1,\"%s'"}
