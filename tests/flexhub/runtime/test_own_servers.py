"""DATABASE_URL and REDIS_URL, naming servers that these tests start."""

import shutil
import socket
import subprocess

import psycopg
import pytest

from flexhub.embedded.folders import valkey_socket
from flexhub.embedded.postgres import Postgres
from flexhub.embedded.valkey import Valkey
from flexhub.settings.services import _broker, _database
from tests.support.hub import eventually


@pytest.fixture(scope="module")
def database_url(tmp_path_factory, migrated_folder):
    """Gives the address of a database: `north` and `south` are migrated, and `guest` may create nothing."""
    folder = shutil.copytree(migrated_folder, tmp_path_factory.mktemp("server") / "data")
    with Postgres(folder, durable=False).running() as server:

        def url(name, user="flexhub"):
            return f"postgresql://{user}@/{name}?host={server.sockets}"

        with psycopg.connect(url("template1"), autocommit=True) as database:
            database.execute("CREATE DATABASE north TEMPLATE postgres")
            database.execute("CREATE DATABASE south TEMPLATE postgres")
            database.execute("CREATE ROLE guest LOGIN")
        yield url


@pytest.fixture
def closed_port():
    """Ours, so that nothing else can be listening on it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@pytest.fixture
def redis_url(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    options = ["--bind", "127.0.0.1", "--port", str(port), "--save", "", "--requirepass", "right"]
    program = Valkey(tmp_path).installed_program()
    with subprocess.Popen([program, *options], cwd=tmp_path, env={}, stdout=subprocess.PIPE) as server:
        assert any(b"Ready to accept" in line for line in server.stdout)
        yield f"redis://:right@127.0.0.1:{port}/3"
        server.terminate()


def refusal(hub, *arguments, **environment):
    done = hub.run("hold", *arguments, env=hub.env | environment)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert "hunter2" not in done.stderr
    return done.stderr


def test_hubs_that_share_a_redis_keep_to_their_own_tasks(redis_url, database_url, new_hub, tmp_path):
    north, south, notes = new_hub("north"), new_hub("south"), tmp_path / "notes"
    north.env |= {"DATABASE_URL": database_url("north"), "REDIS_URL": redis_url}
    south.env |= {"DATABASE_URL": database_url("south"), "REDIS_URL": redis_url}
    notes.touch()

    def databases(count):
        eventually(lambda: notes.read_text().count("\n") >= count, "the task has run")
        return notes.read_text().split()[1::2]

    assert north.run("hold", "--broker", "--note", notes).returncode == 0
    south.hold("--workers", "--note", notes)
    assert databases(1) == ["south"]
    north.env["DATABASE_URL"] = database_url("north") + "/&port=5432"
    north.hold("--workers")
    assert databases(2) == ["south", "north"]
    assert not north.data_dir.exists()


def test_each_address_replaces_only_its_own_server(database_url, hub, new_hub, tmp_path):
    other = new_hub("other")
    other.env["DATABASE_URL"] = database_url("north")
    other.hold("--broker")
    assert [path.name for path in other.data_dir.iterdir() if path.is_dir()] == ["valkey"]
    hub.env["REDIS_URL"] = f"unix://{valkey_socket(other.data_dir)}?db=2"
    assert hub.run("hold", "--broker", "--note", tmp_path / "notes").returncode == 0
    assert [path.name for path in hub.data_dir.iterdir() if path.is_dir()] == ["postgres"]


def test_a_database_that_cannot_be_used_is_refused_without_showing_its_password(new_hub, database_url, closed_port):
    hub = new_hub()
    closed = f"postgres://me:hunter2@127.0.0.1:{closed_port}/hub"
    assert "at DATABASE_URL cannot be used" in refusal(hub, DATABASE_URL=closed)
    assert '"absent" does not exist' in refusal(hub, DATABASE_URL=database_url("absent"))
    assert "permission denied" in refusal(hub, DATABASE_URL=database_url("template1", user="guest"))
    assert "DATABASE_URL must look like" in refusal(hub, DATABASE_URL=closed.replace("postgres", "mysql"))


def test_a_broker_that_cannot_be_used_is_refused_without_showing_its_password(hub, redis_url, closed_port):
    for url in (f"redis://:hunter2@127.0.0.1:{closed_port}", redis_url.replace("right", "hunter2"), redis_url + "x"):
        assert "at REDIS_URL cannot be used" in refusal(hub, "--workers", REDIS_URL=url)
    assert "REDIS_URL must start with" in refusal(hub, REDIS_URL=f"127.0.0.1:{closed_port}")


def test_a_database_address_is_read_as_psql_reads_it():
    read = _database("postgresql://me:p%40ss@%2Frun%2Fdb:6000/hub?sslmode=require&connect_timeout=3")
    assert [read[part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME")] == [
        "me",
        "p@ss",
        "/run/db",
        "6000",
        "hub",
    ]
    assert read["OPTIONS"] == {"sslmode": "require", "connect_timeout": "3"}


def test_a_brokers_certificate_is_checked_unless_the_address_says_otherwise():
    assert _broker("rediss://broker.invalid/0") == "rediss://broker.invalid/0?ssl_cert_reqs=required"
    assert _broker("rediss://broker.invalid?ssl_cert_reqs=none") == "rediss://broker.invalid?ssl_cert_reqs=none"
