"""A month's path: started, confirmed by the TSO, published."""

from datetime import datetime

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import Month
from foundation.locks import lock
from foundation.problems import Refused
from onboarding.requests.life import required
from registry.access import Actor
from registry.audit.recording import change
from registry.terms import Role
from settlement.runs import telling
from settlement.runs.models import CONFIRMERS, Run, Stage, State, Step
from settlement.runs.queries import is_published, why_off_the_path

# Points per baseline step.
CHUNK_SIZE = 4000


@transaction.atomic
def start_run(
    *, actor: Actor, month: Month, now: datetime, reason: str | None = None, chunk_size: int = CHUNK_SIZE
) -> Run:
    """Record a new run. `tasks.dispatch` gives it to the workers; `steps.calculate_here` does it in this process."""
    # Late, because it builds on runs.
    from settlement.afrr.booking import book_month

    actor.must_be(Role.OPERATOR)
    book_month(month, now=now)
    _lock(month)
    # The portal always gives one, if only an empty one. Commands and API clients may leave it out.
    if reason is not None and not reason.strip() and is_published(month):
        raise Refused(_("This month is already published. Say why it is calculated again."), field="reason")
    last = Run.objects.filter(first_day=month.first_day).aggregate(last=Max("number", default=0))["last"]
    with change(actor, gettext_noop("Started a settlement run")):
        run = Run.objects.create(
            first_day=month.first_day,
            number=last + 1,
            chunk_size=chunk_size,
            reason=(reason or "").strip(),
            started_at=now,
            started_by=actor.signature,
        )
    Step.objects.create(run=run, stage=Stage.PIN, index=0)
    return run


@transaction.atomic
def confirm_run(*, actor: Actor, run: Run, now: datetime) -> None:
    """The TSO agrees with the totals, also after it objected to them."""
    actor.must_be(*CONFIRMERS)
    _lock(run.month)
    run.refresh_from_db()
    if reason := why_not_confirm(run):
        raise Refused(reason)
    run.state, run.confirmed_at, run.confirmed_by = State.CONFIRMED, now, actor.signature
    with change(actor, gettext_noop("Confirmed the totals of a run")):
        run.save()
        telling.tell_confirmed(run)


@transaction.atomic
def object_to_run(*, actor: Actor, run: Run, reason: str, now: datetime) -> None:
    """The TSO does not agree with the totals. Until they are published, this also takes back its confirmation."""
    actor.must_be(*CONFIRMERS)
    _lock(run.month)
    run.refresh_from_db()
    if why_not := why_not_object(run):
        raise Refused(why_not)
    run.objection, run.objected_at, run.objected_by = required(reason), now, actor.signature
    run.state, run.confirmed_at, run.confirmed_by = State.CALCULATED, None, ""
    # No `why`: more parties read that than may read the objection.
    with change(actor, gettext_noop("Objected to the totals of a run")):
        run.save()
        telling.tell_objection(run)


@transaction.atomic
def publish_run(*, actor: Actor, run: Run, now: datetime) -> None:
    """From here on each party can fetch its files, and the run never changes."""
    # Late, because they build on runs.
    from settlement.files.publishing import announce
    from settlement.revisions.following import run_published

    actor.must_be(Role.OPERATOR)
    _lock(run.month)
    run.refresh_from_db()
    if reason := why_not_publish(run):
        raise Refused(reason)
    run.state, run.published_at, run.published_by = State.PUBLISHED, now, actor.signature
    with change(actor, gettext_noop("Published a run")):
        run.save()
        run_published(run)
        announce(run, now=now)


def why_not_confirm(run: Run) -> str:
    if run.state != State.CALCULATED:
        return _("Only a calculated run that is not yet confirmed can be confirmed.")
    if run.is_preview:
        return _("This run was calculated before its month had ended, so it is only a preview.")
    return _overtaken(run) or why_off_the_path(run)


def why_not_object(run: Run) -> str:
    if run.is_objected_to:
        return _("The TSO has already objected to this run.")
    if run.state not in (State.CALCULATED, State.CONFIRMED):
        return _("Only a calculated run that is not yet published can be objected to.")
    return why_not_publish(run) if run.state == State.CONFIRMED else why_not_confirm(run)


def why_not_publish(run: Run) -> str:
    if run.state == State.PUBLISHED:
        return _("This run is already published.")
    if run.state != State.CONFIRMED:
        return _("The TSO must confirm the totals first.")
    return _overtaken(run) or why_off_the_path(run)


def _overtaken(run: Run) -> str:
    later = Run.objects.filter(first_day=run.first_day, number__gt=run.number, state=State.PUBLISHED)
    return _("A later run of this month is already published.") if later.exists() else ""


def _lock(month: Month) -> None:
    lock(f"month {month}")
