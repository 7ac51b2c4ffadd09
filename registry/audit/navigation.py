from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

OVERSIGHT = Heading(_("Oversight"), place=70)

ENTRIES = [
    Entry(OVERSIGHT, _("Concordance table"), "concordance", "table-cells"),
    Entry(OVERSIGHT, _("Audit trail"), "audit", "clipboard-document-list"),
]
