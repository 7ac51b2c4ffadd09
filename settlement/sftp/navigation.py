from django.utils.translation import gettext_lazy as _

from registry.people.navigation import ORGANISATION
from registry.portal.menu import Entry

ENTRIES = [Entry(ORGANISATION, _("SFTP keys"), "sftp-keys", "server")]
