import base64

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import html

from metering.gateways.models import Endpoint
from onboarding.conditions.models import Listed, SdrSwitch
from onboarding.requests.models import Request
from onboarding.unified.models import WaitingMandate
from registry.models import Agreement, Service
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts
from tests.support.unified import PDF, periods, send

URL = "/api/v1/unified-requests/"


def test_the_api_stores_and_answers_whatever_it_can_read(market):
    api, home = api_for("FSP", market.fsp), market.point("LV", mandate=False)
    body = {"request_type": "RT004", "start_date": "01/01/2027", "head_point": home.ean, "product": "P0003"}
    body |= {"requested_up_kw": 4.125, "max_down_kw": "3", "end_date": None, "nrp_kw": "n/a", "group": "", "more": 1}
    body |= {"mandate": {"name": "m.pdf", "content": base64.b64encode(b"signed").decode()}}

    trial = api.post(URL + "?dry_run=true", body)
    assert (trial.status_code, trial.json()["status"], Request.objects.count()) == (200, "approved", 0)
    made = api.post(URL, body)
    expected = {"status": "approved", "errors": [], "head_point": home.ean, "delivery_point": home.ean}
    expected |= {"id": Request.objects.get().pk, "endpoint": None, "date": "2026-12-23"}
    assert made.status_code == 201
    assert (
        made.json().items() >= (expected | {"service": Service.objects.get(max_up_w=4125, max_down_w=3000).pk}).items()
    )
    assert api.get(f"{URL}{expected['id']}/").json() == made.json() == api.get(URL).json()["results"][0]
    assert api.post(URL, body | {"start_date": "2027-01-01", "max_down_kw": 3}).json()["id"] == expected["id"]

    for wrong, code in [
        ({"head_point": "12"}, 400005),
        ({"head_point": int(make.ean(9))}, 400005),
        ({"product": 7}, 400022),
    ]:
        answer = api.post(URL, body | wrong)
        assert (answer.status_code, [error["code"] for error in answer.json()["errors"]]) == (201, [code])
    unreadable = [{"start_date": "31/02/2027"}, {"request_type": "RT7"}, {"max_up_kw": -1}, {"product": []}]
    for wrong in [*unreadable, {"mandate": {"content": "?"}}, {"mandate": 5}, {"head_point": None}]:
        answer = api.post(URL, body | wrong)
        assert (answer.status_code, list(answer.json()["fields"])) == (400, list(wrong))
    assert api.post(URL, [body]).status_code == 400
    assert Request.objects.count() == 4


def test_only_an_fsp_sends_and_only_those_concerned_see_a_request(market):
    answer = send(market, market.point("LV"), scan=PDF)
    WaitingMandate.objects.create(request_id=answer.id, content=PDF)
    for role, party, sees in [
        ("FSP", market.fsp, True),
        ("DSO", market.dso, True),
        ("FSP", make.party("FSP"), False),
        ("DSO", make.party("DSO"), False),
        ("supplier", market.supplier, False),
        ("BRP", market.brp_source, False),
    ]:
        api = api_for(role, party)
        assert len(api.get(URL).json()["results"]) == sees
        assert (api.get(f"{URL}{answer.id}/mandate/").content == PDF) == sees
        assert api.post(URL, {}).status_code == (400 if role == "FSP" else 403)
    assert api_for("FSP", market.fsp, level="reader").post(URL, {}).status_code == 403


def test_the_form_explains_codes_beside_their_fields_and_keeps_the_mandate(market):
    portal, home = client_for(make.member("FSP", market.fsp)), market.point("LV", mandate=False)
    url = reverse("new-unified-request")
    typed = {"request_type": "RT004", "start_date": "2027-01-01", "head_point": home.ean, "product": "mFRR"}
    typed |= {"requested_up_kw": "4,125", "max_up_kw": "5", "flexible_power_kw": "hidden", "contract_status": "CS01"}
    page = portal.post(url, typed | {"mandate": SimpleUploadedFile("m.pdf", PDF)})
    assert texts(page, "//*[@id='id_max_up_kw_error']") == [
        "The maximum up is above the qualified power of 4.125 kW. (400018: Maximum up too high)"
    ]
    kept = html.fromstring(page.text).xpath("//form[contains(@class, 'unified')]")[0].fields
    assert kept["requested_up_kw"] == "4,125"
    typed |= {"max_up_kw": "4", "carried": kept["carried"]}
    assert "It would be approved" in portal.post(url, typed | {"dry_run": "1"}).text
    assert texts(portal.post(url, typed | {"start_date": ""}), "//*[@id='id_start_date_error']")
    assert not Request.objects.exists()

    assert "4.125 kW" in texts(portal.post(url, typed, follow=True), "//dd")
    assert periods(home) == [("2027-01-01", None, 4000)]
    assert rows(portal.get(reverse("unified-requests")))[0][1] == home.ean
    assert portal.get(reverse("agreement", args=[Agreement.objects.get(kind="mandate").pk])).status_code == 200


def test_the_operator_keeps_the_lists_and_an_fsp_only_reads_them(market):
    portal, api, fsp = client_for(make.member("operator")), api_for("operator"), api_for("FSP", market.fsp)
    lists = "/api/v1/technologies-and-devices/"
    portal.post(reverse("add-listed"), {"list": "device", "code": "Box2", "name": "Second", "allowed": "on"})
    portal.post(reverse("change-listed", args=[Listed.objects.get(code="BOX1").pk]), {"name": "First"})
    assert api.post(lists, {"list": "device", "code": "BOX2", "name": "Other"}).status_code == 201
    found = [(one["code"], one["name"], one["allowed"]) for one in fsp.get(lists + "?list=device").json()["results"]]
    assert found == [("BOX1", "First", False), ("Box2", "Other", True)]
    assert send(market, market.point("LV"), product="aFRR", device="BOX1").errors[0]["code"] == 400034

    portal.post(reverse("switch-sdr"), {})
    assert fsp.get("/api/v1/sdr/").json() == {"is_on": False}
    assert [fsp.post(url, {"is_on": True}).status_code for url in (lists, "/api/v1/sdr/switch/")] == [403, 403]
    api.post("/api/v1/sdr/switch/", {"is_on": True})
    assert SdrSwitch.current().is_on


def test_a_request_for_fcr_creates_one_approved_endpoint_and_answers_with_its_id(market):
    house = market.point("LV")
    assert (send(market, house, product="FCR", dry_run=True).endpoint, Endpoint.objects.count()) == (None, 0)
    answer = send(market, house, product="FCR")
    assert list(Endpoint.objects.values_list("sid", "ean", "state")) == [(answer.endpoint, house.ean, "approved")]
    assert send(market, market.point("LV")).endpoint is None
