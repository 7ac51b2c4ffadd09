from datetime import date, timedelta

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from foundation.problems import Refused
from foundation.steps import step_of
from metering.realtime.fallback_files import FALLBACK_FILE
from metering.realtime.fallbacks import ask_fallback, remind_of_fallbacks
from registry.uploads import operations, work
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts
from tests.support.realtime import Site, at, store
from tests.support.uploads import findings

pytestmark = pytest.mark.django_db
NOW, START = at("2025-10-30 10:00"), at("2025-10-26T02:59:52+02:00")
FIRST = step_of(START)


@pytest.fixture
def site():
    return Site.make(NOW)


def ask(site, start=START, end=None):
    end = end or at("2025-10-26T02:00:08+01:00")
    return ask_fallback(actor=make.actor("FRP"), endpoint=site.endpoint, product="aFRR", start=start, end=end, now=NOW)


def send(site, *lines):
    text = "\n".join(
        ["ean;time;measured_kw;baseline_kw;delivering", *(f"{site.ean};2025-10-26T{line}" for line in lines)]
    )
    upload = operations.receive(actor=site.fsp, kind=FALLBACK_FILE, file=ContentFile(text.encode(), "gap.csv"), now=NOW)
    work.process(upload.pk, clock=lambda: NOW)
    upload.refresh_from_db()
    if upload.state == "ready":
        work.process(operations.confirm(actor=site.fsp, upload=upload, now=NOW).pk, clock=lambda: NOW)
    return findings(upload)


def test_a_file_is_asked_for_up_to_90_days_back_and_is_due_in_five_working_days(site):
    oldest = at("2025-08-01")
    assert ask(site, oldest).due_on == date(2025, 11, 6)
    for start, end in ((oldest - timedelta(seconds=4), None), (START, NOW + timedelta(seconds=8)), (START, START)):
        with pytest.raises(Refused):
            ask(site, start, end)
    assert [remind_of_fallbacks(date(2025, 11, day)) for day in (5, 6, 7)] == [0, 1, 0]


def test_a_file_fills_the_gap_across_the_clock_change_and_leaves_what_is_stored(site):
    store(site.ean, FIRST, [1000])
    asked = ask(site)
    assert send(site, "02:59:52+02:00;99;100;1", "02:59:56+02:00;1,5;2;0", "02:00:04+01:00;-3;2;1") == []
    assert site.stored(range(FIRST, FIRST + 5)) == {FIRST: 99_000, FIRST + 1: 1500, FIRST + 3: -3000}
    asked.refresh_from_db()
    assert asked.answered_at == NOW


def test_a_file_with_a_row_that_is_off_step_not_asked_for_or_contradictory_stores_nothing(site):
    store(site.ean, FIRST, [1000])
    asked = ask(site)
    lines = "02:59:52+02:00;98", "02:59:57+02:00;1", "02:00:08+01:00;1", "02:00:00+01:00;1", "02:00:00+01:00;2"
    said = {row: message for row, _column, message in send(site, *(f"{line};100;1" for line in lines))}
    assert {row: message.split()[0] for row, message in said.items()} == {2: "Another", 3: "The", 4: "No", 6: "Another"}
    asked.refresh_from_db()
    assert (list(site.stored(range(FIRST, FIRST + 5))), asked.answered_at) == ([FIRST], None)


def test_a_points_data_is_charted_listed_and_given_by_the_api_with_the_offset_of_the_doubled_hour(site):
    store(site.ean, FIRST, [1000, None, 3000])
    asked = {"start": START.isoformat(), "end": "2025-10-26T02:00:04+01:00"}
    client, url = client_for(make.member("FSP", site.fsp.party)), reverse("endpoint-samples", args=[site.endpoint.pk])
    page = client.get(url, asked)
    assert [row[:4] for row in rows(page, "steps")] == [
        ["26 Oct 2025, 02:59:52 (UTC+2)", "99.000", "100.000", "1.000"],
        ["26 Oct 2025, 02:59:56 (UTC+2)", "—", "100.000", "—"],
        ["26 Oct 2025, 02:00:00 (UTC+1)", "97.000", "100.000", "3.000"],
    ]
    assert texts(page, "//path[@class='series']/@d")[0].count("M") == 2
    assert "at most 25 hours" in client.get(url, asked | {"end": "2025-10-28"}).text
    answer = api_for("FSP", site.fsp.party).get(f"/api/v1/samples/endpoint/{site.endpoint.pk}/", asked).json()
    assert [one["response_kw"] for one in answer["results"]] == ["1.000", None, "3.000"]
