from django.utils.translation import gettext_lazy as _

from registry.portal.menu import Heading

SETTLEMENT = Heading(_("Settlement"), place=30)
