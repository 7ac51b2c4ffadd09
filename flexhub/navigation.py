from django.utils.translation import gettext_lazy as _

from registry.audit.navigation import OVERSIGHT
from registry.portal.menu import Entry

ENTRIES = [Entry(OVERSIGHT, _("Reports"), "reports", "chart-bar")]
