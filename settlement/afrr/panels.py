from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role
from settlement.afrr.models import ControlDay

MOST_SHOWN = 3


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is Role.FSP:
        for report in ControlDay.visible_to(actor).exclude(due_on=None).order_by("due_on", "day")[:MOST_SHOWN]:
            title = _("Explain the aFRR deviations of %s") % formats.day(report.day)
            yield Todo(title, reverse("control-day", args=[report.pk]), due=report.due_on)
