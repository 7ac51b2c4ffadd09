from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import add_address_arguments, require_free_ports, serving
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run the portal and every other part of the hub on your own data, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address_arguments(parser)

    def check_options(self, options: dict[str, Any]) -> None:
        require_free_ports(options)

    def handle(self, *args: Any, **options: Any) -> None:
        with serving(options, self.progress) as portal:
            self.stdout.write(portal.addresses)
            self.stdout.flush()
            self.progress(_("Press Ctrl-C to stop."))
            portal.wait()
