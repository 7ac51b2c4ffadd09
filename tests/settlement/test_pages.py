"""Runs, files and activations in the portal: each role sees its share, and no more."""

import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from kombu.exceptions import OperationalError

from foundation.calendar import Month
from registry.access import COMMAND_LINE, Actor
from registry.models import Party
from registry.terms import Role
from settlement import tasks
from settlement.models import Activation, Run, SettlementFile
from settlement.runs import steps
from settlement.runs.operations import confirm_run, publish_run, start_run
from tests.support import factories as make
from tests.support.market import BRP_A, DSO, FSP, NOW, OTHER_DSO, OTHER_SUPPLIER, RIVAL, SUPPLIER, TSO, Market
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"
FLEMISH, WALLOON = make.ean(1), make.ean(2)


@pytest.fixture
def market():
    market = Market()
    market.point(head={"grid_user": "<b>x</b>"})
    market.point(head={"dso": OTHER_DSO, "region": "Wallonia"}, supplier=OTHER_SUPPLIER)
    market.moves(FLEMISH, START, 100, 20, 60, 99)
    market.moves(WALLOON, START, 50, 10, 40)
    market.activate(START, [60, 60], [FLEMISH, WALLOON])
    return market


def as_(role, number=None, **options):
    return client_for(make.member(role, number and Party.objects.get(enterprise_number=number), **options))


def publish(run):
    confirm_run(actor=Actor(Role.TSO), run=run, now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)


def activation_url(*point):
    return reverse("activation-point" if point else "activation", args=[Activation.objects.get().pk, *point])


def chart_of(response):
    [data] = texts(response, "//script[@type='application/json']")
    return {series["label"]: series["kw"] for series in json.loads(data)["series"]}


def test_an_fsp_sees_each_step_from_baseline_to_delivered(market):
    market.settle()
    page = as_("FSP", FSP).get(activation_url())
    assert [row[1:] for row in rows(page, "quarters")] == [
        ["150.000", "30.000", "120.000", "120.000", "60.000"],
        ["150.000", "100.000", "50.000", "50.000", "50.000"],
    ]
    assert chart_of(page) == {
        "Measured": [150, 150, 30, 100],
        "Baseline": [None, None, 150, 150],
        "Delivered": [None, None, 60, 50],
        "Ordered": [None, None, 60, 60],
    }
    assert rows(page, "points")[0] == [FLEMISH, "<b>x</b>", "CSM", "Metered", "20.000"]


def test_a_points_chart_shows_the_meter_data_that_its_run_saw(market):
    market.settle()
    market.meter(FLEMISH, "2025-06-17T15:30", 7)
    market.load()
    assert chart_of(as_("FSP", FSP).get(activation_url(FLEMISH)))["Measured"] == [100, 100, 20, 60, 99]


def test_a_grid_operator_or_regional_regulator_sees_its_own_points_and_not_the_order(market):
    market.settle()
    regulator = client_for(make.member("regulator", make.party("regulator", region="Wallonia")))
    for client in (as_("DSO", OTHER_DSO), regulator):
        page = client.get(activation_url())
        assert chart_of(page) == {
            "Measured": [50, 50, 10, 40],
            "Baseline": [None, None, 50, 50],
            "Delivered": [None, None, 20, 10],
        }
        assert FLEMISH not in page.text
        assert client.get(activation_url(FLEMISH)).status_code == 404
        header, row = csv_rows(client.get(reverse("activations"), {"export": "csv"}))
        listed = dict(zip(header, row, strict=True))
        assert (listed["points"], listed["delivered_kwh"], listed.get("ordered_kwh", "")) == ("1", "7.50000", "")


def test_others_cannot_reach_an_activation(market):
    market.settle()
    outsiders = [
        (as_("FSP", RIVAL), 404),
        (as_("DSO"), 404),
        (as_("supplier", SUPPLIER), 403),
        (as_("BRP", BRP_A), 403),
    ]
    for client, status in outsiders:
        assert [client.get(url).status_code for url in (activation_url(), activation_url(FLEMISH))] == [status] * 2


def test_an_activation_is_open_then_provisional_then_settled_by_the_published_run(market):
    market.load()
    client = as_("FSP", FSP)

    def listed():
        return rows(client.get(reverse("activations")))[0][-2:]

    assert listed() == ["—", "Not calculated"]
    assert "once its month is calculated" in client.get(activation_url()).text
    run = market.settle().run
    assert listed() == ["27.500", "Provisional"]
    publish(run)
    market.meter(FLEMISH, START, 100)
    market.activate("2025-06-01T15:00", 1, [])
    market.settle()
    assert [row[-2:] for row in rows(client.get(reverse("activations")))] == [
        ["27.500", "Settled"],
        ["—", "Not calculated"],
    ]


def test_a_party_downloads_its_own_published_files_in_that_role_only(market):
    run = market.settle().run
    own = SettlementFile.objects.get(type="TOE02", receiver__enterprise_number=SUPPLIER)
    url, supplier = reverse("file", args=[own.name]), as_("supplier", SUPPLIER)
    assert (supplier.get(url).status_code, rows(supplier.get(reverse("files")))) == (404, [])
    publish(run)

    download = supplier.get(url)
    assert (download.content, download["Content-Disposition"]) == (own.content, f'attachment; filename="{own.name}"')
    assert [row[2] for row in rows(supplier.get(reverse("files")))] == [own.name]
    others = (as_("supplier", OTHER_SUPPLIER), as_("FSP", FSP), as_("BRP", BRP_A), as_("DSO", DSO))
    assert [client.get(url).status_code for client in others] == [404, 404, 404, 403]


def test_a_running_run_shows_its_progress_until_it_ends(market):
    market.load()
    run = start_run(actor=COMMAND_LINE, month=Month(2025, 6), now=NOW, chunk_size=1)
    steps.perform(run.steps.get().pk)
    client, url = as_("operator"), reverse("run", args=[run.pk])
    page = client.get(url)
    assert "Working out baselines" in page.text
    assert (texts(page, "//progress/@value"), texts(page, "//progress/@max")) == (["20"], ["100"])  # 1 step of 5
    steps.calculate_here(run)
    assert client.get(url, {"progress": ""}, headers={"HX-Request": "true"})["HX-Refresh"] == "true"


def test_a_dso_sees_the_gaps_on_its_own_grid_and_no_totals(market):
    for point in (FLEMISH, WALLOON):
        market.meter(point, START, None)
    url = reverse("run", args=[market.settle().run.pk])
    assert [row[0] for row in rows(as_("operator").get(url), "gaps")] == [FLEMISH, WALLOON]
    dso = as_("DSO", DSO)
    assert [row[:3] for row in rows(dso.get(url), "gaps")] == [
        [FLEMISH, "No validated meter value", "17 Jun 2025, 15:00"]
    ]
    assert "Mend the gaps in June 2025" in dso.get("/").text

    for point in (FLEMISH, WALLOON):
        market.meter(point, START, 0)
    assert rows(dso.get(reverse("run", args=[market.settle().run.pk]))) == []


def test_the_to_do_passes_from_the_operator_to_the_tso_and_back(market):
    market.load()
    operator, tso = as_("operator"), as_("TSO", TSO)
    assert "Calculate June 2025" in operator.get("/").text
    run = market.settle().run
    assert "Confirm the totals of June 2025" in tso.get("/").text
    assert [row[-2:] for row in rows(tso.get(reverse("run", args=[run.pk])), "totals")] == [
        ["0.008", "0.000"],
        ["0.020", "0.000"],
    ]
    assert "must confirm the totals first" in operator.post(reverse("publish-run", args=[run.pk])).text
    tso.post(reverse("confirm-run", args=[run.pk]))
    assert "Publish June 2025" in operator.get("/").text
    operator.post(reverse("publish-run", args=[run.pk]))
    assert Run.objects.get().state == "published"
    assert "Publish June 2025" not in operator.get("/").text


def test_a_run_that_cannot_be_queued_says_so_and_does_not_look_busy(market, monkeypatch):
    def down(*arguments):
        raise OperationalError

    market.load()
    monkeypatch.setattr(tasks.perform_step, "delay", down)
    assert "workers cannot be reached" in as_("operator").post(reverse("start-run"), {"month": "2025-06"}).text
    assert Run.objects.get().state == "failed"


def test_more_activations_and_points_take_no_more_queries(market):
    def count(url):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        return len(queries)

    market.settle()
    client, urls = as_("TSO", TSO), ["/", reverse("activations"), activation_url()]
    before = list(map(count, urls))
    for day in range(18, 22):
        point = market.point()
        market.moves(point, START, 5, 4, 4)
        market.moves(point, f"2025-06-{day}T15:00", 5, 4)
        market.add("notices", activation="A1", ean=point, notified_kw=1)
        market.activate(f"2025-06-{day}T15:00", 9, [point])
    market.settle()
    assert list(map(count, urls)) == before
