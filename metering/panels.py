from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from metering.completeness.queries import owed_by
from metering.completeness.reminders import open_months, what_is_missing
from metering.gateways import panels as gateways
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    yield from gateways.todos(actor, today)
    if actor.role in GRID_ROLES and actor.party:
        for month in open_months(today):
            for one in owed_by(actor.party, actor, month, today=today):
                if one.incomplete_points:
                    title = _("Send the meter data of %s") % formats.month_in_sentence(month)
                    url = reverse("meter-gaps", args=[month, actor.party.enterprise_number])
                    yield Todo(title, url, what_is_missing(one), one.due_on)
