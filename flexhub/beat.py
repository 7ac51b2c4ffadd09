"""The scheduler. It sends tasks by name, so unlike `celery beat` it loads neither them nor Django's apps."""

import logging.config
import sys
from pathlib import Path
from typing import Any

from celery.beat import Scheduler, Service
from django.conf import settings

from flexhub.celery import app
from flexhub.probe import PULSE_EVERY


def main(pulse: Path | None = None) -> None:
    logging.config.dictConfig(settings.LOGGING)

    # It keeps no file of past runs that a crash could damage: scheduled tasks catch up by themselves.
    class Pulsing(Scheduler):
        def tick(self, *args: Any, **options: Any) -> float:
            pause = super().tick(*args, **options)
            if pulse:
                pulse.touch()
            return pause

    Service(app, max_interval=PULSE_EVERY, scheduler_cls=Pulsing).start()


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else None)
