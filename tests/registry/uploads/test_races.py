"""Real transactions, side by side."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from functools import partial

import pytest
from django.db import connection, transaction
from django.utils import timezone

from foundation.locks import lock
from foundation.problems import Refused
from registry import upload_kinds
from registry.loading.context import LOCK
from registry.models import HeadPoint, SupplyContract, Upload
from registry.points import operations as points
from registry.points.uploading import CONNECTIONS
from registry.uploads import operations
from tests.support import factories as make
from tests.support.hub import eventually
from tests.support.uploads import checked, confirmed, contract, site

pytestmark = pytest.mark.django_db(transaction=True)
A, B = make.ean(1), make.ean(2)
SITE = {"region": "Flanders", "voltage": "MV", "grid_user": "Site", "offtake_kva": 1000, "injection_kva": 0}


def outcome(attempt):
    try:
        return getattr(attempt(), "state", "stored")
    except Refused:
        return "refused"
    finally:
        connection.close()


def waiting():
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
        return cursor.fetchone()[0]


def race(*attempts):
    """They all start before any of them can finish."""
    with ThreadPoolExecutor(len(attempts)) as pool:
        with transaction.atomic():
            lock(LOCK)
            running = [pool.submit(outcome, attempt) for attempt in attempts]
            eventually(lambda: waiting() == len(attempts) or any(one.done() for one in running), "all are waiting")
            assert not any(one.done() for one in running)
        return sorted(one.result() for one in running)


def test_of_all_who_race_for_one_point_only_one_wins(dso):
    rival, third = make.actor("DSO"), make.actor("CDSO")
    uploads = [partial(confirmed, actor, checked(actor, "connections", site(A))) for actor in (dso, rival)]
    as_injection = partial(points.add_connection, actor=third, values=SITE | {"ean": B, "injection_ean": A}, why="New")
    assert race(*uploads, as_injection) == ["refused", "refused", "stored"]
    assert HeadPoint.objects.count() == 1

    head, brp = make.head_point(dso=dso.party), make.party("BRP")
    rows = [contract(head, make.party("supplier"), brp, "2026-01-01") for _each in range(2)]
    assert race(*(partial(confirmed, dso, checked(dso, "supply-contracts", row)) for row in rows)) == [
        "ready",
        "stored",
    ]

    switch = {"head_point": head.ean, "direction": "both", "brp": brp, "first_day": date(2027, 1, 1)}
    requests = [
        partial(
            points.add_supply_contract, actor=dso, values=switch | {"supplier": make.party("supplier")}, why="Switch"
        )
        for _each in range(2)
    ]
    assert race(*requests) == ["refused", "stored"]
    assert SupplyContract.objects.count() == 2


def test_two_workers_store_an_upload_once_and_its_progress_shows_meanwhile(dso, monkeypatch):
    upload = checked(dso, "connections", site(A))
    progress = []

    def watched(job):
        done = CONNECTIONS.store(job)
        with ThreadPoolExecutor(1) as pool:
            pool.submit(outcome, lambda: progress.append(Upload.objects.values_list("done", "total").get()))
        return done

    monkeypatch.setattr(upload_kinds, "KINDS", [replace(CONNECTIONS, store=watched)])
    operations.confirm(actor=dso, upload=upload, now=timezone.now())
    assert race(*[partial(confirmed, dso, upload)] * 2) == ["stored", "stored"]
    assert progress == [(3, 4)]

    monkeypatch.setattr(points, "PATIENCE", "10ms")
    with transaction.atomic(), ThreadPoolExecutor(1) as pool:
        lock(LOCK)
        busy = pool.submit(outcome, partial(points.add_connection, actor=dso, values=SITE | {"ean": B}, why="New"))
        assert busy.result() == "refused"
