"""The register's lists and pages, and what they keep from an FSP and a supplier."""

from datetime import date
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from foundation.periods import period
from registry.models import Assignment, ConnectionTerms, HeadPoint
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db
LISTS = ["head-points", "delivery-points", "supply-contracts", "services", "pools", "groups"]
LEFT, TAKEN = date(2022, 12, 31), date(2023, 1, 1)


def results(api, path, **filters):
    return api.get(f"/api/v1/{path}/", filters).json()["results"]


def home(group, dso):
    head = make.head_point(voltage="LV", dso=dso)
    make.supply(head)
    Assignment.objects.create(service=make.service(make.head_meter(head), group.fsp), group=group, period=make.SINCE)


@pytest.fixture
def lost():
    """An FSP lost a point at the end of 2022, and all that followed has Secret in its name or lies in 2024."""
    head = make.head_point(address="Old street", terms={"period": period(None, date(2024, 3, 31))})
    own = make.service(make.head_meter(head), period=period(date(2021, 1, 1), LEFT))
    rival = make.service(make.head_meter(head), make.party("FSP", name="Secret rival"), period=period(TAKEN))
    hidden = make.service(make.submeter(make.head_point(dso=head.dso)), rival.fsp)
    contract = make.supply(head, period=period(date(2020, 1, 1), date(2024, 5, 31)))
    later = make.supply(head, make.party("supplier", name="Secret supplier"), period=period(date(2024, 6, 1)))
    ConnectionTerms.objects.filter(head_point=head).update(grid_user="Secret rename", offtake_va=7_777_000)
    capacity = {"offtake_va": 1, "injection_va": 1}
    head.terms.create(grid_user="Secret newcomer", period=period(date(2024, 4, 1)), **capacity)
    HeadPoint.objects.filter(pk=head.pk).update(address="Secret street", voltage="HV", injection_ean=make.ean(7))
    return SimpleNamespace(head=head, own=own, rival=rival, hidden=hidden, contract=contract, later=later)


def test_a_former_fsp_learns_nothing_of_what_came_after_it(lost):
    fsp, ean = lost.own.fsp, lost.head.ean
    client, api = client_for(make.member("FSP", fsp)), api_for("FSP", fsp)
    rows_of = [
        f"head-points/{ean}",
        f"delivery-points/{ean}",
        f"supply-contracts/{lost.contract.pk}",
        f"services/{lost.own.pk}",
    ]
    pages = [client.get(f"/{path}/") for path in [*LISTS, *rows_of]]
    answers = [
        api.get(f"/api/v1/{path}/")
        for path in [*LISTS, *rows_of, f"head-points/{ean}/terms", f"services/{lost.own.pk}/regime"]
    ]
    assert {response.status_code for response in pages + answers} == {200}
    # Every party is in the public register, and so among a filter's choices.
    shown = [text for page in pages for text in texts(page, "//main//text()[not(ancestor::select)]")]
    shown += [str(csv_rows(client.get(f"/{path}/", {"export": "csv"}))) for path in LISTS]
    everything = " ".join(shown + [answer.text for answer in answers])
    assert "Old street" in everything
    numbers = [lost.rival.fsp.enterprise_number, lost.later.supplier.enterprise_number, make.ean(7)]
    for secret in (
        "Secret",
        "2024-",
        " 2024",
        "7777.",
        "7 777",
        "High voltage",
        '"HV"',
        lost.hidden.delivery_point.ean,
        *numbers,
    ):
        assert secret not in everything


def test_no_filter_or_search_tells_a_former_fsp_more(lost):
    api, tso = api_for("FSP", lost.own.fsp), api_for("TSO", make.party("TSO"))
    probes = [
        {"fsp": lost.rival.fsp.enterprise_number},
        {"supplier": lost.later.supplier.enterprise_number},
        {"day": "2023-01-01"},
        {"voltage": "HV"},
    ]
    for path in ("head-points", "delivery-points", "services"):
        assert [bool(results(tso, path, **probe)) for probe in probes] == [True] * 4
        assert [bool(results(api, path, **probe)) for probe in probes] == [False] * 4
        assert len(results(api, path, day=LEFT, voltage="MV", supplier=lost.contract.supplier.enterprise_number)) == 1
    assert results(api, "supply-contracts", day=TAKEN) == []
    client = client_for(make.member("FSP", lost.own.fsp))
    for words in ("Secret street", "rename", "newcomer", make.ean(7)):
        assert (rows(client.get("/head-points/", {"q": words})), results(api, "search", q=words)) == ([], [])
        assert results(tso, "search", q=words)[0]["key"] == lost.head.ean
    for path in (
        f"services/{lost.rival.pk}",
        f"supply-contracts/{lost.later.pk}",
        f"pools/{lost.rival.fsp.enterprise_number}/mFRR",
    ):
        assert client.get(f"/{path}/").status_code == 404


def test_a_supplier_gets_its_pass_through_customers_and_no_word_of_their_flexibility():
    service = make.service()
    head = service.delivery_point.head_point
    contract = make.supply(head)
    make.agreement("pass-through", head_point=head, period=period(TAKEN))
    quiet = make.supply(make.service().delivery_point.head_point, contract.supplier).head_point
    client, api = client_for(make.member("supplier", contract.supplier)), api_for("supplier", contract.supplier)

    assert rows(client.get("/customers/")) == [
        [head.ean, "Offtake and injection", contract.brp.name, "Pass-Through", "From 1 Jan 2023"]
    ]
    assert [(row["head_point"], row["first_day"]) for row in results(api, "customers")] == [(head.ean, "2023-01-01")]
    assert [len(results(api, path)) for path in LISTS] == [1, 0, 1, 0, 0, 0]
    assert set(results(api, "head-points")[0]) == {"ean", "dso", "region", "energy", "voltage"}
    assert [len(results(api, "head-points", day=day)) for day in (LEFT, TAKEN)] == [0, 1]
    assert results(api, "head-points", fsp=service.fsp.enterprise_number) == results(api, "search", q=quiet.ean) == []
    assert client.get("/search/", {"q": head.ean}).url == f"/customers/?q={head.ean}"
    assert {client.get(f"/head-points/{ean}/").status_code for ean in (head.ean, quiet.ean, make.ean(9))} == {403}


def test_lists_and_pages_take_no_more_queries_for_more_rows():
    group, dso = make.group(make.party("FSP")), make.party("DSO")
    client, api = client_for(make.member("FSP", group.fsp)), api_for("DSO", dso)
    pages = [*LISTS, f"groups/{group.ean}", f"pools/{group.fsp.enterprise_number}/mFRR"]

    def counts():
        for get, path in [(client.get, f"/{page}/") for page in pages] + [
            (api.get, f"/api/v1/{each}/") for each in LISTS
        ]:
            with CaptureQueriesContext(connection) as queries:
                assert get(path).status_code == 200
            yield path, len(queries)

    home(group, dso)
    few = dict(counts())
    home(group, dso)
    home(make.group(group.fsp), dso)
    assert all(count <= few[path] for path, count in counts())


def test_a_name_stays_text_on_a_page_and_in_an_export():
    head = make.head_point(address="=1+1", terms={"grid_user": "<b>x</b>"})
    client = client_for(make.member("DSO", head.dso))
    assert texts(client.get(f"/head-points/{head.ean}/"), "//*[@class='intro']")[0] == "<b>x</b>"
    assert csv_rows(client.get("/head-points/", {"export": "csv"}))[1][2:4] == ["<b>x</b>", "'=1+1"]
