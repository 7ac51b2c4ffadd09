import pytest

from registry.models import Party
from settlement import tasks
from settlement.models import Activation, Run, SettlementFile
from settlement.runs.steps import calculate_here
from tests.support.api import api_for
from tests.support.market import DSO, FSP, OTHER_DSO, RIVAL, SUPPLIER, TSO, Market

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


@pytest.fixture
def market():
    market = Market()
    points = [market.point(), market.point(head={"dso": OTHER_DSO})]
    for point in points:
        market.moves(point, START, 100, 20)
    market.activate(START, 60, points)
    return market


def api(role, number):
    return api_for(role, Party.objects.get(enterprise_number=number))


def test_a_month_goes_from_calculation_to_download(market, monkeypatch):
    market.load()
    monkeypatch.setattr(tasks, "dispatch", calculate_here)
    operator, tso, supplier = api_for("operator"), api("TSO", TSO), api("supplier", SUPPLIER)
    assert list(operator.post("/api/v1/runs/", {"month": "June"}).json()["fields"]) == ["month"]
    assert tso.post("/api/v1/runs/", {"month": "2025-06"}).status_code == 403
    run = f"/api/v1/runs/{operator.post('/api/v1/runs/', {'month': '2025-06'}).json()['id']}/"

    assert operator.get(f"{run}progress/").json() == {"done": 4, "total": 4}
    assert [(row["fsp"], row["up_kwh"]) for row in tso.get(f"{run}totals/").json()["results"]] == [(FSP, "15.00000")]
    assert [row["correction_kwh"] for row in tso.get(f"{run}corrections/").json()["results"]] == ["-15.00000"]
    assert api("DSO", DSO).get(f"{run}totals/").json()["results"] == []
    assert operator.post(f"{run}publish/").status_code == 409
    assert tso.post(f"{run}confirm/").json()["state"] == "confirmed"
    assert supplier.get("/api/v1/files/").json()["results"] == []
    assert operator.post(f"{run}publish/").json()["state"] == "published"

    [file] = supplier.get("/api/v1/files/", {"month": "2025-06"}).json()["results"]
    content = f"/api/v1/files/{file['id']}/content/"
    assert (
        supplier.get(content, headers={"Accept": "application/xml"}).content
        == SettlementFile.objects.get(type="TOE02").content
    )
    assert api("supplier", RIVAL).get(content).status_code == 404
    assert supplier.get("/api/v1/files/", {"month": "2025-07"}).json()["count"] == 0


def test_an_activation_shows_the_caller_its_own_part(market):
    market.settle()
    url = f"/api/v1/activations/{Activation.objects.get().pk}/"
    whole, part = (client.get(url).json() for client in (api("FSP", FSP), api("DSO", DSO)))
    assert [(one["ordered_kw"], one["points"], one["delivered_kwh"]) for one in (whole, part)] == [
        (["60.000"], 2, "15.00000"),
        (None, 1, "7.50000"),
    ]
    [row] = api("DSO", DSO).get(f"{url}volumes/").json()["results"]
    assert [row[f"{name}_kw"] for name in ("baseline", "measured", "limited", "delivered")] == [
        ["100.000"],
        ["20.000"],
        ["80.000"],
        ["30.000"],
    ]
    assert api("FSP", RIVAL).get(f"{url}volumes/").status_code == 404


def test_gaps_are_named_by_point_and_quarter(market):
    point = market.tables["services"][0]["delivery_point"]
    market.meter(point, START, None)
    market.settle()
    [gap] = api("DSO", DSO).get(f"/api/v1/runs/{Run.objects.get().pk}/gaps/").json()["results"]
    assert list(gap.values()) == [point, "missing_value", *["2025-06-17T15:00:00+02:00"] * 2, "A1"]
