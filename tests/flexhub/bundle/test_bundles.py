from collections import Counter
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from flexhub.bundle import scope
from foundation.periods import period
from metering.duties import keep_meter_data_current
from registry.points.models import DeliveryPoint, HeadPoint, Submeter
from settlement.explanations.models import BundleDownload
from settlement.models import Activation
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.bundles import all_text, settled_alone, table, undone, unpacked
from tests.support.explained import OWN, PLAIN, WALLOON, explained_market, party
from tests.support.hub import Hub
from tests.support.market import BRP_B, DSO, FSP, OTHER_SUPPLIER, RIVAL, SUPPLIER, Market, settle
from tests.support.portal import client_for, rows
from tests.support.random_market import KEPT_SEEDS, SEEDS, trial

pytestmark = pytest.mark.django_db


def fetch(client, run, folder, **query):
    return unpacked(client.get(f"/api/v1/bundles/{run.pk}/content/", query), folder)


def columns(table_rows, *names):
    return [[row[name] for name in ("activation", "delivery_point", "start", *names)] for row in table_rows]


def assert_same_volumes(folder, month):
    outcome, expected = settled_alone(folder, month), table(folder / "expected/volumes.csv")
    if (folder / "expected/stand_ins.csv").exists():
        invented = {row["delivery_point"] for row in table(folder / "expected/stand_ins.csv")}
        hidden = {"baseline_kw": "", "measured_kw": ""}
        assert [row | hidden if row["delivery_point"] in invented else row for row in outcome.volumes] == expected
    else:
        assert outcome.files["volumes.csv"] == (folder / "expected/volumes.csv").read_bytes()
    return outcome


@pytest.mark.parametrize("seed", [*KEPT_SEEDS[:2], *(seed for seed in SEEDS if seed not in KEPT_SEEDS)])
def test_a_random_markets_bundles_give_the_same_volumes_on_an_empty_hub(seed, tmp_path):
    bundles = []
    with undone():
        trial(seed).market.load()
        federal = api_for("regulator", make.party("regulator"))
        for month in trial(seed).expected:
            if (original := settle(month, chunk_size=4)).gaps:
                continue
            bundles.append((month, original, fetch(federal, original.run, tmp_path / month)))
            for number in (FSP, RIVAL):
                if (client := api_for("FSP", party(number))).get(
                    f"/api/v1/bundles/{original.run.pk}/"
                ).status_code == 200:
                    bundles.append((month, None, fetch(client, original.run, tmp_path / f"{month}-{number}")))
    assert bundles or seed not in KEPT_SEEDS
    for month, original, folder in bundles:
        outcome = assert_same_volumes(folder, month)
        if original:
            assert outcome.volumes == original.volumes
            assert outcome.files["corrections.csv"] == (folder / "expected/corrections.csv").read_bytes()
            assert Counter(map(steady, outcome.observations)) == Counter(map(steady, original.observations))


def steady(observation):
    return frozenset(
        (name, value) for name, value in observation.items() if not name.startswith(("Transaction", "Message"))
    )


def test_each_viewer_gets_its_own_share_of_what_the_run_read_whatever_was_corrected_since(tmp_path):
    with undone():
        market = explained_market()
        original = market.settle(chunk_size=2)
        run, fsp = original.run, api_for("FSP", party(FSP))
        before = fsp.get(f"/api/v1/bundles/{run.pk}/content/").getvalue()
        market.meter(OWN, "2025-06-17T15:00", 1)
        market.tables["supply"][0] |= {"supplier": OTHER_SUPPLIER, "brp": BRP_B}
        market.tables["services"][-1]["max_up_kw"] = 1
        market.add("excluded_days", delivery_point=OWN, day="2025-06-16")
        market.load()
        assert fsp.get(f"/api/v1/bundles/{run.pk}/content/").getvalue() == before

        own = fetch(fsp, run, tmp_path / "own")
        one = fetch(fsp, run, tmp_path / "one", activation=Activation.objects.get(reference="MAIN").pk)
        walloon = fetch(api_for("regulator", make.party("regulator", region="Wallonia")), run, tmp_path / "walloon")
        make.agreement("mandate", fsp=party(FSP), ean=OWN, period=period(date(2025, 1, 1), date(2025, 6, 30)))
        unmandated = fetch(fsp, run, tmp_path / "unmandated")
        rivals = Activation.objects.get(reference="RIVALS")
        assert fsp.get(f"/api/v1/bundles/{run.pk}/content/", {"activation": rivals.pk}).status_code == 404
        for role, number in (("DSO", DSO), ("supplier", SUPPLIER)):
            assert api_for(role, party(number)).get(f"/api/v1/bundles/{run.pk}/content/").status_code == 404
        assert BundleDownload.objects.filter(party=party(FSP)).count() == 5

    assert not any(secret in all_text(own) for secret in (RIVAL, "RIVALS", "Strike", "Secret site"))
    assert [(row["day"], row["reason"]) for row in table(own / "market/excluded_days.csv")] == [
        ("2025-06-05", ""),
        ("2025-06-12", ""),
    ]
    assert assert_same_volumes(own, "2025-06").volumes == [
        row for row in original.volumes if row["activation"] != "RIVALS"
    ]
    assert {row["activation"] for row in assert_same_volumes(one, "2025-06").volumes} == {"MAIN"}
    assert "Took part in activation EARLIER" in all_text(one)

    assert "377.000" in all_text(own)
    assert "377.000" not in all_text(unmandated)
    assert table(unmandated / "expected/stand_ins.csv") == [{"delivery_point": OWN}]
    assert_same_volumes(unmandated, "2025-06")

    assert not any(secret in all_text(walloon) for secret in (OWN, PLAIN, "500.000"))
    [expected], [found] = table(walloon / "expected/volumes.csv"), settled_alone(walloon, "2025-06").volumes
    assert columns([found], "baseline_kw", "measured_kw", "delivered_kw") == columns(
        [expected], "baseline_kw", "measured_kw", "limited_kw"
    )
    assert (expected["delivery_point"], Decimal(expected["delivered_kw"])) == (WALLOON, *original.delivered(WALLOON))


def test_a_bundle_from_the_portal_is_recorded_and_checks_out_with_the_real_commands(tmp_path, monkeypatch):
    run = explained_market().settle().run
    client = client_for(make.member("FSP", party(FSP), level="reader"))
    assert rows(client.get(reverse("bundles")))[0][:3] == ["June 2025", "1", "Provisional"]
    assert "flexhub settle 2025-06 --out result" in client.get(reverse("run-bundle", args=[run.pk])).text
    folder = unpacked(client.get(reverse("run-bundle-zip", args=[run.pk])), tmp_path / "bundle")
    assert "Downloaded a checking bundle" in client_for(make.member("operator")).get(reverse("audit")).text

    monkeypatch.setattr(scope, "MOST_NOTICE_ROWS", 3)
    assert "one activation at a time" in client.get(reverse("run-bundle-zip", args=[run.pk]), follow=True).text
    main = {"activation": Activation.objects.get(reference="MAIN").pk}
    assert client.get(reverse("run-bundle-zip", args=[run.pk]), main).status_code == 200

    hub = Hub(tmp_path / "hub")
    try:
        for command in (["load", folder / "market"], ["settle", "2025-06", "--out", folder / "result"]):
            done = hub.run(*command)
            assert done.returncode == 0, done.stderr
    finally:
        hub.close()
    assert (folder / "result/volumes.csv").read_bytes() == (folder / "expected/volumes.csv").read_bytes()
    assert len(table(folder / "result/volumes.csv")) == 4


def test_virtual_submeters_groups_excluded_points_long_days_and_month_ends_check_out(tmp_path):
    market, group, real, virtual = Market(), make.ean(900), make.ean(800), make.ean(801)
    head = market.point(product="DAID")
    market.add("meter_combinations", head_point=head, fsp=FSP)
    market.add("groups", ean=group, name="Homes", fsp=FSP, product="mFRR")
    for point in (real, virtual):
        market.service(head, delivery_point=point)
    home, disputed, broken = (market.point(head={"voltage": "LV"}, group=group) for _ in range(3))
    reserve = market.point(product="SDR")
    for point, kw in ((head, 90), (real, 30), (home, 5)):
        market.flat(point, "2025-10-25", "2025-11-01", kw)
    market.flat(reserve, "2025-09-20", "2025-10-02", 50)
    market.meter(head, "2025-10-31T23:45", 70, 60)
    market.meter(home, "2025-10-31T23:45", 1, 2)
    market.meter(reserve, "2025-10-02T10:00", 20, 50, 50, 50, 10)
    market.activate("2025-10-26T00:00", [None] * 96, [head], kind="daid")
    crossing = market.activate("2025-10-31T23:45", [10, 10], [group, virtual])
    market.add("zero_counts", activation=crossing, delivery_point=broken, reason="No meter")
    for start in ("2025-09-30T10:00", "2025-10-02T10:00", "2025-10-02T11:00"):
        market.activate(start, 99, [reserve], kind="sdr-4")
    with undone():
        market.load()
        meter = DeliveryPoint.objects.get(ean=virtual)
        Submeter.objects.create(delivery_point=meter, virtual=True, mid_meter=True, installed_on=date(2025, 1, 1))
        keep_meter_data_current(date(2025, 11, 2))
        parties = {"head_point": HeadPoint.objects.get(ean=disputed), "supplier": party(SUPPLIER)}
        make.agreement("pass-through", state="contradicted", **parties).suspensions.create(
            period=period(date(2025, 1, 1))
        )
        make.agreement("mandate", fsp=party(FSP), ean=reserve, period=period(date(2025, 1, 1), date(2025, 6, 30)))
        original = settle("2025-10", chunk_size=1)
        folder = fetch(api_for("FSP", party(FSP)), original.run, tmp_path)
    assert [original.delivered(point) for point in (virtual, disputed, broken)] == [[Decimal("8.333")], [], [0]]
    assert original.delivered(reserve) == [30, Decimal("37.5")]
    assert table(folder / "expected/stand_ins.csv") == [{"delivery_point": reserve}]
    assert columns(assert_same_volumes(folder, "2025-10").volumes, "delivered_kw") == columns(
        original.volumes, "delivered_kw"
    )
