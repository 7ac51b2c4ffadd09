"""Uploads in the portal and the API."""

from io import BytesIO

import openpyxl
import pytest
from django.core.files.base import ContentFile

from registry.models import HeadPoint
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts
from tests.support.uploads import checked, contract, site, table, work_at_once

pytestmark = pytest.mark.django_db
A, B = make.ean(1), make.ean(2)


@pytest.fixture(autouse=True)
def _worker(monkeypatch):
    work_at_once(monkeypatch)


@pytest.fixture
def staff(dso):
    return client_for(make.member("DSO", dso.party))


def test_errors_are_shown_by_cause_and_can_be_downloaded_as_text(staff):
    file = table("connections", site(A, voltage="<b>x</b>"), site(B, voltage="=1+1"))
    page = staff.post("/uploads/new/connections/", {"file": file}, follow=True)
    assert texts(page, "//section[.//h2='Errors by cause']//li") == [
        "'<b>x</b>' is not one of: LV, MV, HV. Column voltage · rows 2, 3 2 errors like this"
    ]
    assert "Confirm and store" not in page.text
    assert csv_rows(staff.get(page.request["PATH_INFO"], {"errors-export": "csv"}))[2][:2] == ["3", "voltage"]


def test_the_template_keeps_eans_as_text_and_reads_back_when_filled_in(staff):
    book = openpyxl.load_workbook(BytesIO(staff.get("/uploads/templates/connections.xlsx").getvalue()))
    sheet = book.active
    formats = {cell.value: sheet.column_dimensions[cell.column_letter].number_format for cell in sheet[1]}
    assert {name for name, style in formats.items() if style == "@"} == {"ean", "dso", "injection_ean"}
    sheet.append([A, None, "Vlaanderen", "MV", "<b>x</b>", 12.5, 0])
    book.save(content := BytesIO())

    page = staff.post(
        "/uploads/new/connections/", {"file": ContentFile(content.getvalue(), "filled.xlsx")}, follow=True
    )
    [[_row, effect, ean, _dso, *values]] = rows(page, "preview")
    assert [effect, ean, *values[:4]] == ["New", A, "Flanders", "MV", "<b>x</b>", "12.500"]
    assert "Confirm or discard filled.xlsx" in staff.get("/").text
    assert "The file is stored" in staff.post(f"{page.request['PATH_INFO']}confirm/", follow=True).text
    assert "filled.xlsx" not in staff.get("/").text
    assert [row[0] for row in rows(staff.get("/uploads/"))] == ["filled.xlsx"]


def test_the_preview_and_the_api_say_what_was_assumed(staff, dso):
    file = ContentFile(
        f"ean;region;voltage;grid_user;offtake_kva;injection_kva\n{A};Flanders;MV;Site;30.000;0", "a.csv"
    )
    page = staff.post("/uploads/new/connections/", {"file": file}, follow=True)
    [said] = api_for("DSO", dso.party).get(f"/api/v1{page.request['PATH_INFO']}").json()["assumptions"]
    assert said.startswith("A number such as 30.000 was read as thirty.")
    assert texts(page, "//section[.//h2='Check how the file was read']//li") == [f"{said} Assumed"]
    assert "check below how it was read" in page.text


def test_an_upload_is_only_there_for_its_own_party_and_role(dso):
    number = checked(dso, "connections", site("1")).pk
    for role, status in (("DSO", 404), ("TSO", 404), ("FSP", 404), ("BRP", 404), ("regulator", 403)):
        assert client_for(make.member(role)).get(f"/uploads/{number}/").status_code == status
        assert api_for(role, make.party(role)).get(f"/api/v1/uploads/{number}/errors/").status_code == 404


def test_a_client_tries_sends_polls_and_confirms(dso):
    api = api_for("DSO", dso.party)

    def send(kind, *lines, **more):
        sent = api.post("/api/v1/uploads/", {"kind": kind, "file": table(kind, *lines), **more}, format="multipart")
        assert (sent.status_code, sent.json()["state"]) == (202, "checking")
        return f"/api/v1/uploads/{sent.json()['id']}/"

    [error] = api.get(f"{send('connections', site('1'))}errors/").json()["results"]
    assert (error["row"], error["column"]) == (2, "ean")
    tried = send("connections", site(A), dry_run=True)
    assert (api.get(tried).json()["state"], api.post(f"{tried}confirm/").status_code) == ("passed", 409)
    assert api.post(f"{send('connections', site(A))}discard/").json()["state"] == "discarded"
    assert not HeadPoint.objects.exists()

    sent = send("connections", site(A))
    assert [api.post(f"{sent}confirm/").status_code for _twice in range(2)] == [202, 202]
    assert {"state": "stored", "new": 1}.items() <= api.get(sent).json().items()

    old = make.supply(HeadPoint.objects.get())
    switch = send("supply-contracts", contract(old.head_point, old.supplier, old.brp, "2026-01-01"))
    assert "ends on 31 Dec 2025" in api.get(f"{switch}remarks/").json()["results"][0]["message"]


def test_a_client_finds_what_its_role_can_upload(dso):
    api, other = api_for("DSO", dso.party), api_for("regulator", make.party("regulator"))
    assert [kind["name"] for kind in api.get("/api/v1/upload-kinds/").json()["results"]] == [
        "brp-allocations",
        "supply-changes",
        "meter-data",
        "connections",
        "supply-contracts",
    ]
    template = "/api/v1/upload-kinds/connections/template/"
    assert (api.get(template).getvalue()[:2], other.get(template).status_code) == (b"PK", 404)
    body = {"kind": "other", "file": table("connections", site(A))}
    assert list(api.post("/api/v1/uploads/", body, format="multipart").json()["fields"]) == ["kind"]
    assert other.post("/api/v1/uploads/").status_code == 403
