from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import alone, portal, queue
from flexhub.processes.sockets import listen
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run only the portal and the API, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        portal.add_portal_arguments(parser)
        parser.add_argument(
            "--processes",
            metavar="N",
            type=alone.how_many,
            default=portal.PROCESSES,
            help=_("each answers four requests at a time (default: 2)"),
        )

    def check_options(self, options: dict[str, Any]) -> None:
        listen(options["host"], options["port"]).close()

    def handle(self, *args: Any, host: str, port: int, processes: int, **options: Any) -> None:
        with portal.serving_alone(host, port, processes=processes, grace=alone.GRACE) as (url, started):
            alone.run_until_stopped(self, _("The portal is at %s") % url, queue.check_embedded_broker, started.check)
