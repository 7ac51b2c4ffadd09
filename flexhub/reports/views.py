from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Item, Items, Part, Section
from registry.portal.guards import may_open
from registry.portal.views import Page
from registry.terms import GRID_ROLES, Role

_REPORTS = {
    "monthly-reports": (
        _("Monthly reports"),
        _("For the federal regulator: volumes, parties, activations and signs of baseline manipulation."),
    ),
    "market-figures": (_("Market figures"), _("FSPs, contracted power, delivered energy and flexible points.")),
    "service-levels": (_("Service levels"), _("The deadlines of onboarding, met or missed.")),
    "complaints": (_("Complaints"), _("What FSPs have said about those deadlines, and the answers.")),
    "uptime": (_("Uptime"), _("Per month, with outages and planned maintenance.")),
}


class Index(Page):
    roles = [Role.REGULATOR, Role.OPERATOR, Role.FRP, Role.FSP, *GRID_ROLES]
    title = _("Reports")
    intro = _("Each report holds only what your role may see. Every table can be exported.")

    def sections(self) -> Iterator[Part]:
        items = [Item(title, reverse(name), text) for name, (title, text) in _REPORTS.items()]
        yield Section(_("Choose a report"), Items([item for item in items if may_open(self.actor, item.url)]))
