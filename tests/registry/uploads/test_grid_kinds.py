"""What a grid operator's files do to the register."""

from datetime import date

import pytest

from foundation.periods import period
from registry.models import ConnectionTerms, HeadPoint, SupplyContract
from tests.support import factories as make
from tests.support.uploads import checked, confirmed, contract, findings, site

pytestmark = pytest.mark.django_db
A, B, C = map(make.ean, (1, 2, 3))
SWITCH, EVE = date(2026, 3, 1), date(2026, 2, 28)


@pytest.fixture
def old(dso):
    return make.supply(make.head_point(dso=dso.party))


def days(model):
    return [(row.first_day, row.last_day) for row in model.objects.order_by("period", "pk")]


def test_a_preview_tells_new_changed_and_unchanged_rows_apart_and_stores_nothing(dso):
    confirmed(dso, checked(dso, "connections", site(A), site(B), site(C)))
    rows = [site(A), site(B, "Renamed"), site(C, voltage="hv"), site(make.ean(4)), site(A)]
    upload = checked(dso, "connections", *rows)
    assert (upload.state, upload.new, upload.changed, upload.unchanged) == ("ready", 1, 2, 2)
    assert [row["effect"] for row in upload.preview] == ["unchanged", "changed", "changed", "new", "unchanged"]
    understood = {"voltage": "HV", "offtake_kva": "100.000", "mid_meter": "yes", "dso": dso.party.enterprise_number}
    assert understood.items() <= upload.preview[2]["values"].items()
    assert list(ConnectionTerms.objects.values_list("grid_user", flat=True)) == ["Site"] * 3

    assert confirmed(dso, upload).state == "stored"
    assert HeadPoint.objects.filter(dso=dso.party).count() == 4


def test_one_wrong_row_keeps_out_the_whole_file(dso):
    upload = checked(dso, "connections", site(A), site(B[:-1]), site(C, voltage="huge"))
    assert [(row, column) for row, column, _message in findings(upload)] == [(3, "ean"), (4, "voltage")]
    assert (upload.state, upload.preview, HeadPoint.objects.count()) == ("refused", [], 0)


@pytest.mark.parametrize("role", ["DSO", "CDSO", "TSO"])
def test_every_ean_of_another_grid_gets_the_same_refusal(role):
    theirs = make.head_point(injection_ean=A)
    eans = [theirs.ean, A, make.submeter(theirs).ean, make.group(make.party("FSP")).ean]
    upload = checked(make.actor(role), "connections", *map(site, eans))
    assert upload.errors == 4
    assert {finding[1:] for finding in findings(upload)} == {
        ("ean", "This EAN is in use, on another grid or for something other than this connection.")
    }


def test_a_file_cannot_name_another_grid_operator(dso):
    own, other = dso.party.enterprise_number, make.party("DSO").enterprise_number
    upload = checked(dso, "connections", f"{site(A)},{own}", f"{site(B)},", f"{site(C)},{other}", more=",dso")
    assert [finding[:2] for finding in findings(upload)] == [(4, "dso")]


def test_a_head_point_on_another_grid_reads_like_one_that_does_not_exist(dso):
    theirs = make.supply(make.head_point())
    rows = [contract(head, theirs.supplier, theirs.brp, "2019-01-01") for head in (theirs.head_point, HeadPoint(ean=A))]
    assert findings(checked(dso, "supply-contracts", *rows)) == [
        (2, "head_point", f"There is no head point {theirs.head_point.ean} on your grid."),
        (3, "head_point", f"There is no head point {A} on your grid."),
    ]


def test_a_point_with_a_submeter_service_cannot_become_low_voltage(dso):
    head = make.head_point(dso=dso.party)
    make.service(make.submeter(head))
    [(row, column, message)] = findings(checked(dso, "connections", site(head.ean, voltage="LV")))
    assert (row, column, "low-voltage" in message) == (2, "voltage", True)


def test_a_later_contract_ends_the_open_one_before_it_and_says_so(dso, old):
    upload = checked(dso, "supply-contracts", contract(old.head_point, make.party("supplier"), old.brp, SWITCH))
    assert findings(upload) == [(2, "", f"The contract with {old.supplier} at {old.head_point} ends on 28 Feb 2026.")]
    assert days(SupplyContract) == [(old.first_day, None)]
    confirmed(dso, upload)
    assert days(SupplyContract) == [(old.first_day, EVE), (SWITCH, None)]


def test_a_switch_within_a_file_can_be_sent_again_without_any_change(dso, old):
    new = make.party("supplier")
    rows = [
        contract(old.head_point, new, old.brp, SWITCH),
        contract(old.head_point, old.supplier, old.brp, "2020-01-01"),
    ]
    confirmed(dso, checked(dso, "supply-contracts", *rows))
    history = SupplyContract.pgh_event_model.objects.count()
    again = confirmed(dso, checked(dso, "supply-contracts", *rows))
    assert (again.unchanged, SupplyContract.pgh_event_model.objects.count()) == (2, history)
    assert days(SupplyContract) == [(old.first_day, EVE), (SWITCH, None)]


def test_a_contract_for_both_directions_only_ends_when_both_pass_on(dso, old):
    offtake, injection = (
        contract(old.head_point, old.supplier, old.brp, SWITCH, direction=way) for way in ("offtake", "injection")
    )
    assert "two supply contracts" in findings(checked(dso, "supply-contracts", offtake))[0][2]
    confirmed(dso, checked(dso, "supply-contracts", offtake, injection))
    assert days(SupplyContract) == [(old.first_day, EVE), (SWITCH, None), (SWITCH, None)]


@pytest.mark.parametrize(("last_day", "first_day"), [(SWITCH, SWITCH), (None, date(2019, 12, 31))])
def test_a_contract_with_an_end_or_a_later_start_is_never_cut_short(dso, last_day, first_day):
    stored = make.supply(make.head_point(dso=dso.party), period=period(date(2020, 1, 1), last_day))
    upload = checked(dso, "supply-contracts", contract(stored.head_point, stored.supplier, stored.brp, first_day))
    assert "The register already holds" in findings(upload)[0][2]


def test_later_terms_end_those_that_held_at_all_times(dso):
    head = make.head_point(dso=dso.party)
    upload = checked(
        dso,
        "connections",
        f"{site(head.ean, 'Newcomer')},01/03/2026,",
        f"{site(A)},31/03/2026,",
        more=",first_day,last_day",
    )
    assert findings(upload) == [(2, "", f"The terms of Site at {head.ean} end on 28 Feb 2026.")]
    confirmed(dso, upload)
    assert days(ConnectionTerms)[:2] == [(None, EVE), (SWITCH, None)]


def test_a_file_with_only_a_header_is_refused(dso):
    assert findings(checked(dso, "connections")) == [(None, "", "The file has no rows below its header.")]
