import csv
import io
import zipfile
from datetime import date

import pytest
from django.urls import reverse

from flexhub.duties import make_monthly_reports
from foundation.calendar import format_quarter
from registry.access import COMMAND_LINE
from registry.models import Party, SupplyContract
from registry.notifications.models import Notification
from settlement.oversight.models import MonthlyReport, Sign
from settlement.runs.operations import confirm_run, publish_run
from tests.support import factories as make
from tests.support import market as m
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db
TODAY = date(2030, 1, 1)


def publish(run):
    confirm_run(actor=make.actor("TSO", Party.objects.get(enterprise_number=m.TSO)), run=run, now=m.NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=m.NOW)


def test_the_report_gives_a_published_run_as_it_was_pinned():
    market = m.Market()
    switching, split, unsupplied = (market.point(supplier=None) for _ in range(3))
    supply = {"direction": "both", "supplier": m.SUPPLIER, "brp": m.BRP_A}
    market.add("supply", head_point=switching, last_day="2025-10-20", **supply)
    market.add("supply", head_point=switching, first_day="2025-10-21", **supply | {"supplier": m.OTHER_SUPPLIER})
    market.add("supply", head_point=split, **supply | {"direction": "offtake"})
    market.add("supply", head_point=split, **supply | {"direction": "injection", "brp": m.BRP_B})
    market.service(unsupplied, product="aFRR", baseline=None)
    market.moves(switching, "2025-10-06 15:00", 50, 40)
    market.activate("2025-10-06 15:00", 12, [switching], activation="=A,1")
    doubled = "2025-10-26T02:45+02:00"
    market.moves(switching, doubled, 50, 50.001, 57)
    market.moves(split, doubled, -5, -4, -3)
    market.activate(doubled, [-20, -20], [switching, split], activation="Night")
    market.activate("2025-10-28 10:00", 5, [unsupplied], activation="Fast", kind="afrr")
    outcome = market.settle("2025-10")
    federal, regional = make.member("regulator"), make.member("regulator", make.party("regulator", region="Flanders"))

    assert make_monthly_reports(TODAY) == 0
    publish(outcome.run)
    SupplyContract.objects.update(supplier=Party.objects.get(enterprise_number=m.RIVAL))
    assert [make_monthly_reports(TODAY), make_monthly_reports(TODAY)] == [1, 0]
    report = MonthlyReport.objects.get()
    told = Notification.objects.filter(path=reverse("monthly-report", args=[report.pk]))
    assert {notice.party.enterprise_number for notice in told} == {m.TSO, federal.party.enterprise_number}
    assert client_for(regional).get(told[0].path).status_code == 403

    client = client_for(federal)
    archive = zipfile.ZipFile(io.BytesIO(client.get(f"{told[0].path}download/").getvalue()))

    def table(name, *columns):
        found = csv.DictReader(io.StringIO(archive.read(f"{name}.csv").decode()))
        return [tuple(row[column] for column in columns) for row in found]

    assert archive.namelist()[0].startswith("summary.")
    assert table("volumes", "activation", "delivery_point", "start", "baseline_kw", "measured_kw", "delivered_kw") == [
        ("'=A,1", switching, "2025-10-06T15:00:00+02:00", "50.000", "40.000", "10.000"),
        ("Night", switching, "2025-10-26T02:45:00+02:00", "50.000", "50.001", "-0.001"),
        ("Night", switching, "2025-10-26T02:00:00+01:00", "50.000", "57.000", "-7.000"),
        ("Night", split, "2025-10-26T02:45:00+02:00", "-5.000", "-4.000", "-1.000"),
        ("Night", split, "2025-10-26T02:00:00+01:00", "-5.000", "-3.000", "-2.000"),
        ("Fast", unsupplied, "2025-10-28T10:00:00+01:00", "", "", "0.000"),
    ]
    assert table("points", "delivery_point", "first_day", "grid_operator", "offtake_supplier", "injection_brp") == [
        (switching, "2025-10-06", m.DSO, m.SUPPLIER, m.BRP_A),
        (switching, "2025-10-26", m.DSO, m.OTHER_SUPPLIER, m.BRP_A),
        (split, "2025-10-26", m.DSO, m.SUPPLIER, m.BRP_B),
        (unsupplied, "2025-10-28", m.DSO, "", ""),
    ]
    assert table("fsps", "fsp", "brp_fsp", "last_day") == [
        (m.FSP, m.BRP_FSP, "2025-10-31"),
        (m.RIVAL, m.RIVAL, "2025-10-31"),
    ]
    assert table("activations", "end", "ordered_kwh", "delivered_kwh")[:2] == [
        ("2025-10-06T15:15:00+02:00", "3.00000", "2.50000"),
        ("2025-10-26T02:15:00+01:00", "-10.00000", "-2.50025"),
    ]
    listed = csv_rows(client.get(f"{told[0].path}points/?export=csv"))
    assert listed == list(csv.reader(io.StringIO(archive.read("points.csv").decode())))

    page = client.get(f"{told[0].path}volumes/?ean={split}")
    [why] = texts(page, "//tbody//a/@href")
    assert why.endswith(f"/{split}/?run={outcome.run.pk}")
    api = api_for("regulator", federal.party)
    [volume] = api.get(f"/api/v1/monthly-reports/{report.pk}/volumes/?ean={split}").json()["results"]
    assert volume["delivered_kw"] == ["-1.000", "-2.000"]
    figures = api.get("/api/v1/market/figures/?day=2025-10-26").json()["delivered"]
    assert figures == [{"year": 2025, "product": "mFRR", "up_kwh": "2.50000", "down_kwh": "-2.50025"}]
    assert api.get("/api/v1/market/figures/?day=2025-10-25").json()["delivered"][0]["down_kwh"] == "0.00000"

    # A correction replaces the month in the figures, and gets its own report.
    publish(m.settle("2025-10", reason="Another supplier").run)
    assert make_monthly_reports(TODAY) == 1
    assert [one["replaced"] for one in api.get("/api/v1/monthly-reports/").json()["results"]] == [False, True]
    assert api.get("/api/v1/market/figures/?day=2025-10-26").json()["delivered"] == figures


def test_a_sign_takes_three_days_far_off_in_the_paying_direction_under_either_baseline():
    market = m.Market()
    # The third request is on the day when the clocks go back, and its three hours hold the doubled one.
    calls = {"2025-10-07 15:00": 1, "2025-10-14 15:00": -1, "2025-10-26 04:00": 1}
    paying = list(calls.values())
    shapes = {
        "last quarter": ("BL01", 1, [21 * sign for sign in paying]),
        "x of y": ("BL02", 12, [21 * sign for sign in paying]),
        "at the threshold": ("BL01", 1, [20 * sign for sign in paying]),
        "one quarter of twelve": ("BL02", 1, [21 * sign for sign in paying]),
        "wrong way": ("BL01", 1, [-50 * sign for sign in paying]),
        "two days": ("BL01", 1, [50, 0, 50]),
        "no like days": ("BL01", 1, [50 * sign for sign in paying]),
        "called just before": ("BL02", 12, [50 * sign for sign in paying]),
    }
    points = {name: market.point(up=100, down=100, baseline=shape[0]) for name, shape in shapes.items()}
    for name, (_baseline, quarters, moves) in shapes.items():
        if name != "no like days":
            market.flat(points[name], "2025-09-26", "2025-10-26", 200)
        for start, move in zip(calls, moves, strict=True):
            market.meter(points[name], format_quarter(m.q(start) - 1 - quarters), *[200 + move] * quarters, 200, 200)
    for start, sign in calls.items():
        market.activate(start, 1000 * sign, list(points.values()))
    # A second request on one day is not a third day.
    market.meter(points["two days"], "2025-10-07 19:30", 250)
    market.activate("2025-10-07 20:00", 10, [points["two days"]])
    market.activate("2025-10-14 13:00", 10, [points["called just before"]], simulation="yes")
    publish(market.settle("2025-10").run)
    make_monthly_reports(TODAY)

    found = {sign.delivery_point.ean: sign for sign in Sign.objects.all()}
    assert found.keys() == {points["last quarter"], points["x of y"]}
    assert {(sign.far, sign.judged, sign.delivered_sum) for sign in found.values()} == {(3, 3, 63_000)}
    report = MonthlyReport.objects.get()
    assert (report.points, report.requests, report.judged, report.signs) == (8, 26, 20, 2)
    page = client_for(make.member("regulator")).get(reverse("baseline-sign", args=[found[points["x of y"]].pk]))
    assert [row[2:] for row in rows(page, "cases")] == [
        ["Up", "221.000", "200.000", "20.000", "Far off"],
        ["Down", "179.000", "200.000", "20.000", "Far off"],
        ["Up", "221.000", "200.000", "20.000", "Far off"],
    ]
    assert page.text.count("The level was") == 3
    assert "not a verdict" in page.text
