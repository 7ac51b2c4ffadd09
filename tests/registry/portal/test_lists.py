import io
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from foundation.pages import exports
from foundation.periods import period
from tests.support import factories as make
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = [pytest.mark.django_db, pytest.mark.urls("tests.support.sample_pages")]


@pytest.fixture
def fsp():
    return make.member("FSP", make.party("FSP", name="Zenith"))


@pytest.fixture
def tso():
    return client_for(make.member("TSO"))


def eans(services):
    return [service.delivery_point.ean for service in services]


def first_cells(response, name=""):
    return [row[0] for row in rows(response, name)]


def test_a_list_and_its_export_hold_only_visible_rows(fsp):
    own, _rivals = make.service(fsp=fsp.party, max_up_w=1_250_001), make.service()
    client = client_for(fsp)
    assert rows(client.get("/sample/")) == [[*eans([own]), "mFRR", "Last quarter", "From 1 Jan 2020", "1 250.001"]]
    assert csv_rows(client.get("/sample/?export=csv")) == [
        ["ean", "product", "baseline", "first_day", "last_day", "max_up_kw"],
        [*eans([own]), "mFRR", "BL01", "2020-01-01", "", "1250.001"],
    ]


def test_a_withheld_column_cannot_be_searched_filtered_or_sorted_by(fsp, tso):
    own, rivals = make.service(fsp=fsp.party), make.service(fsp=make.party("FSP", name="Apex"))
    assert first_cells(tso.get("/sample/?q=zenith")) == eans([own])
    assert first_cells(tso.get(f"/sample/?fsp={rivals.fsp_id}")) == eans([rivals])
    assert first_cells(tso.get("/sample/?sort=fsp")) == eans([rivals, own])

    client = client_for(fsp)
    assert rows(client.get("/sample/?q=zenith")) == []
    with CaptureQueriesContext(connection) as queries:
        assert first_cells(client.get(f"/sample/?fsp={rivals.fsp_id}&sort=fsp")) == eans([own])
    assert "registry_party" not in queries[-1]["sql"]
    assert "Apex" not in client.get("/sample/").text


def test_rows_that_tie_keep_their_places_from_page_to_page(fsp, tso):
    services = [make.service(fsp=fsp.party) for _ in range(26)]
    services[0].max_up_w = 5
    services[0].save()  # moves it to the table's end on disk
    pages = [tso.get(f"/sample/?sort=-product&page={number}") for number in (1, 2)]
    assert first_cells(pages[0]) + first_cells(pages[1]) == eans(services)
    assert texts(pages[1], "//*[@class='count']") == ["26\N{EN DASH}26 of 26"]


@pytest.mark.parametrize(
    "query", ["page=0", "page=x", f"page={10**30}", "sort=--ean", "sort=fsp__email", "sort=", "q=+"]
)
def test_a_senseless_page_or_order_falls_back(tso, query):
    service = make.service()
    assert first_cells(tso.get(f"/sample/?{query}")) == eans([service])


@pytest.mark.parametrize("query", ["day=soon", "product=x", "fsp=x", "q=%00", f"q={'a' * 201}"])
def test_a_filter_that_cannot_be_read_says_so_and_exports_nothing(tso, query):
    make.service()
    response = tso.get(f"/sample/?{query}&export=csv")
    assert rows(response) == []
    assert len(texts(response, "//*[@class='field-error']")) == 1


def test_an_empty_list_says_what_to_do_and_no_match_says_otherwise(tso):
    assert texts(tso.get("/sample/"), "//*[@class='empty']") == ["No services yet Ask for one with a unified request."]
    make.service(period=period(date(2025, 1, 1), date(2025, 1, 31)))
    assert len(rows(tso.get("/sample/?day=2025-01-31"))) == 1
    assert texts(tso.get("/sample/?day=2025-02-01"), "//*[@class='empty']//strong") == ["Nothing matches"]


def test_more_rows_take_no_more_queries(tso):
    def count(url):
        with CaptureQueriesContext(connection) as queries:
            tso.get(url).getvalue()
        return len(queries)

    urls = ["/sample/", "/sample/?export=csv", "/sample/?export=xlsx"]
    make.service()
    before = [count(url) for url in urls]
    for _ in range(5):
        make.service()
    assert [count(url) for url in urls] == before


def test_a_csv_export_streams_every_matching_row_once_in_order(tso, monkeypatch):
    monkeypatch.setattr(exports, "_BATCH", 2)
    services = [make.service(product="DAID") for _ in range(7)]
    make.service()
    response = tso.get("/sample/?product=DAID&sort=-ean&page=2&export=csv")
    assert response.streaming
    assert response["Content-Disposition"] == 'attachment; filename="sample.csv"'
    assert [row[:4:3] for row in csv_rows(response)[1:]] == [[ean, "DAID"] for ean in eans(services)[::-1]]


def test_a_workbook_has_numbers_as_numbers_and_names_as_text(tso):
    service = make.service(fsp=make.party("FSP", name="=1+1"), max_up_w=1500)
    header, row = load_workbook(io.BytesIO(tso.get("/sample/?export=xlsx").getvalue())).active.rows
    cells = {name.value: (cell.value, cell.data_type) for name, cell in zip(header, row, strict=True)}
    assert cells["ean"] == (service.delivery_point.ean, "s")
    assert cells["fsp"] == (service.fsp.enterprise_number, "s")
    assert cells["fsp_name"] == ("=1+1", "s")
    assert cells["max_up_kw"] == (1.5, "n")


def test_too_many_rows_for_a_workbook_are_refused_on_the_page(tso, monkeypatch):
    monkeypatch.setattr(exports, "MAX_XLSX_ROWS", 1)
    make.service()
    assert tso.get("/sample/?export=xlsx").streaming
    make.service()
    assert "export it as CSV" in texts(tso.get("/sample/?export=xlsx"), "//*[@role='alert']")[0]
    assert tso.get("/sample/?export=pdf").status_code == 404


def test_tables_on_one_page_each_keep_their_own_state(tso):
    services = [make.service() for _ in range(3)]
    url = f"/sample/{services[0].pk}/"
    response = tso.get(url + "?pool-page=2&readings-q=LIEGE&readings-sort=note")
    assert first_cells(response, "pool") == eans(services[2:])
    assert rows(response, "readings") == [["26 Oct 2025, 02:00 (UTC+2)", "October 2025", "Liège", "Yes", "1.000"]]
    assert texts(response, "//*[@id='readings']//input[@type='hidden']/@name") == ["pool-page", "readings-sort"]
    assert texts(response, "//*[@id='readings']//a[.='Clear']/@href") == ["?pool-page=2&readings-sort=note#readings"]


def test_grouped_rows_and_plain_lists_export_exact_values(tso):
    services = [make.service(max_up_w=watts) for watts in (1, 2)]
    url = f"/sample/{services[0].pk}/"
    assert csv_rows(tso.get(url + "?totals-export=csv&totals-sort=-energy")) == [
        ["product", "services", "energy_kwh"],
        ["mFRR", "2", "0.00075"],
    ]
    assert csv_rows(tso.get(url + "?readings-export=csv"))[1:] == [
        ["2025-10-26T02:00:00+02:00", "2025-10", "Liège", "yes", "1.00000025"],
        ["2025-10-26T02:00:00+01:00", "2025-10", "'=1+1", "no", "-0.00000125"],
        ["2025-10-26T03:00:00+01:00", "2025-10", "<b>x</b>", "no", ""],
    ]
