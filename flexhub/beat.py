"""The scheduler. It sends tasks by name, so unlike `celery beat` it loads neither them nor Django's apps."""

import logging.config

from celery.beat import Scheduler, Service
from django.conf import settings

from flexhub.celery import app


def main() -> None:
    logging.config.dictConfig(settings.LOGGING)
    # It keeps no file of past runs that a crash could damage: scheduled tasks catch up by themselves.
    Service(app, scheduler_cls=Scheduler).start()


if __name__ == "__main__":
    main()
