from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import alone, heartbeat, queue
from flexhub.processes.children import children
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run only the scheduler, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        alone.add_pulse_argument(parser)

    def handle(self, *args: Any, pulse: Path | None, **options: Any) -> None:
        with alone.pulse_file(pulse), queue.broker(), children() as started, heartbeat.beating():
            queue.start_scheduler(started, pulse)
            alone.run_until_stopped(self, _("The scheduler is running."), queue.check_embedded_broker, started.check)
