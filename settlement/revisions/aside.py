"""Giving up a correction that is not wanted after all."""

from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.locks import lock
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.terms import Role
from settlement.runs.models import Run, State
from settlement.runs.queries import is_published, why_off_the_path
from settlement.runs.telling import tell, tsos


def why_not_set_aside(run: Run) -> str:
    if run.state in (State.RUNNING, State.PUBLISHED) or not is_published(run.month):
        return _("Only a correction that has ended, and is not published, can be set aside.")
    return why_off_the_path(run)


@transaction.atomic
def set_run_aside(*, actor: Actor, run: Run, now: datetime) -> None:
    """Earlier attempts without a result go with it, or their gaps would be asked about again."""
    actor.must_be(Role.OPERATOR)
    lock(f"month {run.month}")
    run.refresh_from_db()
    if why_not := why_not_set_aside(run):
        raise Refused(why_not)
    attempts = Run.objects.filter(
        first_day=run.first_day, number__lt=run.number, state__in=[State.FAILED, State.INCOMPLETE], set_aside_at=None
    )
    with change(actor, gettext_noop("Set a run aside")):
        for each in (*attempts, run):
            each.set_aside_at = now
            each.save(update_fields=["set_aside_at"])
        if run.has_results:
            tell(tsos(), run, lambda: _("Set aside: %s"), lambda: _("What is published stays as it is."))
