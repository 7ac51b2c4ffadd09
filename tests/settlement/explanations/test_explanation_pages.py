from dataclasses import replace
from datetime import date

import pytest
from django.urls import reverse
from lxml import html

from foundation.periods import period
from onboarding.requests.models import Request
from registry.access import COMMAND_LINE, Actor
from registry.models import DeliveryPoint
from registry.terms import Role
from settlement.models import Activation
from settlement.runs import stages
from settlement.runs.inputs import pack_chunk
from settlement.runs.operations import confirm_run, publish_run
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.explained import OWN, START, WALLOON, explained_market, party
from tests.support.market import DSO, FSP, NOW, OTHER_SUPPLIER, RIVAL, Market, settle
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db


def as_(role, number=None):
    return client_for(make.member(role, party(number) if number else make.party(role)))


def url_of(reference, point=OWN):
    return reverse("activation-point", args=[Activation.objects.get(reference=reference).pk, point])


def follow(client, page, text):
    return client.get(html.fromstring(page.text).xpath(f"//main//a[contains(., '{text}')]/@href")[0])


def steps(page):
    return {row[0]: row[2] for row in rows(page, "steps")}


def test_each_viewer_follows_the_sums_as_far_as_it_may_know_them_also_after_corrections():
    market = explained_market()
    run = market.settle().run
    fsp, regulator, url = as_("FSP", FSP), as_("regulator"), url_of("MAIN")
    page = fsp.get(url)
    assert steps(page) == {
        "Profile": "890.000",
        "Adjustment": "30.000",
        "Baseline": "920.000",
        "Measured": "377.000",
        "Difference": "543.000",
        "Within the limits": "400.000",
        "Ordered": "500.000",
        "All points": "660.000",
        "Share": "303.030303",
        "Delivered": "303.030",
    }
    assert rows(page, "days") == [
        ["Mon 16 Jun", "Chosen", "806.250000", "Ask to exclude this day"],
        ["Fri 13 Jun", "Passed over", "—", "The point took part in EARLIER"],
        ["Thu 12 Jun", "Passed over", "—", "Excluded"],
        ["Wed 11 Jun", "Chosen", "805.000000", "Ask to exclude this day"],
        ["Tue 10 Jun", "Chosen", "807.500000", "Ask to exclude this day"],
        ["Fri 6 Jun", "Chosen", "803.750000", "Ask to exclude this day"],
        ["Thu 5 Jun", "Passed over", "—", "Excluded"],
        ["Wed 4 Jun", "Ranks too low", "793.750000", "Ask to exclude this day"],
    ]
    assert rows(page, "corrections") == [["Brp A", "BRPsource", "-75.758"], ["Brp Fsp", "BRPfsp", "75.758"]]
    other = fsp.get(url_of("MAIN", WALLOON))
    assert rows(other, "scaling") == [
        ["15:00", "260.000", "500.000", "660.000", "196.969697", "196.969", "0.001", "196.970"]
    ]
    assert rows(other, "split") == [["15:00", "0.000", "-260.000", "196.970", "0.000", "196.970"]]
    remarks = [row[3] for row in rows(regulator.get(url), "days") if row[3]]
    assert remarks == ["The point took part in EARLIER", "Excluded: Strike", "The point took part in RIVALS"]

    api_url = f"/api/v1/explanations/{Activation.objects.get(reference='MAIN').pk}/points/{OWN}/"
    own_api, dso_api = api_for("FSP", party(FSP)), api_for("DSO", party(DSO))
    days = {day.pop("day"): day for day in own_api.get(api_url).json()[0]["baselines"][0]["days"]}
    assert days["2025-06-05"] == days["2025-06-12"]
    for answer in (as_("DSO", DSO).get(url), dso_api.get(api_url)):
        assert "303.030" in answer.text
        assert not any(secret in answer.text for secret in ("500.000", "660.000", WALLOON))
    assert api_for("FSP", party(RIVAL)).get(api_url).status_code == 404

    confirm_run(actor=Actor(Role.TSO), run=run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    market.meter(OWN, "2025-06-16T15:00", 1)
    market.tables["services"][-1]["max_up_kw"] = 100
    market.tables["supply"][0]["supplier"] = OTHER_SUPPLIER
    later = market.settle(reason="Corrected").run
    after = fsp.get(url)
    assert all(rows(after, name) == rows(page, name) for name in ("steps", "days", "profile", "destinations"))
    assert [row[0] for row in rows(after, "meter") if row[-1] == "Corrected since"] == ["Mon 16 Jun"]
    assert "Dispute this volume" in after.text
    assert steps(follow(regulator, regulator.get(url), "25.000"))["Delivered"] == "100.000"
    assert [fsp.get(url, {"run": key}).status_code for key in (run.pk, later.pk, "x")] == [200, 404, 404]

    make.agreement("mandate", fsp=party(FSP), ean=OWN, period=period(date(2025, 1, 1), date(2025, 6, 30)))
    for answer in (fsp.get(url), own_api.get(api_url)):
        assert "303.030303" in answer.text
        assert not any(secret in answer.text for secret in ("377.0", "920.0", "543.0", "806.25"))


def test_a_regulator_traces_a_figure_in_a_file_back_to_its_meter_values():
    run = explained_market().settle().run
    regulator = as_("regulator")
    page = follow(regulator, regulator.get(reverse("run", args=[run.pk])), "Trace a figure")
    page = follow(regulator, page, "Injection, up")
    assert rows(page, "quarters") == [["17 Jun 2025, 15:00", "1 597", "196.970"]]
    page = follow(regulator, page, "17 Jun 2025")
    assert rows(page, "points") == [[WALLOON, "MAIN", "196.970", "196.970"]]
    page = follow(regulator, page, "MAIN")
    assert steps(page)["Delivered"] == "196.970"
    assert "-260.000" in follow(regulator, page, "Tue 17 Jun").text

    federal = api_for("regulator", make.party("regulator"))
    [series] = (each for each in federal.get("/api/v1/series/", {"run": run.pk}).json()["results"] if each["injection"])
    [point] = federal.get(f"/api/v1/series/{series['id']}/figures/1597/").json()["results"]
    assert (point["delivery_point"], point["in_series_kw"]) == (WALLOON, "196.970")
    assert federal.get(f"/api/v1/series/{series['id']}/figures/1598/").status_code == 404


def test_midnight_a_borrowed_baseline_and_a_zero_count_are_each_told():
    market = Market()
    shared, broken = market.point(), market.point()
    market.meter(shared, "2025-06-17T23:00", 100, 90, 80, 30, 20)
    market.activate(
        "2025-06-17T23:45", [50, 50], [shared], activation="FLEX", kind="mfrr-flex", requested="2025-06-17T23:20"
    )
    market.activate("2025-06-17T23:45", [40, 40], [shared, broken], activation="FREE")
    market.add("zero_counts", activation="FREE", delivery_point=broken, reason="Meter burnt")
    market.settle()
    fsp = as_("FSP", FSP)
    free = fsp.get(url_of("FREE", shared))
    assert "Taken from FLEX, which was requested first" in free.text
    assert rows(free, "combined") == [["23:45", "70.000", "40.000", "30.000", "0.000"]]
    flex = fsp.get(url_of("FLEX", shared))
    assert "Cut at midnight: these sums are for Wed 18 Jun" in texts(flex, "//main")[0]
    assert (steps(flex)["Still available"], steps(follow(fsp, flex, "Tue 17 Jun"))["Delivered"]) == ("40.000", "30.000")
    assert "Meter burnt" in fsp.get(url_of("FREE", broken)).text

    settle()
    again = as_("TSO").get(url_of("FLEX", shared))
    assert texts(again, "//main//dd/a[contains(@href, 'run=')]") == texts(again, "//*[@class='figure-value']")[:1]


def test_a_run_that_pinned_no_earlier_activations_still_tells_which_days_were_passed_over(monkeypatch):
    market = Market()
    market.point(baseline="BL02")
    market.flat(OWN, "2025-05-19", "2025-06-02", 10)
    market.activate("2025-05-30T15:00", 1, [OWN], activation="MAY")
    market.activate(START.replace("17", "02"), 1, [OWN], activation="JUNE")
    new = market.settle().run
    monkeypatch.setattr(stages, "pack_chunk", lambda chunk: pack_chunk(replace(chunk, earlier=None)))
    old = settle().run
    regulator = as_("regulator")
    assert [rows(regulator.get(url_of("JUNE"), {"run": run.pk}), "days")[0][3] for run in (new, old)] == [
        "The point took part in MAY",
        "The point took part in an activation",
    ]
    assert rows(as_("FSP", FSP).get(url_of("JUNE")), "days")[0][3] == "Excluded"


def test_a_regulator_follows_a_volume_to_the_request_that_was_granted_before_it():
    explained_market().settle()
    regulator, url = as_("regulator"), url_of("MAIN")
    assert "Approved by" not in regulator.get(url).text
    point = DeliveryPoint.objects.get(ean=OWN)
    asked = {"kind": "start", "ean": OWN, "head_point": point.head_point, "product": "mFRR", "fsp": party(FSP)}
    asked |= {"asker": party(FSP), "asker_role": "FSP", "decider": party(DSO), "decider_role": "DSO"}
    granted, *_others = [
        Request.objects.create(**asked, state=state, received_on=day, decided_on=day)
        for state, day in [
            ("approved", date(2025, 6, 2)),
            ("rejected", date(2025, 6, 3)),
            ("approved", date(2025, 6, 18)),
        ]
    ]
    link = "//dt[.='Approved by']/following-sibling::dd[1]/a"
    page = regulator.get(url)
    assert texts(page, link) == [f"{party(DSO)}, 2 Jun 2025"]
    assert html.fromstring(page.text).xpath(f"{link}/@href") == [reverse("request", args=[granted.pk])]
