from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry
from settlement.headings import SETTLEMENT

ENTRIES = [
    Entry(SETTLEMENT, _("Statements"), "statements", "document-chart-bar"),
    Entry(SETTLEMENT, _("Transfer prices"), "price-lists", "currency-euro"),
]
