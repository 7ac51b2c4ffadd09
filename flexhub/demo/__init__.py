"""Fills a hub with the invented market. Each step can be repeated, so an interrupted demo picks up where it was."""

import tempfile
from datetime import date, datetime
from pathlib import Path
from types import ModuleType

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from flexhub.demo import (
    accounts,
    agreements,
    brps,
    dutch,
    ladder,
    market,
    meter_history,
    metering,
    months,
    notices,
    oversight,
    path,
    queue,
    realtime,
    register,
    reports,
    revisions,
    services,
    sftp,
    statements,
    unified,
    zones,
)
from flexhub.invented.market import MONTHS, write_market
from flexhub.invented.parties import TSO
from flexhub.market.loading import load_market
from flexhub.processes.queue import Workers
from flexhub.settling import Tell, calculate_on_workers
from foundation.calendar import Month
from foundation.daily import first_time
from foundation.locks import lock
from foundation.problems import Refused
from registry.access import COMMAND_LINE, Actor
from registry.accounts.demo import demo_memberships
from registry.accounts.operations import create_demo_account
from registry.models import Party, User
from registry.terms import Role
from settlement.models import Activation, Run
from settlement.runs.models import WITH_RESULTS, State
from settlement.runs.operations import confirm_run, publish_run, start_run

POINTS = 300
SEED = 1
# Modules that each add something to look at, with `fill(today=, now=)`.
SUBJECTS: list[ModuleType] = [
    accounts,
    register,
    agreements,
    oversight,
    path,
    zones,
    services,
    unified,
    market,
    meter_history,
    metering,
    months,
    statements,
    sftp,
    reports,
    realtime,
]
# Those that build on published months, with `after_settling(today=, now=)`.
LATER: list[ModuleType] = [metering, notices, revisions, statements, reports, ladder, dutch, brps]


@transaction.atomic
def fill(*, today: date, now: datetime, tell: Tell) -> None:
    lock("demo")
    if demo_memberships().exists():
        return
    if Party.objects.exists() or User.objects.exists():
        raise Refused(_("This database holds a hub of its own. The demo needs an empty one: unset DATABASE_URL."))
    tell(_("Inventing a market of %d points") % POINTS)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name) / "demo"
        write_market(folder, points=POINTS, seed=SEED, today=today)
        load_market(folder, now=now)
    create_demo_account(None, Role.OPERATOR)
    for party in Party.objects.order_by("pk"):
        for role in party.roles:
            create_demo_account(party, Role(role))
    # The queue comes last, because it works on the others' requests.
    for subject in (*SUBJECTS, queue):
        subject.fill(today=today, now=now)


def settle(workers: Workers, tell: Tell) -> Run:
    """Publish the whole months and preview the running one. Returns the last published run."""
    first = Month.of(timezone.localdate(Activation.objects.earliest("start").start))
    tso = Actor(Role.TSO, Party.objects.get(enterprise_number=TSO.number))
    for month in (first + number for number in range(MONTHS + 1)):
        runs = Run.objects.filter(first_day=month.first_day, state__in=WITH_RESULTS)
        if not (run := runs.order_by("number").first()):
            tell(_("Settling %s on a worker") % month)
            run = start_run(actor=COMMAND_LINE, month=month, now=timezone.now())
            calculate_on_workers(run, workers, lambda _stage: None)
        if month < first + MONTHS and not runs.filter(state=State.PUBLISHED).exists():
            if run.state == State.CALCULATED:
                confirm_run(actor=tso, run=run, now=timezone.now())
            publish_run(actor=COMMAND_LINE, run=run, now=timezone.now())
    with transaction.atomic():
        if first_time("demo after settling"):
            for subject in LATER:
                subject.after_settling(today=timezone.localdate(), now=timezone.now())
    return Run.objects.filter(state=State.PUBLISHED).latest("first_day", "number")
