"""Services, pools and groups in the portal and the API."""

from datetime import date

import pytest

from foundation.periods import period
from registry.models import Assignment
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db
LAST = date(2022, 12, 31)


@pytest.fixture
def group():
    """Two members on two grids, and one that left."""
    group = make.group(make.party("FSP", name="Wren"))
    for region, last_day, watts in (
        ("Flanders", None, 2_000_000_001),
        ("Wallonia", None, 2_000_000_000),
        ("Flanders", LAST, 5),
    ):
        days = period(date(2020, 1, 1), last_day)
        service = make.service(make.head_meter(make.head_point(region=region)), group.fsp, period=days, max_up_w=watts)
        Assignment.objects.create(service=service, group=group, period=days)
    return group


def results(api, path, **filters):
    return api.get(f"/api/v1/{path}/", filters).json()["results"]


def test_the_api_lists_the_callers_services(group):
    make.service()
    listed = results(api_for("FSP", group.fsp), "services")
    service = group.assignments.latest("pk").service
    assert len(listed) == 3
    assert listed[2] == {
        "id": service.pk,
        "delivery_point": service.delivery_point.ean,
        "head_point": service.delivery_point.ean,
        "dso": service.delivery_point.head_point.dso.enterprise_number,
        "fsp": group.fsp.enterprise_number,
        "product": "mFRR",
        "direction": "combined",
        "max_up_kw": "0.005",
        "max_down_kw": "1000.000",
        "qualified_up_kw": "1000.000",
        "qualified_down_kw": "1000.000",
        "baseline": "BL01",
        "monday_category": False,
        "first_day": "2020-01-01",
        "last_day": "2022-12-31",
        "group": group.ean,
    }


def test_a_pool_adds_up_the_services_of_a_day_to_the_watt(group):
    api = api_for("FSP", group.fsp)
    totals = [
        results(api, "pools", **asked) for asked in ({}, {"day": LAST}, {"day": "2023-01-01"}, {"day": "2019-12-31"})
    ]
    assert [[(pool["services"], pool["max_up_kw"]) for pool in pools] for pools in totals] == [
        [(2, "4000000.001")],
        [(3, "4000000.006")],
        [(2, "4000000.001")],
        [],
    ]


def test_a_pools_page_opens_with_the_filters_of_the_list(group):
    client = client_for(make.member("TSO"))
    assert rows(client.get("/pools/"))[0][:4] == ["mFRR", "Wren", "2", "4 000 000.001"]
    page = client.get(texts(client.get("/pools/", {"day": LAST, "region": "Flanders"}), "//tbody//a/@href")[0])
    assert texts(page, "//*[@class='figure-value']")[:2] == ["2", "2 000 000.006 kW"]
    assert len(rows(page, "services")) == 2


def test_a_regional_regulator_counts_only_what_lies_in_its_region(group):
    regulator = make.party("regulator", region="Wallonia")
    api, page = (
        api_for("regulator", regulator),
        client_for(make.member("regulator", regulator)).get(f"/groups/{group.ean}/"),
    )
    assert texts(page, "//*[@class='figure-value']")[:2] == ["1", "2 000 000.000 kW"]
    assert len(rows(page, "members")) == len(results(api, f"groups/{group.ean}/members")) == 1
    assert (results(api, "groups")[0]["members"], results(api, "pools")[0]["services"]) == (1, 1)


def test_a_service_shows_its_regime_with_the_parties_and_agreements_behind_it():
    service = make.service()
    contract, brp = make.supply(service.delivery_point.head_point), make.party("BRP")
    four = {"fsp": service.fsp, "brp_fsp": brp, "supplier": contract.supplier, "brp_source": contract.brp}
    behind = [make.agreement("brp-designation", fsp=service.fsp, brp_fsp=brp), make.agreement("opt-out", **four)]
    make.agreement("opt-out", **four | {"supplier": make.party("supplier")})

    page = client_for(make.member("FSP", service.fsp)).get(f"/services/{service.pk}/")
    assert texts(page, "//div[dt='Regime' or dt='Supplier of the offtake']/dd") == ["Opt-Out", contract.supplier.name]
    assert "An opt-out declaration covers the four parties." in page.text
    assert [row[0] for row in rows(page, "agreements")] == ["BRP designation", "Opt-out declaration"]
    answer = api_for("FSP", service.fsp).get(f"/api/v1/services/{service.pk}/regime/").json()
    assert (answer["regime"], answer["agreements"]) == ("Opt-Out", [agreement.pk for agreement in behind])
