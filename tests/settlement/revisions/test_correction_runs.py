from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from metering.queries import latest_import_id
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import DeliveryPoint, Party, Service, SupplyContract
from settlement.calculation.measure import Measurement
from settlement.calculation.scaling import deliver, shared_cells
from settlement.explanations import pinned
from settlement.models import Activation, ExcludedDay, PointVolumes, ZeroCount
from settlement.revisions.changes.explaining import findings
from settlement.revisions.duties import compare_runs
from settlement.revisions.models import Comparison, PointChange
from settlement.revisions.queries import correction_number
from tests.support.market import (
    BRP_A,
    BRP_B,
    DSO,
    FSP,
    OTHER_DSO,
    OTHER_SUPPLIER,
    RIVAL,
    SUPPLIER,
    TSO,
    Market,
    outcome_of,
)
from tests.support.months import api, as_
from tests.support.portal import csv_rows, rows, texts
from tests.support.revisions import addition, calculated, changes_in, publish, remeter

pytestmark = pytest.mark.django_db
START = "2025-06-17T15:00"


def party(number):
    return Party.objects.get(enterprise_number=number)


def from_pinned_inputs(run):
    plan, [chunk] = pinned.plan_of(run), pinned.chunks_of(run)
    measurement = Measurement(plan.parts, chunk)
    points, _gaps = measurement.run(pinned.meter_values(run, measurement.eans, measurement.meter_days()))
    delivered = deliver(points, shared_cells(points))
    return sorted(watts for part in points for watts in delivered[part].tolist())


def test_a_published_run_keeps_its_numbers_and_the_correction_shows_exactly_the_difference():
    market = Market()
    misread, switched, same = market.point(), market.point(head={"dso": OTHER_DSO}), market.point()
    market.moves(misread, START, 100, 60, 60)
    market.moves(switched, START, 50, 30, 30)
    market.moves(same, START, 10, 5, 5)
    market.activate(START, [500, 500], [misread, switched, same])
    market.load()
    first, fsp, tso = publish(calculated()), as_("FSP", FSP), as_("TSO", TSO)
    activation = Activation.objects.get()

    def everything():
        stored = list(PointVolumes.objects.filter(run=first).order_by("delivery_point").values())
        pages = [
            fsp.get(f"/activations/{activation.pk}/points/{point}/?run={first.pk}") for point in (misread, switched)
        ] + [tso.get(f"/runs/{first.pk}/")]
        assert all(rows(page) for page in pages)
        # The one thing that a page may add is that a day has a newer version.
        shown = [str(rows(page)).replace("Corrected since", "Unchanged") for page in pages]
        return stored, outcome_of(first).files, shown, from_pinned_inputs(first)

    before = everything()
    assert before[3] == [[5000, 5000], [20_000, 20_000], [40_000, 40_000]]
    remeter(misread, "2025-06-17T15:15", "52.999")
    with change(COMMAND_LINE, "Switched"):
        SupplyContract.objects.filter(head_point__ean=switched).update(supplier=party(OTHER_SUPPLIER), brp=party(BRP_B))
    assert everything() == before

    second = calculated(reason="The bakery's meter", chunk_size=2)
    page = f"/corrections/{second.pk}/"
    supplier, brp = as_("supplier", SUPPLIER), as_("BRP", BRP_A)
    assert [client.get(page).status_code for client in (fsp, supplier, brp, tso)] == [404, 404, 404, 200]
    assert rows(fsp.get("/corrections/")) == []
    assert "The bakery&#x27;s meter" in tso.get(page).text
    publish(second)
    assert everything() == before
    assert [correction_number(run) for run in (first, second)] == [0, 1]

    assert changes_in(second) == {
        (misread, "A1"): ("meter_data", [40_000, 40_000], [40_000, 47_001]),
        (switched, "A1"): ("supplier brp", [20_000, 20_000], [20_000, 20_000]),
    }
    [found] = findings(PointChange.objects.get(delivery_point__ean=misread))
    assert (found.day, found.meter_import) == (date(2025, 6, 17), latest_import_id())

    def quarters(client, of):
        return [row[-4:] for row in csv_rows(client.get(f"{page}quarters/?of={of}"))[1:]]

    at = ["2025-06-17T15:00:00+02:00", "2025-06-17T15:15:00+02:00"]
    assert quarters(supplier, "portfolios") == [
        [at[0], "65.000", "45.000", "-20.000"],
        [at[1], "65.000", "52.001", "-12.999"],
    ]
    assert quarters(brp, "perimeters") == [
        [at[0], "-65.000", "-45.000", "20.000"],
        [at[1], "-65.000", "-52.001", "12.999"],
    ]
    assert quarters(supplier, "points") == quarters(brp, "points") == quarters(supplier, "perimeters") == []
    assert [row[-1] for row in quarters(as_("DSO", DSO), "points")] == ["0.000", "7.001"]
    for client in (supplier, brp):
        shown = "".join(texts(client.get(page), "//main")).replace(" ", "")
        assert not [secret for secret in (misread, switched, "bakery", "Anothersupplier", "A1") if secret in shown]
    assert "bakery" not in fsp.get(page).text
    assert [row[-1] for row in rows(fsp.get(page), "points")] == [
        "Meter data corrected",
        "Another supplier; Another BRPsource",
    ]
    assert as_("FSP", RIVAL).get(page).status_code == 404

    [listed] = api("FSP", FSP).get("/api/v1/corrections/").data["results"]
    assert (listed["number"], Decimal(listed["difference_kwh"]), listed["reason"]) == (1, Decimal("1.75025"), "")
    [moved] = api("DSO", OTHER_DSO).get("/api/v1/point-changes/?cause=supplier").data["results"]
    assert (moved["old_supplier"], moved["new_supplier"], moved["meter_day"]) == (SUPPLIER, OTHER_SUPPLIER, None)


def test_each_cause_is_named_and_a_change_without_effect_is_not():
    market = Market()
    names = [
        "limit",
        "method",
        "day",
        "earlier",
        "zero",
        "dropped",
        "regime",
        "idle",
        "ordered",
        "big",
        "small",
        "side",
    ]
    point = {name: market.point(baseline="BL02" if name in ("day", "earlier") else "BL01") for name in names}
    for name, ean in point.items():
        if name in ("method", "day", "earlier"):
            market.flat(ean, "2025-06-05", "2025-06-17", 100)
            market.meter(ean, "2025-06-16T15:00", 140)
        market.moves(ean, START, 100, 60)
    market.activate(START, 5000, [point[name] for name in (*names[:8], "side")], activation="WIDE")
    market.activate(START, 30, [point["ordered"]], activation="ORDER")
    market.activate(START, 40, [point["big"], point["small"]], activation="TIGHT")
    market.load()
    publish(calculated(chunk_size=5))

    more = addition()
    more.meter(point["big"], START, -20)
    more.meter(point["earlier"], "2025-06-16T15:00", 180)
    more.meter(point["idle"], "2025-06-17T03:00", 1)
    more.meter(point["limit"], "2025-06-17T03:00", 1)
    more.moves(point["side"], START, 10, -30)
    more.add("pass_through", head_point=point["regime"])
    for row in market.tables["notices"]:
        if row["activation"] == "WIDE" and row["ean"] != point["dropped"]:
            more.add("notices", **row)
    more.load()
    with change(COMMAND_LINE, "Corrected"):
        for name, values in {
            "limit": {"max_up_w": 25_000},
            "idle": {"max_up_w": 90_000},
            "method": {"baseline": "BL02"},
        }.items():
            Service.objects.filter(delivery_point__ean=point[name]).update(**values)
        Activation.objects.filter(reference="ORDER").update(ordered_w=[35_000])
        points = DeliveryPoint.objects.in_bulk(field_name="ean")
        ExcludedDay.objects.create(delivery_point=points[point["day"]], day=date(2025, 6, 16))
        ZeroCount.objects.create(
            activation=Activation.objects.get(reference="WIDE"), delivery_point=points[point["zero"]], reason="Broken"
        )
    run = calculated(chunk_size=3)

    name_of = {ean: name for name, ean in point.items()}
    assert {name_of[ean]: (why, old[0], new[0]) for (ean, _), (why, old, new) in changes_in(run).items()} == {
        "limit": ("limits", 40_000, 25_000),
        "method": ("baseline_method", 40_000, 50_000),
        "day": ("excluded_day", 50_000, 40_000),
        "earlier": ("meter_data", 50_000, 60_000),
        "zero": ("zero_count", 40_000, 0),
        "dropped": ("notice", 40_000, 0),
        "regime": ("regime", 40_000, 40_000),
        "ordered": ("order", 30_000, 35_000),
        "big": ("meter_data", 20_000, 30_000),
        "small": ("rescaled", 20_000, 10_000),
        "side": ("meter_data", 40_000, 40_000),
    }
    said = {name_of[one.delivery_point.ean]: findings(one)[0] for one in PointChange.objects.filter(run=run)}
    assert said["earlier"].day == date(2025, 6, 16)
    assert said["regime"].text == "Was: CSM. Now: Pass-Through."
    assert said["dropped"].text == "The point no longer takes part."
    assert "no longer considers 16 Jun" in " ".join(said["day"].text.split())


def test_a_waiting_run_is_compared_again_when_another_is_published_first_and_older_runs_are_caught_up():
    market = Market()
    point, doubled = market.point(), "2025-10-26T02:45+02:00"
    market.moves(point, doubled, 100, 60, 60)
    market.activate(doubled, [500, 500], [point])
    market.load()
    first = calculated("2025-10")
    remeter(point, "2025-10-26T02:00+01:00", 50)
    second = calculated("2025-10")
    remeter(point, "2025-10-26T02:00+01:00", 45)
    third = calculated("2025-10")
    assert not Comparison.objects.exists()

    publish(first)
    assert changes_in(third) == {(point, "A1"): ("meter_data", [40_000, 40_000], [40_000, 55_000])}
    publish(second)
    expected = {(point, "A1"): ("meter_data", [40_000, 50_000], [40_000, 55_000])}
    assert (changes_in(third), Comparison.objects.get(run=third).number) == (expected, 2)
    [_header, line] = csv_rows(as_("TSO", TSO).get(f"/corrections/{third.pk}/quarters/"))
    assert line[-4:] == ["2025-10-26T02:00:00+01:00", "50.000", "55.000", "5.000"]

    Comparison.objects.all().delete()
    assert [compare_runs(timezone.localdate()) for _ in range(2)] == [2, 0]
    assert changes_in(third) == expected


def test_a_correction_names_no_fsp_or_brp_beside_a_suppliers_head_point():
    market = Market()
    point = market.point()
    market.add("pass_through", head_point=point)
    market.moves(point, START, 100, 60)
    market.activate(START, [500], [point])
    market.load()
    publish(calculated())
    remeter(point, START, "50")
    second = publish(calculated(reason="Misread"))

    def series(client):
        found = client.get(f"/api/v1/corrections/{second.pk}/portfolios/").data["results"]
        return [(one["supply_point"], one["fsp"], one["brp"], Decimal(one["difference_kwh"])) for one in found]

    assert series(api("supplier", SUPPLIER)) == [(point, None, None, Decimal("2.5"))]
    assert series(api("TSO", TSO)) == [(point, FSP, BRP_A, Decimal("2.5"))]
    supplier, page = as_("supplier", SUPPLIER), f"/corrections/{second.pk}/"
    assert csv_rows(supplier.get(f"{page}quarters/?of=portfolios"))[1][:3] == ["", SUPPLIER, ""]
    assert party(FSP).name not in "".join(texts(supplier.get(page), "//main"))
