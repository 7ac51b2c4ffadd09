import os
import signal
import socket
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from flexhub.processes.portal import _allowed_hosts
from flexhub.processes.sftp import listen_beside_portal
from tests.support.hub import eventually


def status_at(url, **headers):
    visit = HTTPConnection(urlsplit(url).netloc, timeout=60)
    try:
        visit.request("GET", "/", headers=headers)
        return visit.getresponse().status
    finally:
        visit.close()


def greeting_of_sftp(process):
    url = urlsplit(process.stdout.readline().removeprefix("The SFTP server is at ").strip())
    with socket.create_connection((url.hostname, url.port), 60) as visit:
        return url.scheme, url.hostname, visit.makefile().readline().strip()


def test_serve_answers_at_its_printed_address_until_ctrl_c_ends_all_of_it(hub):
    serve = hub.start("serve", "--port", 0)
    url = hub.address(serve)
    assert url.startswith("http://127.0.0.1:")
    assert status_at(url) in (200, 302)
    assert greeting_of_sftp(serve) == ("sftp", "127.0.0.1", "SSH-2.0-FlexHub")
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
    assert greeting_of_sftp(serve) == ("sftp", "127.0.0.2", "SSH-2.0-FlexHub")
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


def test_a_named_sftp_port_in_use_is_refused_before_anything_starts(new_hub):
    hub = new_hub()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = hub.run("serve", "--port", 0, "--sftp-port", port)
        hub.env["FLEXHUB_SFTP_PORT"] = str(port)
        alone = hub.run("sftp")
    complaint = f"Port {port} of 127.0.0.1 is in use. Choose another with"
    assert (done.returncode, done.stderr) == (1, f"{complaint} --sftp-port.\n")
    assert (alone.returncode, alone.stderr) == (1, f"{complaint} --port.\n")
    assert not hub.data_dir.exists()


def test_the_usual_sftp_port_gives_way_to_a_free_one_when_it_is_taken_or_any_will_do(settings):
    def port_for(any_port):
        with listen_beside_portal("127.0.0.1", None, any_port=any_port, tell=told.append) as listener:
            return listener.getsockname()[1]

    told = []
    with socket.create_server(("127.0.0.1", 0)) as taken:
        usual = settings.SFTP_USUAL_PORT = taken.getsockname()[1]
        assert (port_for(any_port=True) != usual, told) == (True, [])
        free = port_for(any_port=False)
    assert port_for(any_port=False) == usual
    assert told == [f"Port {usual} is in use, so the SFTP server takes port {free}. Name one with --sftp-port."]


def test_the_sftp_server_also_runs_alone_until_it_is_told_to_stop(hub):
    alone = hub.start("sftp", "--port", 0)
    assert greeting_of_sftp(alone) == ("sftp", "127.0.0.1", "SSH-2.0-FlexHub")
    alone.terminate()
    done = hub.finish(alone)
    assert (done.returncode, done.stderr, hub.processes()) == (0, "Press Ctrl-C to stop.\n", [])
    assert not (hub.data_dir / "valkey").exists()


def test_a_portal_on_every_address_goes_by_the_machines_names_unless_the_operator_lists_them(monkeypatch):
    assert _allowed_hosts("127.0.0.1", "127.0.0.1") == "127.0.0.1,localhost"
    assert socket.gethostname() in _allowed_hosts("127.0.0.1", "0.0.0.0").split(",")
    monkeypatch.setenv("FLEXHUB_ALLOWED_HOSTS", "hub.example")
    assert _allowed_hosts("127.0.0.1", "0.0.0.0") == "hub.example,127.0.0.1"
