import random
from datetime import date

import numpy as np
import pytest
from django.db import connection

from foundation.calendar import Month, days_from, format_quarter, quarters_of
from foundation.periods import period
from metering.block import MISSING
from metering.changes import changed_days
from metering.completeness import queries
from metering.completeness.queries import due_on, owed
from metering.completeness.reminders import remind_of_meter_data
from metering.models import MeterImport, MeterMonth
from metering.panels import panels
from metering.queries import latest_import_id, read_net
from metering.storage import store_days
from metering.summaries import NEEDS
from metering.values import Channel, DayValues, day_number
from registry.access import COMMAND_LINE
from registry.models import Notification
from tests.metering.grid import day_row, send
from tests.metering.samples import A, B
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows

pytestmark = pytest.mark.django_db
OCTOBER = Month(2025, 10)
LONG, NEXT = date(2025, 10, 26), date(2025, 10, 27)


def served(dso, voltage="MV", **fields):
    point = make.head_meter(make.head_point(dso=dso, voltage=voltage))
    return make.service(point, **{"period": period(LONG, NEXT)} | fields).delivery_point.ean


def figures(actor, **options):
    return [
        (one.amr, one.points, one.incomplete_points, one.missing_quarters) for one in owed(actor, OCTOBER, **options)
    ]


def test_data_is_due_after_11_or_21_working_days_without_the_holidays():
    assert (due_on(OCTOBER, amr=True), due_on(OCTOBER, amr=False)) == (date(2025, 11, 18), date(2025, 12, 2))


def test_a_grid_operator_owes_each_quarter_that_its_services_need():
    member = make.member("DSO")
    dso = member.actor
    whole, half = served(dso.party, direction="offtake"), served(dso.party)
    home = served(dso.party, "LV")
    served(dso.party, product="FCR")
    served(make.party("DSO"))
    send(
        dso,
        *(day_row(ean, day, 1, direction="offtake") for ean in (whole, half) for day in (LONG, NEXT)),
        day_row(half, NEXT, 0, direction="injection", quality="estimated", without=[5]),
        day_row(home, LONG, 1),
        day_row(home, NEXT, 1, quality="unvalidated"),
    )
    assert figures(dso) == [(True, 2, 1, 101), (False, 1, 1, 96)]
    assert figures(dso, today=NEXT) == [(True, 2, 1, 100), (False, 1, 0, 0)]
    assert (len(figures(COMMAND_LINE)), figures(make.actor("FSP"))) == (3, [])

    client = client_for(member)
    page = client.get("/meter-data/months/2025-10/")
    assert rows(page, "map")[0][25:29] == ["·", "!", "!", "·"]
    assert rows(page, "owed")[0][1:] == ["AMR meters", "2", "1", "101", "18 Nov 2025", "Overdue"]
    gaps = client.get(f"/meter-data/months/2025-10/{dso.party.enterprise_number}/", {"day": LONG})
    assert [(line[0], *line[26:28]) for line in rows(gaps, "map")] == [(half, "\N{MULTIPLICATION X}", "!")]
    api = api_for("DSO", dso.party)
    found = api.get("/api/v1/meter-months/2025-10/gaps/", {"dso": dso.party.enterprise_number}).json()["results"]
    assert [(one["ean"], one["missing_quarters"]) for one in found] == [(half, 101), (home, 96)]
    day = api.get("/api/v1/meter-months/2025-10/days/").json()["results"][25]
    assert (day["day"], day["needed_quarters"], day["missing_quarters"]) == (str(LONG), 300, 100)

    assert [todo.due for todo in panels(dso, date(2025, 11, 1))] == [date(2025, 11, 18), date(2025, 12, 2)]
    send(dso, day_row(home, NEXT, 1))
    assert [todo.due for todo in panels(dso, date(2025, 11, 1))] == [date(2025, 11, 18)]


def test_a_large_grids_to_do_is_kept_until_data_arrives_or_the_register_changes(monkeypatch):
    monkeypatch.setattr(queries, "_LARGE_GRID", 0)
    dso, today = make.member("DSO").actor, date(2025, 11, 1)
    point = served(dso.party)

    def missing():
        return sum(one.missing_quarters for one in queries.owed_by(dso.party, dso, OCTOBER, today=today))

    assert missing() == 196
    with monkeypatch.context() as patch:
        patch.delattr(queries, "coverage")
        assert missing() == 196
    send(dso, day_row(point, NEXT, 1))
    assert missing() == 100
    served(dso.party)
    assert missing() == 296


def test_a_grid_operator_is_reminded_once_before_the_day_and_once_after():
    served(make.party("DSO"))
    told = {day.day: remind_of_meter_data(day) for day in days_from(date(2025, 11, 1), date(2025, 11, 30))}
    assert [day for day, count in told.items() if count] == [13, 19]
    assert Notification.objects.latest("pk").title == "Meter data of October 2025 was due on 18 Nov 2025"


def test_data_from_before_the_summaries_is_counted_too():
    dso = make.actor("DSO")
    ean = served(dso.party)
    watts = np.full((1, 100), 7, np.int32)
    watts[0, :3] = MISSING
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence('metering_meterimport', 'id'))")
        [number] = cursor.fetchone()
    values = DayValues({Channel.NET: watts}, np.zeros((1, 100), np.uint8))
    store_days(np.array([int(ean)]), np.array([day_number(LONG)]), values, import_id=number)
    MeterImport.objects.create(pk=number, source="old", files=[], values_read=97, days_stored=1, points=1)
    assert figures(dso) == [(True, 1, 1, 3 + 96)]
    send(dso, day_row(ean, NEXT, 1))
    assert figures(dso) == [(True, 1, 1, 3)]
    assert MeterMonth.objects.get().combined_watts == 97 * 7 + 96 * 1000


def test_the_summaries_agree_with_what_settlement_reads_after_any_series_of_imports(store):
    rng, days = random.Random(5), [date(2025, 9, 30), date(2025, 10, 1), LONG]
    for _round in range(12):
        column = rng.choice(["net_kw", "offtake_kw", "injection_kw"])
        lines = [
            f"{ean},{format_quarter(quarter)},{rng.randrange(9)},{rng.choice(['', 'estimated', 'unvalidated'])}"
            for ean in (A, B)
            for day in rng.sample(days, 2)
            for quarter in rng.sample(quarters_of(day)[-8:], 5)
        ]
        assert store("\n".join([f"ean,start,{column},quality", *lines]))[1] == []
    assert MeterMonth.objects.count() == 4
    for summary in MeterMonth.objects.all():
        own = [day for day in days if day.month == summary.month.month]
        block = read_net(np.array([summary.ean]), own, up_to_import=latest_import_id())
        for need in NEEDS:
            counting = block.net(need)[block.net(need) != MISSING]
            stored = getattr(summary, f"{need}_quarters"), getattr(summary, f"{need}_watts")
            assert stored == (len(counting), counting.sum())


def test_the_days_that_changed_between_two_imports_are_named_with_their_import():
    dso = make.actor("DSO")
    ean = served(dso.party)
    numbers = []
    for kw in (1, 2, 3):
        send(dso, day_row(ean, LONG, kw), day_row(ean, NEXT, 1))
        numbers.append(latest_import_id())
    found = changed_days([ean], [LONG, NEXT], after_import=numbers[0], up_to_import=numbers[1])
    assert found == [(ean, LONG, numbers[1])]
