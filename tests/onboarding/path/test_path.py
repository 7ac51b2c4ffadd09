from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from foundation.documents import rendering
from onboarding.nfs.models import Asset
from onboarding.path.planning import plan_point
from onboarding.path.standing import Path
from onboarding.submeters.operations import install_submeter
from onboarding.submeters.ranges import state_range
from registry.models import Agreement
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.path import DAY, NOW, PREFIX, set_clock
from tests.support.portal import client_for, rows, texts

CONTRACTS = ["fsp-dso", "fsp-frp", "brp-designation"]


def path(site, day=DAY):
    return Path(site.market.fsp, site.ean, day)


def portal(actor, **options):
    return client_for(make.member(actor.role, actor.party, **options))


def test_a_product_skips_the_steps_that_it_does_not_need(site):
    def names(product, procedure="usual"):
        plan_point(actor=site.fsp, ean=site.ean, product=product, procedure=procedure, today=DAY)
        return [step.name for step in path(site).steps][:-2]

    for product in ("aFRR", "mFRR", "SDR"):
        assert names(product) == [*CONTRACTS, "mandate", "ccc", "nfs"]
    assert names("FCR") == names("DAID") == [*CONTRACTS, "mandate", "ccc"]
    assert names("CRM") == ["fsp-dso", "brp-designation", "mandate", "ccc", "nfs"]
    assert names("CRM", "additional") == ["fsp-dso", "brp-designation", "mandate"]
    assert names("CRM", "fast-track") == ["mandate"]


def test_it_always_says_who_is_next_and_by_when(site):
    def next_turn(day=DAY):
        step = path(site, day).next
        return step.name, step.turn.status, step.turn.who, step.turn.due

    fsp, dso = site.market.fsp.name, site.market.dso.name
    assert next_turn() == ("ccc", "yours", fsp, None)
    site.ask_ccc()
    assert next_turn() == ("ccc", "waiting", dso, date(2025, 6, 24))
    site.ccc(site.dso)
    assert next_turn() == ("nfs", "yours", fsp, None)
    site.ask_nfs()
    assert next_turn() == ("nfs", "waiting", dso, date(2025, 7, 2))
    assert next_turn(date(2025, 6, 11)) == ("nfs", "waiting", dso, date(2025, 7, 2))


def test_a_missing_contract_or_licence_links_to_its_form_filled_in(site):
    site.ean, client = site.market.point(region="Wallonia").ean, portal(site.fsp)
    Agreement.objects.filter(kind="fsp-dso").update(state="cancelled")

    missing = {step.name: step.turn.url for step in path(site).steps if step.turn.status == "yours"}

    assert list(missing) == ["fsp-dso", "licence", "ccc"]
    assert site.market.dso.name in texts(client.get(missing["fsp-dso"]), "//option[@selected]")[0]
    assert "Wallonia" in texts(client.get(missing["licence"]), "//option[@selected]")


def test_an_fsp_finds_its_new_submeter_and_is_led_to_its_mandate(site):
    site.ccc()
    site.nfs()
    request = site.ask_submeter()
    assert path(site).next.name == "delivery-point"
    state_range(actor=site.dso, prefix=PREFIX)
    install_submeter(actor=site.dso, request=request, mid_meter=True, now=NOW)

    client, step = portal(site.fsp), path(site).next
    assert request.ean in client.get(reverse("onboard-point", args=[site.ean])).text
    assert (step.name, texts(client.get(step.turn.url), "//input[@name='ean']/@value")) == (
        "point-mandate",
        [request.ean],
    )
    site.market.mandate(request.ean)
    assert path(site).next.turn.url == f"{reverse('start-service')}?ean={request.ean}&product=mFRR"


def test_typing_an_ean_shows_nothing_of_a_rival_nor_without_a_mandate_of_the_register(site):
    stranger = site.market.rival().as_fsp

    def seen(actor, ean):
        page = texts(portal(actor).get(reverse("onboard-point", args=[ean])), "//main")[0]
        return (page + api_for("FSP", actor.party).get(f"/api/v1/onboarding-paths/{ean}/").text).replace(ean, "")

    before, rival = seen(site.fsp, site.ean), site.rival()
    site.ccc(rival)
    site.nfs(by=rival)
    site.ask_submeter(rival)
    theirs = make.service(make.submeter(site.head), rival.party).delivery_point

    assert seen(site.fsp, site.ean) == before
    assert seen(site.fsp, theirs.ean) == seen(site.fsp, make.ean(99))
    assert seen(stranger, site.ean) == seen(stranger, make.ean(99))


def test_only_the_asker_edits_and_only_the_grid_operator_decides(site, monkeypatch):
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    ccc, nfs, submeter = site.ccc().request, site.ask_nfs(), site.ask_submeter()
    asset = Asset.objects.get()
    own = [("edit-ccc", ccc.pk), ("edit-nfs", nfs.pk), ("add-asset", nfs.pk), ("edit-submeter", submeter.pk)]
    own.append(("edit-asset", nfs.pk, asset.pk))
    staff = [("deliver-ccc", ccc.pk), ("decide-nfs", nfs.pk), ("nfs-fee", nfs.pk), ("find-inadmissible", nfs.pk)]
    staff += [("offer-submeter", submeter.pk), ("install-submeter", submeter.pk), ("offer-signed", ccc.pk)]
    read = [("ccc-pdf", ccc.pk), *(("request", one.pk) for one in (ccc, nfs, submeter))]

    def opened(actor, **options):
        client = portal(actor, **options)
        return [to for to in own + staff + read if client.get(reverse(to[0], args=to[1:])).status_code == 200]

    assert opened(site.fsp) == own + read
    assert opened(site.dso) == staff + read
    assert opened(site.fsp, level="reader") == opened(make.actor("regulator")) == read
    assert opened(site.rival()) == opened(make.actor("DSO")) == opened(make.actor("supplier")) == []


def test_the_api_takes_a_point_from_ccc_to_submeter(site, monkeypatch):
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    fsp, dso, rival = (api_for(actor.role, actor.party) for actor in (site.fsp, site.dso, site.rival()))

    def post(client, route, status=200, **body):
        response = client.post(f"/api/v1/{route}/", body, format="json")
        assert response.status_code == status, response.text
        return response.json()

    assert post(fsp, "onboarding-paths", 201, ean=site.ean, product="mFRR")["next"] == "ccc"
    ccc = f"ccc-requests/{post(fsp, 'ccc-requests', 201, ean=site.ean)['id']}"
    assert [client.get(f"/api/v1/{ccc}/proposal/").status_code for client in (dso, fsp)] == [200, 404]
    post(fsp, f"{ccc}/deliver", 403)
    assert list(post(dso, f"{ccc}/deliver", 400, assets="Kiln", offtake_kva=0, injection_kva=0)["fields"]) == [
        "offtake_kva"
    ]
    assert post(dso, f"{ccc}/deliver", assets="Kiln")["ccc"]["offtake_kva"] == "5000.000"

    line = {"name": "Kiln", "kind": "less-consumption", "power_kw": "750.5", "weekdays": [6, 7]}
    nfs = f"nfs-requests/{post(fsp, 'nfs-requests', 201, ean=site.ean, send=False)['id']}"
    assert post(fsp, f"{nfs}/edit", assets=[line])["assets"][0]["direction"] == "up"
    post(fsp, f"{nfs.removeprefix('nfs-')}/send")
    set_clock(monkeypatch, date(2025, 6, 11))
    assert {"complete": True, "due_on": "2025-07-02"}.items() <= fsp.get(f"/api/v1/{nfs}/").json().items()
    assert post(dso, f"{nfs}/fee", fee_eur="450")["due_on"] is None
    assert dso.get(f"/api/v1/{nfs}/outlook/").json()["up_kw"] == "750.500"
    assert fsp.get(f"/api/v1/{nfs}/outlook/").status_code == 404
    assert post(dso, f"{nfs}/decide", limit_up_kw="700", reason="A thin cable")["result"]["up_kw"] == "700.000"

    asked = post(fsp, "submeter-requests", 201, ean=site.ean, measures="Kiln", power_kw="700")
    meter, proposed = f"submeter-requests/{asked['id']}", post(dso, "ean-ranges", 201, prefix=PREFIX)["next_free"]
    assert post(dso, f"{meter}/offer", offer="O-7")["stage"] == "offered"
    post(dso, f"{meter}/install", mid_meter=True)
    assert fsp.get(f"/api/v1/{meter}/").json()["delivery_point"] == proposed
    assert fsp.get(f"/api/v1/onboarding-paths/{site.ean}/").json()["next"] == "point-mandate"
    for route in (f"{ccc}/pdf", f"{nfs}/pdf", meter):
        assert [client.get(f"/api/v1/{route}/").status_code for client in (fsp, rival)] == [200, 404]


def test_lists_take_as_many_queries_for_more_points(site):
    client, api = portal(site.fsp), api_for("FSP", site.market.fsp)

    def count_after_another_point():
        site.ean = site.market.point(address="Kade 2").ean
        site.ccc()
        site.nfs()
        site.ask_submeter()
        with CaptureQueriesContext(connection) as queries:
            shown = rows(client.get(reverse("onboard")))
            for route in ("onboarding-paths", "ccc-requests", "nfs-requests", "submeter-requests"):
                assert api.get(f"/api/v1/{route}/").json()["count"] == len(shown)
        assert shown[0][3:] == ["With the grid operator", "Submeter", "17 Jun 2025"]
        return len(queries)

    assert count_after_another_point() == count_after_another_point()
