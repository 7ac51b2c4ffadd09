"""A run's steps can be repeated, read only what was pinned, and end in one publication."""

from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection, transaction

from foundation.calendar import Month
from foundation.problems import Refused
from registry.access import COMMAND_LINE, Actor, Level
from registry.models import Party
from registry.terms import Role
from settlement.files.export import write_result
from settlement.models import Blob, PointVolumes, Run, SettlementFile
from settlement.runs import inputs, steps
from settlement.runs.operations import confirm_run, publish_run, start_run
from tests.support.market import BRP_A, BRP_B, NOW, SUPPLIER, TSO, Market, outcome_of, settle

pytestmark = pytest.mark.django_db

JUNE = Month(2025, 6)


@pytest.fixture
def market():
    market = Market()
    points = [market.point() for _ in range(3)]
    for start in ("2025-06-17T15:00", "2025-06-18T15:00"):
        for point in points:
            market.moves(point, start, 10, 4)
        market.activate(start, 9, points)
    market.load()
    return market


def start(**options):
    return start_run(**{"actor": COMMAND_LINE, "month": JUNE, "now": NOW} | options)


def acting(role, number, **fields):
    return Actor(role, Party.objects.get(enterprise_number=number), **fields)


def confirmed():
    run = settle().run
    confirm_run(actor=acting(Role.TSO, TSO), run=run, now=NOW)
    return run


def test_changes_after_the_pin_do_not_reach_the_run(market):
    run = start(chunk_size=1)
    steps.perform(run.steps.get().pk)
    market.values = dict.fromkeys(market.values, 0)
    market.tables["supply"][0]["brp"] = BRP_B
    market.tables["notices"][1]["notified_kw"] = 0
    market.tables["activations"][0]["ordered_kw"] = 1
    market.load()

    steps.calculate_here(run)

    assert outcome_of(run).corrected() == {(BRP_A, "source"): -18}
    assert set(settle().delivered()) == {0}


def test_every_step_can_be_repeated_and_a_repeat_restarts_what_is_waiting(market, monkeypatch):
    monkeypatch.setattr(inputs, "BATCH_PARTS", 1)
    run = start(chunk_size=2)
    first = run.steps.get().pk
    waiting = steps.perform(first)
    assert steps.perform(first) == waiting
    while waiting:
        step = waiting.pop()
        waiting += steps.perform(step)
        steps.perform(step)
    run.refresh_from_db()
    assert steps.progress_of(run) == (6, 6)
    assert outcome_of(run).delivered() == [3] * 6
    assert not Blob.objects.filter(pinned=False).exists()


@pytest.mark.django_db(transaction=True)
def test_processes_that_race_for_the_same_steps_do_each_once(market):
    run = start(chunk_size=1)

    def work(_number):
        try:
            steps.calculate_here(Run.objects.get(pk=run.pk))
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, range(3)))
    run.refresh_from_db()
    assert (outcome_of(run).delivered(), run.files.count()) == ([3] * 6, 3)


def test_a_failed_run_does_no_further_work(market):
    run = start()
    [waiting] = steps.perform(run.steps.get().pk)
    steps.fail(run.pk, "The disk is full.", now=NOW)
    assert steps.perform(waiting) == []
    run.refresh_from_db()
    assert (run.state, run.failure, steps.progress_of(run)[0]) == ("failed", "The disk is full.", 1)


def test_runs_are_numbered_per_month():
    assert [start(month=month).number for month in (JUNE, JUNE + 1, JUNE)] == [1, 1, 2]


def test_a_supplier_gets_its_file_once_the_tso_confirmed_and_the_operator_published(market):
    supplier = acting(Role.SUPPLIER, SUPPLIER)
    run = settle().run
    with pytest.raises(Refused, match="confirm the totals first"):
        publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    confirm_run(actor=acting(Role.TSO, TSO), run=run, now=NOW)
    assert not SettlementFile.visible_to(supplier).exists()
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    assert [file.type for file in SettlementFile.visible_to(supplier)] == ["TOE02"]
    with pytest.raises(Refused, match="already published"):
        publish_run(actor=COMMAND_LINE, run=run, now=NOW)


def test_each_step_of_the_month_belongs_to_one_role(market):
    run = settle().run
    for operation, actor in [
        (confirm_run, COMMAND_LINE),
        (confirm_run, acting(Role.TSO, TSO, level=Level.READER)),
        (publish_run, acting(Role.TSO, TSO)),
    ]:
        with pytest.raises(PermissionDenied):
            operation(actor=actor, run=run, now=NOW)
    with pytest.raises(PermissionDenied):
        start(actor=acting(Role.SUPPLIER, SUPPLIER))


def test_only_a_run_from_after_the_months_end_can_be_confirmed(market):
    early, late = (start(now=datetime.fromisoformat(now)) for now in ("2025-06-30T21:59Z", "2025-06-30T22:00Z"))
    for run in (early, late):
        steps.calculate_here(run)
    with pytest.raises(Refused, match="only a preview"):
        confirm_run(actor=acting(Role.TSO, TSO), run=early, now=NOW)
    confirm_run(actor=acting(Role.TSO, TSO), run=late, now=NOW)
    assert late.state == "confirmed"


def test_an_older_run_cannot_be_published_over_a_newer(market):
    older, newer = confirmed(), confirmed()
    publish_run(actor=COMMAND_LINE, run=newer, now=NOW)
    with pytest.raises(Refused, match="later run"):
        publish_run(actor=COMMAND_LINE, run=older, now=NOW)


def test_the_database_keeps_a_published_run_as_it_is(market):
    publish_run(actor=COMMAND_LINE, run=confirmed(), now=NOW)
    for change in (
        lambda: Run.objects.update(state="calculated"),
        lambda: PointVolumes.objects.update(delivered_sum=0),
        lambda: PointVolumes.objects.all().delete(),
        lambda: SettlementFile.objects.update(content=b""),
        lambda: Blob.objects.all().delete(),
    ):
        with pytest.raises(DatabaseError, match="Cannot"), transaction.atomic():
            change()


def test_a_result_replaces_this_hubs_earlier_one_in_the_folder_and_nothing_else(market, tmp_path):
    official = f"TOE01-02-{SUPPLIER}-202506-official.xml"
    for name in (official, "notes.txt"):
        (tmp_path / name).write_text("mine")
    write_result(settle().run, tmp_path)
    written = write_result(settle().run, tmp_path)
    assert written.strangers == [official]
    assert {path.name for path in tmp_path.iterdir()} == {*written.names, official, "notes.txt"}

    market.activate("2025-06-19T15:00", 9, [market.tables["services"][0]["delivery_point"]])
    write_result(market.settle().run, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {"gaps.csv", official, "notes.txt"}
