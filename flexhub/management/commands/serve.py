from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import add_address_arguments, require_free_port, serving
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run the portal, a worker and the scheduler on your own data, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address_arguments(parser)

    def check_options(self, options: dict[str, Any]) -> None:
        require_free_port(options["host"], options["port"])

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        with serving(host, port) as portal:
            self.stdout.write(_("The portal is at %s") % portal.url)
            self.stdout.flush()
            self.progress(_("Press Ctrl-C to stop."))
            portal.wait()
