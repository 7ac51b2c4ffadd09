"""The pages and the API do the same, for those who may."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from foundation.calendar import DAY, format_quarter, quarter_of
from foundation.periods import period
from onboarding.requests.models import Request
from onboarding.services.limits.models import Limit
from onboarding.services.removal.lapses import find_lapses
from registry.models import Service
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts
from tests.support.services import loaded, ready


def soon(quarters):
    return format_quarter(quarter_of(timezone.now() + timedelta(days=2)) + quarters)


def test_an_fsp_starts_a_service_in_the_portal(market):
    head, fsp = ready(market), client_for(make.member("FSP", market.fsp))
    assert texts(fsp.get(f"{reverse('start-service')}?ean={head.ean}"), "//*[@name='delivery_point']/@value") == [
        head.ean
    ]
    form = fsp.post(reverse("start-service"), {"delivery_point": head.ean, "product": "mFRR"}).url
    values = {"direction": "combined", "max_down_w": "0", "baseline": "BL02"}
    assert "qualified for at most" in fsp.post(form, values | {"max_up_w": "1000,001"}, follow=True).text
    assert "Every condition is met" in fsp.post(form, values | {"max_up_w": "1000"}, follow=True).text
    request = Request.objects.get(kind="start")
    fsp.post(reverse("send-request", args=[request.pk]))

    client_for(make.member("DSO", market.dso)).post(reverse("approve-request", args=[request.pk]))

    assert (Service.objects.get().max_up_w, rows(fsp.get(reverse("pool-changes")))[0][2]) == (1_000_000, "Started")


def test_each_role_gets_its_own_buttons_and_no_other_form(market):
    service = loaded(market)
    forms = {"change", "end", "test", "limit", "suspect", "remove", "refuse-baseline"}
    for role, party, expected in [
        ("FSP", market.fsp, {"change", "end", "test"}),
        ("DSO", market.dso, {"limit", "suspect", "remove"}),
        ("FRP", market.tso, {"test", "refuse-baseline"}),
        ("TSO", market.tso, set()),
    ]:
        client, page = client_for(make.member(role, party)), reverse("service", args=[service.pk])
        links = texts(client.get(page), "//a/@href")
        assert {form for form in forms if f"{page}{form}/" in links} == expected
        assert {form for form in forms if client.get(f"{page}{form}/").status_code == 200} == expected


def test_a_dso_limits_lifts_and_removes_in_the_portal(market):
    service, today = loaded(market), timezone.localdate()
    dso = client_for(make.member("DSO", market.dso))
    limit = {"end": soon(0), "up_w": "5", "reason": "<b>Works</b>"}
    page = dso.post(reverse("limit-service", args=[service.pk]), limit, follow=True)
    assert "&lt;b&gt;Works" in page.text
    assert "Lifted" in dso.post(reverse("lift-limit", args=[Limit.objects.get().pk]), follow=True).text
    market.mandate(service.delivery_point.ean, period=period(today - 9 * DAY, today - DAY))
    find_lapses(today)
    assert len(rows(dso.get(reverse("lapses")))) == 1

    dso.post(reverse("remove-lapsed"), {"ground": f"{market.fsp.pk} mandate", "reason": "Revoked."})

    assert (Service.objects.get().last_day, rows(dso.get(reverse("lapses")))) == (today, [])


def test_the_api_covers_a_services_life(market):
    service, head = loaded(market), ready(market)
    fsp, dso, frp = api_for("FSP", market.fsp), api_for("DSO", market.dso), api_for("FRP", market.tso)
    stranger = api_for("FSP", make.party("FSP"))

    def post(client, route, code, **body):
        response = client.post(f"/api/v1/{route}/", body, format="json")
        assert response.status_code == code, response.text
        return response.json()

    start = {"delivery_point": head.ean, "product": "mFRR", "max_up_kw": "1000.001"}
    assert len(post(fsp, "service-requests/start", 400, **start)["problems"]) == 2
    assert not Request.objects.filter(kind="start").exists()
    drafted = post(fsp, "service-requests/start", 201, draft=True, **start)
    assert [one["code"] for one in drafted["obstacles"]] == [400018, 400000]
    edited = post(fsp, f"service-requests/{drafted['request']}/edit", 200, max_up_kw="1", baseline="BL01", nrp_kw="2")
    assert (edited["obstacles"], edited["max_up_kw"]) == ([], "1.000")
    post(fsp, f"requests/{drafted['request']}/send", 200)
    post(dso, f"requests/{drafted['request']}/approve", 200)
    assert fsp.get("/api/v1/service-terms/").json()["results"][0]["nrp_kw"] == "2.000"

    about = {"service": service.pk}
    assert "service" in post(stranger, "service-requests/end", 400, **about)["fields"]
    post(dso, "service-requests/end", 403, **about)
    changed = post(fsp, "service-requests/change", 201, max_down_kw="3", **about)
    assert (changed["state"], changed["max_up_kw"], changed["max_down_kw"]) == ("pending", "1000.000", "3.000")
    test = post(frp, "service-tests", 201, quarters=[soon(0), soon(1)], up_kw="1", **about)["request"]
    assert post(dso, f"service-tests/{test}/agree", 200, cancelled=[soon(0)], reason="Works")["agreed"] == [soon(1)]
    limit = {"delivery_point": service.delivery_point.ean, "start": soon(0), "end": soon(1), "reason": "Works"}
    assert "up_kw" in post(dso, "point-limits", 400, **limit)["fields"]
    limited = post(dso, "point-limits", 201, up_kw="2", **limit)
    allowance = fsp.get("/api/v1/point-limits/allowance/", about | {"day": soon(0)[:10]}).json()
    assert [one["start"] for one in allowance if one["up_kw"] == "2.000"] == [soon(0)]
    post(fsp, f"point-limits/{limited['id']}/lift", 403)
    assert post(dso, f"point-limits/{limited['id']}/lift", 200)["lifted_from"] == soon(0)
    refused = post(frp, "baseline-refusals", 201, reason="It swings.", **about)
    assert post(frp, f"baseline-refusals/{refused['id']}/withdraw", 200)["withdrawn_on"]
    assert post(fsp, "meter-combinations/ask", 201, head_point=head.ean, text="A battery")["request"]
    assert post(dso, "suspicions", 201, text="Moved?", **about)["state"] == "questioned"
    assert post(dso, "removals/service", 200, ground="danger", reason="A fault", **about)["services"] == 1

    lists = ["service-requests", "service-terms", "service-tests", "suspicions", "baseline-refusals", "pool-changes"]
    outsiders = [stranger, api_for("supplier", market.supplier), api_for("BRP", market.brp_source)]
    for route in [*lists, "point-limits"]:
        counts = [client.get(f"/api/v1/{route}/").json()["count"] for client in (fsp, *outsiders)]
        assert (counts[0] > 0, counts[1:]) == (True, [0, 0, 0])
