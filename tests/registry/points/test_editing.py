"""A grid operator changes one connection or supply contract."""

from datetime import date

import pytest

from foundation.periods import period
from registry.models import ConnectionTerms, HeadPoint, SupplyContract
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.django_db
A = make.ean(1)
SITE = {"region": "Flanders", "voltage": "MV", "grid_user": "Mill", "offtake_kva": "12.5", "injection_kva": "0"}
FORM = SITE | {"energy": "electricity", "phases": 3, "split": "net", "reason": "Asked by the customer"}


@pytest.fixture
def head():
    return make.head_point(address="Old street")


@pytest.fixture
def post(head):
    api = api_for("DSO", head.dso)
    return lambda path, **body: api.post(f"/api/v1/{path}/", {"reason": "A reason"} | body)


def terms():
    return [(row.grid_user, row.first_day, row.last_day) for row in ConnectionTerms.objects.order_by("period")]


def test_the_forms_add_change_and_end_a_connection_and_its_timeline_says_why():
    staff = client_for(make.member("DSO"))
    assert staff.post("/head-points/new/", FORM | {"ean": f"{A[:6]} {A[6:]}"}).url == f"/head-points/{A}/"
    again = staff.post("/head-points/new/", FORM | {"ean": A, "grid_user": "Other"})
    assert texts(again, "//*[@id='id_ean_error']") == ["This connection is in the register already."]
    assert texts(staff.get(f"/head-points/{A}/change/"), "//*[@name='offtake_kva']/@value") == ["12.500"]
    staff.post(f"/head-points/{A}/change/", FORM | {"grid_user": "Heir", "first_day": "2026-03-01"})
    page = staff.post(f"/head-points/{A}/end/", {"last_day": "2026-06-30", "reason": "Torn down"}, follow=True)
    assert terms() == [("Mill", None, date(2026, 2, 28)), ("Heir", date(2026, 3, 1), date(2026, 6, 30))]
    events = texts(page, "//*[@class='timeline']/li")
    assert [event.split(" connection")[0] for event in events] == ["Ended a", "Changed a", "Added a"]
    assert "Reason: Torn down" in events[0]


def test_the_forms_switch_correct_and_end_a_supply_contract(head):
    old, new, staff = make.supply(head), make.party("supplier"), client_for(make.member("DSO", head.dso))
    values = {
        "direction": "both",
        "supplier": new.enterprise_number,
        "brp": old.brp.enterprise_number,
        "reason": "Switch",
    }
    url = staff.post("/supply-contracts/new/", values | {"head_point": head.ean, "first_day": "2026-03-01"}).url
    assert texts(staff.get(f"{url}change/"), "//*[@name='supplier']/*[@selected]") == [new.name]
    too_early = staff.post(f"{url}change/", values | {"first_day": "2026-02-28"})
    assert "two supply contracts" in texts(too_early, "//*[@id='id_first_day_error']")[0]
    staff.post(f"{url}change/", values | {"first_day": "2026-04-01"})
    staff.post(f"{url}end/", {"last_day": "2026-12-31", "reason": "Left"})
    assert [(row.supplier, row.first_day, row.last_day) for row in SupplyContract.objects.order_by("pk")] == [
        (old.supplier, old.first_day, date(2026, 2, 28)),
        (new, date(2026, 4, 1), date(2026, 12, 31)),
    ]


def test_the_api_adds_a_connection_with_the_defaults_of_a_file(post):
    added = post("head-points", ean=A, **SITE)
    assert (added.status_code, added.json()["grid_user"]) == (201, "Mill")
    assert ConnectionTerms.objects.values_list("offtake_va", "mid_meter", "phases").get(grid_user="Mill") == (
        12500,
        True,
        3,
    )


def test_a_change_keeps_what_it_leaves_out_and_splits_the_terms_only_if_they_differ(head, post):
    assert (
        post(f"head-points/{head.ean}/change", zone="North", first_day="2026-03-01").json()["address"] == "Old street"
    )
    post(f"head-points/{head.ean}/change", grid_user="Corrected")
    assert terms() == [("Corrected", None, None)]


def test_a_change_within_terms_that_end_keeps_that_end(head, post):
    ConnectionTerms.objects.update(period=period(date(2020, 1, 1), date(2029, 12, 31)))
    post(f"head-points/{head.ean}/change", grid_user="Heir", first_day="2026-01-01")
    post(f"head-points/{head.ean}/change", grid_user="Rebuilt", first_day="2031-01-01")
    assert terms() == [
        ("Site", date(2020, 1, 1), date(2025, 12, 31)),
        ("Heir", date(2026, 1, 1), date(2029, 12, 31)),
        ("Rebuilt", date(2031, 1, 1), None),
    ]


def test_a_refusal_names_its_field_and_changes_nothing(head, post):
    old = make.supply(head)
    number = f"supply-contracts/{old.pk}"
    same = {"head_point": head.ean, "direction": "both", "brp": old.brp.enterprise_number, "first_day": "2020-01-01"}
    refusals = [
        post(f"{number}/end", last_day="2019-12-31"),
        post(f"{number}/change", first_day="2021-01-01", last_day="2020-12-31"),
        post(f"{number}/change", supplier=old.brp.enterprise_number),
        post(f"{number}/end", last_day="2020-01-01", reason=" "),
        post("supply-contracts", **same, supplier=make.party("supplier").enterprise_number),
        post(f"head-points/{head.ean}/change", phases=2, address="New street"),
        post("head-points", ean=make.head_point().ean, **SITE),
    ]
    fields = ["last_day", "last_day", "supplier", "reason", "first_day", "phases", "ean"]
    assert [list(refusal.json()["fields"]) for refusal in refusals] == [[field] for field in fields]
    assert (old.events.count(), head.events.count()) == (1, 1)
    assert post(f"{number}/end", last_day="2020-01-01").json()["last_day"] == "2020-01-01"


@pytest.mark.parametrize(("role", "status"), [("DSO", 404), ("TSO", 403), ("FSP", 403), ("regulator", 403)])
def test_nobody_else_changes_a_grid_operators_rows(head, role, status):
    contract, fsp = make.supply(head), make.service(make.head_meter(head)).fsp
    party = fsp if role == "FSP" else make.party(role)
    body = {"reason": "A reason", "last_day": "2026-01-01", "address": "Elsewhere"}
    api, client = api_for(role, party), client_for(make.member(role, party))
    for row in (f"head-points/{head.ean}", f"supply-contracts/{contract.pk}"):
        for step in ("change", "end"):
            assert api.post(f"/api/v1/{row}/{step}/", body).status_code == status
            assert client.post(f"/{row}/{step}/", body).status_code in (403, 404)
    assert (HeadPoint.objects.get().address, SupplyContract.objects.get().last_day) == ("Old street", None)
