from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry
from settlement.headings import SETTLEMENT

ENTRIES = [Entry(SETTLEMENT, _("Months"), "months", "calendar-days")]
