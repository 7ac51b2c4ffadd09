"""The real commands: from a server to an embedded hub, and on to a server where the hub is an ordinary user."""

import secrets
import stat
import subprocess
from contextlib import contextmanager
from datetime import UTC, datetime

import pytest
from django.db import DatabaseError, connection, transaction
from django.utils import timezone
from psycopg.conninfo import make_conninfo

from flexhub import demo
from flexhub.backup import catalog
from foundation.calendar import Month
from foundation.history.models import Batch
from registry.access import COMMAND_LINE
from registry.models import HeadPoint, Party
from registry.uploads import operations
from registry.uploads.kinds import kinds
from settlement.runs import steps
from settlement.runs.models import Run
from settlement.runs.operations import start_run
from settlement.sftp.host_keys import identities
from tests.support import factories as make
from tests.support.backups import contents, differing, rules
from tests.support.market import outcome_of
from tests.support.uploads import confirmed, processed, site, table

NOW = datetime(2026, 3, 5, 9, tzinfo=UTC)


def address():
    options = connection.get_connection_params()
    return make_conninfo(
        **{name: options[name] for name in ("dbname", "user", "password", "host", "port") if name in options}
    )


@contextmanager
def database_of_an_ordinary_user():
    """The connection leads to it meanwhile, as that user."""
    name, before = f"test_owner_{secrets.token_hex(4)}", dict(connection.settings_dict)
    catalog.do([f"CREATE ROLE {name} LOGIN PASSWORD '{name}'", f"CREATE DATABASE {name} OWNER {name}"])
    connection.close()
    connection.settings_dict.update(NAME=name, USER=name, PASSWORD=name)
    try:
        yield
    finally:
        connection.close()
        connection.settings_dict.update(before)
        catalog.do([f"DROP DATABASE {name} WITH (FORCE)", f"DROP ROLE {name}"])


def succeeds(done):
    assert done.returncode == 0, done.stderr
    return done.stderr


def fill_a_busy_hub(settings, monkeypatch):
    """The demo's, with a run and an upload under way."""
    settings.DEMO = True
    monkeypatch.setattr(demo, "POINTS", 5)
    monkeypatch.setattr(demo, "LATER", [demo.dutch])
    monkeypatch.setattr(demo, "calculate_on_workers", lambda run, *others: steps.calculate_here(run))
    demo.fill(today=NOW.date(), now=NOW, tell=lambda _message: None)
    published = demo.settle(None, lambda _message: None)
    settings.DEMO = False
    unfinished = start_run(actor=COMMAND_LINE, month=Month.parse("2026-03"), now=timezone.now())
    steps.perform(steps.advance(unfinished.pk, now=timezone.now())[1][0])
    actor, file = make.actor("DSO"), table("connections", site(make.ean(900)))
    upload = operations.receive(actor=actor, kind=kinds()["connections"], file=file, now=timezone.now())
    return published, unfinished, actor, upload


@pytest.mark.django_db(transaction=True)
def test_a_moved_hub_has_the_same_register_history_volumes_and_files_and_works_on(hub, tmp_path, settings, monkeypatch):
    settings.SECRET_KEY, settings.MEDIA_ROOT = "first key", tmp_path / "first" / "files"
    published, unfinished, actor, upload = fill_a_busy_hub(settings, monkeypatch)
    hosts, result = identities(), outcome_of(published).files
    gone = make.party("FSP")
    highest = gone.pk
    gone.delete()
    before, rules_before, file = contents(), rules(), tmp_path / "hub.backup"
    assert sum(map(bool, before.values())) > len(before) * 0.6

    def on_the_server(name):
        named = {"FLEXHUB_DATA_DIR": str(tmp_path / name), "FLEXHUB_SECRET_KEY": f"{name} key"}
        return hub.env | named | {"DATABASE_URL": address()}

    succeeds(hub.run("backup", file, "--key", env=on_the_server("first")))
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    told = succeeds(hub.run("restore", file))
    assert "Unfinished runs: 1. Unfinished uploads: 1." in told
    assert f"secret key in {hub.data_dir / 'secret-key'}" in told

    with database_of_an_ordinary_user():
        assert catalog.ask("SHOW is_superuser") == [("off",)]
        backup = hub.start("backup", "-", stdin=subprocess.DEVNULL)
        succeeds(hub.run("restore", "-", stdin=backup.stdout, env=on_the_server("last")))
        assert "holds the hub's secret key" in succeeds(hub.finish(backup))
        settings.SECRET_KEY, settings.MEDIA_ROOT = "last key", tmp_path / "last" / "files"

        # The host keys and the gateways' authority are encrypted anew, and are the same keys.
        assert differing(contents(), before) == {"settlement_hostkey", "metering_authority"}
        assert identities() == hosts
        assert rules() == rules_before
        assert outcome_of(published).files == result

        batches = Batch.objects.count()
        assert make.party("FSP").pk == highest + 1
        assert Batch.objects.count() == batches + 1
        for forbidden in (
            lambda: Run.objects.filter(pk=published.pk).update(state="calculated"),
            lambda: Party.pgh_event_model.objects.update(name="Another"),
        ):
            with pytest.raises(DatabaseError, match="Cannot update"), transaction.atomic():
                forbidden()

        assert confirmed(actor, processed(upload)).state == "stored"
        assert HeadPoint.objects.filter(ean=make.ean(900)).exists()
        steps.calculate_here(unfinished)
        earlier = Run.objects.filter(first_day=unfinished.first_day).earliest("number")
        assert outcome_of(unfinished).volumes == outcome_of(earlier).volumes != []


def test_a_wrong_file_or_folder_starts_no_hub(hub, tmp_path):
    (tmp_path / "notes.txt").write_text("No backup")
    refusals = [hub.start("restore", tmp_path / "notes.txt"), hub.start("backup", tmp_path / "hub.backup")]
    done = [hub.finish(process) for process in refusals]
    assert [(one.returncode, one.stderr) for one in done] == [
        (1, f"{tmp_path}/notes.txt is not a FlexHub backup.\n"),
        (1, f"There is no hub in {hub.data_dir}. Set FLEXHUB_DATA_DIR or DATABASE_URL.\n"),
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
