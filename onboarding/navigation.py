from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

ONBOARDING = Heading(_("Onboarding"), place=20)

ENTRIES = [
    Entry(ONBOARDING, _("Requests"), "requests", "inbox-stack"),
    Entry(ONBOARDING, _("Points above 1 kV"), "onboard", "map"),
    Entry(ONBOARDING, _("Low voltage"), "unified-requests", "home-modern"),
    Entry(ONBOARDING, _("Technologies and devices"), "operator-lists", "cpu-chip"),
    Entry(ONBOARDING, _("Zones"), "zones", "map"),
    Entry(ONBOARDING, _("Grid limits"), "grid-limits", "map"),
    Entry(ONBOARDING, _("Pool changes"), "pool-changes", "arrows-right-left"),
]
