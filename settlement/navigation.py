from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

SETTLEMENT = Heading(_("Settlement"), place=30)

ENTRIES = [
    Entry(SETTLEMENT, _("Activations"), "activations", "bolt"),
    Entry(SETTLEMENT, _("Runs"), "runs", "calculator"),
    Entry(SETTLEMENT, _("Files"), "files", "document-arrow-down"),
]
