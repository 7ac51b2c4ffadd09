"""The side bar's entries for one's own work and organisation."""

from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

WORK = Heading(_("Work"), place=10)
ORGANISATION = Heading(_("Organisation"), place=90)

ENTRIES = [
    Entry(WORK, _("To do"), "todos", "clipboard-document-check"),
    Entry(WORK, _("Applications"), "applications", "inbox-arrow-down"),
    Entry(ORGANISATION, _("People"), "people", "users"),
    Entry(ORGANISATION, _("API tokens"), "tokens", "key"),
    Entry(ORGANISATION, _("Outgoing mail"), "outbox", "paper-airplane"),
    Entry(ORGANISATION, _("Hub settings"), "hub-settings", "cog-6-tooth"),
]
