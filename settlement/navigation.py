from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry
from settlement.headings import SETTLEMENT
from settlement.months import navigation as months
from settlement.notices import navigation as notices
from settlement.revisions import navigation as revisions
from settlement.sftp import navigation as sftp
from settlement.statements import navigation as statements

ENTRIES = [
    *notices.ENTRIES,
    *months.ENTRIES,
    *revisions.ENTRIES,
    *statements.ENTRIES,
    *sftp.ENTRIES,
    Entry(SETTLEMENT, _("Activations"), "activations", "bolt"),
    Entry(SETTLEMENT, _("Files"), "files", "document-arrow-down"),
]
