from django.utils.translation import gettext_lazy as _

from metering.navigation import REAL_TIME
from registry.people.navigation import ORGANISATION
from registry.portal.menu import Entry, Heading

SETTLEMENT = Heading(_("Settlement"), place=30)

ENTRIES = [
    Entry(SETTLEMENT, _("Activations"), "activations", "bolt"),
    Entry(SETTLEMENT, _("Running totals"), "running-totals", "chart-bar"),
    Entry(SETTLEMENT, _("Months"), "months", "calendar-days"),
    Entry(SETTLEMENT, _("Corrections"), "corrections", "arrows-right-left"),
    Entry(SETTLEMENT, _("Files"), "files", "document-arrow-down"),
    Entry(SETTLEMENT, _("Statements"), "statements", "document-chart-bar"),
    Entry(SETTLEMENT, _("Transfer prices"), "price-lists", "currency-euro"),
    Entry(REAL_TIME, _("aFRR control"), "control-days", "adjustments-horizontal"),
    Entry(ORGANISATION, _("SFTP keys"), "sftp-keys", "server"),
]
