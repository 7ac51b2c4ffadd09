import logging.config
from typing import Any

from django.conf import settings
from gunicorn import glogging


class Logger(glogging.Logger):
    """Sends gunicorn's own messages through the hub's log."""

    def setup(self, cfg: Any) -> None:
        logging.config.dictConfig(settings.LOGGING)
        self.loglevel = logging.WARNING
        self.error_log.setLevel(self.loglevel)
        self.error_log.propagate = True
