"""docker-compose.yml without Docker: each service's command and health check, as a process on loopback.

Only what a container would give is replaced: host names, ports, volumes, /tmp, and the programs of the images.
"""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import psycopg
import pytest
import yaml
from psycopg import pq, sql

from flexhub.embedded import postgres
from flexhub.embedded.valkey import Valkey
from tests.support.hub import CHECKOUT, PATIENCE, eventually

TEXT = (CHECKOUT / "docker-compose.yml").read_text()
VARIABLE = re.compile(r"\$\{(\w+):([?-])([^}]*)\}")
HOST = "hub.example"


class Unset(Exception):
    pass


def chosen_values():
    """What the manual has an operator put in .env."""
    names = ("POSTGRES_PASSWORD", "REDIS_PASSWORD", "FLEXHUB_SECRET_KEY", "FLEXHUB_METRICS_TOKEN")
    return {name: secrets.token_hex(32) for name in names} | {"FLEXHUB_BASE_URL": f"https://{HOST}"}


def read(values):
    def value(found):
        name, kind, fallback = found.groups()
        if kind == "?" and not values.get(name):
            raise Unset(name)
        return values.get(name) or fallback

    def filled(node):
        if isinstance(node, dict):
            return {key: filled(each) for key, each in node.items()}
        if isinstance(node, list):
            return [filled(each) for each in node]
        return VARIABLE.sub(value, node) if isinstance(node, str) else node

    return filled(yaml.safe_load(TEXT))


class _Postgres(postgres.Postgres):
    """The wheel's programs, doing what the image does with its command and environment."""

    def __init__(self, folder, service, port):
        super().__init__(folder, durable=False)
        self.service, self.port = service, port

    def prepare(self, program):
        chosen = self.service["environment"]
        options = [f"--username={chosen['POSTGRES_USER']}", "--auth-local=trust", "--auth-host=scram-sha-256"]
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(postgres, "INITDB", options + chosen["POSTGRES_INITDB_ARGS"].split())
            super().prepare(program)

    def arguments(self, folder):
        program, *options = self.service["command"]
        assert program == "postgres"
        place = ["--listen_addresses=127.0.0.1", f"--port={self.port}", f"--unix_socket_directories={self.sockets}"]
        return ["-D", folder, *options, *place, "--fsync=off"]

    @property
    def inside(self):
        return f"host={self.sockets} port={self.port} user={self.service['environment']['POSTGRES_USER']}"

    def answers(self):
        return pq.PGconn.ping(f"{self.inside} dbname=postgres".encode()) == pq.Ping.OK

    def make_database(self):
        chosen = self.service["environment"]
        with psycopg.connect(self.inside, dbname="postgres", autocommit=True) as server:
            server.execute(sql.SQL("ALTER ROLE CURRENT_USER PASSWORD {}").format(chosen["POSTGRES_PASSWORD"]))
            server.execute(sql.SQL("CREATE DATABASE {}").format(sql.Identifier(chosen["POSTGRES_DB"])))


class Stack(ExitStack):
    def __init__(self, folder, values):
        super().__init__()
        self.folder, self.values = folder, values
        self.services = read(values)["services"]
        self.running, self._ready = {}, set()
        with ExitStack() as held:
            self.ports = {
                usual: held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
                for usual in (5432, 6379, 8000, 2222, 8883)
            }
        self._programs = {
            "flexhub": Path(sys.executable).with_name("flexhub"),
            "python": sys.executable,
            "pg_isready": postgres.Postgres(folder).installed_program().with_name("pg_isready"),
            "redis-server": shutil.which("redis-server") or Valkey(folder).installed_program(),
            "redis-cli": shutil.which("redis-cli") or shutil.which("valkey-cli"),
        }
        if not self._programs["redis-cli"]:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("redis-cli is not installed")

    def _own(self, name, path):
        """A path in a container is its own, unless a volume is mounted there."""
        volumes = dict(reversed(mount.split(":")) for mount in self.services[name].get("volumes", []))
        place = self.folder / "volumes" / volumes[path] if path in volumes else self.folder / name / path.lstrip("/")
        place.parent.mkdir(parents=True, exist_ok=True)
        if path in volumes or path == "/tmp":
            place.mkdir(exist_ok=True)
        return str(place)

    def _here(self, name, word):
        if word.startswith("/"):
            return self._own(name, word)
        word = re.sub(r"(?<=[@/])(postgres|redis|mosquitto)(?=:)|^0\.0\.0\.0$", "127.0.0.1", word)
        return re.sub(r"\b(5432|6379|8000|2222|8883)\b", lambda found: str(self.ports[int(found[0])]), word)

    def _process(self, name, command):
        environment = {key: self._here(name, value) for key, value in self.services[name]["environment"].items()}
        scratch = self._own(name, "/tmp")
        return {
            "args": [self._programs[command[0]], *(self._here(name, word) for word in command[1:])],
            "env": {"PATH": os.defpath, "HOME": scratch, "TMPDIR": scratch} | environment,
            "cwd": scratch,
        }

    def execute(self, name, *command):
        """As `docker compose exec`."""
        return subprocess.run(**self._process(name, command), capture_output=True, text=True, timeout=PATIENCE)

    def is_healthy(self, name):
        form, *command = self.services[name]["healthcheck"]["test"]
        assert form == "CMD"
        return self.execute(name, *command).returncode == 0

    def start(self, name):
        service = self.services[name]
        for other, need in service.get("depends_on", {}).items():
            if other not in self.running:
                self.start(other)
            if need["condition"] == "service_healthy":
                self.await_health(other)
            else:
                assert self.running[other].wait(PATIENCE) == 0, self.output(other)
        if name == "postgres":
            server = _Postgres(self.folder / name, service, self.ports[5432])
            self.enter_context(server.running())
            server.make_database()
            self.running[name] = server._started
            return
        process = self._process(name, service["command"])
        if name == "redis":
            process["args"] += ["--bind", "127.0.0.1", "--port", str(self.ports[6379])]
        with (self.folder / f"{name}.log").open("a") as log:
            self.running[name] = subprocess.Popen(
                **process, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
            )
        self.callback(self.stop, name)

    def await_health(self, name):
        def has_started():
            assert self.running[name].poll() is None, self.output(name)
            # Asking all the while would take a core.
            return name in ("postgres", "redis") or '"flexhub.processes"' in self.output(name)

        if name not in self._ready:
            eventually(lambda: has_started() and self.is_healthy(name), f"{name} is healthy")
            self._ready.add(name)

    def up(self):
        for name in self.services:
            if name not in self.running:
                self.start(name)
        for name, service in self.services.items():
            if "healthcheck" in service:
                self.await_health(name)

    def stop(self, *names):
        """Gives their exit statuses after SIGTERM."""
        for name in names:
            self._ready.discard(name)
            self.running[name].terminate()
        return [self.running[name].wait(PATIENCE) for name in names]

    def output(self, name):
        return (self.folder / f"{name}.log").read_text()

    def log(self, name):
        return [json.loads(line) for line in self.output(name).split("\n")[:-1]]
