from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

AGREEMENTS = Heading(_("Agreements"), place=60)

ENTRIES = [
    Entry(AGREEMENTS, _("Agreements"), "agreements", "document-check"),
    Entry(AGREEMENTS, _("Bank guarantees"), "guarantees", "banknotes"),
]
