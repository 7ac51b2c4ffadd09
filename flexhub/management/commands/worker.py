from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.probe import PULSE_EVERY
from flexhub.processes import alone, queue
from flexhub.processes.children import children
from flexhub.processes.repeating import repeating
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Run only a worker, until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--processes",
            metavar="N",
            type=alone.how_many,
            help=_("how many tasks it does at a time (default: one per core, at most 8)"),
        )
        alone.add_pulse_argument(parser)

    def handle(self, *args: Any, processes: int | None, pulse: Path | None, **options: Any) -> None:
        with alone.pulse_file(pulse), queue.broker(), children(grace=alone.GRACE) as started:
            name = queue.start_worker(started, "worker", processes)
            queue.await_worker(started, name)

            def feel_pulse() -> bool:
                alive = queue.answers(f"^{name}@", seconds=queue.ANSWER_LIMIT)
                if pulse and alive:
                    pulse.touch()
                return alive

            with repeating("The worker's pulse", feel_pulse, PULSE_EVERY) if pulse else nullcontext():
                alone.run_until_stopped(self, _("The worker is running."), queue.check_embedded_broker, started.check)
