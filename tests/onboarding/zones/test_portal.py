from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from foundation.calendar import DAY, Month
from onboarding.requests.models import State
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.models import MultiYearContract, Qualification, Study
from onboarding.zones.rules import announcement_day
from registry.models import Service
from registry.notifications.models import Notification
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts


@pytest.fixture
def today():
    return timezone.localdate()


def test_sharing_can_be_tried_by_a_grid_operator_alone(grid):
    def post(client, volume, *asked):
        requests = [{"ean": make.ean(number), "requested_kw": kw} for number, kw in asked]
        return client.post("/api/v1/zones/share/", {"volume_kw": volume, "requests": requests}, format="json")

    dso = api_for("DSO", grid.dso)
    answer = post(dso, "1000", (4, "900"), (1, "100"), (2, "300"), (3, "500"))
    expected = [(4, "300.000"), (1, "100.000"), (2, "300.000"), (3, "300.000")]
    assert (answer.status_code, answer.json()) == (
        200,
        {"shares": [{"ean": make.ean(n), "kw": kw} for n, kw in expected]},
    )
    assert post(dso, "1").json() == {"shares": []}
    wrong = [post(dso, "-1"), post(dso, "1", (1, "0.0001")), post(dso, "1", (1, "1"), (1, "2")), post(dso, "NaN")]
    assert [answer.status_code for answer in wrong] == [400] * 4
    assert post(api_for("FSP", grid.fsp), "1").status_code == 403


def test_staff_see_the_effect_of_a_study_before_they_confirm_it(grid, today):
    old, request = grid.loaded(600), grid.wait(grid.head(), 900, today)
    client, url = client_for(make.member("DSO", grid.dso)), reverse("study-zone", args=[grid.zone().pk])
    sent = {"up": "red", "down": "green", "down_volume_w": "hidden", "up_hours": [17, 18], "offtake_voltage": "94.9"}
    assert "A red zone needs its volume" in client.post(url, sent).text
    confirm = client.post(url, sent | {"up_volume_w": "1000"}).url
    preview = client.get(confirm)
    assert [[row[0], *row[4:]] for row in rows(preview, "points")] == [
        [request.ean, "900.000", "—", "400.000", "500.000"],
        [old.ean, "600.000", "600.000", "600.000", "500.000"],
    ]
    assert "below 95%" in preview.text
    assert texts(preview, "//dl[@class='bars']/dd[1]//text") == ["900.000 kW", "—", "400.000 kW", "500.000 kW"]
    request.refresh_from_db()
    assert request.state == State.PENDING
    assert not any(model.objects.exists() for model in (Study, Qualification, Notification))

    page = client.post(confirm, follow=True)
    assert [row[1:4] for row in rows(page, "studies")] == [["Down", "Green", "—"], ["Up", "Red", "1 000.000"]]
    assert "confirmed already" in client.post(confirm).text
    assert Study.objects.count() == 2
    assert rows(client.get(reverse("zones")))[0][:3] == ["Mill", "Red up", "2"]


def test_the_api_builds_the_tree_and_records_a_study(grid):
    head, dso = grid.loaded(600), api_for("DSO", grid.dso)

    def post(path, **body):
        return dso.post(f"/api/v1/zones/{path}", body, format="json")

    town, mill = post("", name="Town").json()["id"], grid.zone().pk
    assert post(f"{mill}/move/", parent=town).json()["parent"] == town
    assert post(f"{town}/move/", parent=mill).status_code == 400
    for wrong in [
        {},
        {"up": {"red": True}},
        {"up": {"red": False, "hours": [1]}},
        {"up": {"red": True, "volume_kw": "1", "hours": [24]}},
    ]:
        assert post(f"{town}/study/", **wrong).status_code == 400
    study = {
        "up": {"red": True, "volume_kw": "250", "months": [2, 1, 1], "rebound_kw": "10"},
        "injection_voltage": "103.1",
    }
    [point] = post(f"{town}/preview-study/", **study).json()["points"]
    assert (point["head_point"], point["before_kw"], point["next_kw"]) == (head.ean, "600.000", "250.000")
    assert not Study.objects.exists()
    [stored] = post(f"{town}/study/", **study).json()["studies"]
    assert (stored["months"], stored["rebound_kw"], len(stored["flags"])) == ([1, 2], "10.000", 1)
    assert dso.get(f"/api/v1/zones/{town}/studies/").json()["results"] == [stored]
    assert dso.get(f"/api/v1/zones/{town}/points/").json()["results"][0]["next_kw"] == "250.000"
    listed = [
        (zone["name"], zone["colour"], zone["colour_with_zones_above"])
        for zone in dso.get("/api/v1/zones/").json()["results"]
    ]
    assert listed == [("Town", "red-up", "red-up"), ("Mill", "green", "red-up")]
    assert post(f"{town}/remove/").status_code == 409
    assert post(f"{post('', name='Slip').json()['id']}/remove/").status_code == 204


def test_only_its_operator_changes_a_zone_and_only_overseers_see_it(grid):
    grid.loaded(5)
    pk = grid.zone().pk
    cases = [
        ("FRP", grid.frp, 200, 403),
        ("TSO", grid.frp, 200, 403),
        ("regulator", make.party("regulator", region="Flanders"), 200, 403),
        ("regulator", make.party("regulator", region="Wallonia"), 404, 404),
        ("DSO", make.party("DSO"), 404, 404),
        ("FSP", grid.fsp, 404, 404),
        ("supplier", make.party("supplier"), 404, 404),
    ]
    for role, party, seen, changed in cases:
        api = api_for(role, party)
        assert api.get(f"/api/v1/zones/{pk}/points/").status_code == seen, role
        answer = api.post(f"/api/v1/zones/{pk}/study/", {"up": {"red": False}}, format="json")
        assert answer.status_code in (changed, 403), role
    tso = client_for(make.member("TSO", grid.frp))
    assert [tso.get(reverse(name, args=[pk])).status_code for name in ("zone", "study-zone", "move-zone")] == [
        200,
        403,
        403,
    ]
    assert not Study.objects.exists()


def test_an_fsp_sees_its_own_limits_and_nothing_of_the_volume_or_a_rival(grid, today):
    own, rivals = grid.loaded(900), grid.loaded(123, fsp=grid.rival)
    grid.loaded(50, "Elsewhere")
    grid.study(777, (Month.of(today) - 12).first_day, hours=[18], rebound_delay=30)
    anniversary = (Month.of(today) + 1).first_day
    keep_anniversaries(announcement_day(anniversary))
    api, client = api_for("FSP", grid.fsp), client_for(make.member("FSP", grid.fsp))
    answer = api.get("/api/v1/grid-limits/")
    [limit] = answer.json()["results"]
    assert (limit["head_point"], limit["colour"], limit["qualified"]["up_kw"]) == (own.ean, "red-up", "900.000")
    assert limit["changes"] == [{"from_day": str(anniversary), "qualified": {"up_kw": "654.000", "down_kw": "0.000"}}]
    service = Service.objects.get(delivery_point__ean=own.ean, period__contains=today)
    pages = [client.get(reverse("grid-limits")), client.get(reverse("service", args=[service.pk]))]
    assert all(
        words in page.text for page in pages for words in ("654.000", "18:00", "pro-rata", "at least 30 minutes")
    )
    seen = " ".join(
        [*(page.text for page in (*pages, answer)), *(n.text for n in Notification.objects.filter(party=grid.fsp))]
    )
    assert not any(secret in seen for secret in ("777.000", "123.000", rivals.ean))
    assert client.get(reverse("zone", args=[grid.zone().pk])).status_code == 403


def test_a_multi_year_contract_is_recorded_on_its_service_and_ended_by_api(grid, today):
    service = grid.serve(grid.head(), 800, product="CRM")
    client, url = client_for(make.member("FRP", grid.frp)), reverse("add-multi-year-contract", args=[service.pk])
    sent = {"reference": "Y-4", "first_day": today - DAY, "last_day": date(today.year + 8, 1, 1), "in_full": "on"}
    assert rows(client.post(url, sent, follow=True), "multi-year")[0][2] == "Y-4"
    assert "recorded for some of these days" in client.post(url, sent).text
    path, ending = (
        f"/api/v1/multi-year-contracts/{MultiYearContract.objects.get().pk}/",
        {"ending": "traded", "last_day": str(today)},
    )
    assert api_for("FSP", grid.rival).get(path).status_code == 404
    for role, party in [("FSP", grid.fsp), ("TSO", grid.frp)]:
        assert api_for(role, party).post(f"{path}end/", ending, format="json").status_code == 403
    dso = api_for("DSO", grid.dso)
    assert dso.post(f"{path}end/", ending, format="json").json()["last_day"] == str(today)
    again = {"head_point": service.delivery_point.ean, "fsp": grid.fsp.enterprise_number, "reference": "B"}
    again |= {"first_day": str(today + DAY), "last_day": str(sent["last_day"])}
    assert list(dso.post("/api/v1/multi-year-contracts/", again, format="json").json()["fields"]) == ["first_day"]
