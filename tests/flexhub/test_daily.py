import io
import threading
from datetime import date

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from flexhub import daily
from flexhub.celery import app
from foundation.daily import Milestone, first_time
from foundation.periods import period
from registry.duties import tell_of_expired_licences
from registry.notifications.models import Notification
from tests.support import factories


def june(day):
    return date(2025, 6, day)


@pytest.fixture
def calls(db, monkeypatch):
    """What two duties were called for. The first fails on the days in `calls.failing`."""

    class Calls(list):
        failing = ()

    def first(day):
        first_time(f"did {day}")
        if day in calls.failing:
            raise ValueError("no good")
        calls.append(f"a{day.day}")
        return 1

    def second(day):
        calls.append(f"b{day.day}")
        return 0

    calls = Calls()
    monkeypatch.setattr(daily, "duties", lambda: {"first": first, "second": second})
    return calls


def run(calls, day, today):
    calls.clear()
    daily.run_duties(day=june(day), today=june(today))
    return " ".join(calls)


def test_missed_days_are_done_once_in_order_and_the_asked_day_always(calls):
    assert run(calls, 10, today=10) == "a10 b10"
    assert run(calls, 13, today=13) == "a11 b11 a12 b12 a13 b13"
    assert run(calls, 13, today=13) == "a13 b13"
    assert run(calls, 5, today=13) == "a5 b5"
    assert run(calls, 30, today=14) == "a14 b14 a30 b30"
    assert run(calls, 16, today=16) == "a15 b15 a16 b16"


def test_a_failing_duty_leaves_nothing_stops_no_other_and_resumes_at_its_day(calls):
    calls.failing = [june(10)]
    assert run(calls, 10, today=10) == "b10"
    assert run(calls, 12, today=12) == "b11 b12"
    assert not Milestone.objects.filter(name__startswith="did").exists()
    calls.failing = []
    assert run(calls, 12, today=12) == "a10 a11 a12 b12"


def test_the_command_prints_what_was_done_and_fails_if_a_duty_does(calls):
    out, err = io.StringIO(), io.StringIO()
    run(calls, 10, today=10)
    calls.failing = [june(12)]
    with pytest.raises(CommandError, match="tried again") as failure:
        call_command("daily", "--day", "2025-06-13", stdout=out, stderr=err)
    assert out.getvalue() == "day,duty,count,outcome\n2025-06-11,first,1,done\n2025-06-12,first,0,failed\n"
    assert (failure.value.returncode, err.getvalue()) == (1, "2025-06-12 first: no good\n")
    with pytest.raises(CommandError, match="Write a day like"):
        call_command("daily", "--day", "9999-12-31")


def test_a_second_runner_has_to_wait_for_the_first(db, monkeypatch):
    free = []

    def try_the_lock():
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_xact_lock(hashtextextended('daily', 0))")
            free.append(cursor.fetchone()[0])
        connection.close()

    def look(day):
        other = threading.Thread(target=try_the_lock)
        other.start()
        other.join()
        return 0

    monkeypatch.setattr(daily, "duties", lambda: {"look": look})
    daily.run_duties(day=june(1), today=june(1))
    look(june(1))
    assert free == [False, True]


def test_the_scheduler_runs_every_apps_duties_at_least_hourly(db):
    entry = settings.CELERY_BEAT_SCHEDULE["flexhub.tasks.daily"]
    app.loader.import_default_modules()
    app.tasks[entry["task"]]()
    assert entry["schedule"] <= 3600
    assert {"registry.duties.tell_of_expired_licences", "onboarding.requests.reminders.remind_of_deadlines"} <= set(
        daily.duties()
    )
    done = Milestone.objects.filter(name__startswith="daily:").values_list("name", flat=True)
    assert set(done) == {f"daily:{name}:{timezone.localdate()}" for name in daily.duties()}


def test_both_parties_hear_once_that_an_expired_licence_suspends_their_contract(db):
    def contract(region="Wallonia", renewed=False, **licence):
        fsp, until = factories.party("FSP"), period(date(2020, 1, 1), june(10))
        factories.agreement("licence", fsp=fsp, region="Wallonia", period=until, **licence)
        if renewed:
            factories.agreement("licence", fsp=fsp, region="Wallonia", period=period(june(11)))
        return factories.agreement("fsp-dso", fsp=fsp, dso=factories.party("DSO", region=region), region=region)

    expired = contract()
    contract(renewed=True), contract("Flanders"), contract(ended_by="fsp")
    assert [tell_of_expired_licences(june(day)) for day in (10, 11, 11, 12)] == [0, 1, 0, 0]
    assert {notice.party for notice in Notification.objects.all()} == {expired.fsp, expired.dso}
