"""An upload from its arrival to the deletion of its file."""

from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone
from kombu.exceptions import OperationalError as BrokerError

from foundation.problems import Refused
from registry import upload_kinds
from registry.models import HeadPoint, SupplyContract, Upload
from registry.points.uploading import CONNECTIONS
from registry.uploads import operations, tasks, work
from registry.uploads.findings import by_cause
from registry.uploads.models import KEPT_WAITING
from tests.support import factories as make
from tests.support.uploads import checked, confirmed, contract, processed, site, table, work_at_once

pytestmark = pytest.mark.django_db
A = make.ean(1)


def receive(actor, kind=CONNECTIONS):
    return operations.receive(actor=actor, kind=kind, file=table("connections", site(A)), now=timezone.now())


def test_confirming_twice_and_repeating_the_task_store_it_once(dso):
    upload = checked(dso, "connections", site(A))
    operations.confirm(actor=dso, upload=upload, now=timezone.now())
    confirmed(dso, upload)
    HeadPoint.objects.update(address="Changed since")
    assert (processed(confirmed(dso, upload)).state, upload.pk) == ("stored", Upload.objects.get(new=1).pk)
    assert HeadPoint.objects.get().address == "Changed since"


def test_repeating_the_check_does_not_store_the_file(dso):
    assert processed(checked(dso, "connections", site(A))).state == "ready"
    assert not HeadPoint.objects.exists()


def test_the_history_names_who_confirmed_who_sent_it_and_which_file(dso):
    colleague = make.member("DSO", dso.party).actor
    upload = confirmed(colleague, checked(dso, "connections", site(A)))
    context = HeadPoint.pgh_event_model.objects.get().pgh_context.metadata
    assert (context["user"], context["party"], context["action"]) == (
        colleague.user.pk,
        dso.party.pk,
        "Uploaded connections",
    )
    assert context["why"] == f"File connections.csv, upload {upload.pk}, sent by {dso.signature}"


def test_a_confirmation_is_checked_again(dso):
    upload = checked(dso, "connections", site(make.ean(2)), site(A))
    make.head_point(ean=A)
    assert (confirmed(dso, upload).state, HeadPoint.objects.count()) == ("refused", 1)


def test_a_preview_that_the_register_overtook_is_shown_again_before_anything_is_stored(dso):
    head, supplier, brp = make.head_point(dso=dso.party), make.party("supplier"), make.party("BRP")
    upload = checked(dso, "supply-contracts", contract(head, supplier, brp, "2020-01-01"))
    meanwhile = make.supply(head)
    upload = confirmed(dso, upload)
    assert (upload.state, upload.overtaken, upload.new, upload.changed) == ("ready", True, 0, 1)
    assert SupplyContract.objects.get().supplier == meanwhile.supplier
    assert (confirmed(dso, upload).state, SupplyContract.objects.get().supplier) == ("stored", supplier)


def test_the_file_is_deleted_as_soon_as_it_is_of_no_more_use(dso, storage, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        waiting = checked(dso, "connections", site(A))
        closed = [
            checked(dso, "connections", site("1")),
            checked(dso, "connections", site(A), dry_run=True),
            operations.discard(actor=dso, upload=checked(dso, "connections", site(A)), now=timezone.now()),
            confirmed(dso, checked(dso, "connections", site(A))),
        ]
    assert [upload.state for upload in closed] == ["refused", "passed", "discarded", "stored"]
    assert [f"uploads/{file.name}" for file in storage.iterdir()] == [waiting.location]
    for upload in closed[:3]:
        with pytest.raises(Refused):
            confirmed(dso, upload)


def test_a_file_that_nobody_confirms_expires_and_a_stray_one_goes_too(dso, storage, django_capture_on_commit_callbacks):
    upload = checked(dso, "connections", site(A))
    (storage / "stray").touch()
    left = []
    for age in (timedelta(minutes=1), KEPT_WAITING - timedelta(seconds=1), KEPT_WAITING):
        with django_capture_on_commit_callbacks(execute=True):
            operations.clear_stale(now=upload.sent_at + age)
        left.append((Upload.objects.get().state, len(list(storage.iterdir()))))
    assert left == [("ready", 2), ("ready", 1), ("expired", 0)]


def test_size_and_number_are_limited(dso, monkeypatch):
    size = table("connections", site(A)).size
    with pytest.raises(Refused, match="at most"):
        receive(dso, replace(CONNECTIONS, max_bytes=size - 1))
    monkeypatch.setattr(operations, "MAX_OPEN", 1)
    receive(dso, replace(CONNECTIONS, max_bytes=size))
    with pytest.raises(Refused, match="waiting"):
        receive(dso)


def test_only_an_editor_of_the_same_party_and_role_may_act(dso):
    upload = checked(dso, "connections", site(A))
    reader = make.member("DSO", dso.party, level="reader").actor
    for other in (reader, make.actor("DSO"), make.actor("TSO", dso.party), make.actor("regulator")):
        with pytest.raises(PermissionDenied):
            confirmed(other, upload)
    for other in (reader, make.actor("FSP"), make.actor("operator")):
        with pytest.raises(PermissionDenied):
            receive(other)


def test_all_errors_are_kept_and_grouped_by_cause(dso):
    rows = [site(make.ean(number), voltage=f"{number} kV") for number in range(1200)]
    upload = checked(dso, "connections", site("12"), *rows, site("x"), site(A[:-1] + str(9 - int(A[-1]))))
    assert upload.errors == upload.findings.count() == 1203
    assert [(cause.column, cause.count, cause.first_rows[:2]) for cause in by_cause(upload.findings.all())] == [
        ("voltage", 1200, [3, 4]),
        ("ean", 2, [2, 1203]),
        ("ean", 1, [1204]),
    ]


def test_an_upload_outlasts_a_broker_that_is_down(dso, monkeypatch):
    def down(upload_id):
        raise BrokerError

    monkeypatch.setattr(tasks.process_upload, "delay", down)
    tasks.queue_upload(actor=dso, kind=CONNECTIONS, file=table("connections", site(A)), now=timezone.now())
    work_at_once(monkeypatch)
    tasks.tend_uploads()
    assert Upload.objects.get().state == "ready"


def test_a_crash_halfway_stores_nothing_and_ends_as_a_failure(dso, monkeypatch):
    def crash(job):
        CONNECTIONS.store(job)
        raise RuntimeError

    upload = operations.confirm(actor=dso, upload=checked(dso, "connections", site(A)), now=timezone.now())
    monkeypatch.setattr(upload_kinds, "KINDS", [replace(CONNECTIONS, store=crash)])
    monkeypatch.setattr(tasks, "close_old_connections", lambda: None)
    with pytest.raises(RuntimeError):
        tasks.process_upload(upload.pk)
    assert (Upload.objects.get().state, HeadPoint.objects.count()) == ("failed", 0)


def test_a_file_that_keeps_killing_its_worker_is_given_up(dso):
    upload = receive(dso)
    Upload.objects.update(attempts=work.MAX_ATTEMPTS)
    assert processed(upload).state == "failed"
