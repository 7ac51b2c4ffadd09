import os
import subprocess
import sys
from pathlib import Path

import pytest

from flexhub import __version__
from flexhub.embedded.folders import data_folder
from tests.support.hub import Hub


@pytest.fixture
def unstarted(new_hub):
    """A hub on which the test must leave no trace."""
    hub = new_hub()
    yield hub
    assert not hub.data_dir.exists()


def test_the_version_is_flexhubs_own():
    done = subprocess.run([sys.executable, "-m", "flexhub", "--version"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, f"FlexHub {__version__}\n")


@pytest.mark.parametrize("arguments", [[], ["--help"]])
def test_the_overview_gives_each_of_our_commands_one_line(unstarted, arguments):
    done = unstarted.run(*arguments)
    listed = {line.split()[0]: line.split()[1:] for line in done.stdout.splitlines() if line.startswith("  ")}
    assert done.returncode == 0
    assert listed["print-rows"] == ["Print", "some", "rows."]
    assert "serve" in listed
    assert "makemigrations" not in listed
    assert "not in the list" not in done.stdout


def test_a_commands_help_shows_only_its_own_options(unstarted):
    done = unstarted.run("help", "serve")
    usage = " ".join(done.stdout.partition("\n\n")[0].split())
    servers = " ".join(f"[--{name}host HOST] [--{name}port PORT]" for name in ("", "sftp-", "mqtt-"))
    assert usage == f"usage: flexhub serve [-h] {servers}"


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["srve"], "Did you mean serve?"),
        (["--nonsense"], "There is no command --nonsense"),
        (["serve", "--port", "65536"], "a port is a number from 0 to 65535"),
        (["serve", "--po", "1"], "unrecognized arguments"),
        (["shell", "--settings", "other"], "takes its settings from the environment"),
    ],
)
def test_wrong_usage_is_status_2_and_starts_nothing(unstarted, arguments, complaint):
    done = unstarted.run(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert complaint in done.stderr


def test_a_refusal_is_status_1_with_its_reasons_on_standard_error(unstarted):
    done = unstarted.run("print-rows", 0)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == "rows.csv, row 2, column count: too few\nNothing was printed.\n"


def test_output_is_utf_8_whatever_the_locale(unstarted):
    unstarted.env["PYTHONIOENCODING"] = "latin-1"
    assert unstarted.run("print-rows", 1).stdout == "Liège €0\n"


@pytest.mark.parametrize("rows", [1, 100_000])
def test_a_closed_pipe_ends_a_command_quietly(hub, rows):
    reader, writer = os.pipe()
    os.close(reader)
    done = hub.run("print-rows", rows, "--stored", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")
    assert hub.processes() == []


def test_the_demo_and_its_children_get_a_folder_of_their_own(unstarted):
    assert unstarted.run("demo").stdout.splitlines() == [f"True {unstarted.data_dir / 'demo'}"] * 2


def test_a_hub_of_ones_own_goes_before_the_demo(tmp_path):
    hub = Hub(tmp_path)
    (hub.data_dir / "demo" / "postgres").mkdir(parents=True)
    assert "Using the demo" in hub.run("token", "--help").stderr
    assert "Using the demo" not in hub.run("load", "--help").stderr
    (hub.data_dir / "postgres").mkdir()
    assert "Using the demo" not in hub.run("token", "--help").stderr


def test_no_other_command_can_be_made_a_demo(unstarted):
    unstarted.env["FLEXHUB_DEMO"] = "1"
    shown = unstarted.run("diffsettings").stdout
    assert "\nDEMO = False" in shown
    assert f"\nDATA_DIR = {unstarted.data_dir!r}" in shown


@pytest.mark.skipif(sys.platform != "linux", reason="macOS has another place")
def test_the_data_folder_is_the_users_own_unless_one_is_named(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("FLEXHUB_DATA_DIR", "here")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "xdg"))
    assert data_folder() == tmp_path / "here"
    monkeypatch.setenv("FLEXHUB_DATA_DIR", "")
    assert data_folder() == tmp_path / "xdg/flexhub"
    monkeypatch.delenv("XDG_DATA_HOME")
    assert data_folder() == tmp_path / ".local/share/flexhub"


def test_the_secret_key_is_made_once_and_kept_private(new_hub):
    def keys(hub, count):
        ask = [sys.executable, "-c", "from django.conf import settings; print(settings.SECRET_KEY)"]
        asking = [subprocess.Popen(ask, env=hub.env, stdout=subprocess.PIPE, text=True) for _ in range(count)]
        return {process.communicate()[0].strip() for process in asking}

    hub, other, told = new_hub(), new_hub("other"), new_hub("told")
    (key,) = keys(hub, 3)
    stored = Path(hub.data_dir, "secret-key")
    assert (stored.read_text().strip(), stored.stat().st_mode & 0o777) == (key, 0o600)
    assert len(key) >= 50
    assert keys(other, 1) != {key}
    told.env["FLEXHUB_SECRET_KEY"] = "$told"
    assert keys(told, 1) == {"$told"}
    assert not told.data_dir.exists()


def test_dbshell_needs_no_psql_on_the_machine(hub):
    hub.env["PATH"] = ""
    assert hub.run("dbshell", "--", "-Atc", "SELECT place FROM kept").stdout == "Liège\n"


def test_a_hub_of_an_earlier_release_is_brought_up_to_date(hub):
    assert hub.run("migrate", "sessions", "zero").returncode == 0
    assert "[ ] 0001_initial" in hub.run("showmigrations", "sessions").stdout
    assert hub.sql("SELECT count(*) FROM django_session") == "0"
