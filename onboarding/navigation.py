from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

ONBOARDING = Heading(_("Onboarding"), place=20)

ENTRIES = [
    Entry(ONBOARDING, _("Requests"), "requests", "inbox-stack"),
]
