from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes.alone import announce
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Create the database's tables or bring them up to date, and do nothing else.")

    def handle(self, *args: Any, **options: Any) -> None:
        # The launcher has done it, as it does for every command.
        announce(self, _("The database is up to date."))
