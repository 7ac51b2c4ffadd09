"""What a month asks of an actor now. The home page, the month's page and the API all say the same."""

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.months.gaps.queries import Mending, with_mending
from settlement.months.standing import Phase, Standing
from settlement.runs.models import CONFIRMERS
from settlement.runs.queries import held_back


def turn_of(actor: Actor, standing: Standing) -> Todo | None:
    """Its URL is the place to do it."""
    if not actor.may_write:
        return None
    run, phase, is_operator = standing.run, standing.phase, actor.role is Role.OPERATOR
    start = reverse("start-run", query={"month": str(standing.month)})

    def todo(words: str, url: str) -> Todo:
        text = _("A correction") if standing.is_being_corrected else ""
        return Todo(words % formats.month_in_sentence(standing.month), url, text, standing.still_due_on)

    if phase == Phase.TO_CALCULATE and is_operator:
        return todo(_("Calculate %s"), start)
    if run is None:
        return None
    if phase == Phase.TO_MEND:
        if with_mending(run, actor).filter(mending=Mending.OPEN).exists():
            if actor.role is Role.FSP:
                return todo(_("Look at your gaps in %s"), reverse("month", args=[standing.month]))
            return todo(_("Mend the gaps in %s"), reverse("run", args=[run.pk]))
        return todo(_("Calculate %s again"), start) if is_operator else None
    if phase == Phase.TO_CONFIRM and actor.role in CONFIRMERS and not held_back(run):
        return todo(_("Confirm the totals of %s"), reverse("confirm-run", args=[run.pk]))
    if phase == Phase.OBJECTED_TO and is_operator:
        return todo(_("Look into the objection to %s"), reverse("run", args=[run.pk]))
    if phase == Phase.TO_PUBLISH and is_operator and not held_back(run):
        return todo(_("Publish %s"), reverse("publish-run", args=[run.pk]))
    return None
