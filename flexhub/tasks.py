from celery import shared_task
from django.utils import timezone

from flexhub.daily import run_duties


@shared_task
def daily() -> None:
    today = timezone.localdate()
    run_duties(day=today, today=today)
