import os
import socket
import threading
import time
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from flexhub import daily, probe
from flexhub.monitoring import metrics, readiness
from flexhub.processes import heartbeat, queue, repeating
from foundation.outbox.models import Mail
from foundation.uptime.models import Stretch
from settlement.runs.models import Run
from tests.support.hub import PATIENCE

TOKEN = "t" * 32


@pytest.fixture
def broker_answers(monkeypatch):
    """The real broker is in the test of the compose file."""
    checks = [readiness.Check("database", readiness._database), readiness.Check("broker", lambda: {"broker"})]
    monkeypatch.setattr(readiness, "_CHECKS", checks)
    monkeypatch.setattr(readiness, "PATIENCE", 60)
    monkeypatch.setattr(metrics, "_queues", list)


def scrape(client):
    text = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    return {(one.name, *(value for _label, value in sorted(one.labels.items()))): one.value for one in samples}


def test_health_needs_no_database_no_known_host_and_no_tls(client, settings):
    settings.SECURE_SSL_REDIRECT = True
    answer = client.get("/health", headers={"Host": "10.0.0.7:8000"})
    assert (answer.status_code, answer.json(), answer.cookies) == (200, {"alive": True}, {})
    assert "no-store" in answer["Cache-Control"]
    assert (client.head("/health").status_code, client.post("/health").status_code) == (200, 405)


@pytest.mark.django_db
def test_a_hub_is_ready_only_once_its_migrations_are_applied(client, broker_answers, monkeypatch):
    assert client.get("/ready").json() == {"ready": True, "database": True, "migrations": True, "broker": True}
    monkeypatch.setattr(readiness, "_needed_migrations", lambda: {("registry", "9999_later")})
    answer = client.get("/ready")
    assert answer.status_code == 503
    assert answer.json() == {"ready": False, "database": True, "migrations": False, "broker": True}


def test_servers_that_never_answer_make_it_unready_and_nothing_of_them_is_told(client, settings, monkeypatch):
    checks = [readiness.Check("database", readiness._database), readiness.Check("broker", readiness._broker)]
    monkeypatch.setattr(readiness, "_CHECKS", checks)
    monkeypatch.setattr(readiness, "PATIENCE", 1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        port = silent.getsockname()[1]
        address = {"host": "127.0.0.1", "port": port, "password": "hunter2", "dbname": "hub"}
        monkeypatch.setattr(type(connection._connections["default"]), "get_connection_params", lambda self: address)
        settings.CELERY_BROKER_URL = f"redis://:hunter2@127.0.0.1:{port}"
        answer = client.get("/ready")
    assert answer.status_code == 503
    assert answer.json() == {"ready": False, "database": False, "migrations": False, "broker": False}
    assert [check.start().result() for check in checks] == [set(), set()]


def test_probes_that_come_while_a_check_hangs_share_it():
    released = threading.Event()
    check = readiness.Check("broker", lambda: released.wait() and {"broker"})
    first = check.start()
    assert check.start() is first
    released.set()
    assert first.result() == {"broker"}
    assert check.start() is not first


def test_metrics_are_denied_unless_the_token_is_set_and_sent(client, settings):
    def status(authorization, query=""):
        return client.get(f"/metrics{query}", headers={"Authorization": authorization}).status_code

    assert {status(""), status("Bearer "), status(f"Bearer {TOKEN}")} == {404}
    settings.METRICS_TOKEN = TOKEN
    wrong = ["", "Bearer ", f"Bearer {TOKEN}x", f"Bearer {TOKEN[:-1]}", f"Basic {TOKEN}", "Bearer é"]
    assert {*map(status, wrong), status("", f"?token={TOKEN}")} == {401}


@pytest.mark.django_db
def test_metrics_tell_the_state_of_the_work(client, settings, broker_answers, monkeypatch):
    settings.METRICS_TOKEN = TOKEN
    moments = ["flexhub_daily_work_timestamp_seconds", "flexhub_heartbeat_timestamp_seconds"]
    found = scrape(client)
    assert [found[name,] for name in (*moments, "flexhub_oldest_running_run_age_seconds")] == [0, 0, 0]

    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    for number, (state, minutes) in enumerate([("failed", 90), ("running", 20), ("running", 5)], 1):
        started = now - timedelta(minutes=minutes)
        Run.objects.create(first_day="2025-06-01", number=number, state=state, chunk_size=1, started_at=started)
    Mail.objects.bulk_create([Mail(), Mail(), Mail(attempts=1), Mail(sent_at=now)])
    Stretch.objects.create(component="hub", first=now - timedelta(days=1), last=now)
    today = timezone.localdate()
    monkeypatch.setattr(daily, "duties", lambda: {"sound": lambda day: 0, "failing": lambda day: 1 // 0})
    daily.run_duties(day=today, today=today)

    found = scrape(client)
    assert [found["flexhub_runs", state] for state in ("running", "failed", "published")] == [2, 1, 0]
    assert found["flexhub_oldest_running_run_age_seconds",] == 20 * 60
    assert [found["flexhub_unsent_mail", state] for state in ("waiting", "retrying", "failed")] == [2, 1, 0]
    yesterday = timezone.localtime(now).replace(hour=0, minute=0, second=0, microsecond=0) - timedelta(days=1)
    assert [found[name,] for name in moments] == [yesterday.timestamp(), pytest.approx(now.timestamp(), abs=0.001)]


@pytest.mark.django_db
def test_what_visitors_type_makes_no_new_labels(client, settings, broker_answers):
    settings.METRICS_TOKEN = TOKEN
    scrape(client)
    before = scrape(client)
    for number in range(3):
        client.generic(f"ODD{number}", f"/nowhere-{number}/")
        client.get(f"/join/secret-{number}/?q={number}")
    client.get("/static/pages/logo.svg")
    grown = {key: value - before.get(key, 0) for key, value in scrape(client).items()}
    assert {key[1:]: more for key, more in grown.items() if more and key[0] == "flexhub_requests_total"} == {
        ("other", "none", "404"): 3,
        ("GET", "join", "404"): 3,
        ("GET", "static", "200"): 1,
        ("GET", "metrics", "200"): 1,
    }
    assert grown["flexhub_request_duration_seconds_count", "join"] == 3


@pytest.mark.django_db
@pytest.mark.parametrize("answers", [True, False])
def test_the_hub_is_noted_as_alive_only_if_a_worker_answers(monkeypatch, answers):
    monkeypatch.setattr(queue, "answers", lambda pattern, seconds: answers)
    monkeypatch.setattr(connection, "close", lambda: None)
    assert heartbeat.note_if_alive() is answers
    assert Stretch.objects.filter(component="hub").exists() is answers


def test_regular_work_that_fails_is_soon_tried_again_and_logged_once(monkeypatch, caplog):
    monkeypatch.setattr(repeating, "AGAIN_AFTER", 0)
    succeeded = threading.Event()
    tries = [lambda: {}["away"], lambda: {}["away"], lambda: False, lambda: succeeded.set() or True]
    with repeating.repeating("The work", lambda: tries.pop(0)(), 3600):
        assert succeeded.wait(PATIENCE)
    assert [message for message in caplog.messages if "The work" in message] == ["The work failed: 'away'"]


def test_a_pulse_counts_until_it_is_a_minute_old(tmp_path):
    pulse = tmp_path / "pulse"
    assert "No such file" in probe.complaint(str(pulse))
    pulse.touch()
    assert probe.complaint(str(pulse)) == ""
    os.utime(pulse, (0, time.time() - probe.PULSE_LOST_AFTER - 1))
    assert "was last touched" in probe.complaint(str(pulse))
    assert probe.complaint("gopher://127.0.0.1") == probe.complaint("sftp://127.0.0.1:port") == probe.USAGE
