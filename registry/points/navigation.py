from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

REGISTER = Heading(_("Register"), place=50)

ENTRIES = [
    Entry(REGISTER, _("Head points"), "head-points", "map-pin"),
    Entry(REGISTER, _("Supply contracts"), "supply-contracts", "arrows-right-left"),
    Entry(REGISTER, _("Services"), "services", "puzzle-piece"),
    Entry(REGISTER, _("Pools"), "pools", "circle-stack"),
    Entry(REGISTER, _("Groups"), "groups", "rectangle-group"),
    Entry(REGISTER, _("Customers under Pass-Through or CM"), "customers", "users"),
    Entry(REGISTER, _("Uploads"), "uploads", "arrow-up-tray"),
]
