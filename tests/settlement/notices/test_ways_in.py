"""Activations and notices by form, upload and API."""

from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from foundation.calendar import format_quarter, quarter_of
from registry.notifications.models import Notification
from registry.uploads import operations
from registry.uploads.kinds import kinds
from settlement.activations.queries import lines_of
from settlement.models import Activation, Notice
from settlement.notices import forms
from settlement.notices.models import RunningTotals
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import FSP, RIVAL, TSO, Market
from tests.support.notices import acting, order
from tests.support.portal import client_for, texts
from tests.support.uploads import confirmed, findings, processed

pytestmark = pytest.mark.django_db


@pytest.fixture
def points():
    market = Market()
    points = [market.point(up=100, head={"grid_user": name}) for name in ("Bakery", "Foundry")]
    market.service(points[0], product="DAID")
    market.point(fsp=RIVAL)
    market.load()
    return points


def soon(quarters):
    return format_quarter(quarter_of(timezone.now() + timedelta(days=1)) // 96 * 96 + 96 + quarters)


def last_lines():
    lines = lines_of(Notice.objects.latest("pk").pk)
    return [(f"{ean:018}", watts) for ean, watts in zip(lines.ean, lines.notified_w.tolist(), strict=True)]


def test_the_tso_orders_by_form_and_the_fsp_picks_from_its_pool(points, monkeypatch):
    party = acting("FSP", FSP).party
    tso, fsp = client_for(make.member("TSO", acting("TSO", TSO).party)), client_for(make.member("FSP", party))
    values = {"fsp": party.pk, "kind": "mfrr-free", "start": soon(0), "end": soon(2), "ordered_w": "10; 20,5; 3"}
    assert "one for each of the 2 quarters" in tso.post("/activations/new/", values).text
    page = tso.post("/activations/new/", values | {"ordered_w": "10; 20,5"}).url
    assert Activation.objects.get().ordered_w == [10_000, 20_500]

    assert f"{page}notify/" in fsp.get("/").text
    labels = " ".join(texts(fsp.get(f"{page}notify/"), "//form[@method='post']//label"))
    assert ("Bakery" in labels, "Foundry" in labels, "Site" in labels) == (True, True, False)
    fsp.post(f"{page}notify/", {"stage": "first", points[0]: "4; 5", points[1]: ""})
    assert last_lines() == [(points[0], 4000), (points[0], 5000)]
    assert 'value="4.000; 5.000"' in fsp.get(f"{page}notify/").text
    monkeypatch.setattr(forms, "MOST_FIELDS", 1)
    fsp.post(f"{page}notify/?q=found", {"stage": "first", points[1]: "6"})
    assert last_lines() == [(points[0], 4000), (points[0], 5000), (points[1], 6000)]
    assert texts(fsp.get(page), "//main")[0].count("Its points") == 2
    emptied = fsp.post(f"{page}notify/", {"stage": "first", points[0]: "0"}, follow=True)
    assert "gives no point a volume" not in emptied.text  # the point that the form does not show keeps its own
    monkeypatch.setattr(forms, "MOST_FIELDS", 50)
    emptied = fsp.post(f"{page}notify/", {"stage": "first", points[0]: "", points[1]: ""}, follow=True)
    assert "gives no point a volume" in emptied.text

    fsp.post("/activations/new/", {"start": soon(8), "end": soon(9)})
    assert Activation.objects.latest("pk").kind == "daid"


def test_the_api_records_and_takes_a_notice_as_lines_or_as_a_file(points):
    tso, fsp = api_for("FRP", acting("FRP", TSO).party), api_for("FSP", acting("FSP", FSP).party)
    body = {"fsp": FSP, "kind": "mfrr-flex", "start": soon(0), "end": soon(2), "ordered_kw": ["-5"], "activation": "X"}
    for client, wrong, field in (
        (fsp, {}, "kind"),
        (tso, {"kind": "daid"}, "kind"),
        (tso, {"kind": "sdr-4"}, "fsp"),
        (tso, {"ordered_kw": ["0"]}, "ordered_kw"),
        (tso, {"end": soon(0)}, "end"),
        (tso, {"requested_at": soon(-1)}, "requested_at"),
        (tso, {"bid": [make.ean(3)]}, "bid"),
    ):
        answer = client.post("/api/v1/activations/", body | wrong)
        assert (answer.status_code, list(answer.json()["fields"])) == (400, [field])
    made = tso.post("/api/v1/activations/", body).json()
    assert made["ordered_kw"] == ["-5.000", "-5.000"]
    assert list(tso.post("/api/v1/activations/", body).json()["fields"]) == ["activation"]

    url, notice = f"/api/v1/activations/{made['id']}/notify/", {"stage": "first"}
    lines = [{"ean": points[0], "notified_kw": "-2.5"}]
    assert fsp.post(url, notice | {"lines": lines}).status_code == 201
    file = ContentFile(f"EAN;Notified_kW\r\n{points[0]};-2,5\r\n".encode("utf-16"), "notice.csv")
    assert fsp.post(url, notice | {"file": file}, format="multipart").status_code == 200
    assert fsp.post(url, notice).status_code == 400
    assert (fsp.post(url, notice | {"lines": []}).status_code, last_lines()) == (201, [])


def upload(actor, kind, *rows):
    file = ContentFile("\n".join(rows).encode(), "file.csv")
    return processed(operations.receive(actor=actor, kind=kinds()[kind], file=file, now=timezone.now()))


def test_a_file_of_activations_is_stored_whole_or_not_at_all_with_one_mail_each(points):
    tso, header = acting("TSO", TSO), "activation,fsp,kind,requested_at,start,end,ordered_kw"

    def row(name, start, end, kw, kind="mfrr-free"):
        return f"{name},{FSP},{kind},2025-06-17 14:50,2025-06-17 {start},2025-06-17 {end},{kw}"

    good = [row("A", "15:15", "15:45", 7), row("A", "15:00", "15:15", 5), row("B", "16:00", "16:15", -5)]
    bad = upload(
        tso, "activations", header, *good, row("C", "15:05", "15:15", 1), row("D", "15:00", "15:15", "", "daid")
    )
    assert [found[:2] for found in findings(bad)] == [(5, "start"), (6, "kind")]
    ready = upload(tso, "activations", header, *good)
    assert (ready.new, Activation.objects.count(), Notification.objects.filter(role="FSP").count()) == (3, 0, 0)
    confirmed(tso, ready)
    assert Activation.objects.get(reference="A").ordered_w == [5000, 7000, 7000]
    assert (Notification.objects.filter(role="FSP").count(), RunningTotals.objects.count()) == (1, 1)
    assert upload(tso, "activations", header, *good).unchanged == 3
    assert "correct it on its page" in findings(upload(tso, "activations", header, good[0]))[0][2]


def test_a_file_of_notices_names_each_fault_and_warns_of_a_breach(points):
    fsp, header = acting("FSP", FSP), "activation,ean,notified_kw"
    order("15:00", "15:30", [5], "14:50", reference="Own")
    order("15:00", "15:30", [5], "14:50", reference="Rival's", fsp=RIVAL)
    good = [f"Own,{points[0]},100", f"Own,{points[1]},101"]
    bad = upload(fsp, "activation-notices", header, *good, f"Own,{make.ean(3)},1", f"Rival's,{points[0]},1")
    assert [found[:2] for found in findings(bad)] == [(4, "ean"), (5, "activation")]
    ready = upload(fsp, "activation-notices", header, *good)
    assert ([found[0] for found in findings(ready)], Notice.objects.count()) == ([3], 0)
    stored = confirmed(fsp, ready)
    assert last_lines() == [(points[0], 100_000), (points[1], 101_000)]
    assert Notice.objects.get(final=True).recorded_at == stored.confirmed_at
