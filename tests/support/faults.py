"""A broker and a worker on the tests' own database, and ways to stop work halfway and kill it."""

import os
import subprocess
import sys
import sysconfig
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
from django.conf import settings
from django.db import OperationalError, connection

from flexhub.embedded.folders import valkey_socket
from flexhub.embedded.valkey import Valkey
from tests.support.hub import CHECKOUT, eventually

WORKER = """
import sys
from django.conf import settings
from flexhub.celery import app
settings.DATABASES["default"]["NAME"] = sys.argv[1]
app.worker_main(["worker", "--concurrency=1", "--without-mingle", "--without-gossip"])
"""


class Servers:
    def __init__(self, database):
        self.database = database

    @contextmanager
    def database_killed(self):
        """All its processes at once, as when its machine loses power. Afterwards it is started again."""
        main = psutil.Process(connection.connection.info.backend_pid).parent()
        assert Path(main.cwd()).is_relative_to(settings.DATA_DIR), "this is not the tests' own server"
        main.suspend()
        for process in [*main.children(), main]:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        connection.close()
        try:
            yield
        finally:
            self.database._stop()
            self.database._start()
            connection.close()
            eventually(_connects, "the database has recovered")

    def start_broker(self):
        """It keeps nothing on disk, so it always comes back empty."""
        socket = valkey_socket(settings.DATA_DIR)
        socket.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        program = next(Path(sysconfig.get_path("platlib")).glob(Valkey.program))
        arguments = [program, "--port", "0", "--unixsocket", socket, "--save", ""]
        self.broker = subprocess.Popen(arguments, cwd=socket.parent, stdout=subprocess.DEVNULL)
        eventually(Valkey(settings.DATA_DIR).answers, "the broker answers")

    def start_worker(self):
        arguments = [sys.executable, "-c", WORKER, connection.settings_dict["NAME"]]
        self.worker = subprocess.Popen(arguments, cwd=CHECKOUT, start_new_session=True)

    def kill_broker(self):
        self.broker.kill()
        self.broker.wait()

    def kill_worker(self, worker=None):
        worker = worker or self.worker
        os.killpg(worker.pid, 9)
        worker.wait()

    def kill_pool_child(self):
        for child in psutil.Process(self.worker.pid).children():
            child.kill()


def crash_database(backend):
    """When one of its processes is killed, PostgreSQL drops all the others and recovers from its log."""
    process = psutil.Process(backend)
    assert Path(process.cwd()).is_relative_to(settings.DATA_DIR), "this is not the tests' own server"
    ours = psutil.Process(connection.connection.info.backend_pid)
    process.kill()
    eventually(lambda: not ours.is_running(), "the database has dropped its connections")
    connection.close()
    eventually(_connects, "the database has recovered")


def _connects():
    with suppress(OperationalError):
        connection.ensure_connection()
        return True


@contextmanager
def barred(model):
    """Whoever writes to this table waits meanwhile."""
    other = psycopg.connect(**connection.get_connection_params())
    try:
        other.execute(f"LOCK TABLE {model._meta.db_table} IN SHARE MODE")
        yield
    finally:
        other.close()


def end_session(backend):
    """PostgreSQL does not notice that a client has died for as long as its statement waits for a lock."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_terminate_backend(%s, 60000)", [backend])


def waiting(count=1, *, on="%"):
    """The database's processes that wait for a lock, once there are that many."""

    def find():
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
                " AND wait_event LIKE %s",
                [on],
            )
            found = [pid for (pid,) in cursor.fetchall()]
        return found if len(found) >= count else None

    return eventually(find, "the work is halfway")
