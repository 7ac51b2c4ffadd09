from django.utils.translation import gettext_lazy as _

from registry.agreements import navigation as agreements
from registry.audit import navigation as oversight
from registry.people import navigation as people
from registry.points import navigation as points
from registry.portal.menu import Entry

ENTRIES = [
    *agreements.ENTRIES,
    *oversight.ENTRIES,
    *people.ENTRIES,
    *points.ENTRIES,
    Entry(points.REGISTER, _("Market parties"), "parties", "building-office-2"),
]
