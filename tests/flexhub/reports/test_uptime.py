import random
from datetime import UTC, datetime, timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from flexhub.reports.uptime.months import uptime_per_month
from foundation.problems import Refused
from foundation.uptime.models import Component, Stretch
from foundation.uptime.noting import note_alive
from foundation.uptime.rules import GRACE, uptime_in
from registry.access import COMMAND_LINE
from registry.maintenance.models import Maintenance
from registry.maintenance.operations import announce_maintenance, cancel_maintenance
from tests.support import factories as make
from tests.support.portal import client_for, rows
from tests.support.requests import notices

SECOND, MINUTE, HOUR = (timedelta(seconds=count) for count in (1, 60, 3600))
OCTOBER = datetime(2025, 9, 30, 22, tzinfo=UTC)


def announce(start, end, now=OCTOBER):
    window = {"component": "hub", "start": start, "end": end, "description": "Upgrade"}
    return announce_maintenance(actor=COMMAND_LINE, now=now, **window)


@pytest.mark.django_db
def test_signs_of_life_join_up_until_the_silence_is_longer_than_the_grace():
    last = OCTOBER + MINUTE + GRACE
    for moment in (OCTOBER, OCTOBER + MINUTE, last, OCTOBER):
        note_alive("hub", moment)
    assert list(Stretch.objects.values_list("first", "last")) == [(OCTOBER, last)]
    assert uptime_per_month(last + GRACE)[0].percent == 100
    assert uptime_per_month(last + GRACE + SECOND)[0].uptime.down == GRACE + SECOND
    note_alive("hub", last + GRACE + SECOND)
    assert Stretch.objects.count() == 2


@pytest.mark.django_db
def test_a_month_counts_elapsed_hours_without_the_maintenance_that_stood():
    down = OCTOBER + 100 * HOUR
    for first, last in ((OCTOBER - HOUR, down), (down + 12 * HOUR, OCTOBER + 800 * HOUR)):
        Stretch.objects.create(component="hub", first=first, last=last)
    announce(down - HOUR, down + 3 * HOUR)
    announce(down + 2 * HOUR, down + 4 * HOUR)
    cancel_maintenance(actor=COMMAND_LINE, window=announce(down, down + 12 * HOUR), now=OCTOBER)
    found = {
        (str(row.month), row.component): (str(row.percent), row.measured_minutes, row.down_minutes)
        for row in uptime_per_month(OCTOBER + 800 * HOUR)
    }
    # 732 of 740 hours.
    assert found["2025-10", "hub"] == ("98.918", 745 * 60, 8 * 60)
    assert found["2025-09", "hub"] == ("100.000", 60, 0)
    assert found["2025-10", "realtime"] == ("None", 0, 0)


@pytest.mark.django_db
def test_a_sign_of_life_from_the_hub_leaves_the_real_time_platform_not_measured():
    note_alive(Component.HUB, timezone.now())
    page = client_for(make.member("supplier")).get("/reports/uptime/")
    assert [row[1:3] for row in rows(page, "months")[:2]] == [
        ["Hub", "100.000 %"],
        ["Real-time platform", "Not measured"],
    ]


@pytest.mark.django_db
def test_maintenance_is_announced_to_everyone_and_only_in_advance():
    supplier, start = make.actor("supplier"), OCTOBER + SECOND
    for first, last, words in (
        (OCTOBER, OCTOBER + HOUR, "in advance"),
        (start, start, "after the start"),
        (start, start + 48 * HOUR + SECOND, "48 hours"),
        (start + 9000 * HOUR, start + 9001 * HOUR, "366 days"),
    ):
        with pytest.raises(Refused, match=words):
            announce(first, last)
    window = announce(start, start + 48 * HOUR)
    assert [notice.text for notice in notices(supplier)] == ["Upgrade"]
    with pytest.raises(Refused, match="still to come"):
        cancel_maintenance(actor=COMMAND_LINE, window=window, now=start)
    with pytest.raises(IntegrityError), transaction.atomic():
        Maintenance.objects.update(start=OCTOBER - HOUR)


def test_uptime_agrees_with_counting_hour_by_hour():
    rng = random.Random(3)

    def spans(pairs):
        return [(OCTOBER + first * HOUR, OCTOBER + last * HOUR) for first, last in pairs]

    for _ in range(200):
        edges = sorted(rng.sample(range(-10, 50), 6))
        alive = list(zip(edges[::2], edges[1::2], strict=True))
        planned = [sorted(rng.sample(range(-10, 50), 2)) for _ in range(rng.randrange(3))]
        up, excused = ({hour for first, last in some for hour in range(first, last)} for some in (alive, planned))
        watched = set(range(max(edges[0], 0), 40))
        found = uptime_in(*spans([(0, 40)]), spans(alive), spans(planned), OCTOBER + 60 * HOUR)
        counted = (watched, watched & excused, watched - up - excused)
        assert [found.measured, found.maintenance, found.down] == [len(hours) * HOUR for hours in counted]
