import io
import json
import logging
import re
import runpy

import pytest
from celery import shared_task
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse

from flexhub.monitoring import logs, request_ids
from registry.accounts.hashing import new_secret
from registry.accounts.models import User
from registry.invitations.joining import Join
from tests.support.hub import CHECKOUT


@pytest.fixture
def written(caplog):
    """Gives a stream with the log in the form of a formatter."""
    caplog.set_level(logging.INFO, "flexhub")
    handler = logging.StreamHandler(io.StringIO())

    def attach(formatter):
        handler.setFormatter(formatter)
        logging.root.addHandler(handler)
        return handler.stream

    yield attach
    logging.root.removeHandler(handler)


def lines(stream):
    return [json.loads(line) for line in stream.getvalue().splitlines()]


def test_an_id_is_taken_only_from_a_proxy_and_only_if_well_formed(client, settings):
    def is_taken(offered):
        given = client.get("/health", headers={"X-Request-ID": offered})["X-Request-ID"]
        assert given == offered or re.fullmatch("[0-9a-f]{32}", given)
        return given == offered

    good = ["a" * 8, "a" * 64, "3f2b8c1e-7d4a-4e6b-9c0d-1a2b3c4d5e6f"]
    assert not any(map(is_taken, good))
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    assert all(map(is_taken, good))
    assert not any(map(is_taken, ["", "a" * 7, "a" * 65, "abcdefgh\n", "abcd efgh", "<b>abcdefgh", "é" * 8, "-" * 8]))
    assert request_ids.current.get() == ""


@pytest.mark.django_db
@pytest.mark.parametrize("formatter", [logs.Json, logs.Plain])
def test_a_crash_is_logged_under_the_id_on_its_page_and_without_its_secrets(client, monkeypatch, written, formatter):
    def crash(self):
        raise RuntimeError(f"cannot serve {self.request.get_full_path()}")

    monkeypatch.setattr(Join, "find", crash)
    client.raise_request_exception = False
    stream, secret, query = written(formatter()), new_secret(), "?name=Peeters"
    answer = client.get(f"/join/{secret}/{query}")
    request_id = answer["X-Request-ID"]
    assert answer.status_code == 500
    assert f"<code>{request_id}</code>" in answer.text
    text = stream.getvalue()
    assert (secret in text, "Peeters" in text, request_id in text) == (False, False, True)
    assert "RuntimeError: cannot serve /join/[hidden]/?[hidden]" in text
    if formatter is logs.Json:
        error, request = lines(stream)
        assert set(error) == {"time", "level", "logger", "message", "request_id", "exception"}
        assert error["request_id"] == request["request_id"] == request_id
        assert (request["route"], request["method"], request["status"]) == ("join", "GET", 500)


@pytest.mark.django_db
def test_a_crash_in_the_api_is_answered_in_json_with_its_id(client, monkeypatch):
    monkeypatch.setattr("rest_framework.views.APIView.dispatch", lambda *args, **kwargs: 1 // 0)
    client.raise_request_exception = False
    answer = client.get("/api/v1/runs/")
    assert (answer.status_code, answer.json()["request_id"]) == (500, answer["X-Request-ID"])


def test_every_sort_of_secret_is_hidden_and_ordinary_text_is_not():
    key = default_token_generator.make_token(User(pk=1))
    reset = reverse("account_reset_password_from_key", kwargs={"uidb36": "1", "key": key})
    secret = new_secret()
    for text, hidden in {
        f"Forbidden: {reset}": key[-32:],
        f"GET /sign/{secret}/text/ HTTP/1.1": secret,
        f"Error handling request /apply/{secret}": secret,
        f"Bearer fh_{secret}": secret,
        "Cannot connect to redis://:hunter2@queue:6379/0": "hunter2",
        "'/accounts/oidc/callback/?code=abc&state=def'": "abc",
    }.items():
        assert hidden in text
        assert hidden not in logs.without_secrets(text)
    ordinary = 'File "/opt/a_module_with_a_name_that_is_very_long.py". Is the server running? Ask ann@example.org'
    assert logs.without_secrets(ordinary) == ordinary


@shared_task
def fails_with(argument):
    raise ValueError


def test_a_task_logs_under_the_id_in_its_message_and_not_its_arguments(written):
    stream = written(logs.Json())
    fails_with.apply(["private"], headers={"request_id": "abcdefgh"})
    assert request_ids.current.get() == ""
    assert [(line["level"], line["request_id"]) for line in lines(stream)] == [
        ("ERROR", "abcdefgh"),
        ("INFO", "abcdefgh"),
    ]
    assert lines(stream)[1]["state"] == "FAILURE"
    assert "private" not in stream.getvalue()


@pytest.mark.parametrize(
    ("module", "name", "wrong", "right"),
    [
        ("logs", "FLEXHUB_LOG_FORMAT", "xml", "JSON"),
        ("logs", "FLEXHUB_METRICS_TOKEN", "t" * 31, "t" * 32),
        ("https", "FLEXHUB_HTTPS_ONLY", "1", ""),
    ],
)
def test_a_setting_that_cannot_work_is_refused_by_name(monkeypatch, module, name, wrong, right):
    file = str(CHECKOUT / f"flexhub/settings/{module}.py")
    monkeypatch.setenv(name, right)
    runpy.run_path(file)
    monkeypatch.setenv(name, wrong)
    with pytest.raises(ImproperlyConfigured, match=name):
        runpy.run_path(file)
