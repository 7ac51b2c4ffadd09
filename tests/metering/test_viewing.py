from datetime import date

import pytest

from foundation.calendar import DAY
from foundation.periods import period
from metering.queries import latest_import_id
from registry.models import Assignment
from tests.metering.grid import checked, day_row, send
from tests.support import factories as make
from tests.support import uploads
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows

pytestmark = pytest.mark.django_db
MONDAY = date(2025, 6, 2)
TUESDAY = MONDAY + DAY


def test_a_points_page_shows_gaps_qualities_and_what_each_import_replaced():
    member = make.member("DSO")
    ean = make.head_point(dso=member.party).ean
    send(member.actor, day_row(ean, MONDAY, 5, without=[1, 2]))
    first = latest_import_id()
    correction = f"ean,start,net_kw,quality\n{ean},{MONDAY}T00:00,6,estimated\n{ean},{MONDAY}T00:15,7,unvalidated"
    uploads.confirmed(member.actor, checked(member.actor, correction))
    second, client, url = latest_import_id(), client_for(member), f"/meter-data/points/{ean}/"

    assert url in client.get(f"/head-points/{ean}/").text
    page = client.get(url)
    assert [(line[1], *line[3:]) for line in rows(page, "versions")] == [
        (str(second), "1", "1"),
        (str(first), "94", "0"),
    ]
    assert [line[1:] for line in csv_rows(client.get(url, {"values-export": "csv"}))[:5]] == [
        ["net_kw", "offtake_kw", "injection_kw", "quality", "meter_import", "earlier_kw"],
        ["6.000", "", "", "estimated", str(second), "5.000"],
        ["7.000", "", "", "unvalidated", str(second), ""],
        ["", "", "", "missing", "", ""],
        ["5.000", "", "", "validated", str(first), ""],
    ]
    [chart] = [part for part in page.context["sections"] if hasattr(part, "series")]
    assert [line.watts[:4] for line in chart.series[:2]] == [[6000, None, None, 5000], [5000, None, None, None]]
    assert rows(client.get(url, {"up_to_import": first}), "values")[0][1] == "5.000"
    assert len(csv_rows(client.get(url, {"day": "2025-06-20", "span": "month", "values-export": "csv"}))) == 1 + 30 * 96


def test_an_fsp_sees_only_the_days_of_its_mandate_and_never_the_head_meter_of_a_submeter():
    member, dso = make.member("FSP"), make.actor("DSO")
    head = make.head_point(dso=dso.party)
    point = make.service(make.submeter(head), member.party, period=period(TUESDAY)).delivery_point
    send(dso, day_row(point.ean, MONDAY, 11.111), day_row(point.ean, TUESDAY, 22.222), day_row(head.ean, TUESDAY, 1))
    client, api = client_for(member), api_for("FSP", member.party)

    def shown():
        page = client.get(f"/meter-data/points/{point.ean}/", {"day": MONDAY, "span": "week"}).text
        query = {"first_day": MONDAY, "last_day": TUESDAY}
        values = api.get(f"/api/v1/meter-data/{point.ean}/quarters/", query).json()["results"]
        return [kw for kw in ("11.111", "22.222") if kw in page], {one["net_kw"] for one in values}

    assert shown() == (["22.222"], {"22.222"})
    assert client.get(f"/meter-data/points/{head.ean}/").status_code == 404
    limits = {"grid_user": "Site", "max_up_w": 1, "max_down_w": 1}
    make.agreement("mandate", fsp=member.party, ean=point.ean, period=period(MONDAY, TUESDAY), **limits)
    assert shown() == ([], set())


def test_a_groups_sum_has_each_days_members_and_only_a_grid_operators_own():
    member, one, other = make.member("FSP"), make.actor("DSO"), make.actor("DSO")
    group = make.group(member.party)
    for dso, since, kw in [(one, MONDAY, 1), (other, TUESDAY, 10)]:
        service = make.service(make.head_meter(make.head_point(dso=dso.party, voltage="LV")), member.party)
        Assignment.objects.create(service=service, group=group, period=period(since))
        ean = service.delivery_point.ean
        send(dso, day_row(ean, MONDAY, kw), day_row(ean, TUESDAY, kw, without=[1] * (dso is other)))

    def sums(role, party):
        query = {"first_day": MONDAY, "last_day": TUESDAY, "page_size": 200}
        found = api_for(role, party).get(f"/api/v1/meter-data/{group.ean}/sum/", query).json()["results"]
        return [(found[place]["net_kw"], found[place]["partial_kw"]) for place in (0, 96, 97)]

    assert sums("FSP", member.party) == [("1.000", "1.000"), ("11.000", "11.000"), (None, "1.000")]
    assert sums("DSO", other.party) == [(None, None), ("10.000", "10.000"), (None, None)]
    exported = csv_rows(
        client_for(member).get(f"/meter-data/groups/{group.ean}/", {"day": TUESDAY, "values-export": "csv"})
    )
    assert [line[1:] for line in exported[1:3]] == [["11.000", "11.000", "2", "0"], ["", "1.000", "2", "1"]]
