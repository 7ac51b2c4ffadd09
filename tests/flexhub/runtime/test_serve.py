import os
import signal
import socket
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from flexhub.processes.portal import _allowed_hosts
from tests.support.hub import eventually


def status_at(url, **headers):
    visit = HTTPConnection(urlsplit(url).netloc, timeout=60)
    try:
        visit.request("GET", "/", headers=headers)
        return visit.getresponse().status
    finally:
        visit.close()


def test_serve_answers_at_its_printed_address_until_ctrl_c_ends_all_of_it(hub):
    serve = hub.start("serve", "--port", 0)
    url = hub.address(serve)
    assert url.startswith("http://127.0.0.1:")
    assert status_at(url) in (200, 302)
    assert hub.program("beat").is_running()
    os.killpg(serve.pid, signal.SIGINT)
    assert serve.wait() == 0
    assert hub.processes() == []
    assert hub.finish(serve).stderr == "Press Ctrl-C to stop.\n"


def test_serve_takes_the_host_it_is_given_and_nothing_outlives_its_being_killed(hub):
    serve = hub.start("serve", "--host", "127.0.0.2", "--port", 0)
    url = hub.address(serve)
    assert url.startswith("http://127.0.0.2:")
    assert status_at(url) in (200, 302)
    assert status_at(url, Host="elsewhere.invalid") == 400
    serve.kill()
    eventually(lambda: not hub.processes(), "all has ended")


def test_ctrl_c_while_serve_starts_is_a_normal_end_too(hub):
    serve = hub.start("serve", "--port", 0)
    eventually((hub.data_dir / "valkey.log").exists, "the broker starts")
    serve.send_signal(signal.SIGINT)
    done = hub.finish(serve)
    assert (done.returncode, done.stderr, hub.processes()) == (0, "", [])


@pytest.mark.parametrize(
    ("program", "reason"),
    [("gunicorn", "The web server stopped unexpectedly"), ("bin/postgres", "The embedded PostgreSQL has stopped")],
)
def test_serve_fails_when_one_of_its_parts_dies(hub, program, reason):
    serve = hub.start("serve", "--port", 0)
    hub.address(serve)
    hub.program(program).kill()
    assert serve.wait() == 1
    assert reason in hub.finish(serve).stderr
    eventually(lambda: not hub.processes(), "all has ended")


def test_a_port_in_use_is_refused_before_anything_starts(new_hub):
    hub = new_hub()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = hub.run("serve", "--port", port)
    assert (done.returncode, done.stderr) == (1, f"Port {port} of 127.0.0.1 is in use. Choose another with --port.\n")
    assert not hub.data_dir.exists()


def test_a_portal_on_every_address_goes_by_the_machines_names_unless_the_operator_lists_them(monkeypatch):
    assert _allowed_hosts("127.0.0.1", "127.0.0.1") == "127.0.0.1,localhost"
    assert socket.gethostname() in _allowed_hosts("127.0.0.1", "0.0.0.0").split(",")
    monkeypatch.setenv("FLEXHUB_ALLOWED_HOSTS", "hub.example")
    assert _allowed_hosts("127.0.0.1", "0.0.0.0") == "hub.example,127.0.0.1"
