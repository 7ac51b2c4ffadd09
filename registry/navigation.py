from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Entry, Heading

REGISTER = Heading(_("Register"), place=50)

ENTRIES = [Entry(REGISTER, _("Market parties"), "parties", "building-office-2")]
