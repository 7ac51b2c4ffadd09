from types import SimpleNamespace

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from flexhub.embedded.folders import valkey_socket
from flexhub.embedded.valkey import Valkey
from flexhub.guards import counting, rate
from flexhub.settings.reading import whole_number
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for

pytestmark = pytest.mark.django_db


@pytest.fixture
def clock(settings, monkeypatch):
    """Two requests a minute, at a quarter to a whole minute."""
    clock = SimpleNamespace(now=6045)
    settings.REQUESTS_PER_MINUTE = 2
    monkeypatch.setattr(rate, "time", SimpleNamespace(time=lambda: clock.now))
    monkeypatch.setattr(rate, "counts", counting.Counts())
    return clock


def statuses(client, path, times=3, **options):
    return [client.get(path, **options).status_code for _ in range(times)]


def test_each_token_has_its_own_limit_per_minute(clock):
    party = make.party("FSP")
    first, second = api_for("FSP", party), api_for("FSP", party)
    assert statuses(first, "/api/v1/me/") == statuses(second, "/api/v1/me/") == [200, 200, 429]
    refused = first.get("/api/v1/me/")
    assert (refused["Retry-After"], "15 seconds" in refused.json()["detail"]) == ("15", True)
    clock.now = 6060
    assert first.get("/api/v1/me/").status_code == 200


def test_a_person_has_one_limit_for_all_sessions_and_a_colleague_another(clock):
    member = make.member("FSP")
    desk, phone, colleague = client_for(member), client_for(member), client_for(make.member("FSP", member.party))
    clock.now += 60
    assert [client.get("/").status_code for client in (desk, phone, desk, colleague)] == [200, 200, 429, 200]
    assert "Too many requests" in phone.get("/").text


def test_strangers_and_wrong_tokens_count_for_their_network_and_shut_out_no_valid_token(clock, client):
    guesses = [client.get("/api/v1/me/", headers={"Authorization": f"Bearer fh_{one}"}) for one in "abc"]
    assert [guess.status_code for guess in guesses] == [401, 401, 429]
    assert client.get("/", headers={"X-Forwarded-For": "192.0.2.9"}).status_code == 429
    assert api_for("operator").get("/api/v1/me/").status_code == 200
    addresses = ["192.0.2.1", "2001:db8::1", "2001:db8::2", "2001:db8::3", "2001:db8:0:1::1"]
    assert [client.get("/", REMOTE_ADDR=one).status_code for one in addresses] == [302, 302, 302, 429, 302]


def test_behind_a_proxy_the_address_is_the_one_that_it_adds(clock, settings):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1
    for address in ("192.0.2.1", "192.0.2.2"):
        assert statuses(Client(), "/", headers={"X-Forwarded-For": f"192.0.2.9, {address}"}) == [302, 302, 429]


def test_probes_and_static_files_are_never_refused_and_zero_lifts_the_limit(clock, client, settings):
    assert statuses(client, "/") == [302, 302, 429]
    assert [client.get(path).status_code for path in ("/health", "/static/pages/logo.svg")] == [200, 200]
    assert 429 not in [client.get(path).status_code for path in ("/ready", "/metrics")]
    settings.REQUESTS_PER_MINUTE = 0
    assert statuses(client, "/") == [302] * 3


def test_processes_share_a_count_through_the_broker_and_seldom_ask_it(settings, tmp_path):
    settings.CELERY_BROKER_URL = f"redis+socket://{valkey_socket(tmp_path)}"
    processes = [counting.Counts() for _ in range(3)]

    def admitted(minute):
        return sum(one.admit("token:1", minute=minute, limit=1000) for _ in range(1100) for one in processes)

    with Valkey(tmp_path).running():
        assert 1000 <= admitted(1) <= 1030
        assert counting._broker(settings.CELERY_BROKER_URL).info("commandstats")["cmdstat_incrby"]["calls"] <= 103
    assert admitted(2) == 3000, "without the broker each still keeps to the limit"


def test_a_limit_that_is_no_number_is_named(monkeypatch):
    monkeypatch.setenv("FLEXHUB_REQUESTS_PER_MINUTE", "10/m")
    with pytest.raises(ImproperlyConfigured, match="FLEXHUB_REQUESTS_PER_MINUTE must be a whole number"):
        whole_number("FLEXHUB_REQUESTS_PER_MINUTE", 5)
