"""From setpoints and samples to the month's files."""

import subprocess
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone

from flexhub.market.loading import load_market
from foundation.problems import Refused
from foundation.steps import step_of, steps_of
from metering.realtime import retention, storage
from registry.models import Party
from registry.notifications.models import Notification
from registry.uploads import operations
from settlement.activations.changing import withdraw_activation
from settlement.afrr import duties
from settlement.afrr.models import ControlDay, PrequalificationTest
from settlement.afrr.prequalification import record_test
from settlement.afrr.setpoints import send_setpoints, setpoints_on
from settlement.afrr.uploading import SETPOINTS
from settlement.explanations.explaining import explain
from settlement.models import Activation, PointVolumes
from settlement.revisions.changes.causes import codes_of
from settlement.revisions.changes.models import PointChange
from settlement.runs.freshness import changed_since
from settlement.runs.reports import remarks
from tests.support import factories as make
from tests.support import uploads
from tests.support.api import api_for
from tests.support.bundles import settled_alone, undone, unpacked
from tests.support.market import BRP_A, BRP_B, BRP_FSP, FSP, NOW, TSO, Market, outcome_of, settle
from tests.support.portal import client_for, csv_rows, rows
from tests.support.realtime import at, store
from tests.support.revisions import publish

pytestmark = pytest.mark.django_db
START, DAY = "2025-06-17 15:00", date(2025, 6, 17)


def party(number):
    return Party.objects.get(enterprise_number=number)


def pool(*brps, **service):
    market = Market()
    return market, [market.point(product="aFRR", baseline=None, brp=brp, **service) for brp in brps]


def order(start, *kws):
    """A setpoint per quarter-hour, and then none."""
    first = step_of(at(start))
    watts = {first + 225 * place: 1000 * kw for place, kw in enumerate([*kws, 0])}
    return send_setpoints(actor=make.actor("TSO", party(TSO)), fsp=party(FSP), watts=watts, now=NOW)[0]


def delivered(outcome, point):
    rows = (row for row in outcome.volumes if row["delivery_point"] == point)
    return {row["start"][11:]: row["delivered_kw"] for row in rows if Decimal(row["delivered_kw"])}


def test_a_volume_is_the_mean_of_the_delivering_steps_limited_and_scaled_and_goes_into_the_files():
    market, (first, second) = pool(BRP_A, BRP_B, up=60)
    market.load()
    order(START, 100, 30, 0)
    store(first, START, [90_000] * 225 + [40_000] * 225 + [45_000] * 5)
    # The gap takes the baselines of the minute after it too.
    store(second, START, [22_500] * 100 + [None] * 10 + [22_500] * 115 + [20_000] * 225)
    store(second, "2025-06-17 20:00", [9000] * 225, delivering=False)
    outcome = settle()
    assert delivered(outcome, first) == {
        "15:00:00+02:00": "60.000",
        "15:15:00+02:00": "20.000",
        "15:30:00+02:00": "1.000",
    }
    assert delivered(outcome, second) == {"15:00:00+02:00": "20.500", "15:15:00+02:00": "10.000"}
    corrected = {brp: kw for (brp, _role), kw in outcome.corrected().items()}
    assert corrected == {BRP_A: -81, BRP_B: Decimal("-30.5"), BRP_FSP: Decimal("111.5") - 130}
    assert sum(quantity for (quantity,) in outcome.observed("TOE02")) > 0
    assert any("count" in remark and "steps" in remark for remark in remarks(outcome.run))

    explanations = explain(
        make.actor("TSO", party(TSO)), PointVolumes.objects.order_by("delivery_point__ean"), withheld=False
    )
    assert [one.agrees for one in explanations] == [True, True]
    assert explanations[1].quarters[60].missing_steps == 20
    url = reverse("activation-point", args=[Activation.objects.get().pk, first])
    page = client_for(make.member("FSP", party(FSP))).get(url, {"quarter": "2025-06-17T15:30"})
    assert rows(page, "steps")[-1] == ["Delivered", "In a quarter-hour without a setpoint nothing is scaled.", "1.000"]


@pytest.mark.parametrize(
    ("day", "start", "quarters"), [("2025-10-26", "02:00:00+01:00", 100), ("2025-03-30", "03:00:00+02:00", 92)]
)
def test_a_clock_change_day_is_booked_whole(day, start, quarters):
    market, [point] = pool(BRP_A)
    market.load()
    order(f"{day}T{start}", -5)
    store(point, f"{day}T{start}", [-7000] * 225)
    outcome = settle(day[:7])
    assert (len(outcome.volumes), delivered(outcome, point)) == (quarters, {start: "-5.000"})


def test_an_activation_that_the_tso_recorded_itself_takes_the_place_of_the_setpoints():
    market, [point] = pool(BRP_A)
    market.activate(START, 3, [point], kind="afrr")
    market.load()
    order(START, 100, 100)
    store(point, START, [7000] * 450)
    assert delivered(settle(), point) == {"15:00:00+02:00": "3.000", "15:15:00+02:00": "7.000"}


def test_a_point_that_gives_mfrr_for_a_quarter_hour_is_left_out_of_afrr_for_just_that():
    market, (both, other) = pool(BRP_A, BRP_A)
    market.service(both)
    market.load()
    order(START, 100, 100, 100)
    for point in (both, other):
        store(point, START, [7000] * 675)
    duties.report_on_control(DAY + timedelta(days=1))
    market.moves(both, "2025-06-17 15:15", 10, 8)
    market.activate("2025-06-17 15:15", 50, [both])
    outcome = market.settle()
    assert list(delivered(outcome, both).values()) == ["7.000", "2.000", "7.000"]
    assert list(delivered(outcome, other).values()) == ["7.000"] * 3
    assert Activation.objects.filter(withdrawn_at=None, kind="afrr").count() == 3


def test_a_published_run_stays_and_the_correction_run_names_late_samples_and_other_setpoints():
    market, (first, silent) = pool(BRP_A, BRP_B)
    market.load()
    order(START, 100)
    store(first, START, [9000] * 100)
    before = settle()
    assert any("no four-second data: 1" in remark for remark in remarks(before.run))
    publish(before.run)
    assert changed_since(before.run) == []
    store(first, step_of(at(START)) + 100, [9000] * 125)
    store(silent, START, [1000] * 225)
    assert changed_since(before.run) == ["four_second_data"]
    after = settle()
    assert [sum(one.delivered()) for one in (outcome_of(before.run), after)] == [4, 10]
    assert [codes_of(one.causes) for one in PointChange.objects.all()] == [["four_second_data"]] * 2

    publish(after.run)
    order(START, 5)
    assert sum(settle().delivered()) == 5
    old, new = Activation.objects.order_by("pk")
    assert (new.replaces, bool(old.withdrawn_at), sum(outcome_of(after.run).delivered())) == (old, True, 10)
    with pytest.raises(Refused, match="follows from the setpoints"):
        withdraw_activation(actor=make.actor("TSO", party(TSO)), activation=new, reason="No", now=NOW)


def test_an_fsps_bundle_gives_the_same_afrr_volumes_on_a_hub_without_the_samples(tmp_path):
    with undone():
        market, points = pool(BRP_A, BRP_B, up=60)
        market.load()
        order(START, 70)
        for point, watts in zip(points, (90_001, -33_333), strict=True):
            store(point, START, [watts] * 100 + [None] * 3 + [-watts] * 200)
        settled = settle()
        url = f"/api/v1/bundles/{publish(settled.run).pk}/content/"
        folder = unpacked(api_for("FSP", party(FSP)).get(url), tmp_path)
        with pytest.raises(Refused) as raised:
            load_market(folder / "market", now=NOW)
        assert "has four-second data" in str(raised.value.problems[-1])
    alone = settled_alone(folder, "2025-06")
    assert (alone.volumes, alone.corrections) == (settled.volumes, settled.corrections)


def test_a_month_settles_the_same_after_its_samples_and_setpoints_are_deleted():
    market, [point] = pool(BRP_A)
    market.load()
    order(START, 6)
    store(point, START, [9000] * 225)
    before = settle()
    for duty in (retention.fold_past_days, retention.delete_old_samples, duties.delete_old_setpoints):
        assert duty(date(2026, 1, 1))
    assert settle().volumes == before.volumes


def test_setpoints_come_by_the_api_or_in_a_file_and_hold_until_the_next_or_midnight():
    pool(BRP_A)[0].load()
    day, tso = timezone.localdate() - timedelta(days=3), make.actor("TSO", party(TSO))
    api, first = api_for("TSO", tso.party), steps_of(day).start

    def post(*setpoints):
        body = {"fsp": FSP, "setpoints": [{"time": time, "setpoint_kw": kw} for time, kw in setpoints]}
        return api.post("/api/v1/setpoints/", body)

    def upload(*lines):
        file = ContentFile("\n".join(["FSP;Time;setpoint_kw", *lines]).encode(), "setpoints.csv")
        return uploads.processed(operations.receive(actor=tso, kind=SETPOINTS, file=file, now=timezone.now()))

    assert post((f"{day}T00:00:05", "1.5"), (f"{day}T00:00:16", "-2")).json()["days"][0]["standing"] == "waiting"
    for wrong in (timezone.now() + timedelta(minutes=2), timezone.now() - timedelta(days=181)):
        assert "[1]" in post((f"{day}T00:00", "9"), (wrong, "1")).json()["fields"]["setpoints"][0]
    refused = upload(
        f"{FSP};{day} 00:00:12;1", f"{FSP};{day} 00:00:12;2", f"{BRP_A};{day} 00:00:12;2", f"{FSP};2020-01-01 00:00;1"
    )
    assert sorted((row, column) for row, column, _message in uploads.findings(refused)) == [
        (3, "setpoint_kw"),
        (4, "fsp"),
        (5, "time"),
    ]
    assert uploads.confirmed(tso, upload(f"{FSP};{day} 00:00:16;0,25", f"{FSP};{day} 00:00:08;1,5")).state == "stored"
    assert setpoints_on(party(FSP).pk, day).tolist() == [0, 0, 1500, 1500] + [250] * (steps_of(day).stop - first - 4)
    assert not setpoints_on(party(FSP).pk, day + timedelta(days=1)).any()


def test_the_daily_report_lists_the_deviations_asks_the_fsp_once_and_follows_late_data():
    market, [point] = pool(BRP_A)
    market.load()
    member, report = make.member("FSP", party(FSP)), order(START, 100)
    fsp, url = client_for(member), reverse("control-day", args=[report.pk])
    store(point, START, [100_000] * 150 + [50_000] * 15)
    assert [duties.report_on_control(DAY + timedelta(days=later)) for later in (0, 1, 1)] == [0, 1, 0]
    assert [row[:3] for row in rows(fsp.get(url), "deviations")] == [
        ["17 Jun 2025, 15:10:00", "Not at the level of the setpoint", "60"],
        ["17 Jun 2025, 15:11:00", "No four-second data", "240"],
    ]
    assert "Explain the aFRR deviations of 17 Jun 2025" in fsp.get("/").text
    fsp.post(reverse("explain-control-day", args=[report.pk]), {"explanation": "An inverter tripped."})
    store(point, step_of(at(START)) + 165, [100_000] * 60)
    assert duties.report_on_control(DAY + timedelta(days=2)) == 1
    [answer] = api_for("TSO", party(TSO)).get("/api/v1/control-days/").json()["results"]
    assert (answer["standing"], answer["deviations"], answer["explanation"]) == ("explained", 1, "An inverter tripped.")
    assert Notification.objects.filter(role="FSP").count() == 1
    assert ControlDay.objects.get().bookings.count() == 1


def test_a_prequalification_test_keeps_its_data_five_years_and_has_a_pdf():
    market, points = pool(BRP_A, BRP_B)
    market.load()
    member, now = make.member("FSP", party(FSP)), at("2025-06-18 09:00")
    asked = {"actor": member.actor, "fsp": member.party, "name": "Up <b>", "start": at("2025-06-17 14:59"), "now": now}
    with pytest.raises(Refused, match="no setpoint"):
        record_test(**asked, end=at("2025-06-17 15:20"))
    order(START, 100)
    for point in points:
        store(point, "2025-06-17 14:59", [0] * 18 + [50_000] * 225 + [0] * 72)
    test = record_test(**asked, end=at("2025-06-17 15:20"))
    storage.fold_all(before=10**8)
    for duty in (retention.delete_old_samples, *duties.DUTIES[1:]):
        duty(date(2030, 6, 18))
    client = client_for(member)
    pdf = client.get(reverse("prequalification-report", args=[test.pk])).content
    text = " ".join(
        subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode().split()
    )
    assert all(
        words in text for words in ("Up <b>", "No deviations", "Followed in time: 2, after at most 12 s", "Per point")
    )
    table = csv_rows(client.get(reverse("prequalification-samples", args=[test.pk])))
    assert (len(table), table[37]) == (
        631,
        [points[0], "2025-06-17T15:00:12+02:00", "100.000", "50.000", "100.000", "1"],
    )
    assert (duties.delete_old_tests(date(2030, 6, 19)), PrequalificationTest.objects.count()) == (1, 0)
