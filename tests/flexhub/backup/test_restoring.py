"""Backing up and restoring in this process. The tests' database is a hub that has merely been migrated."""

import re
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from allauth.mfa.utils import decrypt
from django.core.files.storage import default_storage
from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from flexhub.backup import catalog, keys, saving, uploads
from flexhub.backup.archive import table_member
from flexhub.backup.manifest import Table
from flexhub.daily import run_duties
from foundation.ciphers import Purpose
from foundation.models import Mail
from foundation.outbox.operations import post_mail, retry_failed_mail
from foundation.problems import Refused
from foundation.uptime.models import Component
from foundation.uptime.noting import note_alive
from registry.models import Party
from registry.uploads import operations
from registry.uploads.kinds import kinds
from settlement.models import Run
from settlement.sftp.host_keys import identities
from tests.support import factories as make
from tests.support.backups import backed_up, contents, differing, for_a_while, read, repacked, restored, rules
from tests.support.database import empty_database
from tests.support.market import outcome_of, settle
from tests.support.uploads import processed, site, table

pytestmark = pytest.mark.django_db
SECRET = "JBSWY3DPEHPK3PXP"


@pytest.fixture(autouse=True)
def own_storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path


def waiting_upload():
    file = table("connections", site(make.ean(900)))
    return operations.receive(actor=make.actor("DSO"), kind=kinds()["connections"], file=file, now=timezone.now())


def elsewhere(work):
    """On a connection of its own, to its end."""

    def run():
        work()
        connection.close()

    thread = threading.Thread(target=run)
    thread.start()
    thread.join()


def without_months(found):
    """A month's partition comes with its rows."""
    return {line: count for line, count in found.items() if not re.search(r"metering_(meterday|sampleblock)_2", line)}


def test_a_hub_that_has_only_been_served_is_empty_and_one_with_a_party_is_not():
    with for_a_while():
        make.party("DSO", name='Tab\t, line\n, \\N, \\. and "Liège" 🔌')
        content, before = backed_up(), contents()
        with pytest.raises(Refused, match="holds data, and a backup is only restored into an empty one"):
            restored(content)
        assert contents() == before
    identities()
    note_alive(Component.HUB, timezone.now())
    run_duties(day=timezone.localdate(), today=timezone.localdate())
    restored(content)
    assert differing(contents(), before) == set()


def test_a_restore_that_fails_late_stores_nothing(tmp_path, monkeypatch):
    with for_a_while():
        upload = waiting_upload()
        content = backed_up()
    default_storage.delete(upload.location)
    before = contents(), rules(), catalog.ask("SELECT sequencename, last_value FROM pg_sequences ORDER BY 1")
    parties = read(content).manifest().tables["registry_party"]

    def with_parties(other):
        return lambda manifest: replace(manifest, tables=manifest.tables | {"registry_party": other})

    nobody = {table_member("registry_party"): b""}
    for bad, reason in [
        (repacked(content, members=nobody), "holds 0 rows of registry_party, and should hold 1"),
        (repacked(content, with_parties(Table(parties.columns, 0)), nobody), "violates foreign key constraint"),
        (repacked(content, with_parties(Table(["id", "colour"], 1))), r"They differ in .*registry_party\.colour"),
        (repacked(content, lambda one: replace(one, files=one.files | {"uploads/lost": ""})), "cannot be read as a"),
    ]:
        with pytest.raises(Refused, match=reason):
            restored(bad)
    assert (contents(), rules(), catalog.ask("SELECT sequencename, last_value FROM pg_sequences ORDER BY 1")) == before
    assert list((tmp_path / "uploads").iterdir()) == []


def test_second_factors_and_host_keys_move_to_another_secret_key_or_the_loss_is_told(settings, monkeypatch):
    assert set(keys.PLACES) == set(Purpose)
    told = []
    with for_a_while():
        settings.SECRET_KEY = "old"
        user = make.member("operator").user
        TOTP.activate(user, SECRET)
        secrets = SECRET, RecoveryCodes.activate(user).get_unused_codes(), identities()
        with_key, without_key = backed_up(with_key=True), backed_up()
        settings.SECRET_KEY = "mistaken"
        assert read(backed_up(with_key=True, tell=told.append)).manifest().secret_key is None
    assert "this secret key does not open" in told[0]
    assert read(without_key).manifest().secret_key is None

    def secrets_after(content, **options):
        with for_a_while():
            restored(content, **options)
            totp, codes = (Authenticator.objects.get(type=kind) for kind in ("totp", "recovery_codes"))
            return decrypt(totp.data["secret"]), codes.wrap().get_unused_codes(), identities()

    settings.SECRET_KEY = "new"
    assert secrets_after(with_key) == secrets
    with pytest.raises(Refused, match="Set FLEXHUB_OLD_SECRET_KEY"):
        restored(without_key)
    assert all(one != other for one, other in zip(secrets_after(without_key, key_is_lost=True), secrets, strict=True))
    monkeypatch.setenv("FLEXHUB_OLD_SECRET_KEY", "mistaken")
    with pytest.raises(Refused, match="FLEXHUB_OLD_SECRET_KEY is not the secret key"):
        restored(without_key, key_is_lost=True)
    monkeypatch.setenv("FLEXHUB_OLD_SECRET_KEY", "old")
    assert secrets_after(without_key) == secrets


def test_mail_that_waited_can_be_held_back_and_sent_later():
    with for_a_while():
        for name in ("sent", "waits"):
            post_mail(to=f"{name}@example.org", subject=name, body="Text")
        Mail.objects.filter(subject="sent").update(sent_at=timezone.now(), due_at=None, attempts=1)
        content = backed_up()
    assert restored(content, hold_mail=True).mails == 1
    assert dict(Mail.objects.values_list("subject", "state")) == {"sent": "sent", "waits": "failed"}
    assert retry_failed_mail(timezone.now()) == 1
    assert dict(Mail.objects.values_list("subject", "state")) == {"sent": "sent", "waits": "waiting"}


def test_a_backup_says_what_it_leaves_out():
    told = []
    backed_up(tell=told.append)
    assert told == ["Warning: this hub is empty. Check FLEXHUB_DATA_DIR and DATABASE_URL."]
    told.clear()
    upload = waiting_upload()
    default_storage.delete(upload.location)
    catalog.do(["CREATE TABLE notes (text text)"])
    backed_up(tell=told.append)
    assert told == [
        f"Warning: the file of upload {upload.pk} is not in FLEXHUB_DATA_DIR, and is left out.",
        "These tables are not FlexHub's and are left out: notes.",
    ]


@pytest.mark.django_db(transaction=True)
def test_a_backup_is_of_one_moment_while_the_hub_goes_on(monkeypatch):
    early, late, told = waiting_upload(), waiting_upload(), []
    open_waiting, save_table = uploads.open_waiting, saving._save_table

    def finish(upload):
        operations.close(processed(upload), "discarded", now=timezone.now())

    def finish_one_once_the_snapshot_has_begun(stack):
        if default_storage.exists(early.location):
            Party.objects.count()
            elsewhere(lambda: finish(early))
        return open_waiting(stack)

    def write_before_the_parties_are_read(archive, name):
        if name == "registry_party":
            elsewhere(lambda: (make.party("FSP"), finish(late)))
        return save_table(archive, name)

    monkeypatch.setattr(uploads, "open_waiting", finish_one_once_the_snapshot_has_begun)
    monkeypatch.setattr(saving, "_save_table", write_before_the_parties_are_read)
    manifest = read(backed_up(tell=told.append)).manifest()
    connection.close()
    assert Party.objects.count() == 3
    assert manifest.tables["registry_party"].rows == manifest.tables["registry_partyevent"].rows == 2
    assert (manifest.files, told) == ({late.location: late.sha256}, [])


@pytest.mark.django_db(transaction=True)
def test_the_first_backup_ever_made_restores_into_this_release(monkeypatch):
    """Never make format-1.backup anew: it stands for the backups that users keep. Its hub had no settlement month."""
    monkeypatch.setenv("FLEXHUB_OLD_SECRET_KEY", "the-key-of-the-first-backup")
    content = Path(__file__).with_name("format-1.backup").read_bytes()
    todays_rules, todays_migrations, todays_database = rules(), catalog.migrations(), connection.settings_dict["NAME"]
    assert set(read(content).manifest().migrations) < set(todays_migrations)
    with empty_database(like=todays_database):
        restored(content)
        assert catalog.migrations() == todays_migrations
        assert without_months(rules()) == without_months(todays_rules)
        assert decrypt(Authenticator.objects.get().data["secret"]) == SECRET
        published = outcome_of(Run.objects.get(state="published"))
        assert published.delivered() == [500, 600]
        assert "TOE01-02-0998000435-202506-1733d5d39a0e4e84.xml" in published.files
        assert settle(reason="Once more").delivered() == [500, 600]
        with pytest.raises(DatabaseError, match="Cannot update"), transaction.atomic():
            Run.objects.filter(state="published").update(state="calculated")
