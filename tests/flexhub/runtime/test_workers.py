import subprocess
import sys

import psutil
import pytest

from tests.support.hub import eventually

SCHEDULE_A_NOTE = """
import sys
from flexhub import beat
beat.app.conf.beat_schedule.update(note={"task": "probe.note", "schedule": 0.2, "args": sys.argv[1:]})
beat.main()
"""


@pytest.fixture
def notes(tmp_path):
    (tmp_path / "notes").touch()
    return tmp_path / "notes"


def runners(notes, count):
    """The processes that have begun the task, once there are that many."""
    eventually(lambda: notes.read_text().count("\n") >= count, f"the task has begun {count} times")
    return [int(line.split()[0]) for line in notes.read_text().splitlines()]


def test_a_queued_task_outlasts_a_killed_broker_and_runs_on_a_worker_that_ends_with_its_command(hub, notes):
    queueing = hub.hold("--broker", "--note", notes)
    hub.program("valkey-server").kill()
    hub.finish(queueing)
    command = hub.hold("--workers")
    (runner,) = runners(notes, 1)
    assert psutil.Process(command.pid) in psutil.Process(runner).parents()
    done = hub.finish(command)
    assert (done.returncode, done.stderr, hub.processes()) == (0, "", [])


def test_a_task_runs_again_when_its_process_is_killed_or_its_worker_is_stopped(hub, notes, tmp_path):
    command = hub.hold("--workers", "--note", notes, tmp_path / "enough")
    psutil.Process(runners(notes, 1)[0]).kill()
    runners(notes, 2)
    assert hub.finish(command).returncode == 0
    assert hub.processes() == []
    (tmp_path / "enough").touch()
    hub.hold("--workers")
    assert len(set(runners(notes, 3))) == 3


def test_a_command_does_not_rely_on_another_commands_worker_and_fails_when_its_own_dies(hub):
    first = hub.hold("--workers")
    second = hub.hold("--workers")
    assert hub.finish(first).returncode == 0
    # The process that would otherwise clear up after the worker.
    hub.program("celery").parent().kill()
    assert second.wait() == 1
    assert hub.finish(second).stderr == "The worker stopped unexpectedly, with status -9.\n"
    eventually(lambda: not hub.processes(), "all has ended")


def test_a_command_and_the_scheduler_use_the_workers_of_serve_and_the_command_fails_when_they_are_gone(hub, notes):
    serve = hub.start("serve", "--port", 0)
    hub.address(serve)
    command = hub.hold("--workers", "--note", notes)
    assert psutil.Process(serve.pid) in psutil.Process(runners(notes, 1)[0]).parents()
    with subprocess.Popen([sys.executable, "-c", SCHEDULE_A_NOTE, notes], env=hub.env) as scheduler:
        try:
            runners(notes, 3)
        finally:
            scheduler.terminate()
    serve.terminate()
    assert command.wait() == 1
    assert hub.finish(command).stderr == "No worker answers any more.\n"
