from django.utils.translation import gettext_lazy as _

from registry.points.navigation import REGISTER
from registry.portal.menu import Entry, Heading

REAL_TIME = Heading(_("Real time"), place=40)

ENTRIES = [
    Entry(REGISTER, _("Meter data"), "meter-data", "chart-bar"),
    Entry(REAL_TIME, _("Gateways"), "gateways", "signal"),
    Entry(REAL_TIME, _("Endpoints"), "endpoints", "map-pin"),
]
