"""A yearly check's life: started, tried again where it could not finish, and closed with the operator's decision."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from kombu.exceptions import OperationalError as BrokerError

from foundation.calendar import Month
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from onboarding.requests.life import required
from registry.access import Actor
from registry.audit.recording import change
from registry.notifications.operations import notify
from registry.terms import Role
from settlement import tasks
from settlement.revisions.yearly.models import FSP_EFFECTS, CheckRun, Effect, YearlyCheck
from settlement.revisions.yearly.queries import UNCHECKED, Result, months_of, opens_on, published_months
from settlement.runs import steps, telling
from settlement.runs.models import Run, State
from settlement.runs.operations import start_run


def start_check(*, actor: Actor, year: int, now: datetime) -> YearlyCheck:
    """Records a run for each published month. `dispatch` gives them to the workers."""
    actor.must_be(Role.OPERATOR)
    if not (months := published_months(year)):
        raise Refused(_("No month of %d is published.") % year, field="year")
    if timezone.localdate(now) < opens_on(year):
        raise Refused(_("This year can be checked from %s.") % formats.day(opens_on(year)), field="year")
    with change(actor, gettext_noop("Started a yearly check")):
        lock(f"yearly check {year}")
        if YearlyCheck.objects.filter(year=year).exists():
            raise Refused(_("The check of this year has been started already."), field="year")
        check = YearlyCheck.objects.create(year=year, started_at=now)
        _start_runs(actor, check, months, now)
    return check


def repeat_check(*, actor: Actor, check: YearlyCheck, now: datetime, everything: bool = False) -> None:
    """The months without a usable result or, with `everything`, all that are not being calculated."""
    with _step(actor, check, gettext_noop("Repeated a yearly check")):
        wanted = (*UNCHECKED, Result.SAME, Result.DIFFERS) if everything else UNCHECKED
        if not (months := [one.month for one in months_of(check) if one.result in wanted]):
            raise Refused(_("No month needs to be calculated again."))
        check.runs.filter(run__first_day__in=[month.first_day for month in months]).update(current=False)
        _start_runs(actor, check, months, now)


def _start_runs(actor: Actor, check: YearlyCheck, months: Sequence[Month], now: datetime) -> None:
    for month in months:
        check.runs.create(run=start_run(actor=actor, month=month, now=now, reason=str(check)))


def dispatch(check: YearlyCheck, *, now: datetime) -> None:
    """Call this once its runs are committed."""
    runs = list(Run.objects.filter(pk__in=check.runs.values("run"), state=State.RUNNING).order_by("first_day"))
    for place, run in enumerate(runs):
        try:
            tasks.dispatch(run)
        except BrokerError as error:
            for stranded in runs[place:]:
                steps.fail(stranded.pk, steps.cause_of(error), now=now)
            raise Refused(
                _("The workers cannot be reached. Open the check and calculate again in a moment.")
            ) from error


def close_check(
    *,
    actor: Actor,
    check: YearlyCheck,
    conclusion: str,
    now: datetime,
    publish: Collection[Month] = (),
    leave_unchecked: bool = False,
) -> None:
    """Each FSP and BRP gets its report. The months in `publish` go to the TSO to confirm, as any correction does."""
    with _step(actor, check, gettext_noop("Closed a yearly check")):
        conclusion, months = required(conclusion, "conclusion"), months_of(check)
        if any(one.result == Result.RUNNING for one in months):
            raise Refused(_("Wait until every month is calculated."))
        unchecked = [one.month for one in months if one.result in UNCHECKED]
        if unchecked and not leave_unchecked:
            words = _("These months have no usable result: %s. Calculate them again, or leave them unchecked.")
            raise Refused(words % ", ".join(map(formats.month, unchecked)), field="leave_unchecked")
        differing = {one.month: one.run for one in months if one.result == Result.DIFFERS and one.run}
        if strangers := set(publish) - set(differing):
            raise Refused(_("The check has no difference to publish for %s.") % min(strangers), field="publish")
        check.conclusion, check.closed_at = conclusion, now
        check.save()
        # What a later correction has replaced says nothing about the figures that stand.
        overtaken = [one.run for one in months if one.result == Result.OVERTAKEN]
        check.runs.filter(run__in=overtaken).update(current=False)
        released = [run for month, run in differing.items() if month in publish]
        check.runs.filter(run__in=released).update(released=True)
        for run in released:
            telling.tell_outcome(run)
        _report(check, corrects=bool(released))


def _report(check: YearlyCheck, *, corrects: bool) -> None:
    def text() -> str:
        return (
            _("Corrected files follow once the TSO has confirmed them.")
            if corrects
            else _("No corrected files follow.")
        )

    effects = Effect.objects.filter(check_run__yearly_check=check, check_run__current=True).select_related("party")
    parties = [(one.party, Role.FSP if one.on in FSP_EFFECTS else Role.BRP) for one in effects.order_by("pk")]
    frps = [(party, Role.FRP) for party, _role in telling.tsos() if party and Role.FRP in party.roles]
    for party, role in dict.fromkeys([*parties, *telling.tsos(), *frps]):
        notify(party, role, lambda: _("%s: the report is ready") % check, text, path=_path(check))


@transaction.atomic
def note_ended(check_run: CheckRun) -> None:
    """Call this in the transaction that ends its run. The lock lets the last of them see all the others."""
    check = check_run.yearly_check
    lock(f"yearly check {check.year} ends")
    if not check.runs.filter(run__state=State.RUNNING).exists():
        notify(None, Role.OPERATOR, lambda: _("%s: every run has ended") % check, path=_path(check))


def _path(check: YearlyCheck) -> str:
    return f"/yearly-checks/{check.year}/"


@contextmanager
def _step(actor: Actor, check: YearlyCheck, action: str) -> Iterator[None]:
    actor.must_be(Role.OPERATOR)
    with change(actor, action):
        lock(f"yearly check {check.year}")
        check.refresh_from_db()
        if check.closed_at:
            raise Refused(_("This check is closed."))
        yield
