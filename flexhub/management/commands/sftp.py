from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import alone, sftp
from flexhub.processes.sockets import listen, port_number
from flexhub.processes.storage import require_secret_key
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run only the SFTP server, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        host = settings.SFTP_HOST or "127.0.0.1"
        port = settings.SFTP_USUAL_PORT if settings.SFTP_PORT is None else settings.SFTP_PORT
        parser.add_argument("--host", default=host, help=_("the address to listen on (default: 127.0.0.1)"))
        parser.add_argument(
            "--port", default=port, type=port_number, help=_("the port; 0 picks a free one (default: 2222)")
        )

    def check_options(self, options: dict[str, Any]) -> None:
        listen(options["host"], options["port"]).close()

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        require_secret_key()
        with listen(host, port) as listener, sftp.running(listener) as server:
            alone.run_until_stopped(self, _("The SFTP server is at %s") % sftp.url_of(listener, host), server.check)
