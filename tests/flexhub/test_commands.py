"""`generate`, `load`, `settle` and `daily` as real processes, on their own embedded servers."""

import signal

import psycopg

from flexhub.embedded.folders import postgres_address
from tests.support.hub import eventually
from tests.support.market import Market, read_outcome

START = "2025-06-17T15:00"
HOLD_THE_REGISTER = """
import sys
from django.db import connection, transaction
with transaction.atomic():
    connection.cursor().execute("LOCK registry_supplycontract")
    print("held", flush=True)
    sys.stdin.read()
"""


def test_a_generated_month_comes_out_the_same_here_and_on_a_worker(hub, tmp_path):
    market = tmp_path / "market"
    assert (
        hub.run("generate", market, "--points", 20, "--seed", 3, "--today", "2025-07-04", "--months", 1).returncode == 0
    )
    assert not hub.data_dir.exists()
    loaded = hub.run("load", market)
    assert "head_points,20,20,0" in loaded.stdout.splitlines(), loaded.stderr

    results = [
        hub.run("settle", "2025-06", "--out", tmp_path / name, *flags)
        for name, flags in (("a", []), ("b", ["--queue"]))
    ]

    assert [(result.returncode, result.stdout) for result in results] == [(0, "")] * 2, results
    here, queued = read_outcome(tmp_path / "a"), read_outcome(tmp_path / "b")
    assert here.volumes
    assert (here.volumes, here.corrections) == (queued.volumes, queued.corrections)
    assert len(here.observations) == len(queued.observations) > 0
    assert not hub.processes()


def test_a_run_whose_process_was_stopped_fails_and_one_that_was_killed_is_resumed_by_a_worker(hub, tmp_path):
    market = Market()
    point = market.point()
    market.moves(point, START, 5, 1)
    market.activate(START, 9, [point])
    assert hub.run("load", market.write(tmp_path / "market")).returncode == 0

    # An open shell keeps the server up, and holds each run in its first step.
    holder = hub.start("shell", "--no-imports", "--command", HOLD_THE_REGISTER)
    assert holder.stdout.readline() == "held\n"
    for stop in (signal.SIGINT, signal.SIGKILL):
        settling = hub.start("settle", "2025-06", "--out", tmp_path / "out")
        assert "Pinning" in settling.stderr.readline()
        settling.send_signal(stop)
        assert hub.finish(settling).returncode in (130, -signal.SIGKILL)

    def states():
        with psycopg.connect(**postgres_address(hub.data_dir)) as database:
            return [state for (state,) in database.execute("SELECT state FROM settlement_run ORDER BY id")]

    assert states() == ["failed", "running"]
    hub.finish(holder)
    hub.address(hub.start("serve", "--port", 0))
    eventually(lambda: states() == ["failed", "calculated"], "the worker has finished the run")


def test_refusals_exit_with_1_and_name_their_reasons(hub, tmp_path):
    market = Market()
    point = market.point(up="many")
    market.moves(point, START, 5)
    market.activate(START, 9, [point])
    refused = hub.run("load", market.write(tmp_path / "wrong"))
    assert refused.returncode == 1
    assert "services.csv, row 2, column max_up_kw" in refused.stderr

    market.tables["services"][0]["max_up_kw"] = 5
    assert hub.run("load", market.write(tmp_path / "right")).returncode == 0
    incomplete = hub.run("settle", "2025-06", "--out", tmp_path / "out")
    assert incomplete.returncode == 1
    assert f"{point}: No validated meter value: 2025-06-17T15:00:00+02:00" in incomplete.stderr
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["gaps.csv"]

    daily = hub.run("daily", "--day", "2099-01-01")
    assert (daily.returncode, daily.stdout.splitlines()[0]) == (0, "day,duty,count,outcome"), daily.stderr


def test_mistakes_in_the_arguments_are_found_before_anything_starts(hub, tmp_path):
    (tmp_path / "file").write_text("")
    assert hub.run("settle", "June", "--out", tmp_path).returncode == 2
    assert hub.run("settle", "2025-06", "--out", tmp_path / "file").returncode == 1
    assert "not empty" in hub.run("generate", tmp_path).stderr
    assert not hub.data_dir.exists()
