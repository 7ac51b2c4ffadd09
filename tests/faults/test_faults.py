"""Work is stopped halfway by a lock that it needs, and then something is killed or something else happens."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest
from django.conf import settings
from django.core.files.base import ContentFile
from django.db import connection
from django.utils import timezone

from foundation.calendar import Month
from foundation.outbox.models import Mail
from foundation.problems import Refused
from metering.imports.uploading import METER_DATA
from metering.models import MeterDay, MeterImport
from registry.access import COMMAND_LINE
from registry.models import Membership, Party
from registry.notifications.models import Notification
from registry.uploads import operations
from registry.uploads.models import BUSY
from registry.uploads.tasks import queue_confirmed, tend_uploads
from settlement.models import Blob, Run, SettlementFile
from settlement.revisions.yearly import operations as yearly
from settlement.revisions.yearly.queries import months_of
from settlement.runs import steps
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.statements.models import MonthlyStatement
from settlement.tasks import dispatch, queue_run
from tests.support import factories as make
from tests.support.faults import Servers, barred, crash_database, end_session, waiting
from tests.support.hub import eventually
from tests.support.market import BRP_B, DSO, NOW, OTHER_SUPPLIER, SUPPLIER, TSO, Market, outcome_of, settle
from tests.support.months import api, as_
from tests.support.revisions import remeter
from tests.support.uploads import checked, confirmed, processed

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(not settings.EMBEDDED_DATABASE, reason="only a server that the tests started may be killed"),
]

JUNE = Month(2025, 6)
# "database" is one of its processes, after which it recovers by itself.
VICTIMS = ["worker", "broker", "database", "whole database"]
# "worker" is the process that does the task. The whole worker takes the task with it, as Redis has not got it back.
QUEUED_VICTIMS = [*VICTIMS, "whole worker"]


@pytest.fixture(scope="module")
def servers(django_db_setup):
    servers = Servers(django_db_setup)
    servers.start_broker()
    servers.start_worker()
    yield servers
    servers.kill_worker()
    servers.kill_broker()


@pytest.fixture
def point():
    market = Market()
    point = market.point()
    market.moves(point, "2025-06-17T15:00", 10, 4)
    market.activate("2025-06-17T15:00", 9, [point])
    market.load()
    return point


def acting(role, number):
    return make.member(role, Party.objects.get(enterprise_number=number)).actor


def figures(run):
    outcome = outcome_of(run)
    quantities = sorted((row["type"], row["Quantity"]) for row in outcome.observations)
    return run.state, outcome.volumes, outcome.corrections, quantities, run.files.count()


def checked_meter_file(dso, point, kw):
    file = ContentFile(f"ean,start,net_kw\n{point},2025-06-17T15:00+02:00,{kw}\n".encode(), "quarters.csv")
    return processed(operations.receive(actor=dso, kind=METER_DATA, file=file, now=timezone.now()))


def reaching(row, test):
    eventually(lambda: row.refresh_from_db() or test(row.state), f"{row} has ended")
    return row


def ended(run):
    return reaching(run, lambda state: state != "running")


def strike(servers, victim):
    (backend,) = waiting()
    if victim == "worker":
        servers.kill_pool_child()
    elif victim == "whole worker":
        servers.kill_worker()
        servers.start_worker()
    elif victim == "broker":
        servers.kill_broker()
        servers.start_broker()
    elif victim == "whole database":
        with servers.database_killed():
            pass
    else:
        crash_database(backend)


def confirmed_run():
    """One receiver has a person, who gets a mail."""
    if not Membership.objects.filter(role="supplier").exists():
        acting("supplier", SUPPLIER)
    run = settle().run
    confirm_run(actor=acting("TSO", TSO), run=run, now=NOW)
    return run


def publish(run):
    try:
        publish_run(actor=COMMAND_LINE, run=Run.objects.get(pk=run.pk), now=NOW)
    except Refused as refusal:
        return str(refusal)
    finally:
        connection.close()


def issued():
    return [model.objects.count() for model in (MonthlyStatement, Notification, SettlementFile, Mail)]


def assert_published_once(run, before):
    assert list(Run.objects.filter(state="published")) == [run]
    receivers = list(MonthlyStatement.objects.values_list("party", "role"))
    assert len(receivers) == len(set(receivers)) > 0
    # Publishing adds a file of corrections for each of the two BRPs.
    assert issued() == [len(receivers), before[1] + len(receivers), before[2] + 2, before[3] + 1]


@pytest.mark.parametrize("victim", QUEUED_VICTIMS)
def test_a_run_ends_as_an_undisturbed_one_after_a_kill_of_the(servers, point, victim):
    expected = figures(settle().run)
    with barred(SettlementFile):
        run = queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
        strike(servers, victim)
    if victim == "broker":
        eventually(lambda: not steps.is_worked_on(run), "the step has ended or is dropped")
        tend_uploads()
    assert figures(ended(run)) == expected


@pytest.mark.parametrize("victim", QUEUED_VICTIMS)
def test_a_meter_file_is_stored_once_after_a_kill_of_the(servers, point, victim):
    dso = acting("DSO", DSO)
    upload = checked_meter_file(dso, point, 3)
    imports, days = MeterImport.objects.count(), MeterDay.objects.count()
    with barred(MeterDay):
        queue_confirmed(actor=dso, upload=upload, now=timezone.now())
        strike(servers, victim)
    eventually(lambda: tend_uploads() or upload.refresh_from_db() or upload.state not in BUSY, "the upload has ended")
    assert (upload.state, MeterImport.objects.count(), MeterDay.objects.count()) == ("stored", imports + 1, days + 1)
    assert settle().delivered() == [7]


@pytest.mark.parametrize("victim", VICTIMS)
def test_a_month_is_published_whole_or_not_at_all_after_a_kill_of_the(servers, point, victim):
    run = confirmed_run()
    before = issued()
    publisher = multiprocessing.get_context("fork").Process(target=publish, args=[run], daemon=True)
    with barred(Notification):
        connection.close()
        publisher.start()
        if victim == "worker":
            waiting()
            publisher.kill()
        else:
            strike(servers, victim)
    publisher.join()
    if victim != "broker":
        run.refresh_from_db()
        assert (run.state, issued()) == ("confirmed", before)
        assert publish(run) is None
    assert_published_once(run, before)


def test_another_worker_finishes_the_run_of_one_that_is_killed_for_good(servers, point):
    expected = figures(ended(queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)))
    with barred(SettlementFile):
        run = queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
        (backend,) = waiting()
        busy = servers.worker
        servers.start_worker()
        servers.kill_worker(busy)
        end_session(backend)
    eventually(lambda: tend_uploads() or run.refresh_from_db() or run.state != "running", "the run has ended")
    assert figures(run) == expected


def test_the_portal_and_the_api_say_that_the_database_is_away_and_go_on_when_it_is_back(servers, point):
    visits = [(as_("DSO", DSO), "/services/"), (api("DSO", DSO), "/api/v1/services/")]
    with servers.database_killed():
        for client, path in visits:
            client.raise_request_exception = False
            answer = client.get(path)
            assert (answer.status_code, answer["Retry-After"]) == (503, "60")
            assert "Its database does not answer" in answer.text
    assert [point in client.get(path).text for client, path in visits] == [True, True]


def test_the_workers_do_a_yearly_check(servers, point):
    run = confirmed_run()
    publish(run)
    remeter(point, "2025-06-17T15:00", 3)
    now = datetime(2026, 6, 1, tzinfo=UTC)
    check = yearly.start_check(actor=COMMAND_LINE, year=2025, now=now)
    yearly.dispatch(check, now=now)
    eventually(lambda: [month.result for month in months_of(check)] == ["differs"], "the check has ended")
    assert outcome_of(months_of(check)[0].run).delivered() == [7]
    assert list(Run.objects.filter(state="published")) == [run]


def test_a_step_that_always_kills_its_process_fails_the_run_and_a_new_run_works(servers, point):
    with barred(SettlementFile):
        run = queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
        for _ in range(steps.MAX_ATTEMPTS):
            (backend,) = waiting(on="relation")
            servers.kill_pool_child()
            end_session(backend)
        assert (ended(run).state, run.files.count()) == ("failed", 0)
    assert "interrupted 5 times" in run.failure
    assert outcome_of(ended(queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW))).delivered() == [6]


def test_the_periodic_round_resumes_a_run_whose_task_is_lost(servers, point):
    # Only a worker that is past its start, where it resumes runs too, shows what the round does.
    expected = figures(ended(queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)))
    run = start_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
    assert not steps.is_worked_on(run)
    with barred(SettlementFile):
        tend_uploads()
        waiting()
        assert steps.is_worked_on(run)
    assert figures(ended(run)) == expected


def test_meter_data_that_arrives_while_a_run_pins_its_inputs_is_for_the_next_run(servers, point):
    dso = acting("DSO", DSO)
    upload = checked_meter_file(dso, point, 3)
    with barred(Blob):
        run = queue_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
        waiting()
        assert confirmed(dso, upload).state == "stored"
    assert (outcome_of(ended(run)).delivered(), settle().delivered()) == ([6], [7])


def pinned_run():
    run = start_run(actor=COMMAND_LINE, month=JUNE, now=NOW)
    steps.perform(run.steps.get().pk)
    return run


def test_uploads_between_two_steps_of_a_run_are_for_the_next_run(servers, point):
    def shares(outcome):
        return outcome.observed("TOE01", "SupplierEnterpriseNumber")

    dso, run = acting("DSO", DSO), pinned_run()
    switch = checked(dso, "supply-contracts", f"{point},both,{OTHER_SUPPLIER},{BRP_B},2025-06-01,")
    assert [confirmed(dso, one).state for one in (switch, checked_meter_file(dso, point, 3))] == ["stored"] * 2
    dispatch(run)
    assert (shares(outcome_of(ended(run))), shares(settle())) == ([(SUPPLIER, 6)], [(OTHER_SUPPLIER, 7)])


def test_an_import_that_is_half_stored_when_a_run_begins_is_for_the_next_run(servers, point):
    dso = acting("DSO", DSO)
    upload = checked_meter_file(dso, point, 3)
    with barred(MeterImport):
        queue_confirmed(actor=dso, upload=upload, now=timezone.now())
        waiting()
        run = pinned_run()
    assert reaching(upload, lambda state: state not in BUSY).state == "stored"
    dispatch(run)
    assert (outcome_of(ended(run)).delivered(), settle().delivered()) == ([6], [7])


@pytest.mark.parametrize("same", [True, False], ids=["one run", "two runs"])
def test_two_people_who_publish_at_once_publish_once(servers, point, same):
    older = confirmed_run()
    run = older if same else confirmed_run()
    before = issued()
    with ThreadPoolExecutor() as pool, barred(Notification):
        first = pool.submit(publish, run)
        waiting()
        second = pool.submit(publish, older)
        waiting(2)
    assert first.result() is None
    assert "already published" in second.result()
    assert_published_once(run, before)
