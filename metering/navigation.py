from django.utils.translation import gettext_lazy as _

from registry.points.navigation import REGISTER
from registry.portal.menu import Entry

ENTRIES = [Entry(REGISTER, _("Meter data"), "meter-data", "chart-bar")]
