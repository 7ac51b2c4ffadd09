from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

BALANCING = Heading(_("Balancing"), place=35)

ENTRIES = [
    Entry(BALANCING, _("Bid ladder"), "ladder-publication", "bars-arrow-up"),
    Entry(BALANCING, _("Dutch aFRR"), "dutch-quarters", "arrows-up-down"),
    Entry(BALANCING, _("Imbalance"), "imbalance-prices", "scale"),
]
