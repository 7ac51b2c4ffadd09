from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub import demo
from flexhub.processes import add_address_arguments, require_free_ports, serving
from foundation.commands import HubCommand
from settlement.files.export import write_result


class Command(HubCommand):
    help = gettext_lazy("Fill an invented market, settle it, and serve the portal until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address_arguments(parser)

    def check_options(self, options: dict[str, Any]) -> None:
        require_free_ports(options)

    def handle(self, *args: Any, **options: Any) -> None:
        demo.fill(today=timezone.localdate(), now=timezone.now(), tell=self.progress)
        self.progress(_("Starting the portal and a worker"))
        with serving(options, self.progress) as portal:
            run = demo.settle(portal, self.progress)
            folder = settings.DATA_DIR / "files" / str(run.month)
            write_result(run, folder)
            self.stdout.write(_("The files of %(month)s are in %(folder)s") % {"month": run.month, "folder": folder})
            self.stdout.write(portal.addresses)
            self.stdout.flush()
            self.progress(_("Log in with one click, as any role. Press Ctrl-C to stop."))
            with demo.realtime.playing(portal.mqtt_url):
                portal.wait()
