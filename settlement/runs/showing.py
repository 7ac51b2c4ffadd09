"""How a run reads, on its own pages and on its month's."""

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from foundation.pages.parts import Badge, Notice, Progress, Tone
from registry.access import Actor
from settlement.runs.freshness import LABELS, changed_since
from settlement.runs.models import Run, State, sees_all_of_a_run
from settlement.runs.steps import progress_of
from settlement.runs.tables import BADGES


def badge(run: Run) -> Badge:
    if run.set_aside_at:
        return Badge(capfirst(_("set aside")), Tone.NEUTRAL)
    return Badge(_("Objected to"), Tone.WARNING) if run.is_objected_to else BADGES[run.state]


def progress(run: Run) -> Progress | None:
    if run.state != State.RUNNING:
        return None
    done, total = progress_of(run)
    return Progress(run.get_stage_display(), done, total if done else 0)


def warnings(actor: Actor, run: Run) -> list[Notice]:
    """What to know before confirming or publishing it, and afterwards whether it may need a correction."""
    if not sees_all_of_a_run(actor) or not run.has_results:
        return []
    later = (
        Run.objects.filter(first_day=run.first_day, number__gt=run.number, set_aside_at=None).order_by("number").last()
    )
    if run.state == State.PUBLISHED:
        return [] if later else _out_of_date(run)
    found = []
    if run.is_objected_to:
        found.append(Notice(_("The TSO objects to the totals"), _("Reason: %s") % run.objection, Tone.BAD))
    found += _out_of_date(run)
    if later:
        found.append(Notice(_("This month has a later run: run %d") % later.number, tone=Tone.WARNING))
    return found


def _out_of_date(run: Run) -> list[Notice]:
    names = ", ".join(str(LABELS[name]) for name in changed_since(run))
    words = _("Changed since it began: %s. A new run may give other figures.")
    return [Notice(_("This run is out of date"), words % names, Tone.WARNING)] if names else []
